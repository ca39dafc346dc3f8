use fuzzy_tfn::Tfn;

use crate::{Error, FuzzyTime, Instance, Maximum, Schedule};

/// When one job is complete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Delivery {
    /// The factory that makes it, from 0.
    pub factory: usize,
    /// Its place among that factory's jobs, from 0.
    pub position: usize,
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

    /// When the last of some jobs is complete, in each of the three cases.
    pub fn last_finish<'a>(deliveries: impl IntoIterator<Item = &'a Self>) -> FuzzyTime {
        let [best, usual, worst] = deliveries.into_iter().fold([0.into(); 3], |last, job| {
            [0, 1, 2].map(|case| job.completion.to_array()[case].max(last[case]))
        });
        FuzzyTime::new(best, usual, worst).expect("the maxima keep the cases' order")
    }
}

impl Schedule {
    /// Each job's delivery in the true best, usual and worst case, in the instance's order of jobs.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn deliveries(&self, instance: &Instance) -> Result<Vec<Delivery>, Error> {
        self.check_fit(instance)?;
        Ok(self.deliveries_at(
            instance,
            &self.completions(instance, Maximum::Componentwise),
        ))
    }

    pub(crate) fn deliveries_at(
        &self,
        instance: &Instance,
        completions: &[Tfn<u64>],
    ) -> Vec<Delivery> {
        let mut deliveries = vec![Delivery::default(); instance.job_count()];
        for (factory, jobs) in self.used_factories() {
            for (position, &job) in jobs.iter().enumerate() {
                deliveries[job] = Delivery {
                    factory,
                    position,
                    completion: instance.time_from_ticks(completions[job]),
                    lateness: instance
                        .due_dates()
                        .and_then(|dates| dates.lateness(job, completions[job])),
                };
            }
        }
        deliveries
    }
}
