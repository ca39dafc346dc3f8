//! Sorting, storage, operators and the driver, through the public interface.

mod constrained;
mod directions;
mod driver;
mod operators;
mod runs;
mod sdde;
mod standings;
mod storage;

fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
