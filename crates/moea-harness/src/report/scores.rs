//! Everything that is measured on one instance.

use moea_core::{Error, Goal, Indicator, Points};
use moea_indicators::{ApproximateHypervolume, coverage};
use rayon::prelude::*;

use super::analysis::Choices;
use super::column::Column;
use super::frame::Frame;
use super::grid::cost;
use super::summary::{Summary, compare};
use super::ties::Tolerance;
use crate::stats::mean;
use crate::{Results, Run};

pub(super) struct InstanceScores {
    pub(super) frame: Option<Frame>,
    /// By indicator.
    pub(super) columns: Vec<ColumnScores>,
    /// For each rival, the mean of C(control, rival) and of C(rival, control).
    pub(super) coverage: Vec<[Option<f64>; 2]>,
}

/// One indicator on one instance.
pub(super) struct ColumnScores {
    /// By algorithm, then run.
    pub(super) values: Vec<Vec<Option<f64>>>,
    /// By algorithm.
    pub(super) summaries: Vec<Summary>,
    /// What measured in the indicator's place, and its largest standard error.
    pub(super) approximation: Option<(ApproximateHypervolume, f64)>,
    goal: Goal,
    tolerance: Tolerance,
}

impl InstanceScores {
    pub(super) fn new(
        results: &Results,
        instance: usize,
        indicators: &[Column],
        analysis: &Choices,
    ) -> Result<Self, Error> {
        let (runs, frame) = (&results.runs[instance], Frame::new(results, instance)?);
        let scaled = |run: &Run| match &frame {
            Some(frame) => frame.scaling.apply(&run.costs),
            None => Ok(Points::default()),
        };
        let fronts = runs.iter().map(|runs| runs.iter().map(scaled).collect());
        let fronts: Vec<Vec<_>> = fronts.collect::<Result<_, _>>()?;
        let score = |column| ColumnScores::new(column, &fronts, frame.as_ref(), analysis);
        let columns: Vec<_> = indicators.par_iter().map(score).collect();
        let both_ways = |rival: &Vec<Run>| {
            let ours = mean_coverage(&runs[0], rival)?;
            Ok::<_, Error>([ours, mean_coverage(rival, &runs[0])?])
        };
        let coverage = runs[1..].iter().map(both_ways);
        Ok(Self {
            columns: columns.into_iter().collect::<Result<_, _>>()?,
            coverage: coverage.collect::<Result<_, _>>()?,
            frame,
        })
    }
}

impl ColumnScores {
    /// Scores the scaled `fronts`, which are listed by algorithm.
    fn new(
        column: &Column,
        fronts: &[Vec<Points>],
        frame: Option<&Frame>,
        analysis: &Choices,
    ) -> Result<Self, Error> {
        let approximation = column.approximation(analysis.hypervolume_method, fronts)?;
        let with_error = |front: &Points| -> Result<_, Error> {
            match (frame.filter(|_| !front.is_empty()), &approximation) {
                (None, _) => Ok((column.of_nothing(), 0.0)),
                (Some(frame), None) => Ok((frame.measure(column, front)?, 0.0)),
                (Some(_), Some(approximation)) => {
                    let estimate = approximation.of(front)?;
                    Ok((Some(estimate.value), estimate.standard_error))
                }
            }
        };
        let of_runs = |fronts: &Vec<Points>| -> Result<(Vec<_>, Vec<_>), Error> {
            fronts.par_iter().map(with_error).collect()
        };
        let measured = fronts.par_iter().map(of_runs);
        let (values, errors): (Vec<_>, Vec<_>) = measured.collect::<Result<_, _>>()?;
        let mut tolerance =
            frame.map_or(Tolerance::PLAIN, |frame| Tolerance::after(&frame.scaling));
        if !column.has_scaled_unit {
            tolerance = tolerance.in_the_unit_of(values.iter().flatten().flatten().copied());
        }
        let goal = column.goal();
        let mut summaries: Vec<_> = (values.iter().zip(fronts))
            .map(|(values, fronts)| Summary::new(values, fronts, goal))
            .collect();
        compare(&mut summaries, goal, tolerance, analysis).map_err(Error::custom)?;
        let largest_error = errors.into_iter().flatten().fold(0.0, f64::max);
        Ok(Self {
            approximation: approximation.map(|method| (method, largest_error)),
            values,
            summaries,
            goal,
            tolerance,
        })
    }

    /// Each algorithm's place, from 0, by its share of infeasible runs and then by the mean of the
    /// others. Equals share the better place. It is `None` if there is nothing to go by.
    pub(super) fn places(&self) -> Vec<Option<usize>> {
        let means = self.summaries.iter().map(|own| mean(&own.feasible_values));
        let mut costs: Vec<_> = means.map(|mean| Some(cost(self.goal, mean?))).collect();
        self.tolerance.merge(costs.iter_mut().flatten());
        let key = |(summary, cost): (&Summary, Option<f64>)| match summary.infeasible {
            0 => Some((0.0, cost?)),
            count => {
                let runs = summary.values.len() + summary.undefined;
                Some((count as f64 / runs as f64, cost.unwrap_or(f64::INFINITY)))
            }
        };
        let keys: Vec<_> = self.summaries.iter().zip(costs).map(key).collect();
        let mut sorted: Vec<_> = keys.iter().flatten().collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let place = |key: &(f64, f64)| sorted.partition_point(|other| *other < key);
        keys.iter().map(|key| key.as_ref().map(place)).collect()
    }
}

/// The mean share of a run of `covered` that the run of `covering` with the same number covers.
fn mean_coverage(covering: &[Run], covered: &[Run]) -> Result<Option<f64>, Error> {
    let mut shares = Vec::new();
    for run in covering {
        if let Ok(at) = covered.binary_search_by_key(&run.number, |run| run.number) {
            shares.push(match (run.is_feasible(), covered[at].is_feasible()) {
                (true, true) => coverage(&run.costs, &covered[at].costs)?,
                (true, false) => 1.0,
                (false, _) => 0.0,
            });
        }
    }
    Ok(mean(&shares))
}
