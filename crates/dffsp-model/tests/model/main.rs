//! The model, through its public interface.

mod allocation;
mod bad_input;
mod evaluators;
mod genomes;
mod random_shop;
mod shops;
mod stored;
mod taillard;
mod times;
mod worked_example;

fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
