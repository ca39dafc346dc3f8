//! The objectives, straight from their definition. Every faster path is tested against this one.

use fuzzy_tfn::Tfn;

use crate::recurrence::Recurrence;
use crate::{Criteria, Error, FlowTime, FuzzyTime, Instance, Maximum, Objectives, Schedule};

impl Schedule {
    /// Each of the [instance's scores](Instance::scores), exactly, by the plain evaluator.
    /// To score many schedules, a [`FlowShop`](crate::FlowShop) is much faster.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn evaluate(&self, instance: &Instance, criteria: Criteria) -> Result<Objectives, Error> {
        self.check_fit(instance)?;
        let mut scores = Objectives::default();
        let (mut by_job, mut timed_under) = (Vec::new(), None);
        for kind in instance.scores() {
            let criteria = criteria.of(kind);
            if timed_under.replace(criteria.maximum) != Some(criteria.maximum) {
                by_job = self.completions(instance, criteria.maximum);
            }
            let (orders, by_job) = (self.factories(), &by_job[..]);
            kind.compute(
                &Completions {
                    instance,
                    criteria,
                    orders,
                    by_job,
                },
                &mut scores,
            );
        }
        Ok(scores)
    }

    /// By job. The schedule must fit.
    pub(crate) fn completions(&self, instance: &Instance, maximum: Maximum) -> Vec<Tfn<u64>> {
        let mut completions = vec![Tfn::default(); instance.job_count()];
        let mut recurrence = Recurrence::new(instance, maximum);
        for (factory, jobs) in self.used_factories() {
            recurrence.begin_factory(factory);
            for &job in jobs {
                completions[job] = recurrence.append(job);
            }
        }
        completions
    }
}

/// A schedule with its jobs' completions, from which the objectives are computed.
pub(crate) struct Completions<'a> {
    pub(crate) instance: &'a Instance,
    /// Its maximum is the one under which the jobs were timed.
    pub(crate) criteria: Criteria,
    /// By factory.
    pub(crate) orders: &'a [Vec<usize>],
    pub(crate) by_job: &'a [Tfn<u64>],
}

impl Completions<'_> {
    pub(crate) fn makespan(&self) -> FuzzyTime {
        self.instance
            .time_from_ticks(self.latest(self.by_job.iter().copied()))
    }

    pub(crate) fn flow_time(&self) -> FuzzyTime {
        let of_factory = |jobs: &Vec<usize>| jobs.iter().map(|&job| self.by_job[job]).sum();
        let factories = self.orders.iter().map(of_factory);
        self.instance
            .time_from_ticks(match self.criteria.flow_time {
                FlowTime::Max => self.latest(factories),
                FlowTime::Sum => factories.sum(),
            })
    }

    pub(crate) fn tardiness(&self) -> Option<FuzzyTime> {
        Some(self.instance.due_dates()?.total(self.by_job))
    }

    fn latest(&self, times: impl Iterator<Item = Tfn<u64>>) -> Tfn<u64> {
        times.fold(Tfn::default(), |a, b| self.criteria.maximum.of(a, b))
    }
}
