//! The names of a front's notable schedules.

use dffsp_model::{Front, FrontEntry, ObjectiveKind};

pub(crate) const BALANCED: &str = "balanced";
pub(crate) const LEAST_TARDINESS: &str = "least-tardiness";
/// No score tells which schedule this is, so only a file that has the mark can.
pub(crate) const SAFEST: &str = "safest";

/// Each mark, and the score of which it has the least.
pub(crate) const MARKS: [(&str, Option<ObjectiveKind>); 4] = [
    ("fastest", Some(ObjectiveKind::Makespan)),
    (BALANCED, None),
    ("least-flow-time", Some(ObjectiveKind::FlowTime)),
    (LEAST_TARDINESS, Some(ObjectiveKind::Tardiness)),
];

/// For each entry of a front, which of `fastest`, `balanced`, `least-flow-time`,
/// `least-tardiness` and `safest` it is. A score that is not among the front's objectives gives no mark.
/// Stored fronts carry these words, and a schedule can be picked from one by them.
pub fn marks(front: &Front) -> Vec<Vec<&'static str>> {
    let mut marks = vec![Vec::new(); front.entries().len()];
    let marked = MARKS.map(|(word, kind)| match kind {
        None => (word, Some(front.balanced())),
        Some(kind) => (
            word,
            (front.criteria().objectives.contains(&kind)).then(|| front.least(kind)),
        ),
    });
    for (word, marked) in marked.into_iter().chain([(SAFEST, front.safest())]) {
        let is_marked =
            |entry: &FrontEntry| marked.is_some_and(|marked| std::ptr::eq(entry, marked));
        if let Some(index) = front.into_iter().position(is_marked) {
            marks[index].push(word);
        }
    }
    marks
}
