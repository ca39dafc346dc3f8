//! The cycle that NSGA-II and SPEA2 share: survivors breed by tournament, and compete with their
//! children.

use moea_core::{
    Context, Error, Objective, Operator, Pool, Population, Problem, Standings, tournament,
};

/// The members that go on, with the fitness `F` by which they mate. Lower is better.
#[derive(Clone, Debug)]
pub(crate) struct Survivors<G, O, F> {
    pub(crate) pool: Pool<G, O>,
    fitness: Vec<F>,
    children: Pool<G, O>,
}

impl<G: Clone, O: Objective, F: PartialOrd> Survivors<G, O, F> {
    pub(crate) fn new(pool: Pool<G, O>) -> Self {
        Self {
            pool,
            fitness: Vec::new(),
            children: Pool::new(),
        }
    }

    /// Adds `count` children to the pool.
    pub(crate) fn breed<P: Problem<Genome = G, Objective = O>>(
        &mut self,
        count: usize,
        variation: &impl Operator<G, 1>,
        context: &mut Context<'_, P>,
    ) -> Result<(), Error> {
        let (parents, fitness) = (self.pool.genomes(), &self.fitness);
        context.breed(&mut self.children, count, variation, |rng| {
            (
                &parents[tournament(fitness, rng)],
                [&parents[tournament(fitness, rng)]],
            )
        })?;
        self.pool.append(&mut self.children)
    }

    /// Keeps those whom `choose` lists, by rising index and with their fitness. It sees the
    /// contenders' standings and their magnitudes, one contender's after another's.
    pub(crate) fn select(
        &mut self,
        keeps_equal: bool,
        choose: impl FnOnce(&Standings, &[f64]) -> Vec<(usize, F)>,
    ) {
        let standings = self.pool.standings();
        let (contenders, standings) = if keeps_equal {
            ((0..standings.len()).collect(), standings)
        } else {
            standings.distinct()
        };
        let (values, width) = (self.pool.values(), self.pool.objective_count());
        let mut magnitudes = Vec::with_capacity(contenders.len() * width);
        for &member in &contenders {
            magnitudes.extend(values[member * width..][..width].iter().map(O::magnitude));
        }
        let chosen = choose(&standings, &magnitudes);
        self.pool
            .keep(chosen.iter().map(|&(contender, _)| contenders[contender]));
        self.fitness.clear();
        self.fitness
            .extend(chosen.into_iter().map(|(_, fitness)| fitness));
    }
}
