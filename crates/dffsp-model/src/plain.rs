//! The objectives, straight from their definition. Every faster path is tested against this one.

use fuzzy_tfn::Tfn;

use crate::recurrence::Recurrence;
use crate::{Criteria, Error, FlowTime, Instance, Maximum, Objectives, Schedule};

impl Schedule {
    /// The exact makespan, flow time and, if there are due dates, tardiness, by the plain evaluator.
    /// To score many schedules, a [`FlowShop`](crate::FlowShop) is much faster.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn evaluate(&self, instance: &Instance, criteria: Criteria) -> Result<Objectives, Error> {
        self.check_fit(instance)?;
        let completions = self.completions(instance, criteria.maximum);
        let mut objectives =
            makespan_and_flow_time(instance, criteria, self.orders(), &completions);
        if let Some(dates) = instance.due_dates() {
            let completions = self.completions(instance, Maximum::Componentwise);
            objectives.tardiness = Some(dates.total(&completions));
        }
        Ok(objectives)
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

/// From each factory's order and each job's completion.
pub(crate) fn makespan_and_flow_time<'a>(
    instance: &Instance,
    criteria: Criteria,
    orders: impl Iterator<Item = &'a [usize]>,
    completions: &[Tfn<u64>],
) -> Objectives {
    let max = |a, b| criteria.maximum.of(a, b);
    let (mut makespan, mut flow_time) = (Tfn::default(), Tfn::default());
    for jobs in orders {
        let mut factory_flow_time = Tfn::default();
        for &job in jobs {
            makespan = max(makespan, completions[job]);
            factory_flow_time += completions[job];
        }
        flow_time = match criteria.flow_time {
            FlowTime::Max => max(flow_time, factory_flow_time),
            FlowTime::Sum => flow_time + factory_flow_time,
        };
    }
    Objectives::new(
        instance.time_from_ticks(makespan),
        instance.time_from_ticks(flow_time),
    )
}
