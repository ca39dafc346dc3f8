//! The names of a front's notable schedules.

use dffsp_model::{Front, ObjectiveKind};

pub(crate) const BALANCED: &str = "balanced";

/// Each mark, and the score of which it has the least.
pub(crate) const MARKS: [(&str, Option<ObjectiveKind>); 4] = [
    ("fastest", Some(ObjectiveKind::Makespan)),
    (BALANCED, None),
    ("least-flow-time", Some(ObjectiveKind::FlowTime)),
    ("least-tardiness", Some(ObjectiveKind::Tardiness)),
];

/// For each entry of a front, which of `fastest`, `balanced`, `least-flow-time` and
/// `least-tardiness` it is. A score that is not among the front's objectives gives no mark.
/// Stored fronts carry these words, and a schedule can be picked from one by them.
pub fn marks(front: &Front) -> Vec<Vec<&'static str>> {
    let mut marks = vec![Vec::new(); front.entries().len()];
    for (word, kind) in MARKS {
        let marked = match kind {
            None => front.balanced(),
            Some(kind) if front.criteria().objectives.contains(&kind) => front.least(kind),
            Some(_) => continue,
        };
        let index = front.into_iter().position(|it| std::ptr::eq(it, marked));
        marks[index.expect("the entry is the front's own")].push(word);
    }
    marks
}
