//! When Spoiler wins a pebbling.
//!
//! Duplicator must put her `c` pebbles on classes that he has pebbled. So he wins exactly when some
//! set of classes has `c` points on his side and fewer on hers.

use std::collections::{BTreeMap, BTreeSet};

/// The classes that Spoiler should pebble, and with how many pebbles.
#[derive(Debug, Clone)]
pub(super) struct Surplus {
    pub pebbles: usize,
    pub classes: BTreeSet<u32>,
}

/// A class, its count on Spoiler's side, and its count on Duplicator's.
type Tally = (u32, usize, usize);

fn tally(own: &[u32], other: &[u32]) -> Vec<Tally> {
    let mut counts: BTreeMap<u32, (usize, usize)> = BTreeMap::new();
    own.iter().for_each(|&class| counts.entry(class).or_default().0 += 1);
    for class in other {
        if let Some((_, count)) = counts.get_mut(class) {
            *count += 1;
        }
    }
    counts.into_iter().map(|(class, (own, other))| (class, own, other)).collect()
}

/// A win with the fewest pebbles, up to `most`. When the number is free, one class is enough.
pub(super) fn with_up_to(own: &[u32], other: &[u32], most: usize) -> Option<Surplus> {
    let (class, _, fewer) =
        tally(own, other).into_iter().filter(|&(_, own, other)| own.min(most) > other).min_by_key(|tally| tally.2)?;
    Some(Surplus { pebbles: fewer + 1, classes: [class].into() })
}

/// A win with exactly `pebbles`, of which some already lie on the classes `placed`. This is a small knapsack.
pub(super) fn with_exactly(own: &[u32], other: &[u32], pebbles: usize, placed: &[u32]) -> Option<Surplus> {
    let (forced, mut free): (Vec<Tally>, Vec<Tally>) =
        tally(own, other).into_iter().partition(|tally| placed.contains(&tally.0));
    let room = pebbles.checked_sub(1 + forced.iter().map(|tally| tally.2).sum::<usize>())?;
    let needed = pebbles.saturating_sub(forced.iter().map(|tally| tally.1).sum());
    free.retain(|tally| tally.2 <= room);
    // Large classes first, so that the set found is small.
    free.sort_by_key(|&(_, own, other)| (std::cmp::Reverse(own.min(pebbles)), other));
    // For each count on Duplicator's side, the most points on Spoiler's; and which classes improved it.
    let mut best: Vec<usize> = vec![0; room + 1];
    let mut improved: Vec<Vec<bool>> = Vec::new();
    for &(_, own, other) in &free {
        if best[room] >= needed {
            break;
        }
        let mut row = vec![false; room + 1];
        for load in (other..=room).rev() {
            row[load] = best[load - other] + own > best[load];
            best[load] = best[load].max(best[load - other] + own);
        }
        improved.push(row);
    }
    let mut classes: BTreeSet<u32> = placed.iter().copied().collect();
    let mut load = room;
    for (row, &(class, _, other)) in improved.iter().zip(&free).rev() {
        if row[load] {
            classes.insert(class);
            load -= other;
        }
    }
    (best[room] >= needed).then_some(Surplus { pebbles, classes })
}

/// The shortest subsequence of `own`, with a length in `lengths`, that is no subsequence of `other`.
pub(super) fn missing_subsequence(
    own: &[u32],
    other: &[u32],
    lengths: std::ops::RangeInclusive<usize>,
) -> Option<Vec<usize>> {
    let mut occurrences: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    other.iter().enumerate().for_each(|(index, &class)| occurrences.entry(class).or_default().push(index));
    // How much of `other` an earliest match has used up after one more class; past its end if there is no match.
    let advance = |used: usize, class: u32| {
        let next = occurrences.get(&class).and_then(|all| all.get(all.partition_point(|&index| index < used)));
        next.map_or(other.len() + 1, |index| index + 1)
    };
    // For each length and last point, the most that a subsequence can make her use up, and its point before.
    let mut layers: Vec<Vec<Option<(usize, usize)>>> = Vec::new();
    for length in 1..=own.len().min(*lengths.end()) {
        let mut furthest: Option<(usize, usize)> = layers.is_empty().then_some((0, 0));
        let extend = |(point, &class): (usize, &u32)| {
            let reached = furthest.map(|(used, before)| (advance(used, class), before));
            let here = layers.last().and_then(|layer| layer[point]).map(|(used, _)| (used, point));
            furthest = if here.map(|here| here.0) > furthest.map(|best| best.0) { here } else { furthest };
            reached
        };
        let layer: Vec<Option<(usize, usize)>> = own.iter().enumerate().map(extend).collect();
        let last = layer.iter().position(|reached| reached.is_some_and(|(used, _)| used > other.len()));
        layers.push(layer);
        if let Some(mut point) = last.filter(|_| lengths.contains(&length)) {
            let mut points: Vec<usize> = layers
                .iter()
                .rev()
                .map(|layer| {
                    let before = layer[point].map_or(0, |(_, before)| before);
                    std::mem::replace(&mut point, before)
                })
                .collect();
            points.reverse();
            return Some(points);
        }
    }
    None
}
