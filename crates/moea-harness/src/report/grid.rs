//! Shared steps in laying out numbers.

use moea_core::Goal;

use super::scored::Report;
use super::ties::Tolerance;
use crate::{Cell, Label, Table};

/// With more columns than this, and fewer rows, a table is turned on its side.
const MOST_COLUMNS: usize = 10;

pub(super) fn names(labels: &[Label]) -> Vec<String> {
    labels.iter().map(|label| label.name().to_owned()).collect()
}

/// The value, signed so that lower is better.
pub(super) fn cost(goal: Goal, value: f64) -> f64 {
    match goal {
        Goal::Minimise => value,
        Goal::Maximise => -value,
    }
}

/// The cells, with the best value marked unless all are equal.
pub(super) fn with_best(goal: Goal, cells: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    let mut cells = Vec::from_iter(cells);
    let mut costs = Vec::from_iter(cells.iter().map(|cell| Some(cost(goal, cell.value?))));
    Tolerance::PLAIN.merge(costs.iter_mut().flatten());
    let least = costs.iter().flatten().copied().reduce(f64::min);
    let has_order = costs.iter().any(|&cost| cost > least);
    for (cell, cost) in cells.iter_mut().zip(costs) {
        cell.is_best = has_order && cost == least;
    }
    cells
}

pub(super) fn turned(rows: &[Vec<Cell>], width: usize) -> impl Iterator<Item = Vec<Cell>> {
    (0..width).map(move |at| rows.iter().map(|row| row[at].clone()).collect())
}

impl Report {
    /// A table with a `row` for each instance, or a column for each if that is narrower.
    pub(super) fn by_instance(
        &self,
        table: Table,
        columns: Vec<String>,
        row: impl Fn(usize) -> Vec<Cell>,
    ) -> Table {
        let instances = names(self.results.instances());
        let rows = Vec::from_iter((0..instances.len()).map(row));
        if columns.len() <= MOST_COLUMNS.max(instances.len()) {
            return table.with_cells("instance", columns, instances.into_iter().zip(rows));
        }
        let cells = turned(&rows, columns.len());
        table.with_cells("algorithm", instances, columns.into_iter().zip(cells))
    }

    /// The same with a column for each algorithm.
    pub(super) fn by_pair(&self, table: Table, row: impl Fn(usize) -> Vec<Cell>) -> Table {
        self.by_instance(table, names(self.results.algorithms()), row)
    }
}
