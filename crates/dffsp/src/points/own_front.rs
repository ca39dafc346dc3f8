//! A [front's CSV](crate::Solution::write_csv) as a point file.

use dffsp_model::{ObjectiveKind, ObjectiveList};
use moea_indicators::PointReader;

const HEADER: &str = "schedule,makespan,flow_time,";
/// Each row names them in this column, unless they are the default.
const OBJECTIVES: &str = "objectives";

/// The heading of an objective's expected values.
pub(crate) fn heading(kind: &ObjectiveKind) -> String {
    kind.to_string().replace('-', "_")
}

/// If `text` is a front and `given` chooses no columns, a reader that takes it as one set, in the
/// objectives that it was solved for.
pub(crate) fn reader(text: &str, given: &PointReader) -> Option<PointReader> {
    let is_default = given.clone().with_empty_sets(false) == PointReader::new();
    (is_default && text.starts_with(HEADER)).then(|| {
        let objectives = solved_for(text).unwrap_or_default();
        PointReader::new()
            .with_objectives(objectives.iter().map(heading))
            .with_labels([""; 0])
    })
}

fn solved_for(text: &str) -> Option<ObjectiveList> {
    let reader = PointReader::new()
        .with_objectives(["makespan"])
        .with_labels([OBJECTIVES]);
    reader.parse(text).ok()?.sets()[0].labels()[0].parse().ok()
}

/// Refuses to take some of a shop's objectives for others.
pub(crate) fn check_same(found: &[String], expected: &[String]) -> Result<(), String> {
    let is_objective = |name: &String| ObjectiveKind::ALL.iter().any(|kind| heading(kind) == *name);
    let is_other = !expected.is_empty() && found.iter().any(|name| !expected.contains(name));
    if is_other && found.iter().chain(expected).all(is_objective) {
        return Err(format!(
            "its objectives are {found:?}, which cannot be compared with {expected:?}"
        ));
    }
    Ok(())
}
