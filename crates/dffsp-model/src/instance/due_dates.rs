use fuzzy_tfn::Tfn;

use crate::decimal::ticks_per_unit;
use crate::{Decimal, FuzzyTime};

/// Due dates and weights. They have ticks of their own, so that they change no other result.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DueDates {
    /// By job, as given.
    pub(super) dates: Vec<Option<Decimal>>,
    pub(super) weights: Vec<Decimal>,
    pub(super) has_dates: bool,
    /// By job, its date and weight in ticks. A job that has no date has no weight.
    terms: Vec<(u64, u64)>,
    /// A date's ticks in one of the times'.
    scale: u64,
    date_places: u8,
    /// Those of a date and a weight together.
    pub(super) tardiness_places: u8,
}

impl DueDates {
    pub(super) fn new(dates: Vec<Option<Decimal>>, weights: Vec<Decimal>, time_places: u8) -> Self {
        let dated = || {
            let jobs = dates.iter().zip(&weights);
            jobs.filter_map(|(date, &weight)| Some(((*date)?, weight)))
        };
        let date_places = dated().fold(time_places, |most, job| most.max(job.0.places()));
        let weight_places = dated().fold(0, |most, job| most.max(job.1.places()));
        // A date that does not fit is never reached, and such a weight is refused as too large.
        let ticks = |value: Decimal, places| u64::try_from(value.ticks(places)).unwrap_or(u64::MAX);
        let term = |(date, &weight): (&Option<Decimal>, _)| {
            date.map_or((u64::MAX, 0), |date| {
                (ticks(date, date_places), ticks(weight, weight_places))
            })
        };
        Self {
            has_dates: dated().next().is_some(),
            terms: dates.iter().zip(&weights).map(term).collect(),
            scale: ticks_per_unit(date_places - time_places),
            date_places,
            tardiness_places: date_places + weight_places,
            dates,
            weights,
        }
    }

    /// Whether all that is computed below fits, if no completion exceeds `bound` ticks.
    pub(super) fn fits(&self, bound: u128) -> bool {
        let weight: u128 = self.terms.iter().map(|term| u128::from(term.1)).sum();
        let most = bound.saturating_mul(self.scale.into());
        self.tardiness_places <= Decimal::MAX_PLACES && most.saturating_mul(weight.max(1)) < 1 << 62
    }

    #[inline]
    fn overdue(&self, job: usize, completion: Tfn<u64>, weight: u64) -> Tfn<u64> {
        let date = self.terms[job].0;
        let late = |ticks: u64| (ticks * self.scale).saturating_sub(date) * weight;
        Tfn::try_from(completion.to_array().map(late)).expect("clipping keeps the order")
    }

    /// By how much a job is late, if it has a due date.
    pub(crate) fn lateness(&self, job: usize, completion: Tfn<u64>) -> Option<FuzzyTime> {
        self.dates[job]
            .map(|_| FuzzyTime::from_ticks(self.overdue(job, completion, 1), self.date_places))
    }

    /// What a job adds to the tardiness, in the ticks of [`Self::tardiness`].
    #[inline]
    pub(crate) fn weighted_lateness(&self, job: usize, completion: Tfn<u64>) -> Tfn<u64> {
        self.overdue(job, completion, self.terms[job].1)
    }

    /// The tardiness, from each job's completion under the componentwise maximum.
    pub(crate) fn total(&self, completions: &[Tfn<u64>]) -> FuzzyTime {
        let jobs = completions.iter().enumerate();
        self.tardiness(jobs.map(|(job, &it)| self.weighted_lateness(job, it)).sum())
    }

    #[inline]
    pub(crate) fn tardiness(&self, ticks: Tfn<u64>) -> FuzzyTime {
        FuzzyTime::from_ticks(ticks, self.tardiness_places)
    }
}
