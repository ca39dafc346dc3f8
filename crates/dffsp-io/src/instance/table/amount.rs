//! Exact sums and products of times, and their conversion to one unit.

use dffsp_model::{Decimal, FuzzyTime};

use crate::error::Error;
use dffsp_model::Unit;

/// Enough for a time, a quantity and a percentage with the places that people give them.
const PLACES: u32 = 15;
/// What is not exact is rounded down to this many places, so that rounding makes no job late.
const ROUNDED_PLACES: u32 = 6;

/// A length of time, in `10^-PLACES` of a second, or of the only unit if its length is not known.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Amount(u128);

/// Best, usual and worst.
pub(super) type Amounts = [Amount; 3];

impl Amount {
    pub(super) fn plus(self, other: Self) -> Result<Self, Error> {
        self.0.checked_add(other.0).map(Self).ok_or_else(too_large)
    }

    pub(super) fn times(self, factor: Decimal) -> Result<Self, Error> {
        let product = self.0.checked_mul(digits(factor)).ok_or_else(too_large)?;
        Ok(Self(product / 10u128.pow(factor.places().into())))
    }

    /// The amount in hundredths of itself.
    pub(super) fn percent(self, percent: Decimal) -> Result<Self, Error> {
        Ok(Self(self.times(percent)?.0 / 100))
    }

    pub(super) fn midpoint(self, other: Self) -> Self {
        Self(self.0.midpoint(other.0))
    }
}

fn digits(number: Decimal) -> u128 {
    let digits = number.to_string().replace('.', "");
    digits.parse().expect("a decimal has at most 20 digits")
}

fn too_large() -> Error {
    Error::too_large("the time is too large to work out exactly")
}

/// What the numbers in a column count.
#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    pub(super) unit: Option<Unit>,
    pub(super) is_per_piece: bool,
}

/// The unit that all times are turned into.
#[derive(Clone, Copy, Default)]
pub(super) struct Scale {
    pub(super) unit: Option<Unit>,
    /// The length of a working day.
    pub(super) day_seconds: Option<u32>,
}

impl Scale {
    /// A number in `unit`, or else in the scale's own.
    pub(super) fn amount(self, number: Decimal, unit: Option<Unit>) -> Result<Amount, Error> {
        Amount(10u128.pow(PLACES) * self.length(unit)?).times(number)
    }

    fn length(self, unit: Option<Unit>) -> Result<u128, Error> {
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

    /// The time in the scale's unit.
    pub(super) fn time(self, amounts: Amounts) -> Result<FuzzyTime, Error> {
        let length = self.length(None)?;
        let tick = |places: u32| length * 10u128.pow(PLACES - places);
        let finest = Decimal::MAX_PLACES.into();
        let is_exact = amounts.iter().all(|it| it.0.is_multiple_of(tick(finest)));
        let places = if is_exact { finest } else { ROUNDED_PLACES };
        let [best, usual, worst] = amounts.map(|amount| {
            let text = format!("{}e-{places}", amount.0 / tick(places));
            text.parse::<Decimal>().map_err(|_| too_large())
        });
        FuzzyTime::new(best?, usual?, worst?).map_err(Error::value)
    }
}

/// Of two times in one unit.
pub(in crate::instance) fn sum(a: FuzzyTime, b: FuzzyTime) -> Result<FuzzyTime, Error> {
    let scale = Scale::default();
    let add = |case: usize| {
        let [a, b] = [a, b].map(|time| scale.amount(time.to_array()[case], None));
        a?.plus(b?)
    };
    scale.time([add(0)?, add(1)?, add(2)?])
}
