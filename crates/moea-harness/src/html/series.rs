//! How an algorithm is named and coloured, which is the same in every figure of a page.

use std::collections::HashMap;

use super::chart::COLOURS;
use crate::{Label, Report};

/// The most letters of a name in a figure.
const LONGEST: usize = 34;

#[derive(Clone, Debug)]
pub(super) struct Series<'a> {
    pub(super) name: &'a str,
    pub(super) short_name: String,
    /// Its place among the colours. Without one it gets no line.
    pub(super) style: Option<usize>,
}

/// One for each algorithm. The colours go to the control, and to the rivals with the best mean rank
/// on `hv`, or else on the first indicator.
pub(super) fn of(report: &Report) -> Vec<Series<'_>> {
    let names = Vec::from_iter(report.results().algorithms().iter().map(Label::name));
    let deciding = report.indicator_index("hv");
    let mut coloured = match report.rankings.get(deciding.unwrap_or(0)) {
        Some(Some(test)) => test.order(),
        _ => Vec::from_iter(0..names.len()),
    };
    coloured.sort_by_key(|&algorithm| algorithm != 0);
    coloured.truncate(COLOURS.len());
    coloured.sort_unstable();
    let series = |(index, short_name)| Series {
        name: names[index],
        short_name,
        style: coloured.binary_search(&index).ok(),
    };
    short_names(&names)
        .into_iter()
        .enumerate()
        .map(series)
        .collect()
}

/// Names that fit in a figure, and differ. If any is too long, each `key=value` keeps three letters
/// of its key. Names that are still alike after the cut get their number.
pub(super) fn short_names(names: &[&str]) -> Vec<String> {
    let is_tight = names.iter().any(|name| name.chars().count() > LONGEST);
    let abbreviated = |word: &str| match word.split_once('=') {
        Some((key, value)) if is_tight => format!("{key:.3}={value}"),
        _ => word.to_owned(),
    };
    let short = |name: &&str| {
        let words = Vec::from_iter(name.split(' ').map(abbreviated));
        shorten(&words.join(" "), LONGEST)
    };
    let (texts, mut counts) = (Vec::from_iter(names.iter().map(short)), HashMap::new());
    for text in &texts {
        *counts.entry(text).or_insert(0) += 1;
    }
    let distinct = |(number, text): (usize, &String)| match counts[text] {
        1 => text.clone(),
        _ => format!("{} #{number}", shorten(text, LONGEST - 4)),
    };
    (1..).zip(&texts).map(distinct).collect()
}

/// At most `length` characters. The middle goes, since variants differ at the end.
pub(super) fn shorten(name: &str, length: usize) -> String {
    let letters: Vec<char> = name.chars().collect();
    if letters.len() <= length {
        return name.to_owned();
    }
    let (head, tail) = (length / 3, letters.len() - (length - length / 3 - 1));
    let kept = letters[..head].iter().chain(&['…']).chain(&letters[tail..]);
    kept.collect()
}
