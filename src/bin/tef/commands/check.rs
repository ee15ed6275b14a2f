//! `tef check`.

use std::path::Path;

use serde_json::{Value, json};
use timed_ef::{Claim, Control, GameFile, Player, Side};

use crate::args::CheckArgs;
use crate::console::{self, Report};
use crate::failure::{BAD_INPUT, NO, Outcome, YES, refuse};
use crate::inputs::{self, Subject};
use crate::text::{counted, printable};
use crate::{files, gallery, progress};

pub fn run(arguments: &CheckArgs, control: &Control) -> Outcome<Report> {
    let mut games: Vec<(String, Outcome<GameFile>)> = Vec::new();
    if arguments.games.is_empty() {
        games.extend(gallery::games().map(|(name, file)| (name.to_owned(), file.map_err(Into::into))));
    }
    for argument in &arguments.games {
        games.extend(load(argument).unwrap_or_else(|failure| vec![(argument.clone(), Err(failure))]));
    }
    let (mut text, mut results, mut code) = (String::new(), Vec::<Value>::new(), YES);
    for (name, file) in &games {
        let (status, details) = match file {
            Ok(file) if file.claim == Claim::default() => ("no claim", Vec::new()),
            Ok(file) => match progress::watch(control, || faults(file, control))? {
                faults if faults.is_empty() => ("holds", Vec::new()),
                faults => ("FAILS", faults),
            },
            Err(failure) => {
                console::error(failure);
                ("unreadable", Vec::new())
            }
        };
        code = code.max(if file.is_err() {
            BAD_INPUT
        } else if details.is_empty() {
            YES
        } else {
            NO
        });
        let title =
            file.as_ref().ok().and_then(|file| file.title.as_ref()).map_or(String::new(), |title| format!(": {title}"));
        text += &format!("{status:8} {}\n", printable(&format!("{name}{title}")));
        text.extend(details.iter().map(|detail| format!("         {detail}\n")));
        results.push(json!({ "game": name, "status": status.to_lowercase(), "faults": details }));
    }
    let holding = results.iter().filter(|result| result["status"] == "holds").count();
    text += &format!("Confirmed: {holding} of {}.", counted(games.len(), "game"));
    Ok(Report::new(text, json!({ "holds": code == YES, "games": results })).with_code(code))
}

fn load(argument: &str) -> Outcome<Vec<(String, Outcome<GameFile>)>> {
    if !Path::new(argument).is_dir() {
        let Subject::Game(file) = inputs::subject(argument)? else {
            return refuse(format!("{argument} is a word, not a game"));
        };
        return Ok(vec![(argument.to_owned(), Ok(*file))]);
    }
    let mut paths = files::below(Path::new(argument))?;
    paths.retain(|path| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")));
    if paths.is_empty() {
        return refuse(format!("{argument} holds no .toml file"));
    }
    Ok(paths.iter().map(|path| (path.display().to_string(), GameFile::read(path).map_err(Into::into))).collect())
}

/// A sentence for each part of the claim that is false.
fn faults(GameFile { game, claim, .. }: &GameFile, control: &Control) -> Outcome<Vec<String>> {
    let mut faults: Vec<String> = Vec::new();
    if claim.winner.is_some() || claim.spoiler_needs.is_some() {
        let solution = game.solve_with(control)?;
        let truth = solution
            .spoiler_needs()
            .map_or("Duplicator wins".to_owned(), |needs| format!("Spoiler wins in {}", counted(needs, "round")));
        let wrong_winner = claim.winner.filter(|&winner| winner != solution.winner()).map(Player::title);
        faults.extend(wrong_winner.map(|winner| format!("the claimed winner is {winner}, but {truth}")));
        let wrong_rounds = claim.spoiler_needs.filter(|&needs| Some(needs) != solution.spoiler_needs());
        faults.extend(
            wrong_rounds.map(|needs| format!("Spoiler is claimed to need {}, but {truth}", counted(needs, "round"))),
        );
    }
    for (formula, side) in claim.formula.iter().flat_map(|formula| Side::BOTH.map(|side| (formula, side))) {
        let holds = formula.holds_at(game.word(side), 0, control)?;
        faults.extend((holds != (side == Side::Left)).then(|| format!("the formula is {holds} on the {side} word")));
    }
    Ok(faults)
}
