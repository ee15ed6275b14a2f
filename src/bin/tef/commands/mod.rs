//! One file for each command.

mod check;
mod draw;
mod equiv;
mod eval;
mod explanation;
mod family;
mod formula;
mod play;
mod samples;
mod search;
mod solve;
mod spectrum;
mod time_limit;

use clap::CommandFactory;
use serde_json::{Value, json};
use timed_ef::{Control, Intervals, Rules};

use crate::args::{Cli, Command, OutputArgs};
use crate::console::Report;
use crate::failure::Outcome;
use crate::files;

pub fn run(cli: Cli) -> Outcome<Report> {
    time_limit::enforce(cli, dispatch)
}

fn dispatch(cli: &Cli, control: &Control) -> Outcome<Report> {
    match &cli.command {
        Command::Play(arguments) => play::run(arguments, cli.json, control),
        Command::Solve(arguments) => solve::run(arguments, control),
        Command::Eval(arguments) => eval::run(arguments, cli.json, control),
        Command::Spectrum(arguments) => spectrum::run(arguments, control),
        Command::Search(arguments) => search::run(arguments, control),
        Command::Family(arguments) => family::run(arguments, control),
        Command::Check(arguments) => check::run(arguments, control),
        Command::Equiv(arguments) => equiv::run(arguments, control),
        Command::Sat(arguments) => equiv::satisfy(arguments, control),
        Command::Draw(arguments) => draw::run(arguments, control),
        Command::Info(arguments) => formula::info(arguments),
        Command::Translate(arguments) => formula::translate(arguments),
        Command::Completions { shell } => Ok(completions(*shell)),
    }
}

fn completions(shell: clap_complete::Shell) -> Report {
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "tef", &mut script);
    let script = String::from_utf8_lossy(&script);
    Report::new(script.clone(), json!({ "script": script }))
}

fn rules_json(rules: &Rules) -> Value {
    json!({
        "logic": rules.logic.to_string(),
        "rounds": rules.rounds,
        "pebbles": rules.pebbles,
        "max_constant": if let Intervals::UpTo(most) = rules.intervals { Some(most) } else { None },
        "intervals": if let Intervals::Only(listed) = &rules.intervals { Some(texts(listed)) } else { None },
        "order": rules.order.to_string(),
        "unary": rules.unary,
        "past": rules.past,
    })
}

fn texts<T: ToString>(items: &[T]) -> Vec<String> {
    items.iter().map(T::to_string).collect()
}

/// Indices as people count them.
fn from_one(indices: &[usize]) -> Vec<usize> {
    indices.iter().map(|index| index + 1).collect()
}

impl OutputArgs {
    fn check(&self) -> Outcome<()> {
        self.out.as_ref().map_or(Ok(()), |path| files::check_writable(path, self.force))
    }

    /// Writes the file if one was asked for, and then returns a line that says so.
    fn write(&self, text: &str) -> Outcome<Option<String>> {
        let Some(path) = &self.out else { return Ok(None) };
        files::write(path, text, self.force)?;
        Ok(Some(format!("Wrote {}.", crate::text::printable(&path.to_string_lossy()))))
    }
}
