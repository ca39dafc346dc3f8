use std::fmt;

use rand::SeedableRng;

use crate::algorithm::Borrowed;
use crate::checkpoint::Position;
use crate::rescore::check_scores;
use crate::run::{Fallible, Watchers, failure};
use crate::{
    Algorithm, Budget, CancelToken, Checkpoint, Context, Error, Observer, Outcome, Pool, Problem,
    Rng, Run, StopRule,
};

/// Runs an [`Algorithm`] on a [`Problem`]: it seeds, counts, stops and observes.
pub struct Driver<'o, P: Problem> {
    budget: Budget,
    seed: u64,
    token: CancelToken,
    first_population: Vec<P::Genome>,
    checks_resume: bool,
    watchers: Watchers<dyn Observer<P> + 'o>,
}

impl<'o, P: Problem> Driver<'o, P> {
    /// A driver for one run within `budget`, with randomness drawn from `seed`.
    pub fn new(budget: Budget, seed: u64) -> Self {
        Self {
            budget,
            seed,
            token: CancelToken::new(),
            first_population: Vec::new(),
            checks_resume: true,
            watchers: Watchers {
                observers: Vec::new(),
                rules: vec![StopRule::Budget(budget)],
                last_gains: Vec::new(),
            },
        }
    }

    /// Ends the run, with the best front so far, once `token` is cancelled.
    #[must_use]
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.token = token;
        self
    }

    /// Adds an observer. A closure needs its arguments' types spelled out:
    /// `|progress: &Progress, population: &dyn Population<_, _>|`.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Observer<P> + 'o) -> Self {
        self.watchers.observers.push(Box::new(observer));
        self
    }

    /// Adds a rule that may end the run before its budget does.
    #[must_use]
    pub fn with_stop_rule(mut self, rule: StopRule) -> Self {
        self.watchers.rules.push(rule);
        self
    }

    /// Puts these genomes first in the first population, and fills it up with random ones.
    /// The run fails if the algorithm has no room for them all.
    #[must_use]
    pub fn with_first_population(mut self, genomes: impl IntoIterator<Item = P::Genome>) -> Self {
        self.first_population = genomes.into_iter().collect();
        self
    }

    /// Sets whether [`resume`](Self::resume) scores the checkpoint's population again, as it does by
    /// default. Without that, a problem that has changed gives a front with stale scores.
    #[must_use]
    pub fn with_resume_check(mut self, checks: bool) -> Self {
        self.checks_resume = checks;
        self
    }

    /// Runs to the end of the budget. To get the best front of a run that fails,
    /// [`start`](Self::start) it and [`finish`](Run::finish) it instead.
    ///
    /// # Errors
    /// If the problem has no objective, the budget allows no evaluation, a rule is out of range, or
    /// the algorithm or the problem fails.
    pub fn run(
        self,
        algorithm: &impl Algorithm<P>,
        problem: &P,
    ) -> Result<Outcome<P::Genome, P::Objective>, Error> {
        self.start(Borrowed(algorithm), problem)
            .and_then(Run::finish)
            .map_err(|failure| failure.error)
    }

    /// Makes the first population, and hands over the run.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn start<'a, A: Algorithm<P>>(
        self,
        algorithm: A,
        problem: &'a P,
    ) -> Fallible<Run<'a, P, A>, P>
    where
        'o: 'a,
    {
        let (checked, given) = (self.check(problem), self.first_population.len());
        let position = Position::new(Rng::seed_from_u64(self.seed));
        let (mut context, watchers) = self.open(problem, position);
        let state = match checked.and_then(|()| algorithm.start(&mut context)) {
            Ok(state) => state,
            Err(error) => return Err(failure(error, &Pool::new(), &mut context)),
        };
        let unused = context.given.len();
        if unused > 0 {
            let allowed = format!("at most {}", given - unused);
            let error = Error::parameter("the size of the given population", allowed, given);
            return Err(failure(error, algorithm.population(&state), &mut context));
        }
        Ok(Run::new(algorithm, state, context, watchers))
    }

    /// Goes on from a checkpoint, in place of the seed and the first population. The budget counts
    /// from the start of the first run, so a larger one prolongs a run that had ended.
    ///
    /// It first scores the population again, to see that the problem is still the same. That takes
    /// about as long as a generation, cannot be cancelled, and counts towards no budget. If a score
    /// differs in its first nine digits, the population is scored once more to measure the noise.
    /// A difference passes only if it is within ten times the most by which that objective, or the
    /// violation, varied between the two. So a noisy problem resumes, and a change that is as small
    /// as its noise goes unseen.
    ///
    /// # Errors
    /// As for [`run`](Self::run), and if the checkpoint has other objectives or scores.
    pub fn resume<'a, A: Algorithm<P>>(
        mut self,
        algorithm: A,
        problem: &'a P,
        checkpoint: Checkpoint<A::State>,
    ) -> Result<Run<'a, P, A>, Error>
    where
        'o: 'a,
    {
        self.check(problem)?;
        let population = algorithm.population(&checkpoint.state);
        let name = "the checkpoint's number of objectives";
        Error::check_count(
            name,
            population.objective_count(),
            problem.objective_count(),
        )?;
        if self.checks_resume {
            check_scores(problem, population)?;
        }
        self.first_population.clear();
        self.watchers.last_gains = checkpoint.last_gains;
        let (context, watchers) = self.open(problem, checkpoint.position);
        Ok(Run::new(algorithm, checkpoint.state, context, watchers))
    }

    fn check(&self, problem: &P) -> Result<(), Error> {
        let count = Error::check_size("the number of objectives", problem.objective_count(), 1)?;
        let mut rules = self.watchers.rules.iter();
        rules.try_for_each(|rule| rule.check(count))
    }

    fn open(
        mut self,
        problem: &P,
        position: Position,
    ) -> (Context<'_, P>, Watchers<dyn Observer<P> + 'o>) {
        for rule in &mut self.watchers.rules {
            if let StopRule::Target(target) = rule {
                for (value, goal) in target.iter_mut().zip(problem.goals()) {
                    *value = goal.orient(*value);
                }
            }
        }
        let rules = &self.watchers.rules;
        let mut context = Context::new(problem, self.budget, rules, self.token, position);
        context.given = self.first_population.into_iter();
        (context, self.watchers)
    }
}

impl<P: Problem> fmt::Debug for Driver<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Driver")
            .field("budget", &self.budget)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
