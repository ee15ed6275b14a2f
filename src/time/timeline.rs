//! The times of a word, and which positions lie at which distances.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Interval, Number, Region, Threshold};

/// No two stored ticks are this far apart.
pub(super) const FAR: i128 = 1 << 126;

/// Times that never decrease, as whole ticks of `1 / unit` whenever those fit machine integers.
#[derive(Debug, Clone)]
pub(crate) struct Timeline {
    pub(super) store: Store,
    pub(super) unit: i128,
}

#[derive(Debug, Clone)]
pub(super) enum Store {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
    Exact(Vec<Number>),
}

/// A [`Threshold`] made ready for one timeline.
#[derive(Debug, Clone)]
struct Gap {
    ticks: i128,
    /// Only for [`Store::Exact`], and there only for a finite bound.
    exact: Option<Threshold>,
}

/// An [`Interval`] made ready for one timeline and its mirror image.
#[derive(Debug, Clone)]
pub(crate) struct Reach {
    entry: Gap,
    exit: Gap,
}

impl Timeline {
    pub(crate) fn len(&self) -> usize {
        match &self.store {
            Store::Narrow(ticks) => ticks.len(),
            Store::Wide(ticks) => ticks.len(),
            Store::Exact(times) => times.len(),
        }
    }

    pub(crate) fn time(&self, index: usize) -> Number {
        match &self.store {
            Store::Narrow(ticks) => Number::fraction(ticks[index], self.unit),
            Store::Wide(ticks) => Number::fraction(ticks[index], self.unit),
            Store::Exact(times) => times[index].clone(),
        }
    }

    /// The same distances read from the end, so that the past can be treated as a future.
    pub(crate) fn mirrored(&self) -> Timeline {
        let store = match &self.store {
            Store::Narrow(ticks) => Store::Narrow(ticks.iter().rev().map(|tick| -tick).collect()),
            Store::Wide(ticks) => Store::Wide(ticks.iter().rev().map(|tick| -tick).collect()),
            Store::Exact(times) => Store::Exact(times.iter().rev().map(|time| -time).collect()),
        };
        Timeline { store, unit: self.unit }
    }

    pub(crate) fn select(&self, indices: &[usize]) -> Timeline {
        fn pick<T: Clone>(all: &[T], indices: &[usize]) -> Vec<T> {
            indices.iter().map(|&index| all[index].clone()).collect()
        }
        let store = match &self.store {
            Store::Narrow(ticks) => Store::Narrow(pick(ticks, indices)),
            Store::Wide(ticks) => Store::Wide(pick(ticks, indices)),
            Store::Exact(times) => Store::Exact(pick(times, indices)),
        };
        Timeline { store, unit: self.unit }
    }

    pub(crate) fn reach(&self, interval: &Interval) -> Reach {
        Reach { entry: self.gap(interval.entry(), -FAR), exit: self.gap(interval.exit(), FAR) }
    }

    fn gap(&self, threshold: Option<Threshold>, infinite: i128) -> Gap {
        let Some(threshold) = threshold else { return Gap { ticks: infinite, exact: None } };
        if matches!(self.store, Store::Exact(_)) {
            return Gap { ticks: 0, exact: Some(threshold) };
        }
        let (floor, rest) = (threshold.value.0.numer() * self.unit).div_mod_floor(threshold.value.0.denom());
        let least: BigInt = floor + u8::from(threshold.strict || !rest.is_zero());
        let beyond = if least.is_negative() { -FAR } else { FAR };
        Gap { ticks: least.to_i128().unwrap_or(beyond), exact: None }
    }

    #[inline]
    fn meets(&self, from: usize, to: usize, gap: &Gap) -> bool {
        match &self.store {
            Store::Narrow(ticks) => i128::from(ticks[to]) - i128::from(ticks[from]) >= gap.ticks,
            Store::Wide(ticks) => ticks[to] - ticks[from] >= gap.ticks,
            Store::Exact(times) => meets_exactly(&times[from], &times[to], gap),
        }
    }

    /// The positions j with `t(j) - t(origin)` in the interval. With 0 in it, some may precede `origin`.
    pub(crate) fn window(&self, origin: usize, reach: &Reach) -> Range<usize> {
        let first = |gap: &Gap| {
            if self.meets(origin, origin, gap) {
                origin - gallop(0..origin, |back| self.meets(origin, origin - 1 - back, gap))
            } else {
                gallop(origin..self.len(), |to| !self.meets(origin, to, gap))
            }
        };
        first(&reach.entry)..first(&reach.exit)
    }

    /// The part of [`Timeline::window`] after `origin`.
    pub(crate) fn later_window(&self, origin: usize, reach: &Reach) -> Range<usize> {
        let window = self.window(origin, reach);
        window.start.max(origin + 1)..window.end.max(origin + 1)
    }

    /// [`Timeline::window`] for each origin in turn, in linear time overall.
    pub(crate) fn windows(&self, interval: &Interval) -> impl Iterator<Item = Range<usize>> + use<'_> {
        let (reach, len) = (self.reach(interval), self.len());
        let (mut start, mut end) = (0, 0);
        (0..len).map(move |origin| {
            while start < len && !self.meets(origin, start, &reach.entry) {
                start += 1;
            }
            while end < len && !self.meets(origin, end, &reach.exit) {
                end += 1;
            }
            start..end
        })
    }

    /// [`Timeline::later_window`] for each origin in turn.
    pub(crate) fn later_windows(&self, interval: &Interval) -> impl Iterator<Item = Range<usize>> + use<'_> {
        self.windows(interval).zip(1..).map(|(window, next)| window.start.max(next)..window.end.max(next))
    }

    /// The region of the distance from `origin` to `to`, and the first position past that region.
    /// `to` must not be earlier in time.
    pub(crate) fn region_run(&self, origin: usize, to: usize) -> (Region, usize) {
        let ticks = match &self.store {
            Store::Narrow(ticks) => i128::from(ticks[to]) - i128::from(ticks[origin]),
            Store::Wide(ticks) => ticks[to] - ticks[origin],
            Store::Exact(times) => {
                let region = exact_region(&times[origin], &times[to]);
                let end = gallop(to + 1..times.len(), |next| exact_region(&times[origin], &times[next]) == region);
                return (region, end);
            }
        };
        let whole = ticks / self.unit;
        let between = ticks != whole * self.unit;
        let exit = Gap { ticks: if between { (whole + 1) * self.unit } else { ticks + 1 }, exact: None };
        let end = gallop(to + 1..self.len(), |next| !self.meets(origin, next, &exit));
        (Region::Small(2 * whole.unsigned_abs() + u128::from(between)), end)
    }

    /// The first position with the same time as `index`.
    pub(crate) fn first_at_same_time(&self, index: usize) -> usize {
        let same = |other: usize| match &self.store {
            Store::Narrow(ticks) => ticks[other] == ticks[index],
            Store::Wide(ticks) => ticks[other] == ticks[index],
            Store::Exact(times) => times[other] == times[index],
        };
        index - gallop(0..index, |back| same(index - 1 - back))
    }
}

/// `to - from` as numerator and denominator. Reducing it would cost more than any use of it.
fn difference(from: &Number, to: &Number) -> (BigInt, BigInt) {
    (to.0.numer() * from.0.denom() - from.0.numer() * to.0.denom(), from.0.denom() * to.0.denom())
}

fn meets_exactly(from: &Number, to: &Number, gap: &Gap) -> bool {
    let Some(Threshold { value, strict }) = &gap.exact else { return gap.ticks < 0 };
    let (above, below) = difference(from, to);
    let order = (above * value.0.denom()).cmp(&(value.0.numer() * below));
    if *strict { order.is_gt() } else { order.is_ge() }
}

fn exact_region(from: &Number, to: &Number) -> Region {
    let (above, below) = difference(from, to);
    let (whole, rest) = above.div_rem(&below);
    Region::from_code(whole * 2 + u8::from(!rest.is_zero()))
}

/// The first index in `range` where `holds` turns false, in time logarithmic in how far that is.
fn gallop(range: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut step) = (range.start, 1);
    while low + step <= range.end && holds(low + step - 1) {
        low += step;
        step *= 2;
    }
    let mut high = (low + step - 1).min(range.end);
    while low < high {
        let middle = low.midpoint(high);
        if holds(middle) { low = middle + 1 } else { high = middle }
    }
    low
}
