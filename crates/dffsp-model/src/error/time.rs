use std::convert::Infallible;

use crate::Decimal;

/// Why a value is not a time.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TimeError {
    /// The text is not a decimal number.
    #[error("expected a number, but found {0:?}")]
    NotANumber(String),
    /// The number is below zero.
    #[error("a time cannot be negative, but found {0}")]
    Negative(String),
    /// The number has more than [`Decimal::MAX_PLACES`] decimal places.
    #[error("{0} has more than {max} decimal places; round it", max = Decimal::MAX_PLACES)]
    TooPrecise(String),
    /// The number's digits do not fit 64 bits.
    #[error("{0} is too large; use a coarser unit or fewer decimal places")]
    TooLarge(String),
    /// The three values are not in rising order.
    #[error("({0}, {1}, {2}) is out of order; expected best <= usual <= worst")]
    OutOfOrder(Decimal, Decimal, Decimal),
}

impl From<Infallible> for TimeError {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}
