//! The cycle that NSGA-II, NSGA-III, SPEA2 and SMS-EMOA share: survivors breed by tournament, and
//! compete with their children. They differ only in their [`Selection`].

use moea_core::{
    Context, Error, FAILED_VIOLATION, Objective, Operator, Pool, Population, Problem, Rng,
    Standings, tournament,
};

/// The contenders that go on, by rising index and with their fitness. `None` if the choice was
/// given up because the run is overdue.
pub(crate) type Chosen<F> = Option<Vec<(usize, F)>>;

/// Those who compete, and for how many places.
pub(crate) struct Contest {
    pub(crate) standings: Standings,
    /// One contender's after another's.
    pub(crate) magnitudes: Vec<f64>,
    pub(crate) violations: Vec<f64>,
    pub(crate) places: usize,
}

impl Contest {
    pub(crate) fn point(&self, contender: usize) -> &[f64] {
        let width = self.magnitudes.len() / self.violations.len();
        &self.magnitudes[contender * width..][..width]
    }

    /// The contenders of the fronts that fit whole, and those of the next one in lexicographic
    /// order. There is no next one if everyone fits.
    pub(crate) fn split(&self, ranks: &[usize]) -> (Vec<usize>, Vec<usize>) {
        let first_out = if ranks.len() > self.places {
            *ranks.to_vec().select_nth_unstable(self.places).1
        } else {
            usize::MAX
        };
        let contenders = self
            .standings
            .order(0)
            .iter()
            .map(|&member| member as usize);
        contenders
            .filter(|&contender| ranks[contender] <= first_out)
            .partition(|&contender| ranks[contender] < first_out)
    }
}

/// Decides a contest.
pub(crate) trait Selection {
    /// What the survivors mate by. Lower is better.
    type Fitness: PartialOrd;

    fn choose(
        &mut self,
        contest: &Contest,
        context: &mut Context<'_, impl Problem>,
    ) -> Result<Chosen<Self::Fitness>, Error>;

    /// Whether a selection that was read can serve so many objectives.
    #[cfg(feature = "serde")]
    fn suits(&self, _objective_count: usize) -> bool {
        true
    }
}

/// The settings of the cycle, which breeds with `V`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cycle<V> {
    pub(crate) variation: V,
    pub(crate) child_count: usize,
    pub(crate) survivor_count: usize,
    pub(crate) keeps_equal: bool,
}

/// The members that go on, with the fitness by which they mate.
#[derive(Clone, Debug)]
pub(crate) struct Survivors<G, O, S: Selection> {
    pub(crate) pool: Pool<G, O>,
    pub(crate) fitness: Vec<S::Fitness>,
    pub(crate) selection: S,
    pub(crate) children: Pool<G, O>,
}

impl<V> Cycle<V> {
    pub(crate) fn new(variation: V, child_count: usize, survivor_count: usize) -> Self {
        Self {
            variation,
            child_count,
            survivor_count,
            keeps_equal: false,
        }
    }

    /// Sets the number of survivors, and of children.
    pub(crate) fn resize(&mut self, size: usize) -> Result<(), Error> {
        self.child_count = Error::check_size("the population size", size, 1)?;
        self.survivor_count = size;
        Ok(())
    }

    /// Begins with `size` random members.
    pub(crate) fn start<P: Problem, S: Selection>(
        &self,
        size: usize,
        selection: S,
        context: &mut Context<'_, P>,
    ) -> Result<Survivors<P::Genome, P::Objective, S>, Error> {
        let mut survivors = Survivors {
            pool: context.random_pool(size)?,
            fitness: Vec::new(),
            selection,
            children: Pool::new(),
        };
        self.select(&mut survivors, context)?;
        Ok(survivors)
    }

    pub(crate) fn step<P: Problem, S: Selection>(
        &self,
        survivors: &mut Survivors<P::Genome, P::Objective, S>,
        context: &mut Context<'_, P>,
    ) -> Result<(), Error>
    where
        V: Operator<P::Genome, 1>,
    {
        let (parents, fitness) = (survivors.pool.genomes(), &survivors.fitness);
        let choose = |rng: &mut Rng| {
            let mut winner = || &parents[tournament(fitness, rng)];
            (winner(), [winner()])
        };
        let (children, count) = (&mut survivors.children, self.child_count);
        if survivors.pool.least_violation() == FAILED_VIOLATION {
            // Failures show no way, so there is nothing to breed from yet.
            *children = context.random_pool(count)?;
        } else if self.keeps_equal {
            context.breed(children, count, &self.variation, choose)?;
        } else {
            context.breed_new(children, count, &self.variation, choose)?;
        }
        survivors.pool.append(&mut survivors.children)?;
        self.select(survivors, context)
    }

    /// If the selection gives up, everyone stays for the run's last front.
    fn select<P: Problem, S: Selection>(
        &self,
        survivors: &mut Survivors<P::Genome, P::Objective, S>,
        context: &mut Context<'_, P>,
    ) -> Result<(), Error> {
        let Survivors { pool, fitness, .. } = survivors;
        let standings = pool.standings();
        let (contenders, standings) = if self.keeps_equal {
            ((0..standings.len()).collect(), standings)
        } else {
            standings.distinct()
        };
        let (values, width) = (pool.values(), pool.objective_count());
        let mut magnitudes = Vec::with_capacity(contenders.len() * width);
        for &member in &contenders {
            let row = &values[member * width..][..width];
            magnitudes.extend(row.iter().map(Objective::magnitude));
        }
        let violation = |&member: &usize| values[member * width].violation();
        let contest = Contest {
            standings,
            magnitudes,
            violations: contenders.iter().map(violation).collect(),
            places: self.survivor_count,
        };
        if let Some(chosen) = survivors.selection.choose(&contest, context)? {
            pool.keep(chosen.iter().map(|&(contender, _)| contenders[contender]));
            fitness.clear();
            fitness.extend(chosen.into_iter().map(|(_, fitness)| fitness));
        }
        Ok(())
    }
}

/// Implements `Algorithm`, and the shared setting, for a type whose field `cycle` does all but its `start`.
macro_rules! runs_on_cycle {
    ($algorithm:ident, $state:ident, |$this:ident, $context:ident| $start:expr) => {
        impl<V> $algorithm<V> {
            /// Lets members with equal objectives survive together. By default only the oldest does.
            #[must_use]
            pub fn with_equal_members(mut self, keep: bool) -> Self {
                self.cycle.keeps_equal = keep;
                self
            }
        }

        impl<P: Problem, V: Operator<P::Genome, 1>> Algorithm<P> for $algorithm<V> {
            type State = $state<P::Genome, P::Objective>;

            fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
                let ($this, $context) = (self, context);
                $start.map($state)
            }

            fn step(
                &self,
                state: &mut Self::State,
                context: &mut Context<'_, P>,
            ) -> Result<(), Error> {
                self.cycle.step(&mut state.0, context)
            }

            fn population<'s>(
                &self,
                state: &'s Self::State,
            ) -> &'s dyn Population<P::Genome, P::Objective> {
                &state.0.pool
            }
        }
    };
}
pub(crate) use runs_on_cycle;

#[cfg(test)]
pub(crate) mod tests {
    use moea_core::{Points, Rng, RngExt};

    use super::Contest;
    use crate::directions::unit;

    /// Feasible contenders, with room for all.
    pub(crate) fn contest(points: &Points) -> Contest {
        Contest {
            standings: points.standings(),
            magnitudes: points.values().to_vec(),
            violations: vec![0.0; points.len()],
            places: points.len(),
        }
    }

    /// Coarse points near a sphere, so that many share a coordinate.
    pub(crate) fn random_front(width: usize, count: usize, rng: &mut Rng) -> Points {
        let points = Points::new((0..count).map(|_| {
            let point: Vec<f64> = (0..width).map(|_| rng.random_range(0.01..1.0)).collect();
            unit(&point)
                .map(|part| (part * 30.0).round())
                .collect::<Vec<_>>()
        }));
        let points = points.unwrap();
        let members = points.standings().non_dominated();
        Points::new(
            members
                .into_iter()
                .map(|member| points.get(member).unwrap()),
        )
        .unwrap()
    }
}
