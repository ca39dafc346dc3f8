use std::fmt;
use std::time::Instant;

use crate::checkpoint::Position;
use crate::failure_streak::FailureStreak;
use crate::objective::FAILED_VIOLATION;
use crate::pace::Pace;
use crate::repeats::Repeats;
use crate::{
    Budget, CancelToken, Error, Interrupt, Objective, Operator, Pool, Population, Problem,
    Progress, Rng, StopReason, StopRule,
};

/// What an algorithm gets from the driver: the problem, the generator, and counted evaluation.
///
/// Each method that evaluates cuts its batch short when a budget of evaluations runs out, or the run
/// is [overdue](Interrupt::is_overdue). So the last pool of a run may be smaller than asked for, or
/// empty; the first always has a member.
pub struct Context<'a, P: Problem> {
    problem: &'a P,
    budget: Budget,
    generation_limit: Option<u64>,
    evaluation_limit: Option<u64>,
    interrupt: Interrupt,
    pace: Pace,
    /// Its time is that spent before `began`.
    position: Position,
    began: Instant,
    repeats: Option<Repeats<P::Genome>>,
    /// What is left of a given first population.
    pub(crate) given: std::vec::IntoIter<P::Genome>,
    /// The members of a failed batch that were scored.
    pub(crate) rescued: Pool<P::Genome, P::Objective>,
    pub(crate) streak: FailureStreak,
}

impl<'a, P: Problem> Context<'a, P> {
    /// Of the budgets among the `rules`, the tightest of each kind counts.
    pub(crate) fn new(
        problem: &'a P,
        budget: Budget,
        rules: &[StopRule],
        token: CancelToken,
        position: Position,
    ) -> Self {
        let (mut generations, mut evaluations, mut times) = (Vec::new(), Vec::new(), Vec::new());
        for rule in rules {
            match *rule {
                StopRule::Budget(Budget::Generations(count)) => generations.push(count),
                StopRule::Budget(Budget::Evaluations(count)) => evaluations.push(count),
                StopRule::Budget(Budget::Time(time)) => times.push(time),
                StopRule::Stagnation { .. } | StopRule::Target(_) => {}
            }
        }
        let (began, time) = (Instant::now(), times.into_iter().min());
        let end = time.and_then(|time| began.checked_add(time.saturating_sub(position.elapsed)));
        let interrupt = Interrupt::new(token, end);
        Self {
            problem,
            budget,
            generation_limit: generations.into_iter().min(),
            evaluation_limit: evaluations.into_iter().min(),
            pace: Pace::new(&interrupt),
            interrupt,
            position,
            began,
            repeats: None,
            given: Vec::new().into_iter(),
            rescued: Pool::new(),
            streak: FailureStreak::default(),
        }
    }

    /// The problem. Whoever evaluates through it must [`charge`](Self::charge) for the work.
    pub fn problem(&self) -> &'a P {
        self.problem
    }

    /// The run's generator.
    pub fn rng(&mut self) -> &mut Rng {
        &mut self.position.rng
    }

    /// The run's main budget.
    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// Tells a long step when to return early.
    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    /// How far the run has come.
    pub fn progress(&self) -> Progress {
        let Position {
            generations,
            evaluations,
            elapsed,
            ..
        } = self.position();
        let (used, allowed) = match self.budget {
            Budget::Generations(limit) => (generations as f64, limit as f64),
            Budget::Evaluations(limit) => (evaluations as f64, limit as f64),
            Budget::Time(limit) => (elapsed.as_secs_f64(), limit.as_secs_f64()),
        };
        let spent = if used < allowed { used / allowed } else { 1.0 };
        Progress {
            generations,
            evaluations,
            elapsed,
            spent,
        }
    }

    /// The evaluations that the run may still make; `None` if no budget counts them.
    pub fn evaluations_left(&self) -> Option<u64> {
        let limit = self.evaluation_limit?;
        Some(limit.saturating_sub(self.position.evaluations))
    }

    /// Counts work that an algorithm did on its own, such as partial evaluations.
    pub fn charge(&mut self, evaluations: u64) {
        self.position.evaluations = self.position.evaluations.saturating_add(evaluations);
    }

    /// Ends the run after this step, because the population is proved to hold the whole Pareto front.
    pub fn declare_proved(&mut self) {
        self.position.is_proved = true;
    }

    /// Draws and evaluates `size` random genomes. Those of a
    /// [given first population](crate::Driver::with_first_population) take the first places.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    pub fn random_pool(&mut self, size: usize) -> Result<Pool<P::Genome, P::Objective>, Error> {
        let size = Error::check_size("the size of a pool", size, 0)?;
        let (problem, mut pool) = (self.problem, Pool::new());
        let given: Vec<_> = self.given.by_ref().take(size).collect();
        let mut given = given.into_iter();
        self.fill(&mut pool, size, true, |pool, rng| {
            pool.stage_owned(given.next().unwrap_or_else(|| problem.random_genome(rng)));
            true
        })?;
        Ok(pool)
    }

    /// Evaluates `genomes` as a batch.
    ///
    /// # Errors
    /// If the problem fails, or gives a value that is not finite.
    pub fn evaluate(
        &mut self,
        genomes: Vec<P::Genome>,
    ) -> Result<Pool<P::Genome, P::Objective>, Error> {
        let (mut genomes, mut pool) = (genomes.into_iter(), Pool::new());
        self.fill(&mut pool, genomes.len(), false, |pool, _| {
            pool.stage_owned(genomes.next().expect("no more are staged than counted"));
            true
        })?;
        Ok(pool)
    }

    /// Fills `children` with `count` new members, evaluated as a batch. For each child, `choose`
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
        self.breed_each(children, count, operator, |_, rng| choose(rng))
    }

    /// [`breed`](Self::breed), where `choose` is also told the child's index. Counting its calls
    /// would not do, as it is asked again for a child that [repeats](crate::Distinct) a genome.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    #[inline]
    pub fn breed_each<'g, const MATES: usize>(
        &mut self,
        children: &mut Pool<P::Genome, P::Objective>,
        count: usize,
        operator: &impl Operator<P::Genome, MATES>,
        choose: impl FnMut(usize, &mut Rng) -> (&'g P::Genome, [&'g P::Genome; MATES]),
    ) -> Result<(), Error> {
        self.breed_unless(children, count, operator, choose, |_, _| false)
    }

    /// [`breed`](Self::breed), for an algorithm that would drop a child with a parent's scores.
    /// Where the problem [knows](Problem::scores_alike) that beforehand, the child is counted as
    /// evaluated, but left out.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    pub fn breed_new<'g, const MATES: usize>(
        &mut self,
        children: &mut Pool<P::Genome, P::Objective>,
        count: usize,
        operator: &impl Operator<P::Genome, MATES>,
        mut choose: impl FnMut(&mut Rng) -> (&'g P::Genome, [&'g P::Genome; MATES]),
    ) -> Result<(), Error> {
        let problem = self.problem;
        let is_alike = |child: &_, parent: &_| problem.scores_alike(child, parent);
        self.breed_unless(children, count, operator, |_, rng| choose(rng), is_alike)
    }

    /// Leaves out each child that `is_alike` to one of its parents.
    #[inline]
    fn breed_unless<'g, const MATES: usize>(
        &mut self,
        children: &mut Pool<P::Genome, P::Objective>,
        count: usize,
        operator: &impl Operator<P::Genome, MATES>,
        mut choose: impl FnMut(usize, &mut Rng) -> (&'g P::Genome, [&'g P::Genome; MATES]),
        is_alike: impl Fn(&P::Genome, &P::Genome) -> bool,
    ) -> Result<(), Error> {
        children.clear();
        self.fill(children, count, true, |children, rng| {
            let (parent, mates) = choose(children.len(), rng);
            let child = children.stage(parent);
            operator.apply(child, mates, rng);
            let mut parents = std::iter::once(parent).chain(mates);
            !parents.any(|parent| is_alike(child, parent))
        })
    }

    /// The one place that evaluates. Each call of `stage` adds a genome to the pool, and tells
    /// whether it is worth scoring. If it `can_redo`, another call can stand in for a repeat.
    /// A failure empties the pool.
    #[inline]
    fn fill(
        &mut self,
        pool: &mut Pool<P::Genome, P::Objective>,
        count: usize,
        can_redo: bool,
        mut stage: impl FnMut(&mut Pool<P::Genome, P::Objective>, &mut Rng) -> bool,
    ) -> Result<(), Error> {
        let mut wanted = self
            .evaluations_left()
            .map_or(count, |left| left.min(count as u64) as usize);
        while wanted > 0 {
            let chunk = self.pace.next_chunk(wanted, &self.interrupt);
            if chunk == 0 {
                break;
            }
            let mut repeats = self.repeats.as_mut().filter(|_| can_redo);
            let (first, mut made) = (pool.len(), 0);
            while made < chunk {
                let is_worth_scoring = stage(pool, &mut self.position.rng);
                let staged = &pool.genomes()[pool.len() - 1];
                let counts = repeats.as_mut().is_none_or(|known| known.accept(staged));
                made += usize::from(counts);
                if !(counts && is_worth_scoring) {
                    pool.unstage();
                }
            }
            self.charge(chunk as u64);
            match pool.evaluate_last(pool.len() - first, self.problem) {
                Ok((values, skipped)) => {
                    let firsts = values.iter().step_by(self.problem.objective_count().max(1));
                    let failed = firsts
                        .filter(|value| value.violation() == FAILED_VIOLATION)
                        .count();
                    self.position.failures = self.position.failures.saturating_add(failed as u64);
                    self.streak.record(pool.len() - first, failed, skipped);
                }
                Err(error) => {
                    self.rescued = std::mem::take(pool);
                    return Err(error);
                }
            }
            wanted -= chunk;
        }
        Ok(())
    }

    /// Does `work` while avoiding `repeats`, and gives the fingerprints of the genomes that it made.
    pub(crate) fn without<T>(
        &mut self,
        repeats: Repeats<P::Genome>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<u64>) {
        let outer = self.repeats.replace(repeats);
        let result = work(self);
        let repeats = std::mem::replace(&mut self.repeats, outer);
        (result, repeats.expect("it was put there above").born)
    }

    pub(crate) fn position(&self) -> Position {
        Position {
            elapsed: self.position.elapsed.saturating_add(self.began.elapsed()),
            ..self.position.clone()
        }
    }

    pub(crate) fn finish_generation(&mut self) {
        self.position.generations = self.position.generations.saturating_add(1);
    }

    pub(crate) fn stop_reason(&self) -> Option<StopReason> {
        let generations = self.position.generations;
        if self.position.is_proved {
            Some(StopReason::Proved)
        } else if self.interrupt.is_cancelled() {
            // A last generation that may have been cut short must not pass for a whole one.
            Some(StopReason::Cancelled)
        } else if self.interrupt.was_overdue() {
            Some(StopReason::Time)
        } else if self
            .generation_limit
            .is_some_and(|most| generations >= most)
        {
            Some(StopReason::Generations)
        } else if self.evaluations_left() == Some(0) {
            Some(StopReason::Evaluations)
        } else {
            self.interrupt.is_due().then_some(StopReason::Time)
        }
    }
}

impl<P: Problem> fmt::Debug for Context<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Context").field(&self.progress()).finish()
    }
}
