//! What a Pnueli round can see of a window: its subsequences of classes, up to a length.

use rustc_hash::FxHashMap;

use super::fingerprint::{Print, mix};

/// Reports, for each suffix of `classes` from the shortest, a fingerprint of its subsequences of up to `length`.
///
/// Those that start with a class continue with the shorter subsequences after its first point,
/// so putting a point in front replaces one term of the sum for each length.
pub(super) fn suffix_prints(classes: &[u32], length: usize, mut report: impl FnMut(Print)) {
    let length = length.min(classes.len());
    // Entry `n` is for subsequences of up to `n`. It does not depend on `n` once that exceeds the suffix.
    let mut prints: Vec<Print> = vec![0; length + 1];
    let mut slots: FxHashMap<u32, usize> = FxHashMap::default();
    let mut terms: Vec<Print> = Vec::new();
    for &class in classes.iter().rev() {
        let slot = *slots.entry(class).or_insert(terms.len());
        terms.resize(terms.len().max(slot + length), 0);
        for size in (1..=length).rev() {
            let term = mix([class.into(), prints[size - 1]]);
            prints[size] =
                prints[size].wrapping_add(term).wrapping_sub(std::mem::replace(&mut terms[slot + size - 1], term));
        }
        report(prints[length]);
    }
}

pub(super) fn print(classes: &[u32], length: usize) -> Print {
    let mut whole: Print = 0;
    suffix_prints(classes, length, |print| whole = print);
    whole
}
