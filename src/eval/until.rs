//! `f U I {guard} h`.
//!
//! The interval and `f` leave a range of positions for the goal. Counts only grow along it, so each
//! threshold cuts it at most twice, and the guard has one value on each piece but for modulo tests.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Truth, next_with, ranks};
use crate::formula::{Counts, Guard, Until};
use crate::time::{Interval, Timeline};

pub(super) fn until(timeline: &Timeline, until: &Until, operands: &[&[bool]]) -> Truth {
    let (interval, hold) = (&until.interval, operands[0]);
    let next_goal = next_with(operands[1], true);
    let Some(guard) = &until.guard else {
        return map_goal_ranges(timeline, interval, hold, |_, range| (next_goal[range.start] as usize) < range.end);
    };
    let counters: Vec<Counter> =
        guard.tests.iter().zip(&operands[2..]).map(|(test, truth)| Counter::new(test.counts(), truth)).collect();
    let mut stack: Vec<bool> = Vec::new();
    if let ([counter @ Counter { counts: Counts::Between(least, limit), .. }], [_]) = (&counters[..], &guard.steps[..])
    {
        // The usual guard, one plain threshold, leaves a single piece.
        let holds = |origin: usize, range: Range<usize>| {
            let start = range.start.max(counter.first_with(origin, *least));
            (next_goal[start.min(timeline.len())] as usize) < range.end.min(counter.first_with(origin, *limit))
        };
        return map_goal_ranges(timeline, interval, hold, holds);
    }
    let pieces = Pieces { guard, residues: Residues::new(&counters, operands[1]), counters, next_goal };
    let mut cuts: Vec<usize> = Vec::new();
    map_goal_ranges(timeline, interval, hold, |origin, range| pieces.holds(origin, range, &mut cuts, &mut stack))
}

/// Maps each origin and where the interval and `hold` allow its goal to be. A range may be backwards, and so empty.
pub(super) fn map_goal_ranges(
    timeline: &Timeline,
    interval: &Interval,
    hold: &[bool],
    mut visit: impl FnMut(usize, Range<usize>) -> bool,
) -> Truth {
    let next_break = if hold.contains(&false) { next_with(hold, false) } else { Vec::new() };
    timeline.map_later_windows(interval, |origin, window| {
        let last_allowed = next_break.get(origin + 1).map_or(window.end, |&next_break| next_break as usize);
        visit(origin, window.start..window.end.min(last_allowed + 1))
    })
}

struct Counter {
    counts: Counts,
    ranks: Vec<u32>,
    /// For each rank, the first position that has it.
    firsts: Vec<u32>,
}

impl Counter {
    fn new(counts: Counts, truth: &[bool]) -> Counter {
        let ranks = ranks(truth);
        let mut firsts: Vec<u32> = vec![0; ranks[truth.len()] as usize + 1];
        for (position, &rank) in ranks.iter().enumerate().rev() {
            firsts[rank as usize] = position as u32;
        }
        Counter { counts, ranks, firsts }
    }

    fn between(&self, origin: usize, goal: usize) -> usize {
        (self.ranks[goal] - self.ranks[origin + 1]) as usize
    }

    /// The first goal position with `count` true positions between it and `origin`, if any, or else a huge number.
    #[inline]
    fn first_with(&self, origin: usize, count: usize) -> usize {
        self.firsts.get(self.ranks[origin + 1] as usize + count).map_or(usize::MAX, |&first| first as usize)
    }
}

/// The goals, arranged so that modulo tests need not visit each of them.
enum Residues {
    None,
    /// Goals whose ranks differ by a multiple of the modulus pass or fail the test together.
    One {
        test: usize,
        remainder: usize,
        modulus: usize,
        /// For each rank, the first goal whose rank is that plus a multiple of the modulus.
        first_congruent: Vec<u32>,
        /// For each goal, the next one with another residue.
        next_other: Vec<u32>,
    },
    /// The goals, grouped by their residues for all tests.
    Several(Vec<Vec<u32>>),
}

impl Residues {
    fn new(counters: &[Counter], goal: &[bool]) -> Residues {
        let describe = |(test, counter): (usize, &Counter)| match counter.counts {
            Counts::Modulo { remainder, modulus } => Some((test, remainder, modulus)),
            Counts::Between(..) => None,
        };
        let tests: Vec<(usize, usize, usize)> = counters.iter().enumerate().filter_map(describe).collect();
        let goals = (0..goal.len()).filter(|&position| goal[position]);
        match tests[..] {
            [] => Residues::None,
            [(test, remainder, modulus)] => {
                let (ranks, none) = (&counters[test].ranks, goal.len() as u32);
                let mut first_congruent: Vec<u32> = vec![none; counters[test].firsts.len()];
                let mut next_other: Vec<u32> = vec![none; goal.len()];
                let mut later: Option<usize> = None;
                for position in goals.rev() {
                    first_congruent[ranks[position] as usize] = position as u32;
                    if let Some(later) = later.replace(position) {
                        let same = ((ranks[later] - ranks[position]) as usize).is_multiple_of(modulus);
                        next_other[position] = if same { next_other[later] } else { later as u32 };
                    }
                }
                for rank in (0..first_congruent.len().saturating_sub(modulus)).rev() {
                    first_congruent[rank] = first_congruent[rank].min(first_congruent[rank + modulus]);
                }
                Residues::One { test, remainder, modulus, first_congruent, next_other }
            }
            _ => {
                let mut groups: FxHashMap<Vec<usize>, Vec<u32>> = FxHashMap::default();
                for position in goals {
                    let residues =
                        tests.iter().map(|&(test, _, modulus)| counters[test].ranks[position] as usize % modulus);
                    groups.entry(residues.collect()).or_default().push(position as u32);
                }
                Residues::Several(groups.into_values().collect())
            }
        }
    }
}

struct Pieces<'a> {
    guard: &'a Guard,
    counters: Vec<Counter>,
    next_goal: Vec<u32>,
    residues: Residues,
}

impl Pieces<'_> {
    fn holds(&self, origin: usize, range: Range<usize>, cuts: &mut Vec<usize>, stack: &mut Vec<bool>) -> bool {
        let all = self
            .counters
            .iter()
            .flat_map(|counter| counter.counts.cuts().map(|count| counter.first_with(origin, count)));
        cuts.clear();
        cuts.push(range.start);
        cuts.extend(all.filter(|cut| range.contains(cut)));
        cuts.sort_unstable();
        cuts.dedup();
        cuts.push(range.end);
        cuts.windows(2).any(|piece| self.piece_has_goal(origin, self.next_goal[piece[0]] as usize, piece[1], stack))
    }

    /// Tries one goal for each way that the modulo tests can come out, from `first` up to `end`.
    fn piece_has_goal(&self, origin: usize, first: usize, end: usize, stack: &mut Vec<bool>) -> bool {
        let mut passes = |goal: usize| {
            let accepts = |test: usize| self.counters[test].counts.accepts(self.counters[test].between(origin, goal));
            goal < end && self.guard.holds(stack, accepts)
        };
        match &self.residues {
            _ if first >= end => false,
            _ if passes(first) => true,
            Residues::None => false,
            Residues::One { test, remainder, modulus, first_congruent, next_other } => {
                let counter = &self.counters[*test];
                let other = match (remainder + modulus - counter.between(origin, first) % modulus) % modulus {
                    0 => next_other.get(first),
                    missing => first_congruent.get(counter.ranks[first] as usize + missing),
                };
                other.is_some_and(|&goal| passes(goal as usize))
            }
            Residues::Several(groups) => groups.iter().any(|goals| {
                goals
                    .get(goals.partition_point(|&goal| (goal as usize) < first))
                    .is_some_and(|&goal| passes(goal as usize))
            }),
        }
    }
}
