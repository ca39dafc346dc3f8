use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use fuzzy_tfn::Tfn;
use moea_core::Objective;

use crate::decimal::ticks_per_unit;
use crate::{Decimal, TimeError};

/// A triangular fuzzy time (best, usual, worst), held exactly.
///
/// Times rank as [`Tfn`]s do: by the expected value F1, then the usual value, then the width.
///
/// ```
/// use dffsp_model::FuzzyTime;
///
/// let time = FuzzyTime::try_from([1.5, 2.0, 4.5])?;
/// assert_eq!((time.to_string(), time.f1()), ("(1.5, 2, 4.5)".to_owned(), 2.5));
/// assert!(time < FuzzyTime::try_from(3)?);
/// # Ok::<(), dffsp_model::TimeError>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct FuzzyTime {
    ticks: Tfn<u64>,
    places: u8,
}

impl FuzzyTime {
    /// Checks three values.
    ///
    /// # Errors
    /// If they are out of order, or too large to hold at the finest of their decimal places.
    pub fn new(best: Decimal, usual: Decimal, worst: Decimal) -> Result<Self, TimeError> {
        let places = best.places().max(usual.places()).max(worst.places());
        let ticks = |value: Decimal| {
            u64::try_from(value.ticks(places)).map_err(|_| TimeError::TooLarge(value.to_string()))
        };
        let ticks = Tfn::new(ticks(best)?, ticks(usual)?, ticks(worst)?);
        Ok(Self {
            ticks: ticks.map_err(|_| TimeError::OutOfOrder(best, usual, worst))?,
            places,
        })
    }

    #[inline]
    pub(crate) fn from_ticks(ticks: Tfn<u64>, places: u8) -> Self {
        Self { ticks, places }
    }

    /// The best case.
    pub fn best(&self) -> Decimal {
        Decimal::from_ticks(self.ticks.lower(), self.places)
    }

    /// The usual case.
    pub fn usual(&self) -> Decimal {
        Decimal::from_ticks(self.ticks.peak(), self.places)
    }

    /// The worst case.
    pub fn worst(&self) -> Decimal {
        Decimal::from_ticks(self.ticks.upper(), self.places)
    }

    /// `[best, usual, worst]`.
    pub fn to_array(self) -> [Decimal; 3] {
        [self.best(), self.usual(), self.worst()]
    }

    /// The expected value, `(best + 2 usual + worst) / 4`: the one number to plot or compare.
    #[inline]
    pub fn f1(&self) -> f64 {
        // Summing as integers and rounding once keeps F1 in step with the exact order.
        let [best, usual, worst] = self.ticks.to_array();
        let quarters = if worst < 1 << 61 {
            (best + 2 * usual + worst) as i64 as f64
        } else {
            wide_quarters(self.ticks)
        };
        quarters / (4 * ticks_per_unit(self.places)) as i64 as f64
    }

    /// The sum, unless it is too large to hold exactly.
    pub fn checked_add(self, other: Self) -> Option<Self> {
        let places = self.places.max(other.places);
        let sums = (self.ticks_at(places) + other.ticks_at(places)).to_array();
        let [best, usual, worst] = sums.map(|sum| u64::try_from(sum).ok());
        Some(Self::from_ticks(
            Tfn::new(best?, usual?, worst?).ok()?,
            places,
        ))
    }

    /// Whether the three values are equal.
    pub fn is_crisp(&self) -> bool {
        self.ticks.is_crisp()
    }

    /// The fewest decimal places that show all three values.
    pub(crate) fn places(&self) -> u8 {
        let [best, usual, worst] = self.to_array().map(Decimal::places);
        best.max(usual).max(worst)
    }

    /// The time in ticks of `10^-places`, where `places` is at least [`Self::places`].
    pub(crate) fn ticks_at(&self, places: u8) -> Tfn<u128> {
        let [best, usual, worst] = self.to_array().map(|value| value.ticks(places));
        Tfn::new(best, usual, worst).expect("scaling keeps the order")
    }

    /// The same in 64 bits, if it is a whole number of such ticks and fits.
    pub(crate) fn whole_ticks(&self, places: u8) -> Option<Tfn<u64>> {
        if self.places == places {
            return Some(self.ticks);
        }
        let ticks = (self.places() <= places).then(|| self.ticks_at(places))?;
        let [best, usual, worst] = ticks.to_array().map(|it| u64::try_from(it).ok());
        Tfn::new(best?, usual?, worst?).ok()
    }

    #[cold]
    fn compare_across_places(&self, other: &Self) -> Ordering {
        self.ticks_at(Decimal::MAX_PLACES)
            .cmp(&other.ticks_at(Decimal::MAX_PLACES))
    }
}

#[cold]
fn wide_quarters(ticks: Tfn<u64>) -> f64 {
    let [best, usual, worst] = ticks.to_array().map(u128::from);
    (best + 2 * usual + worst) as f64
}

impl Objective for FuzzyTime {
    #[inline]
    fn magnitude(&self) -> f64 {
        self.f1()
    }
}

impl PartialEq for FuzzyTime {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if self.places == other.places {
            self.ticks == other.ticks
        } else {
            self.compare_across_places(other).is_eq()
        }
    }
}

impl Eq for FuzzyTime {}

impl Hash for FuzzyTime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.to_array().hash(state);
    }
}

impl Ord for FuzzyTime {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.places == other.places {
            self.ticks.cmp(&other.ticks)
        } else {
            self.compare_across_places(other)
        }
    }
}

impl PartialOrd for FuzzyTime {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Writes `(best, usual, worst)`, exactly. A width applies to the whole.
impl fmt::Display for FuzzyTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [best, usual, worst] = self.to_array();
        let text = match f.precision() {
            Some(places) => format!("({best:.places$}, {usual:.places$}, {worst:.places$})"),
            None => format!("({best}, {usual}, {worst})"),
        };
        f.pad_integral(true, "", &text)
    }
}

impl fmt::Debug for FuzzyTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A time without uncertainty.
impl From<Decimal> for FuzzyTime {
    fn from(value: Decimal) -> Self {
        Self::new(value, value, value).expect("a decimal fits at its own places")
    }
}

impl From<&Self> for FuzzyTime {
    fn from(time: &Self) -> Self {
        *time
    }
}

/// The nearest floats, for membership, alpha-cuts and other fuzzy arithmetic.
impl From<FuzzyTime> for Tfn<f64> {
    fn from(time: FuzzyTime) -> Self {
        let unit = ticks_per_unit(time.places) as f64;
        Self::try_from(time.ticks.to_array().map(|ticks| ticks as f64 / unit))
            .expect("rounding keeps the order")
    }
}

/// Reads `(1, 2.5, 3)`, with or without the brackets, or one crisp number.
impl FromStr for FuzzyTime {
    type Err = TimeError;

    fn from_str(text: &str) -> Result<Self, TimeError> {
        let text = text.trim();
        let inside = text
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .unwrap_or(text);
        match inside.split(',').collect::<Vec<_>>()[..] {
            [best, usual, worst] => Self::new(best.parse()?, usual.parse()?, worst.parse()?),
            _ => inside.parse::<Decimal>().map(Self::from),
        }
    }
}

macro_rules! from_numbers {
    (@borrowed $($owned:ty),*) => {$(
        impl TryFrom<&$owned> for FuzzyTime {
            type Error = TimeError;

            fn try_from(value: &$owned) -> Result<Self, TimeError> {
                Self::try_from(*value)
            }
        }
    )*};
    ($($number:ty),* => $convert:expr) => {$(
        impl TryFrom<[$number; 3]> for FuzzyTime {
            type Error = TimeError;

            fn try_from([best, usual, worst]: [$number; 3]) -> Result<Self, TimeError> {
                Self::new($convert(best)?, $convert(usual)?, $convert(worst)?)
            }
        }

        impl TryFrom<($number, $number, $number)> for FuzzyTime {
            type Error = TimeError;

            fn try_from(triple: ($number, $number, $number)) -> Result<Self, TimeError> {
                Self::try_from(<[$number; 3]>::from(triple))
            }
        }

        from_numbers!(@borrowed $number, [$number; 3], ($number, $number, $number));

        impl TryFrom<$number> for FuzzyTime {
            type Error = TimeError;

            fn try_from(crisp: $number) -> Result<Self, TimeError> {
                Self::try_from([crisp; 3])
            }
        }
    )*};
}
from_numbers!(i16, i32, i64, u8, u16, u32, u64 => whole);
from_numbers!(usize => |number| whole(number as u64));
from_numbers!(f32 => by_shortest_spelling);
from_numbers!(f64 => Decimal::try_from);

/// So that 0.1 does not become 0.100000001.
fn by_shortest_spelling(number: f32) -> Result<Decimal, TimeError> {
    let wide: f64 = number.to_string().parse().expect("a float reads back");
    Decimal::try_from(wide)
}

fn whole(number: impl Into<i128>) -> Result<Decimal, TimeError> {
    let number = number.into();
    u64::try_from(number)
        .map(Decimal::from)
        .map_err(|_| TimeError::Negative(number.to_string()))
}
