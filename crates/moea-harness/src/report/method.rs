//! What was done, in words.

use moea_core::{Goal, Indicator};

use super::column::{SAMPLES, SEED};
use super::design;
use super::scored::Report;
use crate::stats::{EXACT_LIMIT, Method};

impl Report {
    /// The design, scaling, formulas and tests in words, a paragraph each.
    pub fn method(&self) -> Vec<String> {
        let mut paragraphs = vec![design::runs(&self.results), design::scaling(&self.results)];
        paragraphs.extend(self.unequal_effort());
        paragraphs.extend(incompleteness(self));
        paragraphs.extend(infeasibility(self));
        paragraphs.extend((0..self.indicators.len()).map(|index| formula(self, index)));
        paragraphs.extend((self.results.algorithms().len() > 1).then(|| test(self)));
        paragraphs
    }

    /// What a reader of the values alone should be told, a sentence or two each: how many runs
    /// were infeasible, whether the effort was unequal, and where a hypervolume is approximate or 0. The method says so too.
    pub fn caveats(&self) -> Vec<String> {
        let infeasible = Some(self.infeasible_count()).filter(|&count| count > 0);
        let infeasible = infeasible.map(|count| {
            let all = self.runs().count();
            format!("Runs that found nothing feasible: {count} of {all}. They count as the worst.")
        });
        let volumes = (0..self.indicators.len()).flat_map(|at| volume_caveats(self, at));
        let general = [self.unequal_effort(), infeasible].into_iter().flatten();
        general.chain(volumes).collect()
    }
}

pub(super) fn incompleteness(report: &Report) -> Option<String> {
    let missing = report.results.gaps.len();
    (missing > 0).then(|| format!("The study is unfinished. Runs missing: {missing}."))
}

fn infeasibility(report: &Report) -> Option<String> {
    let ranking = infeasible_ranking(report)?;
    Some(format!(
        "Runs that found nothing feasible: {} of {}. Their points are not scored, and enter no \
         reference front or bound. In tests, medians and figures, such a run is worse than any \
         other. Its hypervolume is 0; for any other indicator it has no value, and its algorithm \
         then has no mean. {ranking}",
        report.infeasible_count(),
        report.runs().count()
    ))
}

pub(super) fn infeasible_ranking(report: &Report) -> Option<&'static str> {
    (report.infeasible_count() > 0).then_some(
        "Algorithms are ranked first by their share of infeasible runs, and then by the mean of \
         the others.",
    )
}

pub(super) fn formula(report: &Report, index: usize) -> String {
    let indicator = &report.indicators[index];
    let better = match indicator.goal() {
        Goal::Minimise => "Lower",
        Goal::Maximise => "Higher",
    };
    let (name, description) = (indicator.name(), indicator.description());
    let mut sentences = vec![format!("{name}: {description} {better} is better.")];
    sentences.extend(volume_caveats(report, index));
    sentences.join(" ")
}

fn volume_caveats(report: &Report, index: usize) -> impl Iterator<Item = String> {
    let caveats = [approximation(report, index), out_of_reach(report, index)];
    caveats.into_iter().flatten()
}

/// Beside a known front or fixed bounds, a poor run may have no volume at all.
fn out_of_reach(report: &Report, index: usize) -> Option<String> {
    let indicator = &report.indicators[index];
    let nothing = indicator.of_nothing()?;
    let columns = report.scores.iter().map(|scores| &scores.columns[index]);
    let summaries = columns.flat_map(|column| &column.summaries);
    let values = summaries.flat_map(|summary| &summary.feasible_values);
    let count = values.filter(|&&value| value == nothing).count();
    (count > 0).then_some(format!(
        "Runs whose points all lie beyond the reference point, so that {} is 0 and cannot tell \
         them apart: {count}.",
        indicator.name()
    ))
}

fn approximation(report: &Report, index: usize) -> Option<String> {
    let instances = report.results.instances().iter().zip(&report.scores);
    let errors = instances.filter_map(|(instance, scores)| {
        let (_, error) = scores.columns[index].approximation.as_ref()?;
        Some(format!("{error:.1e} on {}", instance.name()))
    });
    let errors = Some(errors.collect::<Vec<_>>()).filter(|errors| !errors.is_empty())?;
    let scope = if errors.len() < report.scores.len() {
        " On the other instances it is exact."
    } else {
        ""
    };
    Some(format!(
        "{} is approximate, from {SAMPLES} samples with seed {SEED}. The largest standard error \
         of a run's value is {}.{scope}",
        report.indicators[index].name(),
        errors.join(", ")
    ))
}

pub(super) fn test(report: &Report) -> String {
    let analysis = &report.analysis;
    let manifest = &report.results.manifest;
    let size = |(at, rival)| manifest.run_count(at, 0) + manifest.run_count(at, rival);
    let mut rivals = manifest.pairs().filter(|&(_, algorithm)| algorithm > 0);
    let form = match analysis.method {
        Method::Exact if rivals.any(|pair| size(pair) > EXACT_LIMIT) => {
            "exact up to 200 runs in a test; beyond that, by the normal form if each side has 50 \
             runs and ties are few, and otherwise from random splits"
        }
        Method::Exact => "exact, with ties",
        Method::Normal => "normal form, corrected for ties and continuity",
    };
    let correction = if analysis.holm {
        "with Holm's correction among the rivals on each instance and indicator"
    } else {
        "with no correction for multiple tests"
    };
    let infeasible = match report.infeasible_count() {
        0 => "",
        _ => " An infeasible run ranks below all others.",
    };
    format!(
        "Against {}, a rival is worse (-), not significantly different (*) or better (+) by the \
         two-sided Wilcoxon rank-sum test ({form}) at {}, {correction}.{infeasible}",
        report.results.algorithms()[0].name(),
        analysis.alpha
    )
}
