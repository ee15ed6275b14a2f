//! `tef draw`.

use serde_json::json;
use timed_ef::{Control, GameFile, Side, Strategy, Word};

use crate::args::{DrawArgs, Format};
use crate::console::Report;
use crate::draw::{self, Figure};
use crate::failure::{Outcome, refuse};
use crate::inputs::{self, Subject};
use crate::progress;

/// A figure of more points would fill hundreds of rows.
const MAX_POINTS: usize = 5000;

pub fn run(arguments: &DrawArgs, control: &Control) -> Outcome<Report> {
    let ending = arguments
        .output
        .out
        .as_ref()
        .and_then(|path| path.extension())
        .map(|ending| ending.to_string_lossy().to_lowercase());
    let format = match (arguments.format, ending.as_deref()) {
        (Some(format), _) => format,
        (None, None | Some("svg")) => Format::Svg,
        (None, Some("tex" | "tikz")) => Format::Tikz,
        (None, Some("dot" | "gv")) => Format::Dot,
        (None, Some(other)) => {
            return refuse(format!("the ending .{other} names no format; use .svg, .tex or .dot, or give --format"));
        }
    };
    arguments.output.check()?;
    let subject = match &arguments.game.game[..] {
        [only] => inputs::subject(only)?,
        _ => Subject::Game(Box::new(inputs::game(&arguments.game)?)),
    };
    let drawing = match (subject, format) {
        (Subject::Word(_), Format::Dot) => {
            return refuse("dot draws Spoiler's strategy, which takes a game and not one word");
        }
        (Subject::Game(file), Format::Dot) => strategy(&inputs::with_flags(*file, &arguments.game.flags)?, control)?,
        (Subject::Word(word), _) => timelines(&[&word], None, format)?,
        (Subject::Game(file), _) => {
            timelines(&Side::BOTH.map(|side| file.game.word(side)), file.title.as_deref(), format)?
        }
    };
    let json = json!({ "format": format!("{format:?}").to_lowercase(), "drawing": drawing });
    Ok(Report::new(arguments.output.write(&drawing)?.unwrap_or(drawing), json))
}

fn timelines(words: &[&Word], title: Option<&str>, format: Format) -> Outcome<String> {
    if words.iter().any(|word| word.len() > MAX_POINTS) {
        return refuse(format!("a word of more than the limit of {MAX_POINTS} points cannot be drawn"));
    }
    let figure = Figure::new(words);
    Ok(if format == Format::Tikz { draw::tikz(&figure, title) } else { draw::svg(&figure, title) })
}

fn strategy(file: &GameFile, control: &Control) -> Outcome<String> {
    match progress::watch(control, || file.game.solve_with(control)?.strategy(control))? {
        Strategy::Spoiler { steps, complete, .. } => Ok(draw::dot(&steps, complete, file.title.as_deref())),
        _ => refuse(
            "Duplicator wins this game, so Spoiler has no strategy to draw; try more --rounds or a stronger --logic",
        ),
    }
}
