//! `Pn I (f1,…,fn)`. Taking each operand as early as possible never hurts the next.

use super::{Truth, next_with};
use crate::time::{Interval, Timeline};

pub(super) fn pnueli(timeline: &Timeline, interval: &Interval, operands: &[&[bool]]) -> Truth {
    let len = timeline.len();
    let mut windows: Vec<(u32, u32)> =
        timeline.map_later_windows(interval, |_, window| (window.start as u32, window.end as u32));
    for operand in operands {
        let next = next_with(operand, true);
        windows.iter_mut().for_each(|(start, _)| *start = next[len.min(*start as usize)] + 1);
    }
    windows.iter().map(|(start, end)| start <= end).collect()
}
