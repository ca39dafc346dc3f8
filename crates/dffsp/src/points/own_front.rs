//! A [front's CSV](crate::Solution::write_csv) as a point file.

use dffsp_model::{ObjectiveKind, ObjectiveList};
use moea_indicators::PointReader;

/// The first letters of its header, whatever separator a spreadsheet has saved it with.
const HEADER: &str = "schedulemakespanflowtimemakespan";
/// Each row names them in this column, unless they are the default.
const OBJECTIVES: &str = "objectives";

/// The heading of an objective's expected values.
pub(crate) fn heading(kind: &ObjectiveKind) -> String {
    kind.to_string().replace('-', "_")
}

/// If `text` is a front and `given` chooses no columns, a reader that takes it as one set, in the
/// objectives that it was solved for.
pub(crate) fn reader(text: &str, given: &PointReader) -> Option<PointReader> {
    let letters = text.chars().take(200).filter(char::is_ascii_alphabetic);
    let is_front = letters
        .collect::<String>()
        .to_lowercase()
        .starts_with(HEADER);
    (is_front && !given.chooses_columns()).then(|| {
        let objectives = solved_for(text).unwrap_or_default();
        let reader = given
            .clone()
            .with_objectives(objectives.iter().map(heading));
        reader.with_labels([""; 0])
    })
}

fn solved_for(text: &str) -> Option<ObjectiveList> {
    let reader = PointReader::new()
        .with_objectives(["makespan"])
        .with_labels([OBJECTIVES]);
    reader.parse(text).ok()?.sets()[0].labels()[0].parse().ok()
}
