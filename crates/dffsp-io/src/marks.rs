//! The names of a front's notable schedules.

use dffsp_model::{Front, FrontEntry};

pub(crate) const FASTEST: &str = "fastest";
pub(crate) const BALANCED: &str = "balanced";
pub(crate) const LEAST_FLOW_TIME: &str = "least-flow-time";

/// For each entry of a front, which of `fastest`, `balanced` and `least-flow-time` it is.
/// Stored fronts carry these words, and a schedule can be picked from one by them.
pub fn marks(front: &Front) -> Vec<Vec<&'static str>> {
    let marked = [
        (FASTEST, front.fastest()),
        (BALANCED, front.balanced()),
        (LEAST_FLOW_TIME, front.least_flow_time()),
    ];
    let words = |entry: &FrontEntry| {
        marked
            .iter()
            .filter(|(_, marked)| std::ptr::eq(*marked, entry))
            .map(|&(word, _)| word)
            .collect()
    };
    front.entries().iter().map(words).collect()
}
