//! The names of a front's notable schedules.

use dffsp_model::{Front, FrontEntry, ObjectiveKind};

pub(crate) const BALANCED: &str = "balanced";
/// No score tells which schedule this is, so only a file that has the mark can.
pub(crate) const SAFEST: &str = "safest";

/// For each entry of a front, its marks: that of each [objective](ObjectiveKind::mark) in which it
/// is best, `balanced` and `safest`. Stored fronts carry these words, and a schedule can be picked
/// from one by them.
pub fn marks(front: &Front) -> Vec<Vec<&'static str>> {
    let mut marks = vec![Vec::new(); front.entries().len()];
    for (mark, index) in marked_entries(front, &front.criteria().objectives) {
        marks[index].push(mark);
    }
    marks
}

/// Each mark with the index of its entry: the best in each of `kinds`, the balanced one, and the
/// safest if there is one.
pub fn marked_entries(front: &Front, kinds: &[ObjectiveKind]) -> Vec<(&'static str, usize)> {
    let best = |kind: &ObjectiveKind| {
        (
            kind.mark(),
            kinds.contains(kind).then(|| front.least(*kind)),
        )
    };
    let mut marked = Vec::from_iter(ObjectiveKind::ALL.iter().map(best));
    marked.insert(1, (BALANCED, Some(front.balanced())));
    marked.push((SAFEST, front.safest()));
    let index = |entry: &FrontEntry| front.into_iter().position(|own| std::ptr::eq(own, entry));
    let indexed = |(mark, entry): (_, Option<_>)| Some((mark, index(entry?)?));
    marked.into_iter().filter_map(indexed).collect()
}
