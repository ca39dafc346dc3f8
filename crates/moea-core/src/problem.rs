use crate::{Error, Goal, Objective, Rng};

/// What is being optimised: how a candidate is written down, and what it scores.
///
/// Every objective is minimised. Negate one that should be maximised, and say so in
/// [`goals`](Self::goals). For constraints, let the objectives be
/// [`Constrained`](crate::Constrained).
pub trait Problem {
    /// A candidate solution. Algorithms reuse genomes through [`Clone::clone_from`], so one that
    /// implements it without allocating (as `Vec` does) breeds without allocating.
    type Genome: Clone + Send + Sync + 'static;
    /// The value of one objective, such as `f64`.
    type Objective: Objective;

    /// The number of objectives, at least 1.
    fn objective_count(&self) -> usize;

    /// Which way each objective is better for the user. [`evaluate`](Self::evaluate) writes a
    /// maximised one negated, so whoever shows the values to people negates it again.
    fn goals(&self) -> Vec<Goal> {
        vec![Goal::Minimise; self.objective_count()]
    }

    /// Draws a member of the first population.
    fn random_genome(&self, rng: &mut Rng) -> Self::Genome;

    /// Writes the scores of `genome` into `objectives`, which has a place for each objective.
    ///
    /// # Errors
    /// Any error ends the run, unless the problem is [`Tolerant`](crate::Tolerant). Wrap your own
    /// with [`Error::custom`].
    fn evaluate(
        &self,
        genome: &Self::Genome,
        objectives: &mut [Self::Objective],
    ) -> Result<(), Error>;

    /// Scores many genomes, one row of `objectives` each. Runs evaluate through this method, so
    /// override it where a batch is faster than its members one by one. A run that has a time limit or
    /// can be cancelled splits a slow batch, into parts large enough to keep parallel workers busy.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    fn evaluate_batch(
        &self,
        genomes: &[Self::Genome],
        objectives: &mut [Self::Objective],
    ) -> Result<(), Error> {
        let rows = objectives.chunks_exact_mut(self.objective_count().max(1));
        genomes
            .iter()
            .zip(rows)
            .try_for_each(|(genome, row)| self.evaluate(genome, row))
    }

    /// [`evaluate_batch`](Self::evaluate_batch), which also gives the cause of the first failure that
    /// it [skipped](crate::OnFailure::Skip). Only a problem that skips, or wraps one, overrides it.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    #[inline]
    fn evaluate_skipping(
        &self,
        genomes: &[Self::Genome],
        objectives: &mut [Self::Objective],
    ) -> Result<Option<Error>, Error> {
        self.evaluate_batch(genomes, objectives).map(|()| None)
    }

    /// Whether two genomes are sure to get the same scores, so that
    /// [`Context::breed_new`](crate::Context::breed_new) need not score a copy of a parent. A problem
    /// without noise can answer `a == b`. Unless it is overridden, nothing is sure.
    #[inline]
    fn scores_alike(&self, _a: &Self::Genome, _b: &Self::Genome) -> bool {
        false
    }
}
