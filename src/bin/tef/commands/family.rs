//! `tef family`.

use serde_json::json;
use timed_ef::{Control, Side};

use super::rules_json;
use crate::args::FamilyArgs;
use crate::console::Report;
use crate::failure::Outcome;
use crate::progress;

pub fn run(arguments: &FamilyArgs, control: &Control) -> Outcome<Report> {
    arguments.output.check()?;
    let file = progress::watch(control, || arguments.name.member(arguments.rounds, arguments.pebbles, control))?;
    let text = file.to_string();
    let json = json!({
        "left": file.game.word(Side::Left).to_string(),
        "right": file.game.word(Side::Right).to_string(),
        "formula": file.claim.formula.as_ref().map(ToString::to_string),
        "rules": rules_json(file.game.rules()),
        "file": text,
    });
    Ok(Report::new(arguments.output.write(&text)?.unwrap_or(text), json))
}
