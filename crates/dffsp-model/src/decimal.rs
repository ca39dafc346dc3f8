use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::TimeError;

/// A non-negative decimal number, held exactly.
///
/// ```
/// use dffsp_model::Decimal;
///
/// let hours: Decimal = "2.50".parse()?;
/// assert_eq!((hours.to_string(), hours.places(), hours.to_f64()), ("2.5".to_owned(), 1, 2.5));
/// # Ok::<(), dffsp_model::TimeError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    // Without trailing zeros, so that equal numbers have equal fields.
    digits: u64,
    places: u8,
}

impl Decimal {
    /// The most decimal places that a time may have.
    pub const MAX_PLACES: u8 = 9;

    /// `ticks / 10^places`.
    pub(crate) fn from_ticks(mut ticks: u64, mut places: u8) -> Self {
        while places > 0 && ticks.is_multiple_of(10) {
            (ticks, places) = (ticks / 10, places - 1);
        }
        Self {
            digits: ticks,
            places,
        }
    }

    /// The number in units of `10^-places`, where `places` is at least its own.
    pub(crate) fn ticks(self, places: u8) -> u128 {
        u128::from(self.digits) * u128::from(ticks_per_unit(places - self.places))
    }

    /// The number of decimal places, trailing zeros aside.
    pub fn places(self) -> u8 {
        self.places
    }

    /// The number as a float, correctly rounded if it has at most 15 digits.
    pub fn to_f64(self) -> f64 {
        self.digits as f64 / ticks_per_unit(self.places) as f64
    }
}

#[inline]
pub(crate) fn ticks_per_unit(places: u8) -> u64 {
    const POWERS: [u64; 10] = [
        1,
        10,
        100,
        1_000,
        10_000,
        100_000,
        1_000_000,
        10_000_000,
        100_000_000,
        1_000_000_000,
    ];
    POWERS[usize::from(places)]
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ticks(Self::MAX_PLACES)
            .cmp(&other.ticks(Self::MAX_PLACES))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Writes every digit, and no exponent, unless a precision is given.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.precision().is_some() {
            return self.to_f64().fmt(f);
        }
        if self.places == 0 {
            return self.digits.fmt(f);
        }
        let (unit, places) = (ticks_per_unit(self.places), usize::from(self.places));
        f.pad_integral(
            true,
            "",
            &format!("{}.{:0places$}", self.digits / unit, self.digits % unit),
        )
    }
}

/// Reads `12`, `+12.50`, `.5` or `1.25e2`.
impl FromStr for Decimal {
    type Err = TimeError;

    fn from_str(text: &str) -> Result<Self, TimeError> {
        let text = text.trim();
        let quoted = || text.chars().take(40).collect::<String>();
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (number, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((number, exponent)) => (
                number,
                exponent
                    .parse::<i32>()
                    .map_err(|_| TimeError::NotANumber(quoted()))?,
            ),
            None => (unsigned, 0),
        };
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        let count = whole.len() + fraction.len();
        if count == 0 || !digits().all(|digit| digit.is_ascii_digit()) {
            return Err(TimeError::NotANumber(quoted()));
        }
        let zeros = digits().rev().take_while(|&digit| digit == b'0').count();
        if zeros == count {
            return Ok(Self::default());
        }
        if text.starts_with('-') {
            return Err(TimeError::Negative(quoted()));
        }
        let power = i64::from(exponent) + zeros as i64 - fraction.len() as i64;
        if power < -i64::from(Self::MAX_PLACES) {
            return Err(TimeError::TooPrecise(quoted()));
        }
        digits()
            .take(count - zeros)
            .chain((0..power).map(|_| b'0'))
            .try_fold(0u64, |value, digit| {
                value.checked_mul(10)?.checked_add(u64::from(digit - b'0'))
            })
            .map(|digits| Self {
                digits,
                places: (-power).max(0) as u8,
            })
            .ok_or_else(|| TimeError::TooLarge(quoted()))
    }
}

impl From<u64> for Decimal {
    fn from(whole: u64) -> Self {
        Self {
            digits: whole,
            places: 0,
        }
    }
}

/// Rounds to 15 digits and at most [`Decimal::MAX_PLACES`] places, so that `0.1 + 0.2` gives 0.3.
impl TryFrom<f64> for Decimal {
    type Error = TimeError;

    fn try_from(number: f64) -> Result<Self, TimeError> {
        let whole_digits = format!("{:.0}", number.abs().trunc()).len();
        let places = 15usize
            .saturating_sub(whole_digits)
            .min(usize::from(Self::MAX_PLACES));
        format!("{number:.places$}")
            .parse()
            .map_err(|error| match error {
                TimeError::Negative(_) => TimeError::Negative(number.to_string()),
                other => other,
            })
    }
}
