//! An algorithm calls for evaluations in the middle of its step. So each generation is replayed from
//! its checkpoint with the values told so far, until it asks for one that is missing. That needs no
//! thread, and all that must be remembered can be stored.

use std::cell::{Cell, RefCell};
use std::fmt;

use moea_core::{Constrained, Error, Fingerprint, Goal, Problem, Rng, StopReason};
use moea_variables::Variables;

use crate::engine::Engine;
use crate::evaluation::{are_finite, write_row};
use crate::{Checkpoint, Evaluation, Options, Solution, Values, checkpoint};

/// A run whose candidates you evaluate yourself: in a laboratory, on a cluster, or in async code.
/// Told the same values, it gives the same front as [`solve`](crate::solve).
///
/// ```
/// use moea::{AskTell, Budget, Goal, Options, Reals};
///
/// let options = Options::new().with_budget(Budget::Generations(20));
/// let mut run = AskTell::start(Reals::new([-5.0..=5.0])?, [Goal::Minimise; 2], options)?;
/// while let Some(batch) = run.ask() {
///     run.tell(batch.iter().map(|x| [x[0].abs(), (x[0] - 2.0).abs()]))?;
/// }
/// assert!((run.solution().balanced()?.variables[0] - 1.0).abs() < 0.1);
/// # Ok::<(), moea::Error>(())
/// ```
pub struct AskTell<V: Variables> {
    variables: V,
    options: Options<V::Genome>,
    engine: Engine<V>,
    checkpoint: Checkpoint<V::Genome>,
    asked: Vec<V::Genome>,
    solution: Solution<V::Genome>,
}

impl<V: Variables> AskTell<V> {
    /// A run with a goal for each objective.
    ///
    /// # Errors
    /// If the options are out of range, or have a time limit or a cancel token: to stop, stop asking.
    pub fn start(
        variables: V,
        goals: impl IntoIterator<Item = Goal>,
        options: Options<V::Genome>,
    ) -> Result<Self, Error> {
        let checkpoint = Checkpoint {
            goals: goals.into_iter().collect(),
            run: None,
            told: Vec::new(),
            told_for: Vec::new(),
        };
        Self::resume(variables, options, checkpoint)
    }

    /// Goes on from a checkpoint, and asks for the same batch as it did then. It has no model to
    /// check the stored scores against, so start a new run if your objectives or constraints change.
    ///
    /// # Errors
    /// As for [`start`](Self::start), and if the checkpoint has other variables or another method, or
    /// its values were told for other candidates than these variables and options breed.
    pub fn resume(
        variables: V,
        options: Options<V::Genome>,
        checkpoint: Checkpoint<V::Genome>,
    ) -> Result<Self, Error> {
        if !options.are_counted() {
            return Err(Error::custom(
                "ask and tell takes no time limit or cancel token; to stop, stop asking",
            ));
        }
        let mut run = Self {
            engine: options.engine(&variables, checkpoint.goals.len())?,
            variables,
            options,
            checkpoint,
            asked: Vec::new(),
            solution: Solution::none(),
        };
        run.advance()?;
        Ok(run)
    }

    /// The candidates to evaluate next, the same until they are told; `None` once the run has ended.
    pub fn ask(&self) -> Option<Vec<V::Genome>> {
        (!self.asked.is_empty()).then(|| self.asked.clone())
    }

    /// Takes an [`Evaluation`] for each candidate asked, in their order. One that is an error, `None`
    /// or not finite is [skipped](crate::OnFailure::Skip).
    ///
    /// # Errors
    /// If the number of evaluations or of objectives is wrong. The batch can then be told again.
    pub fn tell<Kind>(
        &mut self,
        evaluations: impl IntoIterator<Item: Evaluation<Kind>>,
    ) -> Result<(), Error> {
        let Checkpoint {
            goals,
            told,
            told_for,
            ..
        } = &mut self.checkpoint;
        let mut rows = Vec::new();
        for evaluation in evaluations.into_iter().take(self.asked.len() + 1) {
            let start = rows.len();
            rows.resize(start + goals.len(), Constrained::failed());
            if let Ok((values, violation)) = evaluation.into_parts()
                && are_finite(values.numbers(), violation)
            {
                write_row(values.numbers(), violation, goals, &mut rows[start..])?;
            }
        }
        let (given, asked) = (rows.len() / goals.len(), self.asked.len());
        if given != asked {
            let allowed = format!("that of the candidates asked, {asked}");
            let found = if given < asked {
                given.to_string()
            } else {
                "more".into()
            };
            let name = "the number of evaluations";
            return Err(Error::parameter(name, allowed, found));
        }
        if told_for.len() * goals.len() == told.len() {
            told_for.extend(self.asked.iter().map(Fingerprint::fingerprint));
        }
        told.extend(rows);
        self.advance()
    }

    /// The result if the run were to end here. Its time leaves out that between asking and telling.
    pub fn solution(&self) -> &Solution<V::Genome> {
        &self.solution
    }

    /// The run as it is now, with all that was told.
    pub fn checkpoint(&self) -> &Checkpoint<V::Genome> {
        &self.checkpoint
    }

    /// Takes every step for which the values are there.
    fn advance(&mut self) -> Result<(), Error> {
        let Checkpoint {
            goals,
            run,
            told,
            told_for,
        } = &mut self.checkpoint;
        loop {
            let (values, fingerprints) = (told.clone(), told_for.clone());
            let replay = Replay {
                variables: &self.variables,
                goals,
                told: Cell::new(&values),
                told_for: RefCell::new(fingerprints.into_iter()),
                asked: RefCell::default(),
            };
            let driver = self.options.driver().with_resume_check(false);
            let engine = self.engine.clone();
            let attempt = match run.clone() {
                None => driver.start(engine, &replay).map(|run| (true, run)),
                Some(last) => {
                    let mut run =
                        checkpoint::resume(driver, engine, (&replay, &self.variables), last)?;
                    run.step().map(|goes_on| (goes_on, run))
                }
            };
            self.asked = replay.asked.take();
            let goes_on = match attempt {
                Ok((goes_on, next)) => {
                    (*run, self.solution) = (
                        Some(next.checkpoint()?),
                        Solution::new(&next.outcome(), goals),
                    );
                    goes_on
                }
                Err(failure) if self.asked.is_empty() => return Err(failure.error),
                Err(waiting) => {
                    self.solution = Solution::new(&waiting.so_far, goals);
                    self.solution.evaluations -= self.asked.len() as u64;
                    self.solution.stop_reason = StopReason::Cancelled;
                    return Ok(());
                }
            };
            *told = replay.told.get().to_vec();
            *told_for = replay.told_for.take().collect();
            if !goes_on {
                return Ok(());
            }
        }
    }
}

/// A problem that hands out what was told, and fails at the first batch that goes beyond it.
struct Replay<'a, V: Variables> {
    variables: &'a V,
    goals: &'a [Goal],
    told: Cell<&'a [Constrained]>,
    told_for: RefCell<std::vec::IntoIter<u64>>,
    asked: RefCell<Vec<V::Genome>>,
}

impl<V: Variables> Problem for Replay<'_, V> {
    type Genome = V::Genome;
    type Objective = Constrained;

    fn objective_count(&self) -> usize {
        self.goals.len()
    }

    fn goals(&self) -> Vec<Goal> {
        self.goals.to_vec()
    }

    fn random_genome(&self, rng: &mut Rng) -> V::Genome {
        self.variables.random(rng)
    }

    fn evaluate(&self, genome: &V::Genome, row: &mut [Constrained]) -> Result<(), Error> {
        self.evaluate_batch(std::slice::from_ref(genome), row)
    }

    fn evaluate_batch(&self, genomes: &[V::Genome], rows: &mut [Constrained]) -> Result<(), Error> {
        let mut told_for = self.told_for.borrow_mut();
        let mut pairs = genomes.iter().zip(&mut *told_for);
        if pairs.all(|(genome, fingerprint)| genome.fingerprint() == fingerprint)
            && let Some((values, rest)) = self.told.get().split_at_checked(rows.len())
        {
            rows.copy_from_slice(values);
            self.told.set(rest);
            return Ok(());
        }
        if !self.told.get().is_empty() {
            return Err(Error::custom(
                "the checkpoint was made with other options or variables",
            ));
        }
        genomes
            .iter()
            .try_for_each(|genome| self.variables.check(genome))?;
        self.asked.replace(genomes.to_vec());
        Err(Error::custom("the batch has yet to be told"))
    }
}

impl<V: Variables> fmt::Debug for AskTell<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AskTell")
            .field("evaluations", &self.solution.evaluations)
            .field("asked", &self.asked.len())
            .finish_non_exhaustive()
    }
}
