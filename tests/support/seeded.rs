//! The settings of every property test.

use proptest::test_runner::{Config as ProptestConfig, RngSeed};

/// The same cases on every run. `TEF_TEST_SCALE=50` runs fifty times as many.
pub fn seeded(cases: u32) -> ProptestConfig {
    let scale: u32 = std::env::var("TEF_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    ProptestConfig {
        cases: cases * scale,
        rng_seed: RngSeed::Fixed(2016),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
