//! Exact sums and products of times, and their conversion to one unit.

use dffsp_model::{Decimal, FuzzyTime, TimeError};

use crate::Unit;
use crate::error::Error;

pub(super) const BILLION: u128 = 1_000_000_000;

/// A length of time, in 10^-18 of a second, or of the only unit if its length is not known.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Amount(u128);

/// Best, usual and worst.
pub(super) type Amounts = [Amount; 3];

impl Amount {
    /// The amount times `factor / divisor`. The divisor is not 0.
    pub(super) fn times(self, factor: Decimal, divisor: Decimal) -> Result<Self, Error> {
        let (factor, divisor) = (factor.billionths(), divisor.billionths());
        let (whole, rest) = (self.0 / divisor, self.0 % divisor);
        let product = || {
            whole
                .checked_mul(factor)?
                .checked_add(rest.checked_mul(factor)? / divisor)
        };
        product().map(Self).ok_or_else(too_large)
    }

    pub(super) fn midpoint(self, other: Self) -> Self {
        Self(self.0.midpoint(other.0))
    }
}

pub(super) fn sum(first: Amounts, second: Amounts) -> Result<Amounts, Error> {
    try_map([0, 1, 2], |case| {
        first[case]
            .0
            .checked_add(second[case].0)
            .map(Amount)
            .ok_or_else(too_large)
    })
}

pub(super) fn try_map<T, U>(
    cases: [T; 3],
    map: impl FnMut(T) -> Result<U, Error>,
) -> Result<[U; 3], Error> {
    let [best, usual, worst] = cases.map(map);
    Ok([best?, usual?, worst?])
}

fn too_large() -> Error {
    Error::too_large("the time is too large to work out exactly")
}

/// The unit that all times are turned into.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    pub(super) unit: Option<Unit>,
    /// The length of a working day.
    pub(super) day_seconds: Option<u32>,
}

impl Scale {
    /// A number in Rust's spelling, in `unit` or else in the scale's own.
    pub(super) fn amount(self, number: &str, unit: Option<Unit>) -> Result<Amount, Error> {
        let parts = match number.parse::<Decimal>() {
            Err(TimeError::TooPrecise(_)) => {
                (number.parse::<f64>().map_err(Error::value)? * 1e18) as u128
            }
            exact => exact.map_err(Error::value)?.billionths() * BILLION,
        };
        parts
            .checked_mul(self.length(unit)?)
            .map(Amount)
            .ok_or_else(too_large)
    }

    pub(super) fn length(self, unit: Option<Unit>) -> Result<u128, Error> {
        let seconds = |unit: Unit| unit.seconds().or(self.day_seconds);
        match (unit.or(self.unit), self.unit) {
            (None, _) => Ok(1),
            (Some(unit), None) => Err(Error::value(format!(
                "found a time in {unit}, but the shop file does not say which unit to plan in; add \
                 unit = \"{unit}\" at its top"
            ))),
            (Some(unit), Some(own)) => match seconds(own).and(seconds(unit)) {
                Some(seconds) => Ok(seconds.into()),
                None if unit == own => Ok(1),
                None => Err(Error::value(format!(
                    "a time in {unit} cannot be turned into {own} without the length of a working \
                     day; give it in the shop file, as in hours-per-day = 8"
                ))),
            },
        }
    }

    /// The time in the scale's unit, to the nearest billionth, and whether that is exact.
    pub(super) fn time(self, amounts: Amounts) -> Result<(FuzzyTime, bool), Error> {
        let tick = self.length(None)? * BILLION;
        let nearest =
            |amount: Amount| Decimal::from_billionths(amount.0.saturating_add(tick / 2) / tick);
        let [best, usual, worst] =
            try_map(amounts, |amount| nearest(amount).ok_or_else(too_large))?;
        let time = FuzzyTime::new(best, usual, worst).map_err(Error::value)?;
        Ok((
            time,
            amounts.iter().all(|amount| amount.0.is_multiple_of(tick)),
        ))
    }
}
