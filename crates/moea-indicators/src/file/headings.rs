//! Matches the headings of columns, as they are typed, with those of a file.

use moea_core::Points;

use super::cell;
use super::error::ParseFault;

/// The first heading that is `name`; or else the first that differs only in case; or else only in
/// the spaces, hyphens and underscores between its words.
pub fn position(headings: &[impl AsRef<str>], name: &str) -> Option<usize> {
    // A heading may keep the marker of the comment that it once stood in.
    let key = |text: &str| text.trim_start_matches(['%', '#']).trim().to_lowercase();
    // A leading hyphen is a sign.
    let joined = |text: &str| {
        (
            text.starts_with('-'),
            key(text).replace([' ', '_', '-'], ""),
        )
    };
    let texts = || headings.iter().map(AsRef::as_ref);
    (texts().position(|text| text == name))
        .or_else(|| texts().position(|text| key(text) == key(name)))
        .or_else(|| texts().position(|text| joined(text) == joined(name)))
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
///
/// # Panics
/// If `order` has a column that the points lack.
pub fn rearranged(points: &Points, order: &[usize]) -> Points {
    let values = points
        .iter()
        .flat_map(|point| order.iter().map(|&at| point[at]));
    Points::from_flat(values.collect(), order.len()).expect("the same values")
}

/// Whether the headings, such as `f1,f2` or `x,y`, say no more than the columns' order does.
pub fn are_positional(headings: &[String]) -> bool {
    let is_numbered = |text: &str| {
        text.trim_end_matches([']', ')'])
            .ends_with(char::is_numeric)
    };
    headings
        .iter()
        .all(|text| text.len() < 2 || is_numbered(text))
}

/// Which of `count` columns have these headings or numbers from 1. `@2` is always the second.
/// Where headings are numbers, as pandas' `0,1` are, the names must make sense in one way only.
pub(super) fn find(
    headings: &[String],
    count: usize,
    names: &[String],
) -> Result<Vec<usize>, ParseFault> {
    let named = |name: &String| position(headings, name).filter(|_| !name.is_empty());
    let numbered = |name: &String| {
        let number: usize = name.trim().trim_start_matches('@').parse().ok()?;
        number.checked_sub(1).filter(|&column| column < count)
    };
    let either = |name: &String| {
        named(name).or(numbered(name)).ok_or_else(|| {
            let known = headings.iter().filter(|text| !text.is_empty()).take(30);
            let known = known.map(|text| cell::excerpt(text)).collect();
            ParseFault::NoSuchColumn(name.clone(), known, count)
        })
    };
    let all_named: Option<Vec<_>> = names.iter().map(named).collect();
    let all_numbered: Option<Vec<_>> = names.iter().map(numbered).collect();
    match (all_named, all_numbered) {
        (Some(one), Some(other)) if one != other => {
            Err(ParseFault::HeadingOrNumber(names.join(",")))
        }
        (Some(columns), _) | (None, Some(columns)) => Ok(columns),
        (None, None) => names.iter().map(either).collect(),
    }
}
