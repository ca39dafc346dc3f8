use std::ops::RangeInclusive;

/// Why a parameter, a set of points or a run was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A parameter lies outside its range.
    #[error("{name} must be {allowed}, but is {found}")]
    #[non_exhaustive]
    Parameter {
        /// The parameter's name.
        name: &'static str,
        /// The values it may take.
        allowed: String,
        /// The value received.
        found: String,
    },
    /// An objective value is NaN or infinite.
    #[error(
        "objective {objective} of point {point} is {value}; it must be finite (both count from 0)"
    )]
    #[non_exhaustive]
    NotFinite {
        /// The point's index.
        point: usize,
        /// The objective's index.
        objective: usize,
        /// The value received.
        value: f64,
    },
    /// A point has another number of objectives than its set.
    #[error("point {point} (counting from 0) has {found} objectives; expected {expected}")]
    #[non_exhaustive]
    Ragged {
        /// The point's index.
        point: usize,
        /// The number of objectives of the set.
        expected: usize,
        /// The number that this point has.
        found: usize,
    },
    /// A list is not a permutation of `0..len`.
    #[error("item {item} at position {position} is repeated or not below the length, {len}")]
    #[non_exhaustive]
    NotAPermutation {
        /// Where the offending item stands.
        position: usize,
        /// The item.
        item: u32,
        /// The length of the list.
        len: usize,
    },
    /// A batch failed at one genome, and had scored all before it. A run keeps those, and reports
    /// just the cause.
    #[error("{cause}")]
    #[non_exhaustive]
    InBatch {
        /// The genome's index.
        index: usize,
        /// Why it failed.
        cause: Box<Self>,
    },
    /// A run [skipped](crate::OnFailure::Skip) failures, until nothing else came.
    #[error("{count} evaluations in a row failed; the first cause: {cause}")]
    #[non_exhaustive]
    AllFailed {
        /// The number of evaluations.
        count: u64,
        /// Why the first of them failed.
        cause: Box<Self>,
    },
    /// The problem no longer gives the scores that a checkpoint holds.
    #[error(
        "the problem has changed since the checkpoint was made: {difference}; \
         restore the problem, or start a new run"
    )]
    #[non_exhaustive]
    ProblemChanged {
        /// The first difference found.
        difference: String,
    },
    /// A checkpoint was asked of a run whose last generation is not whole.
    #[error("the last generation was broken off, so a run must resume from an earlier checkpoint")]
    BrokenOff,
    /// The failure of a problem, algorithm or indicator defined in another crate.
    #[error(transparent)]
    Custom(Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    /// Wraps an error, or a message, of your own.
    pub fn custom(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Custom(error.into())
    }

    /// Says that a batch met this error at the genome `index`, and has scored all before it.
    pub(crate) fn in_batch(self, index: usize) -> Self {
        let cause = Box::new(self);
        Self::InBatch { index, cause }
    }

    /// Undoes [`in_batch`](Self::in_batch).
    pub(crate) fn out_of_batch(self) -> Self {
        match self {
            Self::InBatch { cause, .. } => *cause,
            other => other,
        }
    }

    /// Reports that the parameter `name` must be `allowed` but is `found`.
    pub fn parameter(name: &'static str, allowed: impl Into<String>, found: impl ToString) -> Self {
        Self::Parameter {
            name,
            allowed: allowed.into(),
            found: found.to_string(),
        }
    }

    /// Returns `value` if it lies in `range`.
    ///
    /// # Errors
    /// [`Error::Parameter`] if it does not, or is NaN.
    pub fn check_range<T: PartialOrd + std::fmt::Display>(
        name: &'static str,
        value: T,
        range: RangeInclusive<T>,
    ) -> Result<T, Self> {
        if range.contains(&value) {
            return Ok(value);
        }
        Err(Self::parameter(
            name,
            format!("from {} to {}", range.start(), range.end()),
            value,
        ))
    }

    /// Checks that there are as many as `expected`.
    ///
    /// # Errors
    /// [`Error::Parameter`] otherwise.
    #[inline]
    pub fn check_count(name: &'static str, found: usize, expected: usize) -> Result<(), Self> {
        if found == expected {
            return Ok(());
        }
        Err(Self::parameter(name, expected.to_string(), found))
    }

    /// Returns `size` if it suits a population: at least `minimum`, and at most a million.
    ///
    /// # Errors
    /// [`Error::Parameter`] otherwise.
    pub fn check_size(name: &'static str, size: usize, minimum: usize) -> Result<usize, Self> {
        Self::check_range(name, size, minimum..=1_000_000)
    }
}
