use fuzzy_tfn::Tfn;
use moea_core::{Rng, RngExt, SeedableRng};

use super::finishes::Risk;
use super::punctuality::Punctuality;
use crate::instance::check_size;
use crate::recurrence::{Recurrence, TimeArithmetic, later};
use crate::{Error, Instance, Schedule};

/// Runs that go side by side, so that each operation's time is looked up once for all.
const LANES: usize = 16;

/// A seeded simulation of a schedule's finish, and of which jobs meet their due dates.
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

    /// The number of runs that it makes on this instance.
    pub fn runs(&self, instance: &Instance) -> usize {
        let operations = instance.job_count() * instance.machine_count();
        self.runs
            .unwrap_or((100_000_000 / operations).clamp(100, 10_000))
    }

    /// Simulates `schedule`.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn run(&self, instance: &Instance, schedule: &Schedule) -> Result<Risk, Error> {
        let range = schedule.finish_range(instance)?;
        let runs = self.runs(instance);
        let factories: Vec<_> = schedule.used_factories().collect();
        let mut recurrence = Recurrence::new(instance, DrawnTimes(Rng::seed_from_u64(self.seed)));
        let mut punctuality = Punctuality::new(instance);
        let mut finishes = Vec::with_capacity(runs);
        while finishes.len() < runs {
            let (mut makespans, lanes) = ([0.0; LANES], LANES.min(runs - finishes.len()));
            for &(factory, jobs) in &factories {
                recurrence.begin_factory(factory);
                for &job in jobs {
                    let completions = recurrence.append(job);
                    makespans = later(makespans, completions);
                    punctuality.record(job, &completions[..lanes]);
                }
            }
            finishes.extend(&makespans[..lanes]);
        }
        let (chances_on_time, mean_tardiness) = punctuality.finish(schedule, runs)?;
        finishes.sort_unstable_by(f64::total_cmp);
        Ok(Risk {
            range,
            finishes,
            places: instance.decimal_places(),
            seed: self.seed,
            chances_on_time,
            mean_tardiness,
        })
    }
}

impl Default for Simulation {
    fn default() -> Self {
        Self::new()
    }
}

/// Crisp times in ticks, one for each of the runs that go side by side.
struct DrawnTimes(Rng);

impl TimeArithmetic for DrawnTimes {
    type Duration = Tfn<u64>;
    type Time = [f64; LANES];

    #[inline]
    fn max(&self, a: Self::Time, b: Self::Time) -> Self::Time {
        later(a, b)
    }

    #[inline]
    fn add(&mut self, mut moments: Self::Time, ticks: Tfn<u64>) -> Self::Time {
        let time = ticks.to_array().map(|ticks| ticks as f64);
        for moment in &mut moments {
            *moment += triangular(time, &mut self.0);
        }
        moments
    }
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
