//! Tells a problem that always fails from one that often does.

use crate::Error;

/// Failures in a row that make a problem suspect. One on which 99% of the evaluations fail gets
/// this far in one run of 20,000.
const LONG: u64 = 1000;

/// The evaluations that were skipped since the last batch with a success.
#[derive(Default)]
pub(crate) struct FailureStreak {
    pub(crate) length: u64,
    first_cause: Option<Error>,
}

impl FailureStreak {
    /// Notes a batch of `size` evaluations.
    #[inline]
    pub(crate) fn record(&mut self, size: usize, failures: usize, first_cause: Option<Error>) {
        if failures < size {
            *self = Self::default();
        } else {
            self.length += failures as u64;
            self.first_cause = self.first_cause.take().or(first_cause);
        }
    }

    pub(crate) fn is_long(&self) -> bool {
        self.length >= LONG
    }

    /// Ends the streak, and gives it as an error.
    pub(crate) fn take(&mut self) -> Error {
        let streak = std::mem::take(self);
        let unknown = || Error::custom("none was kept");
        Error::AllFailed {
            count: streak.length,
            cause: Box::new(streak.first_cause.unwrap_or_else(unknown)),
        }
    }
}
