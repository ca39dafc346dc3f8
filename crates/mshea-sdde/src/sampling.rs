use moea_core::{
    Algorithm, Context, Error, Interrupt, Objective, Operator, Pool, Population, Problem, Rng,
    Standings, tournament,
};

use crate::{Fitness, HybridState};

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
    uses_crowding: bool,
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
            uses_crowding: false,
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

    /// Lets crowding distance decide between members that have equally many dominators, in mating
    /// and in the elite. The paper's [`Fitness`] prefers the one that dominates more, which draws
    /// the elite to the middle of the front. That does little harm on flow shops, whose fronts
    /// are small, but on a continuous problem the front shrinks, even to a point.
    #[must_use]
    pub fn with_crowding(mut self, crowding: bool) -> Self {
        self.uses_crowding = crowding;
        self
    }

    /// The order of a set's members, whose objective values `values` lists. `None` if it takes long
    /// and the run is overdue.
    fn rate<'v, O: Objective>(
        &self,
        standings: &Standings,
        values: impl Iterator<Item = &'v O>,
        interrupt: &Interrupt,
    ) -> Result<Option<Vec<Fitness>>, Error> {
        let mut fitness = Fitness::until(standings, interrupt);
        if let Some(fitness) = fitness.as_mut().filter(|_| self.uses_crowding) {
            let groups: Vec<usize> = fitness.iter().map(|own| own.dominators()).collect();
            let magnitudes: Vec<f64> = values.map(O::magnitude).collect();
            for (fitness, distance) in fitness
                .iter_mut()
                .zip(standings.crowding(&groups, &magnitudes)?)
            {
                *fitness = fitness.with_crowding(distance);
            }
        }
        Ok(fitness)
    }

    /// Edge sampling (VEGA), then the elite.
    fn mating_pool<'s, G: Clone, O: Objective>(
        &self,
        state: &'s HybridState<G, O>,
        rng: &mut Rng,
    ) -> MatingPool<'s, G, O> {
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
        MatingPool { genomes, values }
    }

    /// Adds the newcomers to the elite and cuts it back by the fitness within both.
    /// In a tie, and between equal members, the one that joined first stays.
    /// If rating them is given up, everyone stays for the run's last front.
    pub(crate) fn admit_newcomers<G: Clone, O: Objective>(
        &self,
        state: &mut HybridState<G, O>,
        interrupt: &Interrupt,
    ) -> Result<(), Error> {
        state.elite.append(&mut state.newcomers)?;
        let standings = state.elite.standings();
        let (members, standings) = if self.keeps_equal {
            ((0..standings.len()).collect(), standings)
        } else {
            standings.distinct()
        };
        let values = members
            .iter()
            .flat_map(|&member| state.elite.objectives(member));
        let Some(fitness) = self.rate(&standings, values, interrupt)? else {
            return Ok(());
        };
        let mut ranked: Vec<(Fitness, usize)> = fitness.into_iter().zip(members).collect();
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
        interrupt: &Interrupt,
    ) -> Result<(), Error> {
        state.newcomers.clear();
        for (genome, objectives) in state.population.iter() {
            state.newcomers.push(genome, objectives)?;
        }
        self.admit_newcomers(state, interrupt)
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
        self.admit_population(&mut state, context.interrupt())?;
        Ok(state)
    }

    fn step(&self, state: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        let mut children = std::mem::take(&mut state.newcomers);
        let pool = self.mating_pool(state, context.rng());
        let Some(fitness) =
            self.rate(&pool.standings(), pool.values.iter(), context.interrupt())?
        else {
            return Ok(());
        };
        let parents = pool.genomes;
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
        self.admit_population(state, context.interrupt())
    }

    fn population<'s>(
        &self,
        state: &'s Self::State,
    ) -> &'s dyn Population<P::Genome, P::Objective> {
        &state.elite
    }
}

/// It borrows its genomes.
struct MatingPool<'s, G, O> {
    genomes: Vec<&'s G>,
    values: Vec<O>,
}

impl<'s, G, O: Objective> Population<&'s G, O> for MatingPool<'s, G, O> {
    fn genomes(&self) -> &[&'s G] {
        &self.genomes
    }

    fn values(&self) -> &[O] {
        &self.values
    }
}
