mod selection;
mod space;

use moea_core::{Algorithm, Context, Error, Objective, Operator, Population, Problem};

use crate::survivors::Survivors;

/// SPEA2 (Zitzler et al. 2001): an archive, chosen by the strength of each member's dominators and
/// by density, breeds the population. Distances are taken on objectives scaled to their ranges.
/// A generation takes O(n²), because both measures relate every member to every other.
#[derive(Clone, Debug, PartialEq)]
pub struct Spea2<V> {
    variation: V,
    population_size: usize,
    archive_size: usize,
    keeps_equal: bool,
}

/// The archive of [`Spea2`] during a run.
#[derive(Clone, Debug)]
pub struct Spea2State<G, O>(Survivors<G, O, f64>);

impl<V> Spea2<V> {
    /// A population of 100 and an archive of 50 that breeds with `variation`.
    pub fn new(variation: V) -> Self {
        Self {
            variation,
            population_size: 100,
            archive_size: 50,
            keeps_equal: false,
        }
    }

    /// Sets the number of children in a generation.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        self.population_size = Error::check_size("the population size", size, 1)?;
        Ok(self)
    }

    /// Sets the most members that the archive holds.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_archive_size(mut self, size: usize) -> Result<Self, Error> {
        self.archive_size = Error::check_size("the archive size", size, 1)?;
        Ok(self)
    }

    /// Lets the archive hold members with equal objectives. By default only the oldest stays.
    #[must_use]
    pub fn with_equal_members(mut self, keep: bool) -> Self {
        self.keeps_equal = keep;
        self
    }

    fn select<G: Clone, O: Objective>(&self, state: &mut Spea2State<G, O>) {
        state.0.select(self.keeps_equal, |standings, magnitudes| {
            selection::choose(standings, magnitudes, self.archive_size)
        });
    }
}

impl<P: Problem, V: Operator<P::Genome, 1>> Algorithm<P> for Spea2<V> {
    type State = Spea2State<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        let mut state = Spea2State(Survivors::new(context.random_pool(self.population_size)?));
        self.select(&mut state);
        Ok(state)
    }

    fn step(&self, state: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        state
            .0
            .breed(self.population_size, &self.variation, context)?;
        self.select(state);
        Ok(())
    }

    fn population<'s>(
        &self,
        state: &'s Self::State,
    ) -> &'s dyn Population<P::Genome, P::Objective> {
        &state.0.pool
    }
}
