//! Finds times that meet constraints on their differences, or a cycle that shows there are none.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::{Number, Threshold, Timeline};

/// `t(to) - t(from)` meets the threshold, or fails it if not `is_met`.
#[derive(Debug, Clone)]
pub(crate) struct Constraint<'a> {
    pub from: usize,
    pub to: usize,
    pub threshold: &'a Threshold,
    pub is_met: bool,
}

/// The least common denominator of `numbers`.
pub(crate) fn common_unit<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> BigInt {
    numbers.into_iter().fold(BigInt::one(), |unit, number| unit.lcm(number.0.denom()))
}

/// The least ticks from `ticks` upwards that never decrease and meet the constraints, by Bellman–Ford.
/// Otherwise the indices of constraints that contradict each other on this grid.
fn raise(mut ticks: Vec<BigInt>, unit: &BigInt, constraints: &[Constraint<'_>]) -> Result<Vec<BigInt>, Vec<usize>> {
    let edge = |&Constraint { from, to, threshold, is_met }: &Constraint<'_>| {
        let least: BigInt = threshold.value.ticks(unit) + u8::from(threshold.strict);
        if is_met { (from, to, least) } else { (to, from, 1 - least) }
    };
    let order = (1..ticks.len()).map(|next| (next - 1, next, BigInt::ZERO));
    let edges: Vec<(usize, usize, BigInt)> = constraints.iter().map(edge).chain(order).collect();
    let mut raised_by: Vec<usize> = vec![0; ticks.len()];
    let mut latest = 0;
    for _ in 0..=ticks.len() {
        let mut has_changed = false;
        for (index, (from, to, least)) in edges.iter().enumerate() {
            let needed = &ticks[*from] + least;
            if ticks[*to] < needed {
                (ticks[*to], raised_by[*to], latest, has_changed) = (needed, index, *to, true);
            }
        }
        if !has_changed {
            return Ok(ticks);
        }
    }
    let back = |point: usize| edges[raised_by[point]].0;
    let on_cycle = (0..ticks.len()).fold(latest, |point, _| back(point));
    let cycle = std::iter::successors(Some(on_cycle), |&point| Some(back(point)).filter(|&point| point != on_cycle));
    Err(cycle.map(|point| raised_by[point]).filter(|&index| index < constraints.len()).collect())
}

/// Constraints that no real times meet, if there are any.
pub(crate) fn contradiction(points: usize, constraints: &[Constraint<'_>]) -> Option<Vec<usize>> {
    // A cycle has at most `points` strict steps, so on this grid they add up to less than any real slack.
    let unit = common_unit(constraints.iter().map(|constraint| &constraint.threshold.value)) * (points + 1);
    raise(vec![BigInt::ZERO; points], &unit, constraints).err()
}

/// Times from 0 that meet the constraints, with as few decimals as will do, and each as little above its `floor` as can be.
pub(crate) fn simplest_times(floor: &[Number], constraints: &[Constraint<'_>]) -> Option<Timeline> {
    let unit = common_unit(constraints.iter().map(|constraint| &constraint.threshold.value));
    let powers = std::iter::successors(Some(10), |&steps: &usize| (steps <= floor.len()).then_some(steps * 10));
    [1, 2].into_iter().chain(powers).find_map(|steps| {
        let unit = &unit * steps;
        let ticks = raise(floor.iter().map(|time| time.ticks(&unit)).collect(), &unit, constraints).ok()?;
        Some(Timeline::from_ticks(&ticks.iter().map(|tick| tick - &ticks[0]).collect::<Vec<BigInt>>(), &unit))
    })
}

impl Timeline {
    /// Shorter times in which every distance compares with 0 and each of `bounds` as it does here.
    /// They stay near the old ones if `near`, and are as early as possible otherwise.
    pub(crate) fn simplified(&self, bounds: &std::collections::BTreeSet<Number>, near: bool) -> Timeline {
        let values = bounds.iter().cloned().chain([Number::default()]);
        let thresholds: Vec<Threshold> =
            values.flat_map(|value| [false, true].map(|strict| Threshold { value: value.clone(), strict })).collect();
        let mut constraints: Vec<Constraint<'_>> = Vec::new();
        for threshold in &thresholds {
            for (from, met) in self.map_later_windows(&threshold.interval(), |from, met| (from, met)) {
                constraints.extend((!met.is_empty()).then_some(Constraint {
                    from,
                    to: met.start,
                    threshold,
                    is_met: true,
                }));
                constraints.extend((met.start > from + 1).then_some(Constraint {
                    from,
                    to: met.start - 1,
                    threshold,
                    is_met: false,
                }));
            }
        }
        let floor = |index: usize| if near { &self.time(index) - &self.time(0) } else { Number::default() };
        simplest_times(&(0..self.len()).map(floor).collect::<Vec<Number>>(), &constraints)
            .unwrap_or_else(|| self.clone())
    }
}
