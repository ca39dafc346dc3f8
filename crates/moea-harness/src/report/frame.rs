//! What the runs on an instance are measured against.

use moea_core::{Error, Indicator, Points};
use moea_indicators::{Scaling, reference_front};
use rayon::prelude::*;

use super::summary::worst;
use crate::stats::{mean, quantile};
use crate::trace::CHECKPOINTS;
use crate::{Results, Run};

/// An instance's scaling and reference front, with every objective minimised.
pub(super) struct Frame {
    pub(super) scaling: Scaling,
    pub(super) reference: Points,
    /// Where the reference front comes from, in words.
    pub(super) front_source: &'static str,
    /// The same for the bounds.
    pub(super) bounds_source: &'static str,
    scaled_reference: Points,
}

const KNOWN: &str = "the known front";
const RUNS: &str = "all runs";

impl Frame {
    /// `None` if the instance has neither a known front nor a feasible run.
    pub(super) fn new(results: &Results, instance: usize) -> Result<Option<Self>, Error> {
        let given = results.manifest.reference(instance);
        let known = results.manifest.known_front(instance);
        let runs = results.runs[instance].iter().flatten();
        let fronts = runs.map(|run| &run.costs);
        let reference = match known {
            Some(front) => given.minimised(front),
            None => reference_front(fronts.clone())?,
        };
        if reference.is_empty() {
            return Ok(None);
        }
        let (bounds_source, scaling) = match (&given.bounds, known) {
            (Some(ends), _) => {
                let corners = given.minimised(&Points::new(ends)?);
                ("fixed", Scaling::from_sets([&corners])?)
            }
            (None, Some(_)) => {
                let own = Scaling::from_sets([&reference])?;
                if own
                    .lower()
                    .iter()
                    .zip(own.upper())
                    .all(|(low, high)| low < high)
                {
                    (KNOWN, own)
                } else {
                    // A single value gives an objective no scale.
                    let all = Scaling::from_sets(fronts.chain([&reference]))?;
                    ("the known front and all runs", all)
                }
            }
            (None, None) => (RUNS, Scaling::from_sets(fronts)?),
        };
        Ok(Some(Self {
            scaled_reference: scaling.apply(&reference)?,
            front_source: if known.is_some() { KNOWN } else { RUNS },
            bounds_source,
            scaling,
            reference,
        }))
    }

    /// Scores a front that is scaled and not empty.
    pub(super) fn measure(
        &self,
        indicator: &dyn Indicator,
        front: &Points,
    ) -> Result<Option<f64>, Error> {
        let name = indicator.name();
        match indicator.measure(front, &self.scaled_reference) {
            Ok(Some(value)) if !value.is_finite() => Err(Error::custom(format!(
                "{name} gave {value}; it should give a finite value or none"
            ))),
            Err(cause) => Err(Error::custom(format!("{name} failed: {cause}"))),
            measured => measured,
        }
    }

    /// The mean evaluations and the median value at each checkpoint and at the end, once most runs
    /// are feasible.
    pub(super) fn convergence(
        &self,
        indicator: &dyn Indicator,
        runs: &[Run],
    ) -> Result<Vec<[f64; 2]>, Error> {
        let point = |share: f64| {
            let (mut evaluations, mut values) = (Vec::new(), Vec::new());
            for run in runs.iter().filter(|run| !run.is_imported()) {
                let mut unfinished = run.trace.iter().filter(|snapshot| snapshot.spent < 1.0);
                let (spent, front) = match unfinished.find(|snapshot| snapshot.spent >= share) {
                    Some(snapshot) => (snapshot.evaluations, &snapshot.points),
                    None => (run.evaluations, &run.costs),
                };
                evaluations.push(spent as f64);
                if front.is_empty() {
                    values.push(worst(indicator.goal()));
                } else {
                    values.extend(self.measure(indicator, &self.scaling.apply(front)?)?);
                }
            }
            let median = quantile(&values, 0.5).filter(|median| median.is_finite());
            Ok(mean(&evaluations).zip(median).map(<[f64; 2]>::from))
        };
        let shares = CHECKPOINTS.into_par_iter().chain([1.0]);
        let points: Vec<_> = shares.map(point).collect::<Result<_, Error>>()?;
        let mut curve: Vec<_> = points.into_iter().flatten().collect();
        curve.dedup();
        Ok(curve)
    }
}
