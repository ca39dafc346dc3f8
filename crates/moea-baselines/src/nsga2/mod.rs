mod pruning;
mod selection;

use moea_core::{Algorithm, Context, Error, Operator, Population, Problem};

use crate::survivors::{Cycle, Survivors, runs_on_cycle};
use selection::Crowding;

/// NSGA-II (Deb et al. 2002): parents and children compete by front, and within a front by
/// crowding distance. A generation takes O(n log n) with two objectives.
#[derive(Clone, Debug, PartialEq)]
pub struct Nsga2<V> {
    cycle: Cycle<V>,
    prunes: bool,
}

/// The population of [`Nsga2`] during a run.
#[derive(Clone, Debug)]
pub struct Nsga2State<G, O>(pub(crate) Survivors<G, O, Crowding>);

impl<V> Nsga2<V> {
    /// A population of 100 that breeds with `variation`.
    pub fn new(variation: V) -> Self {
        let cycle = Cycle::new(variation, 100, 100);
        Self {
            cycle,
            prunes: false,
        }
    }

    /// Sets the number of survivors, and of children in a generation.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        self.cycle.resize(size)?;
        Ok(self)
    }

    /// Drops the most crowded members one at a time, and measures their neighbours again (Kukkonen
    /// and Deb 2006). The published method drops them all at once, which leaves gaps in the front.
    #[must_use]
    pub fn with_pruning(mut self, pruning: bool) -> Self {
        self.prunes = pruning;
        self
    }
}

runs_on_cycle!(Nsga2, Nsga2State, |this, context| {
    this.cycle.start(
        this.cycle.child_count,
        Crowding {
            prunes: this.prunes,
        },
        context,
    )
});
