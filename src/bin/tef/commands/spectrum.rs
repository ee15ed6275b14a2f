//! `tef spectrum`.

use serde_json::{Value, json};
use timed_ef::{Control, Game, Logic};

use super::rules_json;
use crate::args::GameArgs;
use crate::console::{self, Report};
use crate::failure::Outcome;
use crate::text::counted;
use crate::{inputs, progress};

/// Above this, the numbers of pebbles that are tried double.
const EVERY_COUNT: usize = 8;

/// A logic, and for each number of pebbles tried, the rounds that Spoiler needs.
type Line = (Logic, Vec<(usize, Option<usize>)>);

pub fn run(arguments: &GameArgs, control: &Control) -> Outcome<Report> {
    let game = inputs::game(arguments)?.game;
    progress::watch(control, || spectrum(&game, control))
}

fn spectrum(game: &Game, control: &Control) -> Outcome<Report> {
    let rules = game.rules();
    let next = |&count: &usize| {
        (count < rules.pebbles).then(|| if count < EVERY_COUNT { count + 1 } else { rules.pebbles.min(2 * count) })
    };
    let counts: Vec<usize> = std::iter::successors(Some(rules.pebbles.min(1)), next).collect();
    let variant = |logic: Logic, pebbles: usize| {
        let mut rules = rules.clone();
        (rules.logic, rules.pebbles) = (logic, pebbles);
        game.with_rules(rules)
    };
    let mut lines: Vec<Line> = Vec::new();
    for &logic in Logic::ALL {
        let tried = if logic.has_pebbles() { &counts[..] } else { &[0] };
        lines.push((
            logic,
            tried
                .iter()
                .map(|&pebbles| Ok((pebbles, variant(logic, pebbles)?.spoiler_needs(control)?)))
                .collect::<Outcome<_>>()?,
        ));
    }
    let winners: Vec<(Logic, usize)> = lines
        .iter()
        .filter_map(|(logic, cells)| Some((*logic, cells.iter().find(|cell| cell.1.is_some())?.0)))
        .collect();
    let mut text = table(game, &counts, &lines);
    text += if winners.is_empty() {
        "\nNone of these fragments tells the words apart.\n"
    } else {
        "\nThe weakest logics that tell them apart (true on the left, false on the right):\n"
    };
    let mut weakest: Vec<Value> = Vec::new();
    for &(logic, pebbles) in
        winners.iter().filter(|&&(logic, _)| winners.iter().all(|&(other, _)| other == logic || !logic.includes(other)))
    {
        let formula =
            variant(logic, pebbles)?.solve_with(control)?.formula().map(ToString::to_string).unwrap_or_default();
        let with = if logic.has_pebbles() { format!(" with {}", counted(pebbles, "pebble")) } else { String::new() };
        text += &format!("  {logic}{with}: {formula}\n");
        weakest.push(json!({ "logic": logic.to_string(), "pebbles": pebbles, "formula": formula }));
    }
    let cells = lines.iter().flat_map(|(logic, cells)| {
        cells.iter().map(
            move |(pebbles, needs)| json!({ "logic": logic.to_string(), "pebbles": pebbles, "spoiler_needs": needs }),
        )
    });
    Ok(Report::new(
        text,
        json!({ "rules": rules_json(rules), "spectrum": cells.collect::<Value>(), "weakest": weakest }),
    ))
}

fn table(game: &Game, counts: &[usize], lines: &[Line]) -> String {
    let rules = game.rules();
    let head = ["logic".to_owned()].into_iter().chain(counts.iter().map(|count| format!("k={count}")));
    let row = |(logic, cells): &Line| {
        let values = cells
            .iter()
            .cycle()
            .take(counts.len())
            .map(|(_, needs)| needs.map_or("-".to_owned(), |needs| needs.to_string()));
        [logic.to_string()].into_iter().chain(values).collect()
    };
    let rows: Vec<Vec<String>> = [head.collect()].into_iter().chain(lines.iter().map(row)).collect();
    format!(
        "Rounds that Spoiler needs with k pebbles ({}, order {}{}{}).\nA dash: Duplicator lasts {}.\n\n{}",
        rules.intervals,
        rules.order,
        if rules.unary { ", unary" } else { "" },
        if rules.past { ", with past" } else { "" },
        rules.rounds.map_or("any number of rounds".to_owned(), |rounds| counted(rounds, "round")),
        console::table(&rows),
    )
}
