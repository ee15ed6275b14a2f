//! Lays words out along one axis on which every point has a column, however close it is to the next.
//!
//! Columns are in order of distance from each word's origin, so equal distances line up.

use std::collections::BTreeMap;

use timed_ef::{Number, Word};

/// Of more whole numbers than this between two points, only the first and last get a column.
const MARKS_IN_A_GAP: u64 = 2;

#[derive(Debug, Clone)]
pub struct Column {
    /// Negative before the origin.
    pub distance: Number,
    /// For each word, the index of its point here. A column without any marks a whole distance.
    pub points: [Option<usize>; 2],
}

/// Takes one or two words, each with the index of its origin.
pub fn columns(words: &[(&Word, usize)]) -> Vec<Column> {
    let mut places: BTreeMap<(Number, isize), [Option<usize>; 2]> = BTreeMap::new();
    for (row, &(word, origin)) in words.iter().enumerate() {
        let start = word.time(origin);
        let mut previous: Option<(Number, isize)> = None;
        for index in 0..word.len() {
            let distance = &word.time(index) - &start;
            // Points of one time follow each other, placed so that the origins share a column.
            let rank = match previous {
                _ if distance.is_zero() => index as isize - origin as isize,
                Some((before, rank)) if before == distance => rank + 1,
                _ => 0,
            };
            previous = Some((distance.clone(), rank));
            places.entry((distance, rank)).or_default()[row] = Some(index);
        }
    }
    let one = Number::from(1);
    let mut columns: Vec<Column> = Vec::new();
    for ((distance, _), points) in places {
        if let Some(before) = columns.last() {
            let (first, last) = (&before.distance.floor() + &one, &distance.ceil() - &one);
            let count =
                (&(&last - &first) + &one).max(Number::default()).to_u64().unwrap_or(u64::MAX).min(MARKS_IN_A_GAP);
            columns.extend(
                [first, last].into_iter().take(count as usize).map(|distance| Column { distance, points: [None; 2] }),
            );
        }
        columns.push(Column { distance, points });
    }
    columns
}

/// `text` with its middle left out if it has more than `most` characters. Close times differ at their ends.
pub fn abridged(text: &str, most: usize) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= most {
        return text.to_owned();
    }
    let tail = (most - 1) / 2;
    characters[..most - 1 - tail].iter().chain(&['…']).chain(&characters[characters.len() - tail..]).collect()
}
