/// Why an indicator could not be computed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value is not finite, the rows differ in length, or a parameter is out of range.
    #[error("in {what}, {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The argument at fault, such as `the reference front`.
        what: &'static str,
        /// What is wrong with it.
        cause: moea_core::Error,
    },
    /// A set has no point, and the formula needs one.
    #[error("{what} has no point; at least one is needed")]
    #[non_exhaustive]
    Empty {
        /// The argument at fault.
        what: &'static str,
    },
    /// An argument has the wrong number of objectives.
    #[error("{what} has {found} objectives; expected {expected}")]
    #[non_exhaustive]
    Dimension {
        /// The argument at fault.
        what: &'static str,
        /// The number that it should have.
        expected: usize,
        /// The number that it has.
        found: usize,
    },
    /// The multiplicative epsilon met a zero, or an objective with values of both signs.
    #[error(
        "objective {objective} (counting from 0) has a zero or values of both signs, \
         so its ratios mean nothing; use the additive epsilon"
    )]
    #[non_exhaustive]
    Sign {
        /// The objective's index.
        objective: usize,
    },
    /// The result, or a step towards it, is too large for an `f64`.
    #[error("the result is too large for a 64-bit float; scale the objectives first")]
    Overflow,
    /// A file declares another direction than was chosen.
    #[error("the file declares the opposite direction for objective {objective} (counting from 0)")]
    #[non_exhaustive]
    Direction {
        /// The objective's index.
        objective: usize,
    },
    /// No indicator has this name.
    #[error("there is no indicator {name:?}; choose from {known}")]
    #[non_exhaustive]
    UnknownIndicator {
        /// The name that was given.
        name: String,
        /// All the names, separated by commas.
        known: String,
    },
    /// An indicator refused one of several sets.
    #[error("{indicator} of set {set} (counting from 0): {cause}")]
    #[non_exhaustive]
    Unscorable {
        /// The set's index.
        set: usize,
        /// The indicator's name.
        indicator: String,
        /// Its reason.
        cause: moea_core::Error,
    },
}

impl Error {
    pub(crate) fn invalid(what: &'static str) -> impl Fn(moea_core::Error) -> Self {
        move |cause| Self::Invalid { what, cause }
    }

    pub(crate) fn check_dimension(
        what: &'static str,
        found: usize,
        expected: usize,
    ) -> Result<(), Self> {
        if found == expected {
            return Ok(());
        }
        Err(Self::Dimension {
            what,
            expected,
            found,
        })
    }

    pub(crate) fn check_overflow(value: f64) -> Result<f64, Self> {
        value.is_finite().then_some(value).ok_or(Self::Overflow)
    }
}

/// So that `?` takes the errors of [`Points`](crate::Points) and of an [`Indicator`](crate::Indicator).
impl From<moea_core::Error> for Error {
    fn from(cause: moea_core::Error) -> Self {
        Self::invalid("the points")(cause)
    }
}

impl From<Error> for moea_core::Error {
    fn from(error: Error) -> Self {
        Self::custom(error)
    }
}
