use std::time::Duration;

use dffsp_io::Reading;
use dffsp_model::{Decimal, Front, ObjectiveKind, Schedule, Simulation};
use moea_core::{Budget, StopReason};

use crate::timekeeping::Timekeeping;
use crate::{AlgorithmSpec, Error};

/// What [`solve`](crate::solve) found, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The schedules, sorted by the first objective.
    pub front: Front,
    /// No schedule has a makespan whose F1 is below this.
    pub makespan_bound: Decimal,
    /// The algorithm and its parameters.
    pub algorithm: AlgorithmSpec,
    /// The schedule that the search started from, if one was given.
    pub start: Option<Schedule>,
    /// The seed.
    pub seed: u64,
    /// The budget.
    pub budget: Budget,
    /// Steps taken.
    pub generations: u64,
    /// Evaluations counted.
    pub evaluations: u64,
    /// Wall-clock time of the whole call.
    pub elapsed: Duration,
    /// What ended the run.
    pub stop_reason: StopReason,
    /// The deadline, and each entry's chance of meeting it.
    pub(crate) deadline: Option<(Decimal, Vec<Option<f64>>)>,
    pub(crate) timekeeping: Timekeeping,
}

impl Solution {
    /// Whether the front is proved to be the whole Pareto front. By default, `search` proves that of
    /// any instance with up to 8 jobs, and of many with up to 12.
    pub fn is_proved(&self) -> bool {
        self.stop_reason == StopReason::Proved
    }

    /// The objective on which the run spent its effort, unless that was the whole front or the risk.
    pub fn focus(&self) -> Option<ObjectiveKind> {
        let mut parameters = self.algorithm.parameters().iter();
        parameters
            .find(|it| it.name() == "focus")?
            .value()
            .parse()
            .ok()
    }

    /// The index of the entry to show first: the safest, the best in the run's focus, or else the
    /// balanced one.
    pub fn recommended(&self) -> usize {
        let entry = self
            .focus()
            .map_or_else(|| self.front.balanced(), |it| self.front.least(it));
        let (entry, mut entries) = (self.front.safest().unwrap_or(entry), self.front.into_iter());
        (entries.position(|it| std::ptr::eq(it, entry))).expect("the entry is the front's own")
    }

    /// Finds the schedules' chances of being done by `deadline`. A schedule that is neither certain
    /// nor hopeless is simulated; on a front of over 50,000 operations in all, only if it is marked.
    ///
    /// # Errors
    /// If an entry of the front does not suit its instance.
    pub fn with_deadline(
        mut self,
        deadline: Decimal,
        simulation: Simulation,
    ) -> Result<Self, Error> {
        let (instance, entries) = (self.front.instance(), self.front.entries());
        let is_small = entries.len() * instance.job_count() * instance.machine_count() <= 50_000;
        let mut chances = Vec::with_capacity(entries.len());
        for (entry, marks) in entries.iter().zip(dffsp_io::marks(&self.front)) {
            let range = entry.schedule.finish_range(instance)?;
            chances.push(if !(range.best()..range.worst()).contains(&deadline) {
                Some(f64::from(deadline >= range.worst()))
            } else if is_small || !marks.is_empty() {
                let risk = simulation.run(instance, &entry.schedule)?;
                Some(risk.chance_of_meeting(deadline))
            } else {
                None
            });
        }
        self.deadline = Some((deadline, chances));
        Ok(self)
    }

    /// The time by which every job should be done, if one was [given](Self::with_deadline).
    pub fn deadline(&self) -> Option<Decimal> {
        self.deadline.as_ref().map(|it| it.0)
    }

    /// The chance, from 0 to 1, that the front's entry of this index meets the deadline.
    pub fn chance(&self, entry: usize) -> Option<f64> {
        *self.deadline.as_ref()?.1.get(entry)?
    }

    /// Has the JSON and CSV give the reading's unit, and dates by its calendar.
    #[must_use]
    pub fn with_reading(mut self, reading: &Reading) -> Self {
        self.timekeeping = Timekeeping::of(reading);
        self
    }
}
