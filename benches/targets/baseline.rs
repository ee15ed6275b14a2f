//! The solver's baseline: plain quadratic refinement on one thread, at 6 rounds, 3 pebbles and constants up to 2.
//!
//! Each round scans everything after every point. It compares capped counts, as order `boolean` does, and uses
//! 64-bit hashes. Both make it quicker than an exact solver of the default order, so the comparison is cautious.

use std::collections::HashMap;

use timed_ef::{Logic, Word};

const TICKS: f64 = 1e6;
const ROUNDS: usize = 6;
const PEBBLES: u8 = 3;
/// The regions are 0, (0,1), 1, (1,2), 2 and beyond, and these are the ticks at which each ends.
const REGION_ENDS: [i64; 6] = [1, 1_000_000, 1_000_001, 2_000_000, 2_000_001, i64::MAX];

fn mix(value: u64) -> u64 {
    let spread = u128::from(value ^ 0x2545_f491_4f6c_dd1d) * 0x9e37_79b9_7f4a_7c15;
    spread as u64 ^ (spread >> 64) as u64
}

#[derive(Clone, Copy, Default)]
struct Tally {
    /// The origin and region that the counts belong to, so that nothing needs clearing.
    visit: u32,
    between: u8,
    in_region: u8,
    /// The stretch before the latest target of the class.
    stretch: u64,
}

fn signature(
    classes: &[u32],
    ticks: &[i64],
    origin: usize,
    logic: Logic,
    tallies: &mut [Tally],
    visits: &mut u32,
) -> u64 {
    let (cap, counts) = (if logic.has_thresholds() { PEBBLES } else { 1 }, logic.includes(Logic::Cmtl));
    let (mut sum, mut stretch, mut next, first_visit) = (0_u64, 0_u64, origin + 1, *visits + 1);
    for (region, end) in (0_u64..).zip(REGION_ENDS) {
        *visits += 1;
        while next < classes.len() && ticks[next] - ticks[origin] < end {
            let (tally, key) = (&mut tallies[classes[next] as usize], u64::from(classes[next]) << 8 | region << 4);
            let is_first = tally.visit != *visits;
            if is_first {
                *tally = Tally {
                    visit: *visits,
                    between: if tally.visit < first_visit { 0 } else { tally.between },
                    in_region: 0,
                    stretch,
                };
            }
            if is_first || (cap > 1 && tally.stretch != stretch) {
                (sum, tally.stretch) = (sum.wrapping_add(mix(key ^ mix(stretch))), stretch);
            }
            if counts && tally.in_region < PEBBLES {
                tally.in_region += 1;
                sum = sum.wrapping_add(mix(mix(key | u64::from(tally.in_region))));
            }
            if tally.between < cap {
                tally.between += 1;
                stretch = stretch.wrapping_add(mix(mix(classes[next].into())));
            }
            next += 1;
        }
    }
    sum
}

fn numbered<K: std::hash::Hash + Eq>(keys: [Vec<K>; 2]) -> [Vec<u32>; 2] {
    let mut numbers: HashMap<K, u32> = HashMap::new();
    let mut number = |key: K| {
        let fresh = numbers.len() as u32;
        *numbers.entry(key).or_insert(fresh)
    };
    keys.map(|keys| keys.into_iter().map(&mut number).collect())
}

/// Prints the winner. Times must strictly increase and have at most six decimals.
pub fn main(folder: &str, logic: &str) {
    let logic: Logic = logic.parse().expect("a logic");
    let words = ["left", "right"].map(|side| Word::read(format!("{folder}/{side}.tw")).expect("a workload"));
    let ticks: [Vec<i64>; 2] = words
        .each_ref()
        .map(|word| (0..word.len()).map(|index| (word.time(index).to_f64() * TICKS).round() as i64).collect());
    let mut classes = numbered(words.each_ref().map(|word| (0..word.len()).map(|index| word.label(index)).collect()));
    for _ in 0..ROUNDS {
        let (mut tallies, mut visits) = (vec![Tally::default(); words[0].len() + words[1].len()], 0);
        classes = numbered([0, 1].map(|side| {
            let key = |origin: usize| {
                (
                    classes[side][origin],
                    signature(&classes[side], &ticks[side], origin, logic, &mut tallies, &mut visits),
                )
            };
            (0..words[side].len()).map(key).collect()
        }));
    }
    print!("{}", if classes[0][0] == classes[1][0] { "duplicator" } else { "spoiler" });
}
