use moea_core::{Rng, RngExt, SeedableRng};

use super::Risk;
use crate::instance::check_size;
use crate::{Error, Instance, Schedule};

/// Runs that go side by side, so that each operation's time is looked up once for all.
const LANES: usize = 16;

/// A seeded simulation of a schedule's finish.
///
/// Each run draws every time on its own from the triangular distribution over (best, usual, worst).
/// That reads a fuzzy number as a probability distribution, which fuzzy set theory does not, and
/// takes delays to be independent: where they come together, the real spread is wider.
///
/// ```
/// use dffsp_model::{Instance, Schedule, Simulation};
///
/// let instance = Instance::builder().with_job("Gate", [[2, 4, 6]]).build()?;
/// let schedule = Schedule::from_names(&instance, [["Gate"]])?;
/// let risk = Simulation::new().with_seed(7).run(&instance, &schedule)?;
/// assert!((risk.median() - 4.0).abs() < 0.05);
/// assert!((risk.chance_of_meeting(5.into()) - 0.875).abs() < 0.02);
/// # Ok::<(), dffsp_model::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Simulation {
    runs: Option<usize>,
    seed: u64,
}

impl Simulation {
    /// The most runs.
    pub const MAX_RUNS: usize = 10_000_000;

    /// Seed 1 and 10,000 runs. Above 10,000 operations there are fewer runs, so that about 10^8
    /// times are drawn, but never under 100.
    pub fn new() -> Self {
        Self {
            runs: None,
            seed: 1,
        }
    }

    /// Sets the number of runs.
    ///
    /// # Errors
    /// If it is 0 or above [`MAX_RUNS`](Self::MAX_RUNS).
    pub fn with_runs(mut self, runs: usize) -> Result<Self, Error> {
        check_size("simulated runs", runs, Self::MAX_RUNS)?;
        self.runs = Some(runs);
        Ok(self)
    }

    /// Sets the seed.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Simulates `schedule`.
    ///
    /// # Errors
    /// If the schedule was made for an instance of another size.
    pub fn run(&self, instance: &Instance, schedule: &Schedule) -> Result<Risk, Error> {
        let range = schedule.finish_range(instance)?;
        let operations = instance.job_count() * instance.machine_count();
        let runs = self
            .runs
            .unwrap_or((100_000_000 / operations).clamp(100, 10_000));
        let mut rng = Rng::seed_from_u64(self.seed);
        let batches = std::iter::repeat_with(|| simulate(instance, schedule, &mut rng));
        let mut finishes: Vec<f64> = batches.flatten().take(runs).collect();
        finishes.sort_unstable_by(f64::total_cmp);
        Ok(Risk {
            range,
            finishes,
            places: instance.decimal_places(),
            seed: self.seed,
        })
    }
}

impl Default for Simulation {
    fn default() -> Self {
        Self::new()
    }
}

fn simulate(instance: &Instance, schedule: &Schedule, rng: &mut Rng) -> [f64; LANES] {
    let mut makespans = [0.0f64; LANES];
    for (factory, jobs) in schedule
        .factories()
        .iter()
        .enumerate()
        .filter(|(_, jobs)| !jobs.is_empty())
    {
        let mut machines_free_at = vec![[0.0; LANES]; instance.machine_count()];
        let mut completions = [0.0f64; LANES];
        for &job in jobs {
            completions = [0.0; LANES];
            for (free_at, ticks) in machines_free_at
                .iter_mut()
                .zip(instance.ticks(factory, job))
            {
                let time = ticks.to_array().map(|ticks| ticks as f64);
                for (completion, free_at) in completions.iter_mut().zip(free_at) {
                    *completion = completion.max(*free_at) + triangular(time, rng);
                    *free_at = *completion;
                }
            }
        }
        makespans = std::array::from_fn(|lane| makespans[lane].max(completions[lane]));
    }
    makespans
}

/// Weighing the larger of two uniform numbers by the rise, and the smaller by the fall, gives the
/// triangular distribution without a square root or a branch.
#[inline]
fn triangular([best, usual, worst]: [f64; 3], rng: &mut Rng) -> f64 {
    let bits: u64 = rng.random();
    let (a, b) = (bits as u32, (bits >> 32) as u32);
    let unit = |value: u32| f64::from(value) / 4_294_967_296.0;
    best + (usual - best) * unit(a.max(b)) + (worst - usual) * unit(a.min(b))
}
