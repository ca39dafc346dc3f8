use std::fmt::Display;
use std::io::{self, Write};

use dffsp_model::{FuzzyTime, ObjectiveKind};

/// Columns may be added only at the end, so the scores after these stand apart from them.
pub(super) const LEADING_SCORES: usize = 2;

/// A row of CSV whose cells know their columns, so that a header cannot fall out of step.
#[derive(Default)]
pub(super) struct NamedRow {
    names: Vec<String>,
    cells: Vec<String>,
}

impl NamedRow {
    pub(super) fn push(&mut self, name: &str, cell: impl Display) {
        self.names.push(name.to_owned());
        self.cells.push(cell.to_string());
    }

    /// Leaves the column out if there is no cell.
    pub(super) fn push_some(&mut self, name: &str, cell: Option<impl Display>) {
        cell.into_iter().for_each(|cell| self.push(name, cell));
    }

    /// Three columns, with `best`, `usual` and `worst` in place of the name's `*`.
    pub(super) fn push_cases(&mut self, name: &str, cells: [impl Display; 3]) {
        for (case, cell) in ["best", "usual", "worst"].into_iter().zip(cells) {
            self.push(&name.replace('*', case), cell);
        }
    }

    pub(super) fn push_score(&mut self, (kind, time): (ObjectiveKind, FuzzyTime)) {
        self.push_cases(&format!("{}_*", kind.key()), time.to_array());
    }

    pub(super) fn write(&self, out: &mut impl Write, with_header: bool) -> io::Result<()> {
        if with_header {
            writeln!(out, "{}", self.names.join(","))?;
        }
        writeln!(out, "{}", self.cells.join(","))
    }
}

pub(super) fn or_empty(cell: Option<impl Display>) -> String {
    cell.map_or_else(String::new, |cell| cell.to_string())
}
