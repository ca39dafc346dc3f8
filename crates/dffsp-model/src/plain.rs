//! The objectives, straight from their definition. Every faster path is tested against this one.

use fuzzy_tfn::Tfn;

use crate::{Criteria, Error, FlowTime, Instance, Objectives, Schedule};

impl Schedule {
    /// The exact makespan and flow time, by the plain evaluator.
    /// To score many schedules, a [`FlowShop`](crate::FlowShop) is much faster.
    ///
    /// # Errors
    /// If the schedule was made for an instance of another size.
    pub fn evaluate(&self, instance: &Instance, criteria: Criteria) -> Result<Objectives, Error> {
        self.check_fit(instance)?;
        let max = |a, b| criteria.maximum.of(a, b);
        let zero = Tfn::default();
        let (mut makespan, mut flow_time) = (zero, zero);

        for (factory, jobs) in self.factories().iter().enumerate() {
            let mut machines_free_at = vec![zero; instance.machine_count()];
            let mut factory_flow_time = zero;
            for &job in jobs {
                // An operation starts once the job has left the machine before, and its own is free.
                let mut completion = zero;
                for (free_at, &time) in machines_free_at
                    .iter_mut()
                    .zip(instance.ticks(factory, job))
                {
                    completion = max(completion, *free_at) + time;
                    *free_at = completion;
                }
                makespan = max(makespan, completion);
                factory_flow_time += completion;
            }
            flow_time = match criteria.flow_time {
                FlowTime::Max => max(flow_time, factory_flow_time),
                FlowTime::Sum => flow_time + factory_flow_time,
            };
        }
        Ok(Objectives::new(
            instance.time_from_ticks(makespan),
            instance.time_from_ticks(flow_time),
        ))
    }
}
