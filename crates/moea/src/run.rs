use std::fmt;

use moea_core::{Error, Failure, Goal, Observer, Progress};
use moea_variables::Variables;

use crate::engine::Engine;
use crate::{Checkpoint, Model, Options, Solution, checkpoint};

type Fallible<T, V> = Result<T, Failure<Solution<<V as Variables>::Genome>>>;

/// Finds the Pareto front of a model.
///
/// # Errors
/// If the options are out of range, or an evaluation fails and the model does not skip it. The
/// failure holds the best front so far.
pub fn solve<V: Variables>(
    model: &Model<'_, V>,
    options: &Options<V::Genome>,
) -> Fallible<Solution<V::Genome>, V> {
    Run::start(model, options)?.finish()
}

/// [`solve`], a generation at a time: to watch it, stop it, or keep checkpoints. It can move
/// between threads.
pub struct Run<'m, V: Variables> {
    goals: &'m [Goal],
    run: moea_core::Run<'m, Model<'m, V>, Engine<V>, dyn Observer<Model<'m, V>> + Send + Sync>,
}

impl<'m, V: Variables> Run<'m, V> {
    /// Evaluates the first population.
    ///
    /// # Errors
    /// As for [`solve`].
    pub fn start(model: &'m Model<'m, V>, options: &Options<V::Genome>) -> Fallible<Self, V> {
        let refuse = |error| Failure::new(error, Solution::none());
        let goals = model.checked_goals().map_err(refuse)?;
        let engine = options.engine(model.variables(), goals.len());
        match options.driver().start(engine.map_err(refuse)?, model) {
            Ok(run) => Ok(Self {
                goals,
                run: run.without_observers(),
            }),
            Err(failure) => Err(failure.map(|so_far| Solution::new(&so_far, goals))),
        }
    }

    /// Goes on from a checkpoint. The budget counts from the first start, so a larger one prolongs a
    /// run that had ended.
    ///
    /// It first scores the population again, outside the budget, to see that the model is still the
    /// same. [`Driver::resume`](moea_core::Driver::resume) says how it allows for noise.
    ///
    /// # Errors
    /// If the options are out of range, or the checkpoint has other goals, variables or scores, or
    /// another method. The three hybrids count as one.
    pub fn resume(
        model: &'m Model<'m, V>,
        options: &Options<V::Genome>,
        checkpoint: Checkpoint<V::Genome>,
    ) -> Result<Self, Error> {
        let (goals, variables) = (model.checked_goals()?, model.variables());
        checkpoint.check_goals(goals)?;
        let Some(last) = checkpoint.run else {
            return Self::start(model, options).map_err(|failure| failure.error);
        };
        let engine = options.engine(variables, goals.len())?;
        let run = checkpoint::resume(options.driver(), engine, (model, variables), last)?;
        let run = run.without_observers();
        Ok(Self { goals, run })
    }

    /// Advances by one generation, unless the run has ended, and tells whether it goes on.
    ///
    /// # Errors
    /// If an evaluation fails and the model does not skip it, which ends the run.
    pub fn step(&mut self) -> Fallible<bool, V> {
        let result = self.run.step();
        result.map_err(|failure| failure.map(|so_far| Solution::new(&so_far, self.goals)))
    }

    /// Runs to the end.
    ///
    /// # Errors
    /// As for [`step`](Self::step), and if every evaluation failed.
    pub fn finish(self) -> Fallible<Solution<V::Genome>, V> {
        let solution = |outcome| Solution::new(&outcome, self.goals);
        let result = self.run.finish().map(solution);
        result.map_err(|failure| failure.map(solution))
    }

    /// The result if the run were to end here.
    pub fn solution(&self) -> Solution<V::Genome> {
        Solution::new(&self.run.outcome(), self.goals)
    }

    /// How far the run has come.
    pub fn progress(&self) -> Progress {
        self.run.progress()
    }

    /// A copy of the run as it is now. There is always one while [`step`](Self::step) says that the
    /// run goes on.
    ///
    /// # Errors
    /// If a failure, a time limit or a cancellation broke off the last generation.
    pub fn checkpoint(&self) -> Result<Checkpoint<V::Genome>, Error> {
        Ok(Checkpoint {
            goals: self.goals.to_vec(),
            run: Some(self.run.checkpoint()?),
            told: Vec::new(),
            told_for: Vec::new(),
        })
    }
}

impl<V: Variables> fmt::Debug for Run<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.run.fmt(f)
    }
}
