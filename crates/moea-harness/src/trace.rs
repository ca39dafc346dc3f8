//! How a front developed during a run, in a bounded space.

use moea_core::{Objective, Points, Population, Progress};

/// The shares of the budget at which the front is noted. They lie closer where it changes most.
pub(crate) const CHECKPOINTS: [f64; 16] = [
    0.0, 0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
];

/// A larger front is thinned to this many points.
const MOST_POINTS: usize = 64;

/// The feasible front, which may be empty, at the first generation that reached a checkpoint.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Snapshot {
    pub(crate) spent: f64,
    pub(crate) evaluations: u64,
    pub(crate) points: Points,
}

/// Adds a snapshot to `trace` if the run has reached another checkpoint.
pub(crate) fn observe<G: Clone, O: Objective>(
    trace: &mut Vec<Snapshot>,
    progress: &Progress,
    population: &dyn Population<G, O>,
) {
    let noted = trace.last().map_or(-1.0, |snapshot| snapshot.spent);
    let is_new = |&share: &f64| noted < share && share <= progress.spent;
    if population.is_empty() || !CHECKPOINTS.iter().any(is_new) {
        return;
    }
    let mut front = population.standings().non_dominated();
    front.retain(|&member| is_feasible(population, member));
    let count = front.len().min(MOST_POINTS);
    let evenly = (0..count).map(|place| front[place * (front.len() - 1) / (count - 1).max(1)]);
    let all = population.points();
    if let Ok(points) = Points::new(evenly.filter_map(|member| all.get(member))) {
        trace.push(Snapshot {
            spent: progress.spent,
            evaluations: progress.evaluations,
            points,
        });
    }
}

pub(crate) fn is_feasible<G: Clone, O: Objective>(
    population: &dyn Population<G, O>,
    member: usize,
) -> bool {
    let mut objectives = population.objectives(member).iter();
    objectives.all(|value| value.violation() <= 0.0)
}
