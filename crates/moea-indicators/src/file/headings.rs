//! What a heading says about its column.

use moea_core::Points;

use super::table::ColumnRole;

const LABELS: [&str; 7] = [
    "algorithm",
    "instance",
    "problem",
    "label",
    "run",
    "seed",
    "set",
];
const ROW_NAMES: [&str; 2] = ["id", "index"];
const IGNORED: [&str; 6] = ["note", "notes", "remark", "remarks", "comment", "comments"];

pub(super) fn role(heading: &str) -> Option<ColumnRole> {
    let key = key(heading);
    let roles = [
        (&LABELS[..], ColumnRole::Label),
        (&ROW_NAMES, ColumnRole::RowName),
        (&IGNORED, ColumnRole::Ignored),
    ];
    let found = roles.into_iter().find(|(words, _)| words.contains(&&*key));
    found.map(|(_, role)| role)
}

/// Whether the heading is one of the stems with a number: `f1`, `F_2`, `x[3]`, `Objective 4`.
pub(super) fn is_numbered(heading: &str, stems: &[&str]) -> bool {
    let key = key(heading);
    let key = key.trim_end_matches([']', ')']);
    let stem = key.trim_end_matches(|letter: char| letter.is_ascii_digit());
    stem.len() < key.len() && stems.contains(&stem.trim_end_matches(['_', ' ', '.', '[', '(']))
}

/// The first heading that is `name`; or else the first that differs only in case; or else only in
/// the spaces, hyphens and underscores between its words.
pub fn position(headings: &[impl AsRef<str>], name: &str) -> Option<usize> {
    // A leading hyphen is a sign.
    let joined = |text: &str| {
        let key = key(text);
        (key.starts_with('-'), key.replace([' ', '_', '-'], ""))
    };
    let find = |is_same: &dyn Fn(&str) -> bool| headings.iter().position(|it| is_same(it.as_ref()));
    find(&|it| it == name)
        .or_else(|| find(&|it| key(it) == key(name)))
        .or_else(|| find(&|it| joined(it) == joined(name)))
}

/// Where each of `names` stands among `headings`, if they all do.
pub fn order(headings: &[String], names: &[String]) -> Option<Vec<usize>> {
    let (mut columns, mut left): (Vec<_>, Vec<_>) = headings.iter().enumerate().unzip();
    let take = |name: &String| {
        let place = position(&left, name)?;
        left.remove(place);
        Some(columns.remove(place))
    };
    names.iter().map(take).collect()
}

/// The points with their columns in an [`order`] of all of them.
pub fn rearranged(points: &Points, order: &[usize]) -> Points {
    let values = points
        .iter()
        .flat_map(|point| order.iter().map(|&at| point[at]));
    Points::from_flat(values.collect(), order.len()).expect("the same values")
}

/// A heading may keep the marker of the comment that it once stood in.
pub(super) fn key(heading: &str) -> String {
    heading.trim_start_matches(['%', '#']).trim().to_lowercase()
}
