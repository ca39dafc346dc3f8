//! The exact hypervolume.

use moea_core::{Goal, Indicator, Points};

use crate::{Error, Rows, rows};

const CORNER: &str = "the reference point";

/// The volume that `front` dominates and `reference_point` bounds. Higher is better.
///
/// A point that is not better than the reference point in every objective adds nothing, and an
/// empty front has volume 0.
///
/// ```
/// let front = [[1.0, 6.0], [2.0, 3.0], [5.0, 2.0]];
/// assert_eq!(moea_indicators::hypervolume(front, [7.0, 7.0])?, 23.0);
/// # Ok::<(), moea_indicators::Error>(())
/// ```
///
/// # Errors
/// If a value is not finite, the dimensions differ, or the result overflows.
pub fn hypervolume(front: impl Rows, reference_point: impl AsRef<[f64]>) -> Result<f64, Error> {
    Hypervolume::new(reference_point)?.of(front)
}

/// The [`hypervolume`] up to a fixed reference point. As an [`Indicator`] it is named `hv`.
#[derive(Clone, Debug, PartialEq)]
pub struct Hypervolume {
    corner: Corner,
}

#[derive(Clone, Debug, PartialEq)]
enum Corner {
    Point(Vec<f64>),
    Uniform(f64),
}

impl Hypervolume {
    /// Measures up to `reference_point`.
    ///
    /// # Errors
    /// If the point is empty or not finite.
    pub fn new(reference_point: impl AsRef<[f64]>) -> Result<Self, Error> {
        let point = rows::points([reference_point], CORNER)?;
        let corner = Corner::Point(point.values().to_vec());
        Ok(Self { corner })
    }

    /// Measures up to `value` in every objective, however many there are. For
    /// [scaled](crate::Scaling) objectives, 1.1 is usual.
    ///
    /// # Errors
    /// If the value is not finite.
    pub fn uniform(value: f64) -> Result<Self, Error> {
        rows::points([[value]], CORNER)?;
        let corner = Corner::Uniform(value);
        Ok(Self { corner })
    }

    /// Scores `front`.
    ///
    /// # Errors
    /// As [`hypervolume`].
    pub fn of(&self, front: impl Rows) -> Result<f64, Error> {
        let (front, corner) = self.check(front)?;
        let inside = front.iter().filter(|point| is_inside(point, &corner));
        Error::check_overflow(volume(inside.map(<[f64]>::to_vec).collect(), &corner))
    }

    /// The front, and a reference point of the same dimension.
    fn check(&self, front: impl Rows) -> Result<(Points, Vec<f64>), Error> {
        let front = rows::points(front, rows::FRONT)?;
        let corner = match &self.corner {
            Corner::Point(point) => point.clone(),
            Corner::Uniform(value) => vec![*value; front.objective_count().max(1)],
        };
        if !front.is_empty() {
            Error::check_dimension(CORNER, corner.len(), front.objective_count())?;
        }
        Ok((front, corner))
    }
}

fn is_inside(point: &[f64], corner: &[f64]) -> bool {
    point.iter().zip(corner).all(|(value, bound)| value < bound)
}

fn volume(mut points: Vec<Vec<f64>>, corner: &[f64]) -> f64 {
    let Some((&top, lower)) = corner.split_last() else {
        return f64::from(!points.is_empty());
    };
    let last = lower.len();
    points.sort_by(|a, b| a[last].total_cmp(&b[last]));
    if last == 0 {
        return points.first().map_or(0.0, |point| top - point[0]);
    }
    let slice = |at: usize| {
        let next = points.get(at + 1).map_or(top, |point| point[last]);
        (next - points[at][last]) * volume(points[..=at].to_vec(), lower)
    };
    (0..points.len()).map(slice).fold(0.0, |a, b| a + b)
}

impl Indicator for Hypervolume {
    fn name(&self) -> &str {
        "hv"
    }

    fn description(&self) -> String {
        let corner = match &self.corner {
            Corner::Point(point) => format!("the point {point:?}"),
            Corner::Uniform(value) => format!("{value} in every objective"),
        };
        format!("The volume that the front dominates, up to {corner}.")
    }

    fn goal(&self) -> Goal {
        Goal::Maximise
    }

    fn measure(&self, front: &Points, _: &Points) -> Result<Option<f64>, moea_core::Error> {
        Ok(Some(self.of(front)?))
    }
}
