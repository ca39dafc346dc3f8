//! Exact arithmetic on ticks, for a solver that builds orders job by job.

use fuzzy_tfn::Tfn;

use crate::recurrence::Recurrence;
use crate::{FuzzyTime, Instance, Maximum};

/// One factory's machines, as jobs are appended to its order.
#[derive(Debug)]
pub struct Line<'a>(Recurrence<'a, Maximum>);

impl<'a> Line<'a> {
    /// A factory that has had no job yet.
    pub fn new(instance: &'a Instance, factory: usize, maximum: Maximum) -> Self {
        let mut recurrence = Recurrence::new(instance, maximum);
        recurrence.begin_factory(factory);
        Self(recurrence)
    }

    /// Takes the state of another line of the same instance.
    #[inline]
    pub fn resume(&mut self, other: &Self) {
        self.0.resume(&other.0);
    }

    /// Puts one of the instance's jobs next, and returns its completion.
    pub fn append(&mut self, job: usize) -> Tfn<u64> {
        self.0.append(job)
    }

    /// The later of two moments.
    #[inline]
    pub fn later(maximum: Maximum, a: Tfn<u64>, b: Tfn<u64>) -> Tfn<u64> {
        maximum.of(a, b)
    }

    /// A job's completion in a factory if nothing but its release held it up.
    pub fn undelayed(instance: &Instance, factory: usize, job: usize) -> Tfn<u64> {
        let release = instance.durations.releases.get(job);
        instance.ticks(factory, job).iter().chain(release).sum()
    }

    /// What a job's completion adds to the tardiness, in the ticks of [`Self::tardiness`].
    #[inline]
    pub fn weighted_lateness(instance: &Instance, job: usize, completion: Tfn<u64>) -> Tfn<u64> {
        let dates = instance.due_dates();
        dates.map_or(Tfn::default(), |it| it.weighted_lateness(job, completion))
    }

    /// The tardiness that a sum of those stands for.
    #[inline]
    pub fn tardiness(instance: &Instance, ticks: Tfn<u64>) -> FuzzyTime {
        let dates = instance.due_dates();
        dates.map_or(FuzzyTime::default(), |dates| dates.tardiness(ticks))
    }
}
