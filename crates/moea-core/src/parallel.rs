use rayon::prelude::*;

use crate::{Error, Goal, Problem, Rng};

/// A problem whose batches are evaluated on all cores, with the same result as on one.
///
/// It pays once an evaluation takes some tens of microseconds. It uses rayon's current pool, so
/// `RAYON_NUM_THREADS` or `ThreadPool::install` sets the number of threads.
#[derive(Clone, Debug, PartialEq)]
pub struct Parallel<P>(pub P);

impl<P: Problem + Sync> Problem for Parallel<P> {
    type Genome = P::Genome;
    type Objective = P::Objective;

    fn objective_count(&self) -> usize {
        self.0.objective_count()
    }

    fn goals(&self) -> Vec<Goal> {
        self.0.goals()
    }

    fn random_genome(&self, rng: &mut Rng) -> P::Genome {
        self.0.random_genome(rng)
    }

    fn evaluate(&self, genome: &P::Genome, objectives: &mut [P::Objective]) -> Result<(), Error> {
        self.0.evaluate(genome, objectives)
    }

    fn evaluate_batch(
        &self,
        genomes: &[P::Genome],
        rows: &mut [P::Objective],
    ) -> Result<(), Error> {
        self.evaluate_skipping(genomes, rows).map(drop)
    }

    fn evaluate_skipping(
        &self,
        genomes: &[P::Genome],
        rows: &mut [P::Objective],
    ) -> Result<Option<Error>, Error> {
        let mut skipped: Vec<Option<Error>> = genomes.iter().map(|_| None).collect();
        let rows = rows.par_chunks_exact_mut(self.objective_count().max(1));
        // Each genome is a task of its own, as evaluations may differ widely in cost.
        let tasks = (genomes.par_chunks(1), rows, &mut skipped).into_par_iter();
        let tasks = tasks.enumerate().with_max_len(1);
        // The first by index, not by time, so that a failure too is the same on any threads.
        let failed = tasks.find_map_first(|(index, (genome, row, skipped))| {
            let result = self.0.evaluate_skipping(genome, row);
            let error = result.map(|cause| *skipped = cause).err()?;
            Some(error.out_of_batch().in_batch(index))
        });
        failed.map_or_else(|| Ok(skipped.into_iter().flatten().next()), Err)
    }
}
