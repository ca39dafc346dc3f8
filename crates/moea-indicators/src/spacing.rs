//! How evenly the points of a front lie.

use moea_core::{Goal, Indicator, Points};

use crate::cost::Cost;
use crate::nearest::to_neighbour;
use crate::sum::{mean, sum};
use crate::{Error, Rows, rows};

/// Schott's spacing: the standard deviation, with divisor n - 1, of the Manhattan distances from
/// each point to its nearest neighbour. It is `None` for one point, and always 0 for two.
///
/// ```
/// assert_eq!(moea_indicators::spacing([[0.0, 2.0], [1.0, 1.0], [2.0, 0.0]])?, Some(0.0));
/// assert_eq!(moea_indicators::spacing([[0.0, 2.0]])?, None);
/// # Ok::<(), moea_indicators::Error>(())
/// ```
///
/// # Errors
/// As [`Spacing::of`].
pub fn spacing(front: impl Rows) -> Result<Option<f64>, Error> {
    Spacing::Sample.of(front)
}

/// The rival formulas for [`spacing`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spacing {
    /// The divisor is n - 1, as in PlatEMO. Named `spacing`.
    #[default]
    Sample,
    /// The divisor is n, as in pymoo. Named `spacing_population`.
    Population,
}

impl Spacing {
    /// Scores `front`; `None` for a single point. Lower is more even.
    ///
    /// # Errors
    /// If the set is empty, ragged or not finite, or the result overflows.
    pub fn of(self, front: impl Rows) -> Result<Option<f64>, Error> {
        let front = rows::some_points(front, rows::FRONT)?;
        if front.len() < 2 {
            return Ok(None);
        }
        let gaps = to_neighbour(Manhattan, &front);
        let mean = mean(&gaps);
        let squares = sum(gaps.iter().map(|gap| (gap - mean) * (gap - mean)));
        let divisor = gaps.len() - usize::from(self == Self::Sample);
        Error::check_overflow((squares / divisor as f64).sqrt()).map(Some)
    }
}

#[derive(Clone, Copy)]
struct Manhattan;

impl Cost for Manhattan {
    #[inline]
    fn add(self, cost: f64, target: f64, query: f64) -> f64 {
        cost + (target - query).abs()
    }
}

impl Indicator for Spacing {
    fn name(&self) -> &str {
        match self {
            Self::Sample => "spacing",
            Self::Population => "spacing_population",
        }
    }

    fn description(&self) -> String {
        let divisor = match self {
            Self::Sample => "n - 1",
            Self::Population => "n",
        };
        format!(
            "The standard deviation (divisor {divisor}) of the Manhattan distances from each \
             point to its nearest neighbour; undefined for one point."
        )
    }

    fn goal(&self) -> Goal {
        Goal::Minimise
    }

    fn measure(&self, front: &Points, _: &Points) -> Result<Option<f64>, moea_core::Error> {
        Ok(self.of(front)?)
    }
}
