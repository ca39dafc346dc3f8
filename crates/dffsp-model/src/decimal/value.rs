use std::cmp::Ordering;
use std::fmt;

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
    pub(super) digits: u64,
    pub(super) places: u8,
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

    /// The number in units of `10^-places`. A whole number of them stays whole.
    pub(crate) fn fractional_ticks(self, places: u8) -> f64 {
        let finest = self.ticks(Self::MAX_PLACES);
        let tick = u128::from(ticks_per_unit(Self::MAX_PLACES - places));
        (finest / tick) as f64 + (finest % tick) as f64 / tick as f64
    }

    /// The number in units of the finest place, for exact arithmetic.
    pub fn billionths(self) -> u128 {
        self.ticks(Self::MAX_PLACES)
    }

    /// The reverse of [`billionths`](Self::billionths), unless it has too many digits.
    pub fn from_billionths(billionths: u128) -> Option<Self> {
        (0..=Self::MAX_PLACES).rev().find_map(|places| {
            let tick = u128::from(ticks_per_unit(Self::MAX_PLACES - places));
            let ticks = u64::try_from(billionths / tick)
                .ok()
                .filter(|_| billionths.is_multiple_of(tick))?;
            Some(Self::from_ticks(ticks, places))
        })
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

impl From<u64> for Decimal {
    fn from(whole: u64) -> Self {
        Self {
            digits: whole,
            places: 0,
        }
    }
}
