use std::fmt;

use moea_core::{Constrained, Error, Goal, OnFailure, Outcome, Problem, Rng, Tolerant};
use moea_variables::Variables;

use crate::evaluation::{are_finite, check_objective_count, write_row};
use crate::{Constraints, Evaluation, Solution, Values};

/// Evaluates a genome, adds the violation given, and writes the row for the goals.
type Scorer<'f, G> =
    Box<dyn Fn(&G, f64, &[Goal], &mut [Constrained]) -> Result<(), Error> + Send + Sync + 'f>;
type Violation<'f, G> = Box<dyn Fn(&G) -> f64 + Send + Sync + 'f>;

/// A problem made of variables and closures. [`minimise`] and [`maximise`] make one.
///
/// It is also a [`Problem`], so any algorithm and any study can run on it.
pub struct Model<'f, V: Variables> {
    variables: V,
    goals: Vec<Goal>,
    /// The number of objectives, if their type tells.
    known_count: Option<usize>,
    scorer: Scorer<'f, V::Genome>,
    constraints: Vec<Violation<'f, V::Genome>>,
    policy: OnFailure,
    retries: u32,
    #[cfg(feature = "parallel")]
    is_parallel: bool,
}

/// A model that minimises all that `objectives` gives: see [`Evaluation`] for its forms.
/// If that is a `Vec`, [`with_goals`](Model::with_goals) must tell its length.
pub fn minimise<'f, V: Variables, E: Evaluation<Kind>, Kind>(
    variables: V,
    objectives: impl Fn(&V::Genome) -> E + Send + Sync + 'f,
) -> Model<'f, V> {
    let scorer = move |genome: &V::Genome, other: f64, goals: &[Goal], row: &mut [Constrained]| {
        let (values, own) = objectives(genome).into_parts()?;
        let (values, violation) = (values.numbers(), own + other);
        if !are_finite(values, violation) {
            let found = format!("{values:?} with a violation of {violation}, at {genome:?}");
            return Err(Error::parameter("an evaluation", "finite", found));
        }
        write_row(values, violation, goals, row)
    };
    let known_count = E::Objectives::COUNT;
    Model {
        variables,
        goals: vec![Goal::Minimise; known_count.unwrap_or(0)],
        known_count,
        scorer: Box::new(scorer),
        constraints: Vec::new(),
        policy: OnFailure::Stop,
        retries: 0,
        #[cfg(feature = "parallel")]
        is_parallel: false,
    }
}

/// As [`minimise`], but every objective is maximised.
pub fn maximise<'f, V: Variables, E: Evaluation<Kind>, Kind>(
    variables: V,
    objectives: impl Fn(&V::Genome) -> E + Send + Sync + 'f,
) -> Model<'f, V> {
    let mut model = minimise(variables, objectives);
    model.goals.fill(Goal::Maximise);
    model
}

impl<'f, V: Variables> Model<'f, V> {
    /// Adds [`Constraints`]. A number holds where it is 0 or less, so `a <= b` is `a - b`, and
    /// `a == b` is `(a - b).abs() - tolerance`. The violation is the sum of the positive values, so
    /// give them like units.
    #[must_use]
    pub fn subject_to<C: Constraints>(
        mut self,
        constraints: impl Fn(&V::Genome) -> C + Send + Sync + 'f,
    ) -> Self {
        let measure = move |genome: &V::Genome| constraints(genome).violation();
        self.constraints.push(Box::new(measure));
        self
    }

    /// Says for each objective whether it is minimised or maximised.
    #[must_use]
    pub fn with_goals(mut self, goals: impl IntoIterator<Item = Goal>) -> Self {
        self.goals = goals.into_iter().collect();
        self
    }

    /// Sets what an error, a NaN or an infinite value leads to. By default the run stops.
    #[must_use]
    pub fn on_failure(mut self, policy: OnFailure) -> Self {
        self.policy = policy;
        self
    }

    /// Tries a candidate this many more times before it has failed.
    #[must_use]
    pub fn with_retries(mut self, retries: u32) -> Self {
        self.retries = retries;
        self
    }

    /// Evaluates on all cores, with the same result. See [`Parallel`](moea_core::Parallel).
    #[cfg(feature = "parallel")]
    #[must_use]
    pub fn in_parallel(mut self) -> Self {
        self.is_parallel = true;
        self
    }

    /// The variables.
    pub fn variables(&self) -> &V {
        &self.variables
    }

    /// What a [`Driver`](moea_core::Driver) found for this model, with maximised values as they are.
    pub fn solution(&self, outcome: Outcome<V::Genome, Constrained>) -> Solution<V::Genome> {
        Solution::new(&outcome, &self.goals)
    }

    pub(crate) fn checked_goals(&self) -> Result<&[Goal], Error> {
        match self.known_count {
            Some(count) => check_objective_count(count, &self.goals)?,
            None if self.goals.is_empty() => {
                return Err(Error::custom(
                    "the objectives are a `Vec`, so `with_goals` must give a goal for each",
                ));
            }
            None => {}
        }
        Ok(&self.goals)
    }

    fn tolerant(&self) -> Tolerant<Strict<'_, 'f, V>> {
        Tolerant::new(Strict(self), self.policy).with_retries(self.retries)
    }
}

impl<V: Variables> Problem for Model<'_, V> {
    type Genome = V::Genome;
    type Objective = Constrained;

    fn objective_count(&self) -> usize {
        self.goals.len()
    }

    fn goals(&self) -> Vec<Goal> {
        self.goals.clone()
    }

    fn random_genome(&self, rng: &mut Rng) -> V::Genome {
        self.variables.random(rng)
    }

    fn evaluate(&self, genome: &V::Genome, objectives: &mut [Constrained]) -> Result<(), Error> {
        self.tolerant().evaluate(genome, objectives)
    }

    fn evaluate_batch(&self, genomes: &[V::Genome], rows: &mut [Constrained]) -> Result<(), Error> {
        self.evaluate_skipping(genomes, rows).map(drop)
    }

    fn evaluate_skipping(
        &self,
        genomes: &[V::Genome],
        rows: &mut [Constrained],
    ) -> Result<Option<Error>, Error> {
        #[cfg(feature = "parallel")]
        if self.is_parallel {
            return moea_core::Parallel(self.tolerant()).evaluate_skipping(genomes, rows);
        }
        self.tolerant().evaluate_skipping(genomes, rows)
    }
}

/// A model without its policy for failures.
struct Strict<'m, 'f, V: Variables>(&'m Model<'f, V>);

impl<V: Variables> Problem for Strict<'_, '_, V> {
    type Genome = V::Genome;
    type Objective = Constrained;

    fn objective_count(&self) -> usize {
        self.0.objective_count()
    }

    fn random_genome(&self, rng: &mut Rng) -> V::Genome {
        self.0.random_genome(rng)
    }

    fn evaluate(&self, genome: &V::Genome, row: &mut [Constrained]) -> Result<(), Error> {
        let Self(model) = self;
        // The closures may rely on the bounds, whatever an operator or a checkpoint has done.
        model.variables.check(genome)?;
        let violation = model
            .constraints
            .iter()
            .map(|measure| measure(genome))
            .sum();
        (model.scorer)(genome, violation, &model.goals, row)
    }
}

impl<V: Variables + fmt::Debug> fmt::Debug for Model<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("variables", &self.variables)
            .field("goals", &self.goals)
            .finish_non_exhaustive()
    }
}
