//! The names of a front's notable schedules.

use dffsp_model::{Front, FrontEntry, ObjectiveKind};

pub(crate) const BALANCED: &str = "balanced";
/// No score tells which schedule this is, so only a file that has the mark can.
pub(crate) const SAFEST: &str = "safest";

/// For each entry of a front, its marks: that of each [objective](ObjectiveKind::mark) in which it
/// is best, `balanced` and `safest`. Stored fronts carry these words, and a schedule can be picked
/// from one by them.
pub fn marks(front: &Front) -> Vec<Vec<&'static str>> {
    let best = |kind: &ObjectiveKind| {
        front
            .criteria()
            .objectives
            .contains(kind)
            .then(|| front.least(*kind))
    };
    let mut marked = Vec::from_iter(
        ObjectiveKind::ALL
            .iter()
            .map(|kind| (kind.mark(), best(kind))),
    );
    marked.insert(1, (BALANCED, Some(front.balanced())));
    marked.push((SAFEST, front.safest()));
    let of_entry = |entry: &FrontEntry| {
        let own = marked
            .iter()
            .filter(|(_, bearer)| bearer.is_some_and(|bearer| std::ptr::eq(entry, bearer)));
        own.map(|&(word, _)| word).collect()
    };
    front.into_iter().map(of_entry).collect()
}
