mod selection;
mod space;

use moea_core::{Algorithm, Context, Error, Operator, Population, Problem};

use crate::survivors::{Cycle, Survivors, runs_on_cycle};
use selection::Strength;

/// SPEA2 (Zitzler et al. 2001): an archive, chosen by the strength of each member's dominators and
/// by density, breeds the population. Distances are taken on objectives scaled to their ranges.
/// A generation takes O(n²), because density relates each member of the archive to all others.
#[derive(Clone, Debug, PartialEq)]
pub struct Spea2<V> {
    cycle: Cycle<V>,
    strength: Strength,
}

/// The archive of [`Spea2`] during a run.
#[derive(Clone, Debug)]
pub struct Spea2State<G, O>(pub(crate) Survivors<G, O, Strength>);

impl<V> Spea2<V> {
    /// A population of 100 and an archive of 50 that breeds with `variation`.
    pub fn new(variation: V) -> Self {
        let cycle = Cycle::new(variation, 100, 50);
        Self {
            cycle,
            strength: Strength::default(),
        }
    }

    /// Sets the number of children in a generation.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        self.cycle.child_count = Error::check_size("the population size", size, 1)?;
        Ok(self)
    }

    /// Sets the most members that the archive holds.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_archive_size(mut self, size: usize) -> Result<Self, Error> {
        self.cycle.survivor_count = Error::check_size("the archive size", size, 1)?;
        Ok(self)
    }

    /// Measures the distance from a member to another only in the objectives where the other is
    /// worse (shift-based density; Li, Yang and Liu 2014). With four objectives or more, few members
    /// dominate others, and the published density then favours those that lie far from the front.
    #[must_use]
    pub fn with_shifted_density(mut self, shifted: bool) -> Self {
        self.strength.shifts = shifted;
        self
    }
}

runs_on_cycle!(Spea2, Spea2State, |this, context| {
    this.cycle
        .start(this.cycle.child_count, this.strength, context)
});
