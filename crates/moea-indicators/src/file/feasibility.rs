//! Finds the rows that are no points: infeasible solutions, and trials that did not end well.

use super::cell::{self, is_among};
use super::error::{ParseError, ParseFault};
use super::note::Exclusion;
use super::table::{Row, Table};

/// How a column says whether a row is a point.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Check {
    /// The sum of what a solution breaks, such as `cv`.
    Violation,
    /// A constraint, with the values that meet it.
    Within(Bounds),
    /// A constraint whose sign is not known. It can be read only if no value is below 0.
    Unsigned,
    /// A constraint of a class that its user wrote.
    Unknown,
    /// Optuna's constraints. As in Optuna, a trial that lacks them is infeasible.
    Trial,
    /// Yes or no, with the answer that a point has.
    Flag(bool),
    State,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bounds {
    lower: f64,
    upper: f64,
    is_outside: bool,
}

impl Bounds {
    pub(super) const AT_MOST_ZERO: Self = Self::new(f64::NEG_INFINITY, 0.0);

    pub(super) const fn new(lower: f64, upper: f64) -> Self {
        Self {
            lower,
            upper,
            is_outside: false,
        }
    }

    pub(super) fn outside(self) -> Self {
        Self {
            is_outside: true,
            ..self
        }
    }

    fn admits(self, value: f64) -> bool {
        !value.is_nan() && (self.lower..=self.upper).contains(&value) != self.is_outside
    }
}

#[rustfmt::skip]
const STATES: [(&str, Option<Exclusion>); 4] = [
    ("complete completed done finished ok success succeeded feasible optimal", None),
    ("infeasible", Some(Exclusion::Infeasible)),
    ("fail failed failure error crashed", Some(Exclusion::Failed)),
    ("pruned running waiting pending abandoned cancelled timeout", Some(Exclusion::Unfinished)),
];

/// `None` for a word that is no state.
pub(super) fn state(text: &str) -> Option<Option<Exclusion>> {
    let word = text.trim_start_matches("TrialState.");
    let found = STATES.iter().find(|(words, _)| is_among(words, word));
    found.map(|&(_, exclusion)| exclusion)
}

fn flag(text: &str) -> Option<bool> {
    match cell::number(text) {
        Some(value) => (value == 0.0 || value == 1.0).then_some(value == 1.0),
        None if is_among("true t yes y feasible", text) => Some(true),
        None => is_among("false f no n infeasible", text).then_some(false),
    }
}

/// The values of a cell that holds a number or a list of them.
fn values(text: &str) -> Option<Vec<f64>> {
    match cell::list_items(text) {
        Some(items) => items.map(cell::number).collect(),
        None => Some(vec![cell::number(text)?]),
    }
}

impl Check {
    /// Whether it is certain which of the column's values are feasible. jMetal writes a violation
    /// below 0, and most other programs above.
    pub(super) fn is_sure(self, table: &Table<'_>, column: usize) -> bool {
        let all = || table.column(column).filter_map(values).flatten();
        let has_negative = || all().any(|value| value < 0.0);
        match self {
            Self::Violation => !has_negative() || all().any(|value| value > 0.0),
            Self::Unsigned => !has_negative(),
            _ => self != Self::Unknown,
        }
    }

    /// Why the row is no point, if this column says that it is none.
    pub(super) fn exclusion(
        self,
        table: &Table<'_>,
        row: Row,
        column: usize,
    ) -> Result<Option<Exclusion>, ParseError> {
        let text = table.cell(row, column);
        let unless = |is_feasible: bool| (!is_feasible).then_some(Exclusion::Infeasible);
        let within = |bounds: Bounds| {
            let is_met = values(text)?.into_iter().all(|value| bounds.admits(value));
            Some(unless(is_met))
        };
        let (verdict, expected) = match self {
            Self::State => (state(text), "a state such as complete or failed"),
            Self::Flag(wanted) => (
                flag(text).map(|found| unless(found == wanted)),
                "true or false",
            ),
            Self::Trial if cell::is_missing(text) => return Ok(Some(Exclusion::Infeasible)),
            Self::Within(bounds) => (within(bounds), "a number"),
            _ => (within(Bounds::AT_MOST_ZERO), "a number"),
        };
        let fault = || ParseFault::Cell(cell::excerpt(text), table.name(column), expected);
        verdict.ok_or_else(|| fault().at(row.line))
    }
}
