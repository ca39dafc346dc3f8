use crate::objective::check_finite;
use crate::{Constrained, Error, Goal, Objective, Problem, Rng};

/// What becomes of an evaluation that gives an error, a NaN or an infinite value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnFailure {
    /// The run ends, with the error and the best front so far.
    #[default]
    Stop,
    /// The run goes on. The candidate loses to all others, and is counted in
    /// [`Outcome::failures`](crate::Outcome::failures).
    ///
    /// After 1,000 failures in a row the run gives up with the cause of the first, unless a
    /// candidate that had been scored before can still be scored. So if fewer than one random
    /// candidate in a few hundred works, put one that does in the first population.
    Skip,
}

/// A problem whose evaluations may fail. It evaluates one genome at a time, and takes each value
/// as its [magnitude](Objective::magnitude).
#[derive(Clone, Debug, PartialEq)]
pub struct Tolerant<P> {
    problem: P,
    policy: OnFailure,
    retries: u32,
}

impl<P: Problem> Tolerant<P> {
    /// Treats the failures of `problem` by `policy`.
    pub fn new(problem: P, policy: OnFailure) -> Self {
        Self {
            problem,
            policy,
            retries: 0,
        }
    }

    /// Tries a genome this many more times before it has failed. All tries count as one evaluation.
    #[must_use]
    pub fn with_retries(mut self, retries: u32) -> Self {
        self.retries = retries;
        self
    }

    /// Scores `genome` into `row`, or gives the error of the first try.
    fn score(&self, genome: &P::Genome, row: &mut [P::Objective]) -> Result<(), Error> {
        let mut attempt = || {
            self.problem.evaluate(genome, row)?;
            check_finite(row, row.len(), 0)
        };
        match attempt() {
            Err(_) if (0..self.retries).any(|_| attempt().is_ok()) => Ok(()),
            first => first,
        }
    }
}

impl<P: Problem> Problem for Tolerant<P> {
    type Genome = P::Genome;
    type Objective = Constrained;

    fn objective_count(&self) -> usize {
        self.problem.objective_count()
    }

    fn goals(&self) -> Vec<Goal> {
        self.problem.goals()
    }

    fn random_genome(&self, rng: &mut Rng) -> P::Genome {
        self.problem.random_genome(rng)
    }

    fn evaluate(&self, genome: &P::Genome, objectives: &mut [Constrained]) -> Result<(), Error> {
        self.evaluate_batch(std::slice::from_ref(genome), objectives)
            .map_err(Error::out_of_batch)
    }

    fn evaluate_batch(&self, genomes: &[P::Genome], rows: &mut [Constrained]) -> Result<(), Error> {
        self.evaluate_skipping(genomes, rows).map(drop)
    }

    fn evaluate_skipping(
        &self,
        genomes: &[P::Genome],
        rows: &mut [Constrained],
    ) -> Result<Option<Error>, Error> {
        let mut own = vec![P::Objective::default(); self.objective_count()];
        let rows = rows.chunks_exact_mut(own.len().max(1));
        let mut first_skipped = None;
        for (index, (genome, row)) in genomes.iter().zip(rows).enumerate() {
            match (self.score(genome, &mut own), self.policy) {
                (Err(error), OnFailure::Stop) => return Err(error.in_batch(index)),
                (Err(error), OnFailure::Skip) => {
                    first_skipped.get_or_insert(error);
                    row.fill(Constrained::failed());
                }
                (Ok(()), _) => {
                    for (value, own) in row.iter_mut().zip(&own) {
                        *value = Constrained::new(own.magnitude(), own.violation());
                    }
                }
            }
        }
        Ok(first_skipped)
    }
}
