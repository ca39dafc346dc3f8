mod decomposition;
mod scale;
mod state;
mod weights;

use moea_core::{
    Algorithm, Context, Error, Objective, Operator, Points, Pool, Population, Problem, Rng, RngExt,
};

use crate::directions;
pub use decomposition::MoeadDecomposition;
pub use scale::MoeadScaling;
pub use state::MoeadState;
use weights::Subproblems;

/// MOEA/D (Zhang and Li 2007): each member minimises a function of the scaled objectives with
/// weights of its own, and mates and competes with those of nearby weights. Where two differ in their
/// violation of constraints, that decides instead.
///
/// As published, each child is evaluated and placed before the next is bred; see
/// [`with_batch_size`](Self::with_batch_size). With three objectives or more, finding the neighbours
/// takes O(n²), once.
#[derive(Clone, Debug, PartialEq)]
pub struct Moead<V> {
    variation: V,
    population_size: usize,
    neighbourhood_size: usize,
    replacement_limit: usize,
    keeps_equal: bool,
    scaling: MoeadScaling,
    decomposition: MoeadDecomposition,
    directions: Option<Points>,
    batch_size: usize,
}

impl<V> Moead<V> {
    /// 100 subproblems, 20 neighbours each, at most 2 replacements by a child, damped scaling, and the
    /// Tchebycheff function.
    pub fn new(variation: V) -> Self {
        Self {
            variation,
            population_size: 100,
            neighbourhood_size: 20,
            replacement_limit: 2,
            keeps_equal: false,
            scaling: MoeadScaling::Damped,
            decomposition: MoeadDecomposition::Tchebycheff,
            directions: None,
            batch_size: 1,
        }
    }

    /// Sets the number of subproblems. Any number works with any number of objectives: where no
    /// simplex lattice has that size, the weights are a well-spread part of the next larger one.
    ///
    /// # Errors
    /// If `size` is not from 1 to 20,000.
    pub fn with_population_size(mut self, size: usize) -> Result<Self, Error> {
        self.population_size = Error::check_range("the population size", size, 1..=20_000)?;
        self.directions = None;
        Ok(self)
    }

    /// Sets a subproblem for each direction, in place of a population size. With many objectives,
    /// [`reference_directions`](moea_core::reference_directions) cover the inside of the front,
    /// which a small lattice does not.
    ///
    /// # Errors
    /// If there are not from 1 to 20,000, or one is all zero or has a negative value.
    pub fn with_directions(mut self, directions: &Points) -> Result<Self, Error> {
        self.directions = Some(directions::on_simplex(directions)?);
        self.population_size = directions.len();
        Ok(self)
    }

    /// Sets the function that a subproblem minimises.
    #[must_use]
    pub fn with_decomposition(mut self, decomposition: MoeadDecomposition) -> Self {
        self.decomposition = decomposition;
        self
    }

    /// Sets how many children are bred and evaluated before they are placed. More than 1 lets a
    /// problem evaluate in parallel.
    ///
    /// # Errors
    /// If `size` is not from 1 to a million.
    pub fn with_batch_size(mut self, size: usize) -> Result<Self, Error> {
        self.batch_size = Error::check_size("the batch size", size, 1)?;
        Ok(self)
    }

    /// Sets the size of a neighbourhood, which includes its own subproblem and is at most the population.
    ///
    /// # Errors
    /// If `size` is not from 1 to 20,000.
    pub fn with_neighbourhood_size(mut self, size: usize) -> Result<Self, Error> {
        self.neighbourhood_size = Error::check_range("the neighbourhood size", size, 1..=20_000)?;
        Ok(self)
    }

    /// Sets the most members that one child replaces.
    ///
    /// # Errors
    /// If `limit` is not from 1 to a million.
    pub fn with_replacement_limit(mut self, limit: usize) -> Result<Self, Error> {
        self.replacement_limit = Error::check_size("the replacement limit", limit, 1)?;
        Ok(self)
    }

    /// Lets a child in whose objectives a neighbour already has. By default it is dropped.
    #[must_use]
    pub fn with_equal_members(mut self, keep: bool) -> Self {
        self.keeps_equal = keep;
        self
    }

    /// Sets how the objectives are scaled.
    #[must_use]
    pub fn with_scaling(mut self, scaling: MoeadScaling) -> Self {
        self.scaling = scaling;
        self
    }

    /// Lets the child replace a random few of the neighbours whose subproblems it solves better.
    fn place_child<G: Clone, O: Objective>(
        &self,
        state: &mut MoeadState<G, O>,
        (genome, objectives): (&G, &[O]),
        subproblem: usize,
        (point, beaten): &mut (Vec<f64>, Vec<usize>),
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let MoeadState {
            population,
            magnitudes,
            subproblems,
            scale,
        } = state;
        let row = |member: usize| member * objectives.len()..(member + 1) * objectives.len();
        point.clear();
        point.extend(objectives.iter().map(O::magnitude));
        let violation = objectives[0].violation();
        if violation == 0.0 {
            scale.lower_ideal(point);
        }

        let neighbours = subproblems.neighbours(subproblem);
        beaten.clear();
        beaten.extend(neighbours.iter().filter(|&&member| {
            let other_violation = population.values()[row(member).start].violation();
            if violation != other_violation {
                return violation < other_violation;
            }
            let weights = subproblems.weights(member);
            let value = |point| self.decomposition.value(scale.apply(point), weights);
            value(point) < value(&magnitudes[row(member)])
        }));
        let is_repeat = || {
            neighbours
                .iter()
                .any(|&member| population.objectives(member) == objectives)
        };
        if beaten.is_empty() || !self.keeps_equal && is_repeat() {
            return Ok(());
        }
        for _ in 0..self.replacement_limit.min(beaten.len()) {
            let member = beaten.swap_remove(rng.random_range(0..beaten.len() as u32) as usize);
            population.replace(member, genome, objectives)?;
            magnitudes[row(member)].copy_from_slice(point);
        }
        Ok(())
    }
}

impl<P: Problem, V: Operator<P::Genome, 1>> Algorithm<P> for Moead<V> {
    type State = MoeadState<P::Genome, P::Objective>;

    fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
        let width = context.problem().objective_count();
        if let Some(directions) = &self.directions {
            let name = "the length of a direction, as the number of objectives,";
            Error::check_count(name, directions.objective_count(), width)?;
        }
        let population = context.random_pool(self.population_size)?;
        let (count, size, interrupt) = (
            population.len(),
            self.neighbourhood_size,
            context.interrupt(),
        );
        let subproblems = match &self.directions {
            Some(directions) => Subproblems::along(directions, count, size, interrupt),
            None => Subproblems::new(count, width, size, interrupt),
        };
        // An overdue run takes no step, and so needs no subproblems.
        let subproblems = subproblems.unwrap_or_default();
        Ok(MoeadState::new(
            population,
            width,
            subproblems,
            self.scaling,
        ))
    }

    fn step(&self, state: &mut Self::State, context: &mut Context<'_, P>) -> Result<(), Error> {
        // Only a resumed run can differ, as when its first budget did not cover a population.
        let name = "the size of a resumed population";
        Error::check_count(name, state.population.len(), self.population_size)?;
        state.fit_scale(self.scaling);
        let (mut children, mut scratch) = (Pool::new(), (Vec::new(), Vec::new()));
        let count = state.subproblems.count();
        // A batch takes subproblems that lie far apart, as those gain least from each other's children.
        let stride = count.div_ceil(self.batch_size);
        for first in 0..stride {
            let subproblem = |child: usize| first + child * stride;
            let size = (count - first).div_ceil(stride);
            let genomes = state.population.genomes();
            context.breed_each(&mut children, size, &self.variation, |child, rng| {
                let neighbours = state.subproblems.neighbours(subproblem(child));
                let len = neighbours.len() as u32;
                let first = rng.random_range(0..len);
                let second = (first + rng.random_range(1..len.max(2))) % len;
                (
                    &genomes[neighbours[first as usize]],
                    [&genomes[neighbours[second as usize]]],
                )
            })?;
            for (index, child) in children.iter().enumerate() {
                self.place_child(state, child, subproblem(index), &mut scratch, context.rng())?;
            }
            if children.len() < size {
                break;
            }
        }
        Ok(())
    }

    fn population<'s>(
        &self,
        state: &'s Self::State,
    ) -> &'s dyn Population<P::Genome, P::Objective> {
        &state.population
    }
}
