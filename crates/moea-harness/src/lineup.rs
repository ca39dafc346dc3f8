//! The problems of one type and the algorithms for them.

use std::collections::HashMap;

use moea_core::{
    BoxedAlgorithm, Budget, CancelToken, Driver, Error, Points, Population, Problem, Progress,
};
use serde_json::value::RawValue;

use crate::store::{Effort, Manifest, RunFile, RunSlot};
use crate::trace;

pub(crate) type Encoder<P> = dyn Fn(&P, &<P as Problem>::Genome, &[<P as Problem>::Objective]) -> Result<Box<RawValue>, Error>
    + Send
    + Sync;

type Builder<P> = dyn Fn(&P) -> Result<BoxedAlgorithm<P>, Error> + Send + Sync;

pub(crate) enum Contestant<P: Problem> {
    Shared(BoxedAlgorithm<P>),
    PerProblem(Box<Builder<P>>),
}

/// Problems and algorithms are keyed by their places in the study.
pub(crate) struct Lineup<P: Problem> {
    pub(crate) problems: HashMap<usize, P>,
    pub(crate) algorithms: HashMap<usize, Contestant<P>>,
    pub(crate) encoder: Option<Box<Encoder<P>>>,
}

/// A [`Lineup`] whose type is hidden.
pub(crate) trait Performer {
    fn can_run(&self, instance: usize, algorithm: usize) -> bool;

    /// Makes a run that it [can](Self::can_run) make; `None` if that may have been cut short.
    fn perform(
        &self,
        manifest: &Manifest,
        slot: RunSlot,
        budget: Budget,
        token: &CancelToken,
    ) -> Result<Option<RunFile>, crate::Error>;
}

impl<P: Problem> Lineup<P> {
    pub(crate) fn new() -> Self {
        Self {
            problems: HashMap::new(),
            algorithms: HashMap::new(),
            encoder: None,
        }
    }
}

impl<P: Problem> Performer for Lineup<P> {
    fn can_run(&self, instance: usize, algorithm: usize) -> bool {
        self.problems.contains_key(&instance) && self.algorithms.contains_key(&algorithm)
    }

    fn perform(
        &self,
        manifest: &Manifest,
        slot: RunSlot,
        budget: Budget,
        token: &CancelToken,
    ) -> Result<Option<RunFile>, crate::Error> {
        let (problem, id) = (&self.problems[&slot.instance], manifest.id(slot));
        let failed = |cause| crate::Error::Failed(format!("{id} failed"), cause);
        let algorithm = match &self.algorithms[&slot.algorithm] {
            Contestant::Shared(algorithm) => algorithm,
            Contestant::PerProblem(build) => &build(problem).map_err(failed)?,
        };
        let (seed, mut trace) = (id.seed(manifest.seed), Vec::new());
        let outcome = Driver::new(budget, seed)
            .with_cancel_token(token.clone())
            .with_observer(|progress: &Progress, population: &dyn Population<_, _>| {
                trace::observe(&mut trace, progress, population);
            })
            .run(algorithm, problem)
            .map_err(failed)?;
        if token.is_cancelled() {
            return Ok(None);
        }
        if outcome.front.is_empty() {
            return Err(failed(Error::custom("its population is empty")));
        }
        let all = outcome.front.points();
        let feasible = (0..all.len()).filter(|&member| trace::is_feasible(&outcome.front, member));
        let points = Points::new(feasible.filter_map(|member| all.get(member)))?;
        let effort = Effort {
            study_seed: manifest.seed,
            budget: manifest.budget.clone(),
            seed,
            generations: outcome.generations,
            evaluations: outcome.evaluations,
            seconds: outcome.elapsed.as_secs_f64(),
            violation: points.is_empty().then(|| outcome.front.least_violation()),
        };
        let mut file = RunFile::new(manifest, slot, points);
        (file.effort, file.trace) = (Some(effort), trace);
        if let Some(encode) = &self.encoder {
            for (genome, objectives) in outcome.front.iter() {
                file.front
                    .push(encode(problem, genome, objectives).map_err(failed)?);
            }
        }
        file.give_true_signs(manifest.reference(slot.instance));
        Ok(Some(file))
    }
}
