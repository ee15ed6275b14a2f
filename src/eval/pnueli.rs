//! `Pn I (f1,…,fn)`. Taking each operand as early as possible never hurts the next.

use super::{Truth, next_with};
use crate::time::{Interval, Timeline};

pub(super) fn pnueli(timeline: &Timeline, interval: &Interval, operands: &[&[bool]]) -> Truth {
    let len = timeline.len();
    let (mut after, ends): (Vec<u32>, Vec<u32>) =
        timeline.later_windows(interval).map(|window| (window.start as u32, window.end as u32)).unzip();
    for operand in operands {
        let next = next_with(operand, true);
        after.iter_mut().for_each(|position| *position = next[len.min(*position as usize)] + 1);
    }
    after.iter().zip(&ends).map(|(after, end)| after <= end).collect()
}
