use std::fmt;
use std::iter::repeat_n;

use moea_core::{Goal, Points};

use super::analysis::Choices;
use super::grid::cost;
use super::ties::Tolerance;
use crate::Error;
use crate::stats::{holm, is_significant, mean, quantile, rank_sum, standard_deviation};

/// One indicator over the runs of one algorithm on one instance.
///
/// A run that found nothing feasible is worse than every other in the median and the test. Its
/// hypervolume is 0. It has no value of any other indicator, and then there is no mean.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The values, in the order of the runs, without the undefined ones.
    pub values: Vec<f64>,
    /// The runs for which the indicator is undefined.
    pub undefined: usize,
    /// The runs that found nothing feasible. Each is also among the values or the undefined.
    pub infeasible: usize,
    /// The mean, if there is a value.
    pub mean: Option<f64>,
    /// The standard deviation, if there are two.
    pub standard_deviation: Option<f64>,
    /// The median, if there is a value.
    pub median: Option<f64>,
    /// The test against the control; `None` for the control, or if either has nothing to rank.
    pub comparison: Option<Comparison>,
    pub(super) feasible_values: Vec<f64>,
}

/// A rival's rank-sum test against the control.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// The two-sided p-value, after Holm's correction if that was asked for.
    pub p_value: f64,
    /// The chance that a run of the rival beats a run of the control; a tie counts half.
    pub a12: f64,
    /// The verdict.
    pub mark: Mark,
}

/// How a rival stands to the control.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    /// Significantly worse, written `-`.
    Worse,
    /// No significant difference, written `*`.
    Similar,
    /// Significantly better, written `+`.
    Better,
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["-", "*", "+"][*self as usize])
    }
}

impl Summary {
    /// Sums up the values that were `measured` on `fronts`.
    pub(super) fn new(measured: &[Option<f64>], fronts: &[Points], goal: Goal) -> Self {
        let values: Vec<f64> = measured.iter().flatten().copied().collect();
        let feasible = measured.iter().zip(fronts).filter(|run| !run.1.is_empty());
        let mut summary = Self {
            undefined: measured.len() - values.len(),
            infeasible: measured.len() - feasible.clone().count(),
            feasible_values: feasible.filter_map(|run| *run.0).collect(),
            values,
            ..Self::default()
        };
        let ranked = summary.ranked_values(goal);
        summary.mean = mean(&ranked).filter(|mean| mean.is_finite());
        summary.standard_deviation = standard_deviation(&ranked);
        summary.median = quantile(&ranked, 0.5).filter(|median| median.is_finite());
        summary
    }

    /// The values, and the [`worst`] for each infeasible run that has none.
    pub(crate) fn ranked_values(&self, goal: Goal) -> Vec<f64> {
        let worst = repeat_n(worst(goal), self.infeasible_without_value());
        self.values.iter().copied().chain(worst).collect()
    }

    pub(crate) fn infeasible_without_value(&self) -> usize {
        self.feasible_values.len() + self.infeasible - self.values.len()
    }
}

/// Where an infeasible run ranks.
pub(super) fn worst(goal: Goal) -> f64 {
    cost(goal, f64::INFINITY)
}

/// Tests each of `summaries` against the first.
pub(super) fn compare(
    summaries: &mut [Summary],
    goal: Goal,
    tolerance: Tolerance,
    analysis: &Choices,
) -> Result<(), Error> {
    let mut samples = Vec::from_iter(summaries.iter().map(|own| own.feasible_values.clone()));
    tolerance.merge(samples.iter_mut().flatten());
    for (sample, summary) in samples.iter_mut().zip(&*summaries) {
        sample.extend(repeat_n(worst(goal), summary.infeasible));
    }
    let mut tested = Vec::new();
    for (rival, sample) in summaries.iter_mut().zip(&samples).skip(1) {
        let (first, second) = match goal {
            Goal::Maximise => (sample, &samples[0]),
            Goal::Minimise => (&samples[0], sample),
        };
        if !first.is_empty() && !second.is_empty() {
            tested.push((rank_sum(first, second, analysis.method)?, rival));
        }
    }
    let mut p_values: Vec<f64> = tested.iter().map(|(test, _)| test.p_value).collect();
    if analysis.holm {
        p_values = holm(&p_values)?;
    }
    for ((test, rival), p_value) in tested.into_iter().zip(p_values) {
        let mark = if !is_significant(p_value, analysis.alpha) {
            Mark::Similar
        } else if test.a12 > 0.5 {
            Mark::Better
        } else {
            Mark::Worse
        };
        let a12 = test.a12;
        rival.comparison = Some(Comparison { p_value, a12, mark });
    }
    Ok(())
}
