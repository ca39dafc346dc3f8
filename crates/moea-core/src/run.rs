use std::fmt;

use crate::objective::FAILED_VIOLATION;
use crate::rescore::can_still_score;
use crate::stagnation::LastGain;
use crate::stop_rule::reaches;
use crate::{
    Algorithm, Checkpoint, Context, Error, Failure, Observer, Outcome, Pool, Population, Problem,
    Progress, StopReason, StopRule,
};

/// Steps in a row without an evaluation after which a budget of evaluations is given up.
const IDLE_STEP_LIMIT: u32 = 10_000;

pub(crate) type OutcomeOf<P> = Outcome<<P as Problem>::Genome, <P as Problem>::Objective>;
pub(crate) type Fallible<T, P> = Result<T, Failure<OutcomeOf<P>>>;

/// A run under way, to be stepped by hand. [`Driver::start`](crate::Driver::start) makes one.
/// `W` is the type of its observers.
pub struct Run<'a, P: Problem, A: Algorithm<P>, W: ?Sized = dyn Observer<P> + 'a> {
    algorithm: A,
    state: A::State,
    context: Context<'a, P>,
    watchers: Watchers<W>,
    stop_reason: Option<StopReason>,
    idle_steps: u32,
    is_whole: bool,
}

/// Those that look at each generation.
pub(crate) struct Watchers<W: ?Sized> {
    pub(crate) observers: Vec<Box<W>>,
    pub(crate) rules: Vec<StopRule>,
    /// One for each rule of stagnation.
    pub(crate) last_gains: Vec<LastGain>,
}

impl<W: ?Sized> Watchers<W> {
    fn look<P: Problem>(
        &mut self,
        progress: &Progress,
        population: &dyn Population<P::Genome, P::Objective>,
    ) -> Option<StopReason>
    where
        W: Observer<P>,
    {
        for observer in &mut self.observers {
            observer.observe(progress, population);
        }
        let (mut met, mut last_gains) = (None, self.last_gains.iter_mut());
        for rule in &self.rules {
            match *rule {
                StopRule::Target(ref target) if reaches(population, target) => {
                    met = Some(StopReason::Target);
                }
                StopRule::Stagnation {
                    generations,
                    tolerance,
                } => {
                    let last_gain = last_gains.next().expect("each rule has its own");
                    if last_gain.update(progress.generations, population, tolerance) >= generations
                    {
                        met = met.or(Some(StopReason::Stagnation));
                    }
                }
                StopRule::Target(_) | StopRule::Budget(_) => {}
            }
        }
        met
    }
}

impl<'a, P: Problem, A: Algorithm<P>> Run<'a, P, A> {
    pub(crate) fn new(
        algorithm: A,
        state: A::State,
        context: Context<'a, P>,
        mut watchers: Watchers<dyn Observer<P> + 'a>,
    ) -> Self {
        let is_stagnation = |rule: &&StopRule| matches!(rule, StopRule::Stagnation { .. });
        let count = watchers.rules.iter().filter(is_stagnation).count();
        watchers.last_gains.resize(count, LastGain::default());
        let mut run = Self {
            algorithm,
            state,
            context,
            watchers,
            stop_reason: None,
            idle_steps: 0,
            is_whole: true,
        };
        run.look();
        run
    }

    /// Drops the observers, which alone keep a run from being sent to another thread.
    pub fn without_observers(self) -> Run<'a, P, A, dyn Observer<P> + Send + Sync> {
        Run {
            algorithm: self.algorithm,
            state: self.state,
            context: self.context,
            watchers: Watchers {
                observers: Vec::new(),
                rules: self.watchers.rules,
                last_gains: self.watchers.last_gains,
            },
            stop_reason: self.stop_reason,
            idle_steps: self.idle_steps,
            is_whole: self.is_whole,
        }
    }
}

impl<P: Problem, A: Algorithm<P>, W: Observer<P> + ?Sized> Run<'_, P, A, W> {
    fn look(&mut self) {
        self.is_whole = !self.context.interrupt().was_overdue();
        let population = self.algorithm.population(&self.state);
        let met = self
            .watchers
            .look::<P>(&self.context.progress(), population);
        self.stop_reason = match self.context.stop_reason() {
            decisive @ Some(StopReason::Proved | StopReason::Cancelled) => decisive,
            spent => met.or(spent),
        };
    }

    /// Advances by one generation, unless the run has ended, and tells whether it goes on.
    ///
    /// # Errors
    /// If the algorithm or the problem fails, which ends the run.
    pub fn step(&mut self) -> Fallible<bool, P> {
        if self.stop_reason.is_none() {
            self.advance().map_err(|error| self.fail(error))?;
            self.look();
        }
        Ok(self.stop_reason.is_none())
    }

    fn advance(&mut self) -> Result<(), Error> {
        if self.context.streak.is_long() {
            let all_failed = self.context.streak.take();
            if !can_still_score(self.context.problem(), self.population()) {
                return Err(all_failed);
            }
        }
        let left = self.context.evaluations_left();
        self.algorithm.step(&mut self.state, &mut self.context)?;
        self.context.finish_generation();
        let was_idle = left.is_some() && left == self.context.evaluations_left();
        self.idle_steps = if was_idle { self.idle_steps + 1 } else { 0 };
        if self.idle_steps == IDLE_STEP_LIMIT {
            return Err(Error::custom(
                "the algorithm evaluates nothing, so a budget of evaluations would never end",
            ));
        }
        Ok(())
    }

    fn fail(&mut self, error: Error) -> Failure<OutcomeOf<P>> {
        (self.stop_reason, self.is_whole) = (Some(StopReason::Failed), false);
        let population = self.algorithm.population(&self.state);
        failure(error, population, &mut self.context)
    }

    /// Runs to the end.
    ///
    /// # Errors
    /// As for [`step`](Self::step), and if an earlier step or every evaluation failed.
    pub fn finish(mut self) -> Fallible<Outcome<P::Genome, P::Objective>, P> {
        if self.stop_reason == Some(StopReason::Failed) {
            return Err(self.fail(Error::custom("the run has already failed")));
        }
        while self.step()? {}
        let outcome = self.outcome();
        if outcome.front.is_empty() && outcome.failures > 0 {
            self.context.streak.length = outcome.failures;
            let all_failed = self.context.streak.take();
            return Err(self.fail(all_failed));
        }
        Ok(outcome)
    }

    /// The result if the run were to end here.
    pub fn outcome(&self) -> Outcome<P::Genome, P::Objective> {
        let reason = self.stop_reason.unwrap_or(StopReason::Cancelled);
        outcome(self.population(), &self.context, reason)
    }

    /// The members as they are now.
    pub fn population(&self) -> &dyn Population<P::Genome, P::Objective> {
        self.algorithm.population(&self.state)
    }

    /// How far the run has come.
    pub fn progress(&self) -> Progress {
        self.context.progress()
    }

    /// A copy of the run as it is now. There is always one while [`step`](Self::step) says that
    /// the run goes on.
    ///
    /// # Errors
    /// If a failure, a time limit or a cancellation broke off the last generation.
    pub fn checkpoint(&self) -> Result<Checkpoint<A::State>, Error>
    where
        A::State: Clone,
    {
        if !self.is_whole {
            return Err(Error::BrokenOff);
        }
        Ok(Checkpoint {
            #[cfg(feature = "serde")]
            version: crate::stored::Version,
            position: self.context.position(),
            last_gains: self.watchers.last_gains.clone(),
            state: self.state.clone(),
        })
    }
}

fn outcome<P: Problem>(
    population: &dyn Population<P::Genome, P::Objective>,
    context: &Context<'_, P>,
    stop_reason: StopReason,
) -> OutcomeOf<P> {
    let mut front = population.front();
    if front.least_violation() == FAILED_VIOLATION {
        front.clear();
    }
    let position = context.position();
    Outcome {
        front,
        generations: position.generations,
        evaluations: position.evaluations,
        failures: position.failures,
        elapsed: position.elapsed,
        stop_reason,
    }
}

/// Its front is that of the population and of what the failed batch had scored.
pub(crate) fn failure<P: Problem>(
    error: Error,
    population: &dyn Population<P::Genome, P::Objective>,
    context: &mut Context<'_, P>,
) -> Failure<OutcomeOf<P>> {
    let mut all: Pool<_, _> = population.front();
    // Only an algorithm that makes up values of its own can have another number of objectives.
    all.append(&mut context.rescued).ok();
    Failure::new(error, outcome(&all, context, StopReason::Failed))
}

impl<P: Problem, A: Algorithm<P>, W: Observer<P> + ?Sized> fmt::Debug for Run<'_, P, A, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("progress", &self.progress())
            .field("stop_reason", &self.stop_reason)
            .finish_non_exhaustive()
    }
}
