use crate::decimal::ticks_per_unit;
use crate::{Criteria, Decimal, Error, FlowTime, FuzzyTime, Instance, Maximum, Schedule};

/// A schedule's exact range of finishes, and the finishes of a [`Simulation`](crate::Simulation).
#[derive(Clone, Debug, PartialEq)]
pub struct Risk {
    pub(super) range: FuzzyTime,
    /// In ticks and rising, so that a crisp finish ties exactly with a deadline.
    pub(super) finishes: Vec<f64>,
    pub(super) places: u8,
    pub(super) seed: u64,
    /// By job; empty without due dates.
    pub(super) chances_on_time: Vec<Option<f64>>,
    pub(super) mean_tardiness: Option<f64>,
}

impl Schedule {
    /// The makespan if every time is at its best, if each is usual, and if all are at their worst.
    /// No other outcome lies outside it. It is the makespan under [`Maximum::Componentwise`]; the
    /// ranking maximum can hide a worst case.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn finish_range(&self, instance: &Instance) -> Result<FuzzyTime, Error> {
        Ok(self
            .evaluate(
                instance,
                Criteria::new(FlowTime::Max, Maximum::Componentwise),
            )?
            .makespan)
    }
}

impl Risk {
    /// The true best, usual and worst finish: see [`Schedule::finish_range`].
    pub fn finish_range(&self) -> FuzzyTime {
        self.range
    }

    /// The number of simulated runs.
    pub fn runs(&self) -> usize {
        self.finishes.len()
    }

    /// The simulation's seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The finish that half of the runs meet.
    pub fn median(&self) -> f64 {
        self.percentile(50)
    }

    /// The earliest finish that at least `percent` of the runs meet. Above 100 it is the last.
    pub fn percentile(&self, percent: u8) -> f64 {
        let rank = (self.runs() * usize::from(percent))
            .div_ceil(100)
            .clamp(1, self.runs());
        self.finishes[rank - 1] / ticks_per_unit(self.places) as f64
    }

    /// The share of the runs, from 0 to 1, that finish no later than `deadline`.
    pub fn chance_of_meeting(&self, deadline: Decimal) -> f64 {
        if deadline >= self.range.worst() || deadline < self.range.best() {
            return f64::from(deadline >= self.range.worst());
        }
        let ticks = deadline.fractional_ticks(self.places);
        self.finishes.partition_point(|&finish| finish <= ticks) as f64 / self.runs() as f64
    }

    /// The share of the runs, from 0 to 1, in which a job is complete by its due date; `None` if it
    /// has none.
    pub fn chance_on_time(&self, job: usize) -> Option<f64> {
        *self.chances_on_time.get(job)?
    }

    /// The mean of the runs' tardiness; `None` if no job has a due date.
    pub fn mean_tardiness(&self) -> Option<f64> {
        self.mean_tardiness
    }
}
