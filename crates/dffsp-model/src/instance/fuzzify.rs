use std::sync::Arc;

use fuzzy_tfn::Tfn;
use moea_core::{Rng, RngExt, SeedableRng};

use super::definition::Instance;
use crate::Error;

impl Instance {
    /// Makes crisp times fuzzy by the paper's rule: `t` becomes `(u t, t, v t)`, with `u` uniform in
    /// [0.85, 0.94] and `v` in [1.10, 1.19], rounded to the instance's finest decimal place.
    /// A time that is already fuzzy stays as it is, and so do releases and ready times. Set-ups
    /// are made fuzzy too.
    ///
    /// # Errors
    /// If the larger times no longer add up exactly.
    pub fn fuzzify(mut self, seed: u64) -> Result<Self, Error> {
        let mut rng = Rng::seed_from_u64(seed);
        let durations = Arc::make_mut(&mut self.durations);
        let setups = durations.setups.iter_mut().flatten();
        for time in durations.operations.iter_mut().chain(setups) {
            let usual = time.peak();
            let mut scaled =
                |least: f64| (usual as f64 * (least + 0.09 * rng.random::<f64>())).round() as u64;
            let (best, worst) = (scaled(0.85), scaled(1.10));
            if time.is_crisp() {
                *time = Tfn::new(best, usual, worst).expect("one factor is below 1, and one above");
            }
        }
        self.checked_against_overflow()
    }
}
