use std::time::Duration;

use dffsp_io::Reading;
use dffsp_model::{Decimal, Front, Instance, ObjectiveKind, Schedule, Simulation};
use moea_core::{Budget, StopReason};

use crate::forecast::Forecaster;
use crate::{AlgorithmSpec, Error, Forecast, RiskMeasure};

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
    pub(crate) deadline: Option<Decimal>,
    pub(crate) risk_measure: Option<RiskMeasure>,
    /// By entry, or empty.
    pub(crate) forecasts: Vec<Option<Forecast>>,
    /// The instance whose unit and dates the results give.
    pub(crate) dated: Instance,
}

impl Solution {
    /// Whether the front is proved to be the whole Pareto front. By default, `search` proves that of
    /// any instance with up to 8 jobs, and of many with up to 12.
    pub fn is_proved(&self) -> bool {
        self.stop_reason == StopReason::Proved
    }

    /// The objective on which the run spent its effort, unless that was the whole front or the risk.
    pub fn focus(&self) -> Option<ObjectiveKind> {
        self.algorithm.focus().objective()
    }

    /// The index of the entry to show first: the safest, the best in the run's focus, the least late
    /// if tardiness is an objective, or else the balanced one.
    pub fn recommended(&self) -> usize {
        let tardiness = Some(ObjectiveKind::Tardiness)
            .filter(|kind| self.front.criteria().objectives.contains(kind));
        let best = self
            .focus()
            .or(tardiness)
            .map(|kind| self.front.least(kind));
        let entry = self
            .front
            .safest()
            .or(best)
            .unwrap_or_else(|| self.front.balanced());
        let index = self
            .front
            .into_iter()
            .position(|other| std::ptr::eq(other, entry));
        index.expect("the entry is the front's own")
    }

    /// The figure by which the front's safest schedule was chosen, if it has one.
    pub fn risk_measure(&self) -> Option<RiskMeasure> {
        self.risk_measure
    }

    /// What the simulation expects of the front's entry of this index. Entries are simulated if
    /// there is a safest one or a deadline; on a very large front, not all of them.
    pub fn forecast(&self, entry: usize) -> Option<Forecast> {
        *self.forecasts.get(entry)?
    }

    /// Simulates the schedules again, for their chances of being done by another `deadline`.
    ///
    /// # Errors
    /// If an entry of the front does not suit its instance.
    pub fn with_deadline(
        mut self,
        deadline: Decimal,
        simulation: Simulation,
    ) -> Result<Self, Error> {
        self.deadline = Some(deadline);
        self.forecasts = Forecaster::new(self.front.instance(), self.deadline, simulation)
            .of_front(&self.front)?;
        Ok(self)
    }

    /// The time by which every job should be done, if one was [given](crate::Options::with_deadline).
    pub fn deadline(&self) -> Option<Decimal> {
        self.deadline
    }

    /// The chance, from 0 to 1, that the front's entry of this index meets the deadline.
    pub fn chance(&self, entry: usize) -> Option<f64> {
        self.forecast(entry)?.chance
    }

    /// Has the JSON and CSV take their unit and dates from this reading of the same jobs. By default
    /// they take those of the instance itself.
    #[must_use]
    pub fn with_reading(mut self, reading: &Reading) -> Self {
        self.dated = reading.instance.clone();
        self
    }
}
