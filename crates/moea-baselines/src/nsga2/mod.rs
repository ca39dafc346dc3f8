mod selection;

use moea_core::{Algorithm, Context, Error, Objective, Operator, Population, Problem};

use crate::survivors::Survivors;

/// NSGA-II (Deb et al. 2002): parents and children compete by front, and within a front by
/// crowding distance. A generation takes O(n log n) with two objectives.
#[derive(Clone, Debug, PartialEq)]
pub struct Nsga2<V> {
    variation: V,
    population_size: usize,
    keeps_equal: bool,
}

/// The population of [`Nsga2`] during a run.
#[derive(Clone, Debug)]
pub struct Nsga2State<G, O>(Survivors<G, O, selection::Fitness>);

impl<V> Nsga2<V> {
    /// A population of 100 that breeds with `variation`.
    pub fn new(variation: V) -> Self {
        Self {
            variation,
            population_size: 100,
            keeps_equal: false,
        }
    }

    /// Sets the number of survivors, and of children in a generation.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        self.population_size = Error::check_size("the population size", size, 1)?;
        Ok(self)
    }

    /// Lets members with equal objectives survive together. By default only the oldest does.
    #[must_use]
    pub fn with_equal_members(mut self, keep: bool) -> Self {
        self.keeps_equal = keep;
        self
    }

    fn select<G: Clone, O: Objective>(&self, state: &mut Nsga2State<G, O>) {
        state.0.select(self.keeps_equal, |standings, magnitudes| {
            selection::choose(standings, magnitudes, self.population_size)
        });
    }
}

impl<P: Problem, V: Operator<P::Genome, 1>> Algorithm<P> for Nsga2<V> {
    type State = Nsga2State<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        let mut state = Nsga2State(Survivors::new(context.random_pool(self.population_size)?));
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
