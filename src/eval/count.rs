//! `C I {test} f`.

use super::{Truth, ranks};
use crate::formula::Counts;
use crate::time::{Interval, Timeline};

pub(super) fn count(timeline: &Timeline, interval: &Interval, counts: Counts, operand: &[bool]) -> Truth {
    let ranks = ranks(operand);
    timeline.map_windows(interval, |_, window| counts.accepts((ranks[window.end] - ranks[window.start]) as usize))
}
