//! Runs algorithms one after another on one budget, and reports their progress as one run's.

use std::time::Instant;

use dffsp_model::{FlowShop, FuzzyTime, Genome};
use moea_core::{BoxedAlgorithm, Budget, Driver, Outcome, Population, Progress};

use crate::{Error, Options};

pub(crate) struct Stages<'a> {
    problem: &'a FlowShop,
    options: &'a Options,
    budget: Budget,
    began: Instant,
    report: &'a mut dyn FnMut(&Progress),
    pub(crate) spent: Spent,
}

/// By the stages so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct Spent {
    pub(crate) generations: u64,
    pub(crate) evaluations: u64,
    /// Of the budget.
    share: f64,
}

impl<'a> Stages<'a> {
    pub(crate) fn new(
        problem: &'a FlowShop,
        options: &'a Options,
        budget: Budget,
        began: Instant,
        report: &'a mut dyn FnMut(&Progress),
    ) -> Self {
        Self {
            problem,
            options,
            budget,
            began,
            report,
            spent: Spent::default(),
        }
    }

    /// Runs until `1 / part` of the budget is spent.
    pub(crate) fn run(
        &mut self,
        algorithm: &BoxedAlgorithm<FlowShop>,
        part: u32,
    ) -> Result<Outcome<Genome, FuzzyTime>, Error> {
        let (before, share) = (self.spent, 1.0 / f64::from(part));
        let driver = Driver::new(self.left(part), self.options.seed);
        let observe = |progress: &Progress, _: &dyn Population<_, _>| {
            let mut all = *progress;
            all.generations += before.generations;
            all.evaluations += before.evaluations;
            if share - before.share < 1.0 {
                all.elapsed = self.began.elapsed();
                all.spent = before.share + all.spent * (share - before.share);
            }
            (self.report)(&all);
        };
        let outcome = driver
            .with_cancel_token(self.options.token.clone())
            .with_observer(observe)
            .run(algorithm, self.problem)?;
        self.spent = Spent {
            generations: before.generations + outcome.generations,
            evaluations: before.evaluations + outcome.evaluations,
            share,
        };
        Ok(outcome)
    }

    fn left(&self, part: u32) -> Budget {
        let rest = |all: u64, spent: u64| all.div_ceil(part.into()).saturating_sub(spent);
        match self.budget {
            // On a very large instance, preparing it is a good part of a short time limit.
            Budget::Time(all) => Budget::Time((all / part).saturating_sub(self.began.elapsed())),
            Budget::Generations(all) => Budget::Generations(rest(all, self.spent.generations)),
            Budget::Evaluations(all) => match rest(all, self.spent.evaluations) {
                // A driver refuses no evaluations, and with this it only starts.
                0 => Budget::Generations(0),
                left => Budget::Evaluations(left),
            },
            other => other,
        }
    }
}
