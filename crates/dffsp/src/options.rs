use dffsp_model::Criteria;
use moea_core::{Budget, CancelToken};

use crate::AlgorithmSpec;

/// How to [`solve`](crate::solve) an instance. The defaults suit a first try.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: AlgorithmSpec,
    pub(crate) budget: Option<Budget>,
    pub(crate) seed: u64,
    pub(crate) criteria: Criteria,
    pub(crate) token: CancelToken,
}

impl Options {
    /// The default algorithm with its default budget, seed 1, and the paper's criteria.
    pub fn new() -> Self {
        Self {
            algorithm: AlgorithmSpec::default(),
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

    /// Chooses the definition of flow time, and the maximum.
    pub fn with_criteria(mut self, criteria: Criteria) -> Self {
        self.criteria = criteria;
        self
    }

    /// Ends the run, with the best front so far, once `token` is cancelled.
    pub fn with_cancel_token(mut self, token: CancelToken) -> Self {
        self.token = token;
        self
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
