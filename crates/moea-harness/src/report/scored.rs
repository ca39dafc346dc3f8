use std::fmt;

use moea_core::{Indicator, Points};
use rayon::prelude::*;

use super::analysis::{Analysis, Choices};
use super::column::Column;
use super::scores::InstanceScores;
use super::summary::Summary;
use crate::stats::{Nemenyi, nemenyi};
use crate::{Error, Label, Results, Run};

/// A study's runs, scored and tested by an [`Analysis`].
pub struct Report {
    pub(super) results: Results,
    pub(crate) analysis: Choices,
    pub(super) indicators: Vec<Column>,
    /// By instance.
    pub(super) scores: Vec<InstanceScores>,
    /// By indicator: the tests over the instances on which it ranks all algorithms, if there are any.
    pub(crate) rankings: Vec<Option<Nemenyi>>,
}

impl Analysis {
    /// Scores and tests the finished runs, in parallel.
    ///
    /// # Errors
    /// If an indicator's name is taken, or it fails or gives a value that is not finite.
    pub fn report(&self, results: Results) -> Result<Report, Error> {
        let indicators = self.indicators(&results)?;
        let analysis = self.record();
        let score = |(index, instance): (usize, &Label)| {
            InstanceScores::new(&results, index, &indicators, &analysis)
                .map_err(Error::scoring(instance.name()))
        };
        let instances = results.instances().par_iter().enumerate();
        let scores: Vec<_> = instances.map(score).collect();
        let mut report = Report {
            scores: scores.into_iter().collect::<Result<_, _>>()?,
            rankings: Vec::new(),
            results,
            indicators,
            analysis,
        };
        report.rankings = (0..report.indicators.len())
            .into_par_iter()
            .map(|index| nemenyi(report.complete_places(index), report.analysis.alpha).ok())
            .collect();
        Ok(report)
    }
}

impl Report {
    /// The runs.
    pub fn results(&self) -> &Results {
        &self.results
    }

    /// The indicators that were measured.
    pub fn indicators(&self) -> impl ExactSizeIterator<Item = &dyn Indicator> {
        self.indicators.iter().map(|column| column as _)
    }

    /// An indicator's values, their statistics and their test; `None` for an unknown name.
    pub fn summary(&self, instance: &str, algorithm: &str, indicator: &str) -> Option<&Summary> {
        let (instance, algorithm) = self.results.locate(instance, algorithm)?;
        let indicator = self.indicator_index(indicator)?;
        Some(&self.scores[instance].columns[indicator].summaries[algorithm])
    }

    /// An instance's known front, or else the non-dominated union of all its runs, not scaled and
    /// with true signs; `None` if that is empty.
    pub fn reference_front(&self, instance: &str) -> Option<Points> {
        let index = self.results.manifest.instances.place(instance)?;
        let given = self.results.manifest.reference(index);
        Some(given.minimised(self.minimised_reference(index)?))
    }

    pub(crate) fn minimised_reference(&self, instance: usize) -> Option<&Points> {
        Some(&self.scores[instance].frame.as_ref()?.reference)
    }

    /// How an indicator developed: `[mean evaluations, median value]` at up to 17 shares of the
    /// budget. Before the end, fronts are thinned to 64 points. It begins once most runs are
    /// feasible, and is empty if no run was made here.
    ///
    /// # Errors
    /// If the indicator fails.
    pub fn convergence(
        &self,
        instance: &str,
        algorithm: &str,
        indicator: &str,
    ) -> Result<Vec<[f64; 2]>, Error> {
        let instances = &self.results.manifest.instances;
        let places = instances
            .place(instance)
            .zip(self.indicator_index(indicator));
        let Some((scores, index)) = places.map(|(at, index)| (&self.scores[at], index)) else {
            return Ok(Vec::new());
        };
        let indicator: &dyn Indicator = match &scores.columns[index].approximation {
            Some((approximation, _)) => approximation,
            None => &self.indicators[index],
        };
        let runs = self.results.runs(instance, algorithm);
        let curve = scores
            .frame
            .as_ref()
            .map(|frame| frame.convergence(indicator, runs));
        curve
            .unwrap_or(Ok(Vec::new()))
            .map_err(Error::scoring(instance))
    }

    /// The algorithms' places on each instance where all have one.
    pub(super) fn complete_places(&self, indicator: usize) -> Vec<Vec<f64>> {
        let complete = |scores: &InstanceScores| {
            let places = scores.columns[indicator].places().into_iter();
            places.map(|place| Some(place? as f64)).collect()
        };
        self.scores.iter().filter_map(complete).collect()
    }

    pub(crate) fn runs(&self) -> impl Iterator<Item = &Run> {
        self.results.runs.iter().flatten().flatten()
    }

    pub(super) fn infeasible_count(&self) -> usize {
        self.runs().filter(|run| !run.is_feasible()).count()
    }

    pub(crate) fn indicator_index(&self, name: &str) -> Option<usize> {
        self.indicators().position(|column| column.name() == name)
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.analysis.fmt(f)
    }
}
