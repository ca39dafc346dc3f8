//! Whether the algorithms that are compared had the same effort.

use super::scored::Report;
use super::setting::mean_effort;
use crate::Run;

/// Mean evaluations within this factor of each other count as equal.
const SLACK: f64 = 1.02;
/// Of more different counts, only the two extremes and that of the control are given.
const MOST_COUNTS: usize = 4;

impl Report {
    /// The warning that stands beside every comparison, if some algorithms made more evaluations
    /// than others. Under a time limit, time is the effort, and that is equal.
    pub(crate) fn unequal_effort(&self) -> Option<String> {
        let results = &self.results;
        if results.manifest.is_timed() {
            return None;
        }
        let efforts = |algorithms: &Vec<Vec<Run>>| {
            let effort = |(runs, index): (&Vec<Run>, usize)| {
                Some((
                    mean_effort(runs, |run| run.evaluations as f64)?.round(),
                    index,
                ))
            };
            let mut efforts = Vec::from_iter(algorithms.iter().zip(0..).filter_map(effort));
            efforts.sort_by(|a, b| b.0.total_cmp(&a.0));
            let ratio = efforts.first()?.0 / efforts.last()?.0;
            (ratio > SLACK).then_some((ratio, efforts))
        };
        let instances = results.runs.iter().zip(results.instances());
        let unequal = instances.filter_map(|(runs, label)| Some((efforts(runs)?, label.name())));
        let unequal = Vec::from_iter(unequal);
        let ((_, efforts), instance) = unequal.iter().min_by(|a, b| b.0.0.total_cmp(&a.0.0))?;
        let groups = Vec::from_iter(efforts.chunk_by(|a, b| a.0 == b.0));
        let counts = (1..).zip(&groups).filter_map(|(place, group)| {
            let (count, first) = group[0];
            let name = results.algorithms()[first].name();
            let is_given =
                groups.len() <= MOST_COUNTS || first == 0 || place == 1 || place == groups.len();
            is_given.then(|| match group.len() - 1 {
                0 => format!("{count} for {name}"),
                others => format!("{count} for {name} and {others} more"),
            })
        });
        Some(format!(
            "Unequal effort on {} of {} instances. Mean evaluations of a run on {instance}: {}.",
            unequal.len(),
            results.instances().len(),
            Vec::from_iter(counts).join(", ")
        ))
    }
}
