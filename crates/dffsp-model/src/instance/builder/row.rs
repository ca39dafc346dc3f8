use fuzzy_tfn::Tfn;

use crate::{FuzzyTime, TimeError};

/// A list of times as it was given.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Row {
    /// One that is left out or bad is zero.
    pub(super) times: Vec<FuzzyTime>,
    /// The indices of those that are left out, rising.
    pub(super) skipped: Vec<usize>,
    pub(super) first_bad: Option<Box<(usize, TimeError)>>,
}

impl Row {
    pub(super) fn new<T>(times: impl IntoIterator<Item = T>) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        Self::with_gaps(times.into_iter().map(Some))
    }

    pub(super) fn with_gaps<T>(times: impl IntoIterator<Item = Option<T>>) -> Self
    where
        T: TryInto<FuzzyTime, Error: Into<TimeError>>,
    {
        let (mut skipped, mut first_bad) = (Vec::new(), None);
        let convert = |(index, time): (usize, Option<T>)| {
            match time.map(T::try_into) {
                Some(Ok(time)) => return time,
                Some(Err(cause)) => {
                    first_bad.get_or_insert_with(|| Box::new((index, cause.into())));
                }
                None => skipped.push(index),
            }
            FuzzyTime::default()
        };
        Self {
            times: times.into_iter().enumerate().map(convert).collect(),
            skipped,
            first_bad,
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.times.iter().all(|time| *time == FuzzyTime::default())
    }

    pub(super) fn ticks(&self, places: u8) -> impl Iterator<Item = Tfn<u64>> {
        self.times.iter().map(move |time| ticks(time, places))
    }
}

/// What does not fit is far past the bound that building checks.
pub(super) fn ticks(time: &FuzzyTime, places: u8) -> Tfn<u64> {
    let values = time.ticks_at(places).to_array();
    Tfn::try_from(values.map(|value| u64::try_from(value).unwrap_or(u64::MAX)))
        .expect("capping keeps the order")
}
