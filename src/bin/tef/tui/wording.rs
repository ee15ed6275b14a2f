//! The sentences of the screen that the library does not supply: choices, coaching and help.

use timed_ef::{Move, Part, Phase, Play, Player, RoundKind};

use super::session::{Picker, Session};
use crate::text::counted;

/// The name of a choice, and what it means.
pub fn option(play: &Play, choice: &Move) -> (String, String) {
    match *choice {
        Move::Round(kind, side) => {
            let meaning = match kind {
                RoundKind::Until => "jump to a later point, and Duplicator must copy the jump",
                RoundKind::Since => "jump to an earlier point, and Duplicator must copy the jump",
                RoundKind::Count => "pebble points in an interval, and Duplicator must pebble as many",
                _ => "pebble points in an interval, and Duplicator must match them in order",
            };
            (format!("{} {side}", kind.title().trim_end_matches(" round")), format!("In the {side} word: {meaning}."))
        }
        Move::Pebbles(0) => ("none".into(), "Give up the counting part of this round.".into()),
        Move::Pebbles(count) if play.round().is_some_and(|round| round.opened.is_none()) => (
            count.to_string(),
            format!("After her answer, Spoiler may ask for a pebbling of exactly {}.", counted(count, "pebble")),
        ),
        Move::Pebbles(count) => (count.to_string(), format!("Each player places {}.", counted(count, "pebble"))),
        Move::Open(side) => {
            (format!("{side} word"), format!("Spoiler pebbles the {side} word, Duplicator the {}.", side.other()))
        }
        Move::Part(Part::Eventually) => ("eventually part".into(), "Go on from the two new points.".into()),
        Move::Part(Part::Until) => {
            ("until part".into(), "Pick a point that Duplicator jumped over; she must match it.".into())
        }
        Move::Part(_) => {
            ("counting part".into(), "Compare how many points of some kind were jumped over, with pebbles.".into())
        }
        Move::Concede => {
            ("give up".into(), "This game has no last round, so it ends only if Spoiler wins or gives up.".into())
        }
        _ => (choice.to_string(), String::new()),
    }
}

pub fn prompt(session: &Session) -> String {
    match (&session.picker, session.play().phase()) {
        (Picker::Points { side, .. }, Phase::Interval) => {
            format!("Spoiler picks a point of the {side} word. The interval will lie around it.")
        }
        _ => session.play().prompt(),
    }
}

pub fn coaching(session: &Session) -> String {
    let outlook = match session.needs().0 {
        Some(1) => "Spoiler wins in this round".into(),
        Some(rounds) => format!("Spoiler needs this round and {} more", rounds - 1),
        None => "Duplicator wins".into(),
    };
    let thrown = session.log().iter().rposition(|record| record.is_blunder);
    format!(
        "With perfect play, {outlook}.{}",
        thrown.map_or(String::new(), |at| format!(" ✗ Move {} threw a win away.", at + 1))
    )
}

pub fn moves_ahead(session: &Session) -> String {
    format!("Press r to replay {}. Any other move starts a new line.", counted(session.moves_ahead(), "recorded move"))
}

/// What the finished game shows, and what it does not. Spoiler's formula follows this, if he could win.
pub fn conclusion(session: &Session) -> String {
    let (rules, winner) = (session.file.game.rules(), session.play().winner());
    let culprit = session.log().iter().rposition(|record| record.is_blunder).map_or(0, |at| at + 1);
    let separates = "is true at the start of the left word and false at that of the right:";
    match (winner, session.needs().1) {
        (Some(Player::Spoiler), Some(needs)) => format!("The formula behind the win, of depth {needs}, {separates}"),
        (_, Some(needs)) => format!(
            "That proves nothing: Spoiler could win in {}, but move {culprit} (✗) threw it away. This {separates}",
            counted(needs, "round")
        ),
        (Some(Player::Spoiler), None) => format!(
            "But move {culprit} (✗) threw away Duplicator's win. No formula of {rules} tells these words apart."
        ),
        (_, None) => format!(
            "She can do so against any Spoiler. That proves that no formula of {rules} tells these words apart."
        ),
    }
}

pub const LONG_SOLVE: &str = "To coach you after any move, tef solves the game from every pair of points, round by round. \
    Fewer rounds (--rounds) or smaller constants (--max-constant) make that quicker.";

pub const THE_GAME: &str = "Each word is a row of points in time, and one point of each is current. Spoiler wants to show that the words \
    differ; Duplicator wants to hide it. He wins as soon as the two current points carry different letters, or she has no legal answer. \
    She wins by lasting all the rounds. He can win in r rounds exactly when some formula with r nested operators tells the words apart.";

pub const THE_BOARD: &str = "Every point has its own column, so the board is not to scale. The top row marks whole distances from the two \
    current points, which are lined up. ○ can be picked, ▲ is selected, ▒ is the interval, ~ was jumped over, and S1 and D1 are \
    Spoiler's and Duplicator's first pebbles. A ? marks the point that she must match, and end the two points compared last. With a formula, T marks where it holds.";

pub const THE_KEYS: &str = "Arrows or h j k l move, and Enter or Space confirms. PgUp, PgDn, Home and End leap; < and > or the wheel scroll. \
    A click selects, a second click confirms, and the keys at the bottom can be clicked too. Esc also undoes.";

pub const THE_MENU: &str = "The logic decides which kinds of round exist. Rounds bound how deeply operators nest, and pebbles how far they \
    count. The order says what Spoiler announces before Duplicator copies a jump: his number of pebbles (paper), that and \
    their word (single), or nothing (boolean). With past he may jump backwards. As Spoiler or Duplicator you face a perfect opponent; both is for two people, and watch shows perfect play.";

pub fn phase_help(phase: Phase) -> &'static str {
    match phase {
        Phase::Round => {
            "A round starts. Spoiler may use either word, and may change words from round to round. In an until round he jumps to another point. In a counting or Pnueli round he puts pebbles on points in an interval."
        }
        Phase::Target => {
            "Spoiler picks the point to jump to. Duplicator will have to jump about as far in the other word. He does well to pick a point whose like she cannot reach, or can reach only by passing points that he does not pass."
        }
        Phase::Interval => {
            "The interval is a range of distances from the current point, the same in both words. A round bracket leaves its end out, a square one takes it in. Duplicator may use any point in it, so a tight interval is hardest for her in an until round. A wider one can hold more to count."
        }
        Phase::Pebbles => {
            "Both players will place this many pebbles. In an until round, Spoiler may have to announce the number before Duplicator answers, so that she can choose her answer to suit it. He need not use them afterwards."
        }
        Phase::Open => {
            "Spoiler's pebbles go on the word that he names, and Duplicator's on the other. He wants the word where more points of some kind were jumped over."
        }
        Phase::Answer => {
            "Duplicator jumps in the other word, to a point in the shaded interval. It should carry the same letter and have a similar future. She should also jump over the same kinds of points, since Spoiler may check those next."
        }
        Phase::Part => {
            "Spoiler picks what to check. Eventually: go on from the two new points. Until: go on from a point that she jumped over and one that he did. Counting: compare with pebbles how many points were jumped over."
        }
        Phase::Challenge => {
            "Spoiler picks a point that Duplicator jumped over. He wants one unlike every point that he jumped over himself."
        }
        Phase::Defend => {
            "Duplicator picks a point that Spoiler jumped over, as like the challenged one as she can. Play goes on from these two."
        }
        Phase::Place(Player::Spoiler) => {
            "Spoiler puts his pebbles on different points. They stand for the claim that this many points are of some kind. He wins if the other word has too few of that kind."
        }
        Phase::Place(Player::Duplicator) => {
            "Duplicator puts as many pebbles on the other word. Spoiler may pick any of them, so each should be like one of his. In a Pnueli round, each must be like his pebble of the same number."
        }
        Phase::Pick => {
            "Spoiler picks one of Duplicator's pebbles. He wants one that is unlike all of his own, or in a Pnueli round, unlike his pebble of the same number."
        }
        Phase::Match => {
            "Duplicator picks the one of Spoiler's pebbles that is most like the pebble he picked. Play goes on from these two."
        }
        _ => "The game is over. Press u to take moves back and try another line, or g to read the log.",
    }
}
