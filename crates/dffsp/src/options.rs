use std::num::NonZero;

use dffsp_model::{Criteria, Decimal, FlowShop, Instance, ObjectiveKind, ObjectiveList, Schedule};
use dffsp_search::{Focus, RiskSearch, Search};
use moea_core::{BoxedAlgorithm, Budget, CancelToken};

use crate::{AlgorithmSpec, Error, RiskMeasure};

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
    criteria: Option<Criteria>,
    pub(crate) token: CancelToken,
}

impl Options {
    /// `search` on all cores with its default budget, seed 1, and the [instance's criteria](Instance::criteria).
    pub fn new() -> Self {
        Self {
            algorithm: AlgorithmSpec::default(),
            focus: None,
            start: None,
            deadline: None,
            threads: None,
            budget: None,
            seed: 1,
            criteria: None,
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
        self.criteria = Some(criteria);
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

    /// Gives each schedule its [chance](crate::Solution::chance) of being done by this time. With
    /// [`Focus::Risk`], the safest schedule is then the one with the best chance.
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

    /// How the schedules of this instance will be scored. The instance's criteria, which are the
    /// default, gain the objective of a focus that they lack.
    pub fn criteria(&self, instance: &Instance) -> Criteria {
        self.criteria.unwrap_or_else(|| {
            let own = instance.criteria();
            let with_focus = [&own.objectives[..], self.focus().objective().as_slice()].concat();
            ObjectiveList::new(&with_focus).map_or(own, Criteria::for_objectives)
        })
    }

    pub(crate) fn is_search(&self) -> bool {
        self.algorithm.is_search()
    }

    pub(crate) fn focus(&self) -> Focus {
        self.focus.unwrap_or_else(|| self.algorithm.focus())
    }

    /// What chooses the safest schedule, if the front is to have one. It has one unasked where
    /// tardiness counts and times are uncertain, since the fuzzy score then weighs too heavily the
    /// case that every time is at its worst.
    pub(crate) fn risk_measure(&self, instance: &Instance) -> Option<RiskMeasure> {
        let counts_tardiness = self
            .criteria(instance)
            .objectives
            .contains(&ObjectiveKind::Tardiness);
        match self.focus() {
            Focus::Risk if self.deadline.is_some() => Some(RiskMeasure::Deadline),
            Focus::Risk if counts_tardiness => Some(RiskMeasure::MeanTardiness),
            Focus::Risk => Some(RiskMeasure::LateFinish),
            Focus::Both | Focus::Tardiness if counts_tardiness && !instance.is_crisp() => {
                Some(RiskMeasure::MeanTardiness)
            }
            _ => None,
        }
    }

    /// The algorithm's settings, and the algorithm that finds the front.
    pub(crate) fn algorithm(
        &self,
        criteria: Criteria,
    ) -> Result<(AlgorithmSpec, BoxedAlgorithm<FlowShop>), Error> {
        let mut spec = self.algorithm.clone();
        self.threads()?;
        if !spec.is_search() {
            let asked = [
                (self.focus.is_some(), "a focus"),
                (self.start.is_some(), "a starting schedule"),
            ];
            return match asked.into_iter().find(|&(is_given, _)| is_given) {
                Some((_, option)) => Err(Error::NeedsSearch {
                    algorithm: spec.name(),
                    option,
                }),
                None => spec.build().map(|algorithm| (spec, algorithm)),
            };
        }
        if let Some(focus) = self.focus {
            spec = spec.with_parameter("focus", focus)?;
        }
        let search = self
            .start
            .iter()
            .fold(self.search(&spec, criteria)?, Search::with_start);
        Ok((spec, BoxedAlgorithm::new(search)))
    }

    /// For risk, the front's schedules are only starts, so it aims at the score that matters.
    pub(crate) fn search(&self, spec: &AlgorithmSpec, criteria: Criteria) -> Result<Search, Error> {
        let mut search = spec.search()?;
        if spec.is_for_risk() {
            let kind = RiskSearch::start_by(criteria, self.deadline.is_some());
            let is_objective = criteria.objectives.contains(&kind);
            search = search.with_focus(if is_objective {
                kind.into()
            } else {
                Focus::Both
            });
        }
        Ok(search.with_threads(self.threads()?)?)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
