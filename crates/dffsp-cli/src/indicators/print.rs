//! The scores as a table, JSON or CSV.

use std::io::{self, Write};

use dffsp::io::csv_cell;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::yardstick::Yardstick;
use super::{Args, Scores};
use crate::Failure;
use crate::output::{Format, emit, write_columns};

const VERSION: u32 = 1;

pub(super) fn scores(
    args: &Args,
    yardstick: &Yardstick,
    names: &[&str],
    table: &[Scores<'_>],
) -> Result<(), Failure> {
    emit(|out| match args.format {
        Format::Table => {
            let rows = rows(names, table, printable, |value| {
                value.map_or("-".to_owned(), rounded)
            });
            let width = rows[0].len();
            write_columns(out, &rows, &Vec::from_iter(width - names.len() - 1..width))
        }
        Format::Csv => {
            let exact =
                |value: Option<f64>| value.map(|value| format!("{value:?}")).unwrap_or_default();
            rows(names, table, |text| csv_cell(text).into_owned(), exact)
                .iter()
                .try_for_each(|row| writeln!(out, "{}", row.join(",")))
        }
        Format::Json => write_json(out, args, yardstick, names, table),
    })
}

/// A header and a row for each set. Every label of any file has a column.
fn rows(
    names: &[&str],
    table: &[Scores<'_>],
    text: fn(&str) -> String,
    number: fn(Option<f64>) -> String,
) -> Vec<Vec<String>> {
    let mut labels: Vec<&str> = Vec::new();
    for (heading, _) in table.iter().flat_map(|scores| &scores.set.labels) {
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

    let row = |Scores { set, values }: &Scores<'_>| {
        let mut row = vec![text(&set.file), set.number.to_string()];
        row.extend(labels.iter().map(|label| {
            let own = set.labels.iter().find(|(heading, _)| heading == label);
            text(own.map_or("", |(_, value)| value))
        }));
        row.push(set.points.len().to_string());
        row.extend(values.iter().copied().map(number));
        row
    };
    [header].into_iter().chain(table.iter().map(row)).collect()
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

fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn write_json(
    out: &mut dyn Write,
    args: &Args,
    yardstick: &Yardstick,
    names: &[&str],
    table: &[Scores<'_>],
) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Document<'a> {
        version: u32,
        scaled: bool,
        reference_point: Option<&'a [f64]>,
        sets: Vec<Entry<'a>>,
    }
    let document = Document {
        version: VERSION,
        scaled: args.scale,
        reference_point: yardstick.reference_point.as_deref(),
        sets: table.iter().map(|scores| Entry { names, scores }).collect(),
    };
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}

struct Entry<'a> {
    names: &'a [&'a str],
    scores: &'a Scores<'a>,
}

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Scores { set, values } = self.scores;
        let labels = serde_json::Value::from_iter(set.labels.iter().cloned());
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("file", &set.file)?;
        map.serialize_entry("set", &set.number)?;
        map.serialize_entry("labels", &labels)?;
        map.serialize_entry("points", &set.points.len())?;
        for (name, value) in self.names.iter().zip(values) {
            map.serialize_entry(name, value)?;
        }
        map.end()
    }
}
