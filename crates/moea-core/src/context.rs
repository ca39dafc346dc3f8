use std::time::Instant;

use rand::SeedableRng;

use crate::{
    Budget, CancelToken, Error, Interrupt, Operator, Pool, Population, Problem, Progress, Rng,
    StopReason,
};

/// What an algorithm gets from the driver: the problem, the generator, and counted evaluation.
///
/// Under a budget of evaluations, each method that evaluates cuts its batch to what is left, so
/// the last pool of a run may be smaller than asked for, or empty.
#[derive(Debug)]
pub struct Context<'a, P> {
    problem: &'a P,
    rng: Rng,
    budget: Budget,
    interrupt: Interrupt,
    began: Instant,
    generations: u64,
    evaluations: u64,
}

impl<'a, P: Problem> Context<'a, P> {
    pub(crate) fn new(problem: &'a P, budget: Budget, seed: u64, token: CancelToken) -> Self {
        let began = Instant::now();
        let deadline = match budget {
            Budget::Time(limit) => began.checked_add(limit),
            _ => None,
        };
        let interrupt = Interrupt { token, deadline };
        Self {
            problem,
            rng: Rng::seed_from_u64(seed),
            budget,
            interrupt,
            began,
            generations: 0,
            evaluations: 0,
        }
    }

    /// The problem. Whoever evaluates through it must [`charge`](Self::charge) for the work.
    pub fn problem(&self) -> &'a P {
        self.problem
    }

    /// The run's generator.
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    /// The run's budget.
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// Tells a long step when to return early.
    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// How far the run has come.
    pub fn progress(&self) -> Progress {
        let elapsed = self.began.elapsed();
        let (used, allowed) = match self.budget {
            Budget::Generations(limit) => (self.generations as f64, limit as f64),
            Budget::Evaluations(limit) => (self.evaluations as f64, limit as f64),
            Budget::Time(limit) => (elapsed.as_secs_f64(), limit.as_secs_f64()),
        };
        let spent = if used < allowed { used / allowed } else { 1.0 };
        Progress {
            generations: self.generations,
            evaluations: self.evaluations,
            elapsed,
            spent,
        }
    }

    /// The evaluations that the budget still allows; `None` if it does not count them.
    pub fn evaluations_left(&self) -> Option<u64> {
        match self.budget {
            Budget::Evaluations(limit) => Some(limit.saturating_sub(self.evaluations)),
            _ => None,
        }
    }

    /// Counts work that an algorithm did on its own, such as partial evaluations.
    pub fn charge(&mut self, evaluations: u64) {
        self.evaluations = self.evaluations.saturating_add(evaluations);
    }

    /// Draws and evaluates `size` random genomes.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    pub fn random_pool(&mut self, size: usize) -> Result<Pool<P::Genome, P::Objective>, Error> {
        let size = self.affordable(Error::check_size("the size of a pool", size, 0)?);
        let genomes = (0..size)
            .map(|_| self.problem.random_genome(&mut self.rng))
            .collect();
        self.evaluate(genomes)
    }

    /// Evaluates `genomes` as one batch.
    ///
    /// # Errors
    /// If the problem fails, or gives a value that is not finite.
    pub fn evaluate(
        &mut self,
        mut genomes: Vec<P::Genome>,
    ) -> Result<Pool<P::Genome, P::Objective>, Error> {
        genomes.truncate(self.affordable(genomes.len()));
        let mut pool = Pool::unevaluated(genomes);
        self.score(&mut pool)?;
        Ok(pool)
    }

    /// Fills `children` with `count` new members, evaluated as one batch. For each child, `choose`
    /// names a parent and its mates; `operator` then changes a copy of that parent.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    pub fn breed<'g, const MATES: usize>(
        &mut self,
        children: &mut Pool<P::Genome, P::Objective>,
        count: usize,
        operator: &impl Operator<P::Genome, MATES>,
        mut choose: impl FnMut(&mut Rng) -> (&'g P::Genome, [&'g P::Genome; MATES]),
    ) -> Result<(), Error> {
        children.clear();
        for _ in 0..self.affordable(count) {
            let (parent, mates) = choose(&mut self.rng);
            operator.apply(children.stage(parent), mates, &mut self.rng);
        }
        self.score(children)
    }

    fn affordable(&self, wanted: usize) -> usize {
        self.evaluations_left()
            .map_or(wanted, |left| left.min(wanted as u64) as usize)
    }

    fn score(&mut self, pool: &mut Pool<P::Genome, P::Objective>) -> Result<(), Error> {
        self.charge(pool.len() as u64);
        pool.evaluate(self.problem)
    }

    pub(crate) fn finish_generation(&mut self) {
        self.generations += 1;
    }

    pub(crate) fn stop_reason(&self) -> Option<StopReason> {
        match self.budget {
            Budget::Generations(limit) if self.generations >= limit => {
                Some(StopReason::Generations)
            }
            Budget::Evaluations(limit) if self.evaluations >= limit => {
                Some(StopReason::Evaluations)
            }
            _ if self.interrupt.token.is_cancelled() => Some(StopReason::Cancelled),
            _ => self.interrupt.is_due().then_some(StopReason::Time),
        }
    }
}
