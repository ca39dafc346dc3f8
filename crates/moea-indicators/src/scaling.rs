//! Brings objectives of different units to one scale.

use moea_core::Points;

use crate::{Error, Rows, rows};

/// Maps each objective's lower bound to 0 and its upper bound to 1.
///
/// Scale all the sets that you compare, and the reference front, with one `Scaling`: scaling each
/// by its own bounds can reverse their order. An objective whose bounds are equal is shifted to 0
/// and not stretched. Values beyond the bounds are not clipped.
///
/// ```
/// let runs = [[[1.0, 30.0]], [[5.0, 10.0]]];
/// let scaling = moea_indicators::Scaling::from_sets(runs)?;
/// assert_eq!(scaling.apply([[2.0, 20.0]])?.values(), [0.25, 0.5]);
/// # Ok::<(), moea_indicators::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Scaling {
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Scaling {
    /// Uses known bounds, such as the ideal and nadir points.
    ///
    /// # Errors
    /// If the bounds are not finite, differ in length or cross, or a range overflows.
    pub fn new(lower: impl AsRef<[f64]>, upper: impl AsRef<[f64]>) -> Result<Self, Error> {
        const BOUNDS: &str = "the bounds";
        let (lower, upper) = (lower.as_ref().to_vec(), upper.as_ref().to_vec());
        rows::points([&lower, &upper], BOUNDS)?;
        for (low, high) in lower.iter().zip(&upper) {
            if Error::check_overflow(high - low)? < 0.0 {
                let allowed = format!("at least its lower bound, {low}");
                let cause = moea_core::Error::parameter("an upper bound", allowed, high);
                return Err(Error::invalid(BOUNDS)(cause));
            }
        }
        Ok(Self { lower, upper })
    }

    /// Uses the lowest and highest values of all `sets` together.
    ///
    /// # Errors
    /// If there is no point, a set is ragged or not finite, or the dimensions differ.
    pub fn from_sets(sets: impl IntoIterator<Item = impl Rows>) -> Result<Self, Error> {
        let sets = rows::sets(sets)?;
        let mut points = sets.iter().flatten();
        let first = points.next().ok_or(Error::Empty { what: rows::UNION })?;
        let (mut lower, mut upper) = (first.to_vec(), first.to_vec());
        for point in points {
            for ((low, high), &value) in lower.iter_mut().zip(&mut upper).zip(point) {
                (*low, *high) = (low.min(value), high.max(value));
            }
        }
        Self::new(lower, upper)
    }

    /// The values that become 0.
    pub fn lower(&self) -> &[f64] {
        &self.lower
    }

    /// The values that become 1.
    pub fn upper(&self) -> &[f64] {
        &self.upper
    }

    /// The scaled points.
    ///
    /// # Errors
    /// If the points are ragged, not finite or of another dimension, or a result overflows.
    pub fn apply(&self, points: impl Rows) -> Result<Points, Error> {
        self.map(points, |value, low, range| (value - low) / range)
    }

    /// Scaled points in their original units.
    pub(crate) fn restore(&self, points: impl Rows) -> Result<Points, Error> {
        self.map(points, |value, low, range| low + value * range)
    }

    fn map(&self, points: impl Rows, change: fn(f64, f64, f64) -> f64) -> Result<Points, Error> {
        const WHAT: &str = "the set to scale";
        let points = rows::points(points, WHAT)?;
        if !points.is_empty() {
            Error::check_dimension(WHAT, points.objective_count(), self.lower.len())?;
        }
        rows::map(&points, |objective, value| {
            let range = self.upper[objective] - self.lower[objective];
            change(
                value,
                self.lower[objective],
                if range > 0.0 { range } else { 1.0 },
            )
        })
    }
}
