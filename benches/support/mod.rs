//! What several benchmarks need.

use dffsp::{Error, Instance};
use moea_core::{Rng, RngExt, SeedableRng};

/// Three factories, and usual times uniform in 1 to 99, each made into `time(usual)` and fuzzified.
pub(crate) fn random_instance(
    jobs: usize,
    machines: usize,
    time: impl Fn(f64) -> f64,
) -> Result<Instance, Error> {
    let mut rng = Rng::seed_from_u64(1);
    let mut builder = Instance::builder().with_factories(3);
    for job in 1..=jobs {
        builder = builder.with_job(
            format!("J{job}"),
            (0..machines).map(|_| time(rng.random_range(1.0..100.0))),
        );
    }
    Ok(builder.build()?.fuzzify(1)?)
}
