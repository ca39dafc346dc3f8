use crate::{Error, Points};

/// Which way a number is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Goal {
    /// Lower is better.
    Minimise,
    /// Higher is better.
    Maximise,
}

impl Goal {
    /// Turns a value into the one that is minimised, and back.
    #[inline]
    pub fn orient(self, value: f64) -> f64 {
        match self {
            Self::Minimise => value,
            // Unlike `-value`, it never gives -0.
            Self::Maximise => 0.0 - value,
        }
    }
}

/// A measure of the quality of a front. A study scores every run with a list of these.
pub trait Indicator: Send + Sync {
    /// A short lower-case name for column headings, such as `igd`.
    fn name(&self) -> &str;

    /// The formula in one sentence, for the notes under a table.
    fn description(&self) -> String;

    /// Whether lower or higher values are better.
    fn goal(&self) -> Goal;

    /// Scores `front`, against the `reference` front if the formula has one. The result is `None`
    /// where the formula is undefined, as spacing is for a single point.
    ///
    /// # Errors
    /// If the sets do not suit the formula, for instance because their dimensions differ.
    fn measure(&self, front: &Points, reference: &Points) -> Result<Option<f64>, Error>;
}
