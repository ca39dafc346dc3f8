use moea_core::{
    Algorithm, Context, Error, Objective, Operator, Pool, Population, Problem, Rng, tournament,
};

use crate::Fitness;

/// The hybrid sampling loop, which on its own is MOHEA (Zhang et al. 2017). It suits any genome.
///
/// Each generation, tournaments on one objective at a time sample the edges of the front, and the
/// elite samples its centre. Together they breed the next population, whose best by
/// [`Fitness`] join the elite.
#[derive(Clone, Debug, PartialEq)]
pub struct HybridSampling<V> {
    variation: V,
    population_size: usize,
    pub(crate) elite_size: usize,
    subpopulation_size: usize,
    keeps_equal: bool,
}

/// The population and the elite during a run.
#[derive(Clone, Debug)]
pub struct HybridState<G, O> {
    population: Pool<G, O>,
    pub(crate) elite: Pool<G, O>,
    pub(crate) newcomers: Pool<G, O>,
}

impl<V> HybridSampling<V> {
    /// The paper's sizes: a population of 100, an elite of 50, and 50 for each objective's edge.
    pub fn new(variation: V) -> Self {
        Self {
            variation,
            population_size: 100,
            elite_size: 50,
            subpopulation_size: 50,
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

    /// Sets the most members that the elite holds.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_elite_size(mut self, size: usize) -> Result<Self, Error> {
        self.elite_size = Error::check_size("the elite size", size, 1)?;
        Ok(self)
    }

    /// Sets how many members edge sampling picks for each objective.
    ///
    /// # Errors
    /// If `size` is above a million.
    pub fn with_subpopulation_size(mut self, size: usize) -> Result<Self, Error> {
        self.subpopulation_size = Error::check_size("the sub-population size", size, 0)?;
        Ok(self)
    }

    /// Lets the elite hold members with equal objectives. By default it does not, because copies
    /// soon crowd out the rest of the front.
    #[must_use]
    pub fn with_equal_members(mut self, keep: bool) -> Self {
        self.keeps_equal = keep;
        self
    }

    /// Edge sampling (VEGA), then the elite: each entry's genome, and its fitness in that pool.
    fn mating_pool<'s, G: Clone, O: Objective>(
        &self,
        state: &'s HybridState<G, O>,
        rng: &mut Rng,
    ) -> (Vec<&'s G>, Vec<Fitness>) {
        let population = &state.population;
        let mut genomes = Vec::new();
        let mut values = Vec::new();
        for objective in 0..population.objective_count() {
            let scores: Vec<O> = population.iter().map(|(_, row)| row[objective]).collect();
            for _ in 0..self.subpopulation_size {
                let winner = tournament(&scores, rng);
                genomes.push(&population.genomes()[winner]);
                values.extend_from_slice(population.objectives(winner));
            }
        }
        genomes.extend(state.elite.genomes());
        values.extend_from_slice(state.elite.values());
        let entries = Entries { genomes, values };
        let fitness = Fitness::within(&entries.standings());
        (entries.genomes, fitness)
    }

    /// Adds the newcomers to the elite and cuts it back by the fitness within both.
    /// In a tie, and between equal members, the one that joined first stays.
    pub(crate) fn admit_newcomers<G: Clone, O: Objective>(
        &self,
        state: &mut HybridState<G, O>,
    ) -> Result<(), Error> {
        state.elite.append(&mut state.newcomers)?;
        let standings = state.elite.standings();
        let (members, standings) = if self.keeps_equal {
            ((0..standings.len()).collect(), standings)
        } else {
            standings.distinct()
        };
        let mut ranked: Vec<(Fitness, usize)> = Fitness::within(&standings)
            .into_iter()
            .zip(members)
            .collect();
        if ranked.len() > self.elite_size {
            ranked.select_nth_unstable(self.elite_size);
            ranked.truncate(self.elite_size);
        }
        state
            .elite
            .keep(ranked.into_iter().map(|(_, member)| member));
        Ok(())
    }

    fn admit_population<G: Clone, O: Objective>(
        &self,
        state: &mut HybridState<G, O>,
    ) -> Result<(), Error> {
        state.newcomers.clear();
        for (genome, objectives) in state.population.iter() {
            state.newcomers.push(genome, objectives)?;
        }
        self.admit_newcomers(state)
    }
}

impl<P: Problem, V: Operator<P::Genome, 1>> Algorithm<P> for HybridSampling<V> {
    type State = HybridState<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        let population = context.random_pool(self.population_size)?;
        let mut state = HybridState {
            population,
            elite: Pool::new(),
            newcomers: Pool::new(),
        };
        self.admit_population(&mut state)?;
        Ok(state)
    }

    fn step(&self, state: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        let mut children = std::mem::take(&mut state.newcomers);
        let (parents, fitness) = self.mating_pool(state, context.rng());
        context.breed(
            &mut children,
            self.population_size,
            &self.variation,
            |rng| {
                (
                    parents[tournament(&fitness, rng)],
                    [parents[tournament(&fitness, rng)]],
                )
            },
        )?;
        state.newcomers = std::mem::replace(&mut state.population, children);
        self.admit_population(state)
    }

    fn population<'s>(
        &self,
        state: &'s Self::State,
    ) -> &'s dyn Population<P::Genome, P::Objective> {
        &state.elite
    }
}

/// The mating pool, which borrows its genomes.
struct Entries<'s, G, O> {
    genomes: Vec<&'s G>,
    values: Vec<O>,
}

impl<'s, G, O: Objective> Population<&'s G, O> for Entries<'s, G, O> {
    fn genomes(&self) -> &[&'s G] {
        &self.genomes
    }

    fn values(&self) -> &[O] {
        &self.values
    }
}
