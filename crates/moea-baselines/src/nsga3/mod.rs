mod normalisation;
mod selection;

use moea_core::{Algorithm, Context, Error, Operator, Population, Problem, reference_directions};

use crate::survivors::{Cycle, Survivors, runs_on_cycle};
use selection::Niching;

/// NSGA-III (Deb and Jain 2014): parents and children compete by front, and within the last front
/// for the reference directions that have the fewest members. It suits three objectives and more.
///
/// Mating is random, except that the smaller violation of constraints wins. Objectives are scaled
/// by the hyperplane through their extreme points, with the safeguards of Blank, Deb and Roy (2019).
/// A generation takes O(m n²).
#[derive(Clone, Debug, PartialEq)]
pub struct Nsga3<V> {
    cycle: Cycle<V>,
    uses_pbi: bool,
}

/// The population of [`Nsga3`] during a run.
#[derive(Clone, Debug)]
pub struct Nsga3State<G, O>(pub(crate) Survivors<G, O, Niching>);

impl<V> Nsga3<V> {
    /// A population of 100 that breeds with `variation`, and as many [`reference_directions`].
    pub fn new(variation: V) -> Self {
        Self {
            cycle: Cycle::new(variation, 100, 100),
            uses_pbi: false,
        }
    }

    /// Sets the number of survivors, of children and of directions.
    /// The directions are most even at the size of a lattice, such as 91 for three objectives.
    ///
    /// # Errors
    /// If `size` is not from 1 to 20,000.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        Error::check_range("the population size", size, 1..=20_000)?;
        self.cycle.resize(size)?;
        Ok(self)
    }

    /// Lets each direction take its members in the order of their [PBI](crate::MoeadDecomposition::Pbi)
    /// value, as θ-DEA does. The published method takes the nearest to the line and then any, so only
    /// dominance drives it towards the front, and with four objectives or more that is weak.
    #[must_use]
    pub fn with_pbi(mut self, pbi: bool) -> Self {
        self.uses_pbi = pbi;
        self
    }

    fn niching(&self, objective_count: usize) -> Result<Niching, Error> {
        let directions = match objective_count {
            1 => reference_directions(1, 1)?,
            _ => reference_directions(objective_count, self.cycle.survivor_count)?,
        };
        Niching::new(&directions, self.uses_pbi)
    }
}

runs_on_cycle!(Nsga3, Nsga3State, |this, context| {
    let niching = this.niching(context.problem().objective_count())?;
    this.cycle.start(this.cycle.child_count, niching, context)
});
