use std::num::NonZero;

use dffsp_model::{Criteria, Decimal, FlowShop, Schedule};
use dffsp_search::{Focus, RiskSearch};
use moea_core::{BoxedAlgorithm, Budget, CancelToken};

use crate::{AlgorithmSpec, Error};

/// How to [`solve`](crate::solve) an instance. The defaults suit a first try.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    algorithm: AlgorithmSpec,
    focus: Option<Focus>,
    pub(crate) start: Option<Schedule>,
    pub(crate) deadline: Option<Decimal>,
    threads: Option<usize>,
    pub(crate) budget: Option<Budget>,
    pub(crate) seed: u64,
    pub(crate) criteria: Criteria,
    pub(crate) token: CancelToken,
}

impl Options {
    /// `search` on all cores with its default budget, seed 1, and the paper's criteria.
    pub fn new() -> Self {
        Self {
            algorithm: AlgorithmSpec::default(),
            focus: None,
            start: None,
            deadline: None,
            threads: None,
            budget: None,
            seed: 1,
            criteria: Criteria::default(),
            token: CancelToken::new(),
        }
    }

    /// Chooses the algorithm.
    pub fn with_algorithm(mut self, algorithm: AlgorithmSpec) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Sets the budget. The default is [`AlgorithmSpec::default_budget`].
    pub fn with_budget(mut self, budget: Budget) -> Self {
        self.budget = Some(budget);
        self
    }

    /// Sets the seed of all randomness.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Chooses the objectives, the definition of flow time, and the maximum.
    pub fn with_criteria(mut self, criteria: Criteria) -> Self {
        self.criteria = criteria;
        self
    }

    /// Ends the run, with the best front so far, once `token` is cancelled.
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.token = token;
        self
    }

    /// Spends the effort on one objective, or on the risk. Only `search` can.
    ///
    /// With [`Focus::Risk`], a quarter of the budget finds the front, and a [`RiskSearch`] then
    /// adds its [`safest`](dffsp_model::Front::safest) schedule.
    pub fn with_focus(mut self, focus: Focus) -> Self {
        self.focus = Some(focus);
        self
    }

    /// Makes the risk that [`Focus::Risk`] minimises the chance of finishing after this time.
    pub fn with_deadline(mut self, deadline: Decimal) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Starts from a schedule, so that the front holds one at least as good. Only `search` can.
    pub fn with_start(mut self, schedule: Schedule) -> Self {
        self.start = Some(schedule);
        self
    }

    /// Sets the most threads that `search` uses; the other algorithms use one.
    /// With a counted budget it changes no result.
    pub fn with_threads(mut self, count: usize) -> Self {
        self.threads = Some(count);
        self
    }

    pub(crate) fn threads(&self) -> Result<usize, moea_core::Error> {
        let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
        let count = self.threads.unwrap_or_else(cores);
        moea_core::Error::check_range("the number of threads", count, 1..=4096)
    }

    /// The algorithm's settings, and the algorithm that finds the front.
    pub(crate) fn algorithm(&self) -> Result<(AlgorithmSpec, BoxedAlgorithm<FlowShop>), Error> {
        let (mut spec, threads) = (self.algorithm.clone(), self.threads()?);
        if !spec.is_search() {
            let asked = self
                .focus
                .map(|_| "a focus")
                .or(self.start.as_ref().map(|_| "a starting schedule"));
            return match asked {
                Some(option) => Err(Error::NeedsSearch {
                    algorithm: spec.name(),
                    option,
                }),
                None => spec.build().map(|algorithm| (spec, algorithm)),
            };
        }
        if let Some(focus) = self.focus {
            spec = spec.with_parameter("focus", focus)?;
        }
        let mut search = self
            .start
            .iter()
            .fold(spec.search()?, |search, start| search.with_start(start));
        if spec.is_for_risk() {
            let kind = RiskSearch::start_by(self.criteria, self.deadline.is_some());
            let is_objective = self.criteria.objectives.contains(&kind);
            search = search.with_focus(if is_objective {
                kind.to_string().parse()?
            } else {
                Focus::Both
            });
        }
        Ok((spec, BoxedAlgorithm::new(search.with_threads(threads)?)))
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
