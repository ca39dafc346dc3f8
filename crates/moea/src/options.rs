use moea_baselines::MoeadScaling;
use moea_core::{Budget, CancelToken, Constrained, Driver, Error, Problem, StopRule};
use moea_variables::Variables;

use crate::Method;
use crate::engine::{self, Engine};

/// How to solve a model whose genomes are `G`. They are checked when a run starts.
#[derive(Clone, Debug)]
pub struct Options<G> {
    method: Option<Method>,
    population_size: Option<usize>,
    budget: Budget,
    rules: Vec<StopRule>,
    seed: u64,
    is_distinct: bool,
    checks_resume: bool,
    moead_scaling: Option<MoeadScaling>,
    first_population: Vec<G>,
    token: Option<CancelToken>,
}

impl<G> Options<G> {
    /// 25,000 evaluations from the seed 1, breeding again in place of a repeat, by a [`Method`] and a population of
    /// about 100 that suit the number of objectives.
    pub fn new() -> Self {
        Self {
            method: None,
            population_size: None,
            budget: Budget::Evaluations(25_000),
            rules: Vec::new(),
            seed: 1,
            is_distinct: true,
            checks_resume: true,
            moead_scaling: None,
            first_population: Vec::new(),
            token: None,
        }
    }

    /// Sets the algorithm.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = Some(method);
        self
    }

    /// Sets the size of the population, which is also the most points that the front can have.
    #[must_use]
    pub fn with_population_size(mut self, size: usize) -> Self {
        self.population_size = Some(size);
        self
    }

    /// Sets how long the run may last.
    #[must_use]
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.budget = budget;
        self
    }

    /// Adds a rule that may end the run sooner. A target's maximised values are given as they are.
    #[must_use]
    pub fn with_stop_rule(mut self, rule: StopRule) -> Self {
        self.rules.push(rule);
        self
    }

    /// Sets the seed of all randomness.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Sets whether a repeated genome is bred again, as [`Distinct`](moea_core::Distinct) does.
    #[must_use]
    pub fn with_distinct(mut self, distinct: bool) -> Self {
        self.is_distinct = distinct;
        self
    }

    /// Sets how [`Method::Moead`] scales the objectives. The default is damped, or with more than five
    /// objectives gradual. With that many, and ranges that differ widely, part of the front can be lost:
    /// it is then best to give the objectives like units yourself.
    #[must_use]
    pub fn with_moead_scaling(mut self, scaling: MoeadScaling) -> Self {
        self.moead_scaling = Some(scaling);
        self
    }

    /// Puts these genomes in the first population, and fills it up with random ones. Unless its size
    /// is set, the population grows to hold them.
    #[must_use]
    pub fn with_first_population(mut self, genomes: impl IntoIterator<Item = G>) -> Self {
        self.first_population = genomes.into_iter().collect();
        self
    }

    /// Ends the run, with the best front so far, once `token` is cancelled.
    #[must_use]
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.token = Some(token);
        self
    }

    /// Sets whether [`Run::resume`](crate::Run::resume) scores the checkpoint's population again, as
    /// it does by default. Without that, a model that has changed gives a front with stale scores.
    #[must_use]
    pub fn with_resume_check(mut self, checks: bool) -> Self {
        self.checks_resume = checks;
        self
    }

    /// Whether only counts and the front decide when the run ends.
    pub(crate) fn are_counted(&self) -> bool {
        let is_timed = |rule: &StopRule| matches!(rule, StopRule::Budget(Budget::Time(_)));
        let mut rules = self.rules.iter();
        self.token.is_none() && !is_timed(&StopRule::Budget(self.budget)) && !rules.any(is_timed)
    }

    pub(crate) fn engine<V: Variables<Genome = G>>(
        &self,
        variables: &V,
        objective_count: usize,
    ) -> Result<Engine<V>, Error> {
        Error::check_size("the number of objectives", objective_count, 1)?;
        let given = &self.first_population;
        for (index, genome) in given.iter().enumerate() {
            variables.check(genome).map_err(|error| {
                Error::custom(format!(
                    "in genome {index} of the first population, {error}"
                ))
            })?;
        }
        let method = self.method.unwrap_or(match objective_count {
            ..=2 => Method::Nsga2,
            _ => Method::Nsga3,
        });
        let usual_size = usual_size(objective_count).max(given.len());
        let size = self.population_size.unwrap_or(usual_size);
        Error::check_range("the size of the first population", given.len(), 0..=size)?;
        engine::build(
            variables,
            objective_count,
            method,
            size,
            self.moead_scaling,
            self.is_distinct,
        )
    }

    pub(crate) fn driver<'o, P>(&self) -> Driver<'o, P>
    where
        G: Clone,
        P: Problem<Genome = G, Objective = Constrained>,
    {
        let mut driver = Driver::new(self.budget, self.seed)
            .with_resume_check(self.checks_resume)
            .with_first_population(self.first_population.iter().cloned());
        if let Some(token) = &self.token {
            driver = driver.with_cancel_token(token.clone());
        }
        let rules = self.rules.iter().cloned();
        rules.fold(driver, Driver::with_stop_rule)
    }
}

impl<G> Default for Options<G> {
    fn default() -> Self {
        Self::new()
    }
}

/// A size near 100 at which reference directions are whole lattices, and so evenly spread.
fn usual_size(objective_count: usize) -> usize {
    match objective_count {
        3 => 91,
        4 | 8 => 120,
        5 => 126,
        6 | 7 => 112,
        9 => 90,
        10 => 110,
        count @ 11..=20 => count * (count + 3) / 2,
        count => 100.max(2 * count),
    }
}
