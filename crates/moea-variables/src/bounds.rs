use std::fmt::Debug;
use std::ops::RangeInclusive;
use std::sync::Arc;

use moea_core::{Error, Rng, RngExt};

use crate::variables::{MOST_VARIABLES, at_variable, check_count, check_length};

/// The type of a bounded variable: `f64` or `i64`.
pub trait Number: private::Number {}

impl Number for f64 {}
impl Number for i64 {}

pub(crate) mod private {
    use super::{Debug, Rng};

    /// Operators work on the real line, where an integer owns all that rounds to it.
    pub trait Number: Copy + PartialOrd + Debug + Send + Sync + 'static {
        /// The least difference between two values.
        const STEP: f64;
        /// The largest bound. Sums of reals must not overflow, and integers must be exact as floats.
        const LARGEST: f64;

        fn to_real(self) -> f64;

        /// The nearest value within `bounds`.
        fn from_real(real: f64, bounds: [Self; 2]) -> Self;

        fn random(bounds: [Self; 2], rng: &mut Rng) -> Self;
    }
}

impl private::Number for f64 {
    const STEP: f64 = 0.0;
    const LARGEST: f64 = 1e300;

    #[inline]
    fn to_real(self) -> f64 {
        self
    }

    #[inline]
    fn from_real(real: f64, [low, high]: [f64; 2]) -> f64 {
        real.max(low).min(high)
    }

    fn random([low, high]: [f64; 2], rng: &mut Rng) -> f64 {
        (low + rng.random::<f64>() * (high - low)).min(high)
    }
}

impl private::Number for i64 {
    const STEP: f64 = 1.0;
    const LARGEST: f64 = 1e15;

    #[inline]
    fn to_real(self) -> f64 {
        self as f64
    }

    #[inline]
    fn from_real(real: f64, [low, high]: [i64; 2]) -> i64 {
        (real.round_ties_even() as i64).clamp(low, high)
    }

    fn random([low, high]: [i64; 2], rng: &mut Rng) -> i64 {
        rng.random_range(low..=high)
    }
}

/// The least and the greatest value of each variable, as the operators on numbers need them.
/// [`Numbers::bounds`](crate::Numbers::bounds) gives them.
#[derive(Clone, Debug, PartialEq)]
pub struct Bounds<T>(pub(crate) Arc<[[T; 2]]>);

impl<T: Number> Bounds<T> {
    pub(crate) fn new(ranges: impl IntoIterator<Item = RangeInclusive<T>>) -> Result<Self, Error> {
        let mut bounds = Vec::new();
        for range in ranges.into_iter().take(MOST_VARIABLES + 1) {
            let ends = [*range.start(), *range.end()];
            if range.is_empty() || ends.iter().any(|end| end.to_real().abs() > T::LARGEST) {
                let allowed = format!("from low to high, and within ±{:e}", T::LARGEST);
                let found = at_variable(range, bounds.len());
                return Err(Error::parameter("a range", allowed, found));
            }
            bounds.push(ends);
        }
        check_count(bounds.len())?;
        Ok(Self(bounds.into()))
    }

    #[inline]
    pub(crate) fn check(&self, genome: &[T]) -> Result<(), Error> {
        check_length(genome.len(), self.0.len())?;
        let is_within = |(value, [low, high]): (&T, &[T; 2])| (low..=high).contains(&value);
        let Some(index) = genome
            .iter()
            .zip(&*self.0)
            .position(|pair| !is_within(pair))
        else {
            return Ok(());
        };
        let [low, high] = self.0[index];
        let allowed = format!("from {low:?} to {high:?}");
        let found = at_variable(genome[index], index);
        Err(Error::parameter("a value", allowed, found))
    }
}
