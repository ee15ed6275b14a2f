//! The help and the log, which cover the board and scroll.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::canvas::{Canvas, take_rows, wrapped};
use crate::tui::model::{Model, Page};
use crate::tui::session::Record;
use crate::tui::wording;

/// Longer lines are hard to read.
const TEXT_WIDTH: u16 = 100;

pub fn log_line(index: usize, record: &Record, shows_blunders: bool) -> String {
    let mark = if record.is_blunder && shows_blunders { "  ✗ threw the win away" } else { "" };
    format!("{:>3}. {} {}{mark}", index + 1, record.player.title(), record.text)
}

/// Headings, each with its text.
fn sections(model: &Model, page: Page) -> Vec<(String, String)> {
    let section = |heading: &str, text: &str| (heading.to_owned(), text.to_owned());
    let Some(table) = &model.table else {
        return vec![
            section("The game", wording::THE_GAME),
            section("The menu", wording::THE_MENU),
            section("The keys", wording::THE_KEYS),
        ];
    };
    let (session, play) = (&table.session, table.session.play());
    if page == Page::Help {
        let now = section("Now", &format!("{} {}", wording::prompt(session), wording::phase_help(play.phase())));
        let note = session.file.note.as_ref().map(|note| section("This game", note));
        let general = [
            section("The game", wording::THE_GAME),
            section("The board", wording::THE_BOARD),
            section("The keys", wording::THE_KEYS),
        ];
        return [now].into_iter().chain(general).chain(note).collect();
    }
    let is_over = play.turn().is_none();
    let mut sections: Vec<(String, String)> = Vec::new();
    let numbered: Vec<(usize, &Record)> = session.log().iter().enumerate().collect();
    for round in numbered.chunk_by(|(_, first), (_, second)| first.round == second.round) {
        let lines: Vec<String> =
            round.iter().map(|&(index, record)| log_line(index, record, model.shows_coach || is_over)).collect();
        sections.push((format!("Round {}", round[0].1.round), lines.join("\n")));
    }
    let formula = table.proof.as_ref().map_or(String::new(), |proof| format!("\n  {}", proof.formula));
    let ending = format!("{}\n{}{formula}", play.prompt(), wording::conclusion(session));
    sections.push(if is_over { section("The end", &ending) } else { section("Now", &wording::prompt(session)) });
    sections
}

pub fn draw(model: &mut Model, canvas: &mut Canvas<'_>, mut area: Rect) {
    let Some((page, scrolled)) = model.page else { return };
    let bar = take_rows(&mut area, 1);
    let mut lines: Vec<(String, Style)> = Vec::new();
    for (heading, text) in sections(model, page) {
        lines.push((heading, Style::new().bold()));
        lines.extend(
            wrapped(&text, area.width.min(TEXT_WIDTH))
                .into_iter()
                .chain([String::new()])
                .map(|line| (line, Style::new())),
        );
    }
    let last_top = (lines.len() - 1).saturating_sub(area.height.into());
    let top = scrolled.min(last_top);
    canvas.title_bar(
        bar,
        if page == Page::Help { "Help" } else { "Log of moves" },
        if top < last_top { "more below ↓" } else { "" },
    );
    for ((line, style), row) in lines[top..].iter().zip(area.rows()) {
        canvas.text(row, line, *style);
    }
    model.page = Some((page, top));
}
