//! The scores as a table, JSON or CSV.

use std::io::{self, Write};

use dffsp_io::csv_cell;
use moea_harness::legible;
use moea_indicators::{PreparedSets, Scores};
use serde::{Serialize, Serializer};
use serde_json::json;

use super::NamedSet;

const VERSION: u32 = 1;

/// The scores of some sets, as `dffsp indicators` prints them.
#[derive(Debug, Serialize)]
pub struct ScoreListing<'a> {
    version: u32,
    scaled: bool,
    reference_point: Option<&'a [f64]>,
    sets: Vec<ScoredSet<'a>>,
    #[serde(skip)]
    names: Vec<&'a str>,
}

/// A set, with each indicator's name and value.
#[derive(Debug)]
struct ScoredSet<'a>(&'a NamedSet, Vec<(&'a str, Option<f64>)>);

impl Serialize for ScoredSet<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(set, scores) = self;
        let about = [
            ("file", json!(set.file)),
            ("set", json!(set.number)),
            ("labels", set.labels.iter().cloned().collect()),
            ("points", json!(set.points.len())),
        ];
        let values = scores.iter().map(|&(name, value)| (name, json!(value)));
        serializer.collect_map(about.into_iter().chain(values))
    }
}

impl<'a> ScoreListing<'a> {
    /// `scores` are those of the sets that have points, as they were `prepared`, `scaled` or not.
    /// An empty set has no volume, and no other score.
    pub fn new(
        sets: &'a [NamedSet],
        prepared: &'a PreparedSets,
        scores: &'a [Scores],
        scaled: bool,
    ) -> Self {
        let first = scores.iter().take(1).flat_map(Scores::iter);
        let names: Vec<&str> = first.map(|(name, _)| name).collect();
        let of_empty = |&name| (name, ["hv", "hv_approx"].contains(&name).then_some(0.0));
        let mut rest = scores.iter();
        let scored = |set: &'a NamedSet| match set.points.len() {
            0 => Some(ScoredSet(set, names.iter().map(of_empty).collect())),
            _ => Some(ScoredSet(set, rest.next()?.iter().collect())),
        };
        Self {
            version: VERSION,
            scaled,
            reference_point: prepared.reference_point(),
            sets: sets.iter().map_while(scored).collect(),
            names,
        }
    }

    /// Each indicator's name, and the number of sets for which it is undefined.
    pub fn undefined(&self) -> impl ExactSizeIterator<Item = (&str, usize)> {
        self.names.iter().map(|&name| {
            let values = self.sets.iter().flat_map(|set| &set.1);
            (name, values.filter(|&&value| value == (name, None)).count())
        })
    }

    /// A header and a row for each set, to six digits. The indicators are the last columns.
    pub fn table(&self) -> Vec<Vec<String>> {
        self.rows(|text| legible(text).replace('\n', " "), rounded, "-")
    }

    /// Writes the table as CSV, with all digits.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let rows = self.rows(|text| csv_cell(text).into(), |x| format!("{x:?}"), "");
        rows.iter()
            .try_for_each(|row| writeln!(out, "{}", row.join(",")))
    }

    /// Writes the scores as JSON.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        writeln!(out, "{}", serde_json::to_string_pretty(self)?)
    }

    /// A header and a row for each set. Every label of any file has a column.
    fn rows(
        &self,
        text: fn(&str) -> String,
        number: fn(f64) -> String,
        blank: &str,
    ) -> Vec<Vec<String>> {
        let names = &self.names;
        let mut labels: Vec<&str> = Vec::new();
        for (heading, _) in self.sets.iter().flat_map(|set| &set.0.labels) {
            if !labels.contains(&heading.as_str()) {
                labels.push(heading);
            }
        }
        let mut header = vec!["file".to_owned(), "set".to_owned()];
        header.extend(labels.iter().map(|label| {
            let is_taken = ["file", "set", "points"].contains(label) || names.contains(label);
            text(&format!("{}{label}", if is_taken { "label_" } else { "" }))
        }));
        header.extend(["points"].iter().chain(names).map(|&name| name.to_owned()));

        let row = |ScoredSet(set, scores): &ScoredSet<'_>| {
            let mut row = vec![text(&set.file), set.number.to_string()];
            row.extend(labels.iter().map(|label| {
                let own = set.labels.iter().find(|(heading, _)| heading == label);
                text(own.map_or("", |(_, value)| value))
            }));
            row.push(set.points.len().to_string());
            let values = scores.iter().map(|(_, value)| value);
            row.extend(values.map(|value| value.map_or(blank.to_owned(), number)));
            row
        };
        Vec::from_iter([header].into_iter().chain(self.sets.iter().map(row)))
    }
}

/// Six significant digits, but every whole digit of a number below 1e12.
fn rounded(value: f64) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    if !(1e-4..1e12).contains(&value.abs()) {
        return format!("{value:.5e}");
    }
    let decimals = (5.0 - value.abs().log10().floor()).max(0.0) as usize;
    format!("{value:.decimals$}")
}
