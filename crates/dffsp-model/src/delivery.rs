use crate::{Error, FuzzyTime, Instance, Maximum, Schedule};

/// When one job is complete. Its times are the true best, usual and worst case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Delivery {
    /// The factory that makes it, from 0.
    pub factory: usize,
    /// When it leaves its last machine.
    pub completion: FuzzyTime,
    /// How long after its due date that is, unweighted and never negative; `None` if it has none.
    pub lateness: Option<FuzzyTime>,
}

impl Delivery {
    /// Whether the job misses its due date if every time is the usual one.
    pub fn is_late(&self) -> bool {
        self.lateness
            .is_some_and(|lateness| lateness.usual() > 0.into())
    }
}

impl Schedule {
    /// Each job's delivery, in the instance's order of jobs.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn deliveries(&self, instance: &Instance) -> Result<Vec<Delivery>, Error> {
        self.check_fit(instance)?;
        let mut factories = vec![0; instance.job_count()];
        for (factory, jobs) in self.used_factories() {
            jobs.iter().for_each(|&job| factories[job] = factory);
        }
        let completions = self.completions(instance, Maximum::Componentwise);
        let delivery = |(job, completion)| Delivery {
            factory: factories[job],
            completion: instance.time_from_ticks(completion),
            lateness: (instance.due_dates()).and_then(|dates| dates.lateness(job, completion)),
        };
        Ok(completions.into_iter().enumerate().map(delivery).collect())
    }
}
