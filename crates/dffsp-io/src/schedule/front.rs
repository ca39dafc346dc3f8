//! A front as CSV: a row for each schedule.

use std::collections::HashMap;

use super::stored::{NamedOrders, StoredSchedule};
use crate::error::Error;
use crate::lexicon::estimate::Estimate;
use crate::lexicon::time::TimeParser;
use crate::lexicon::vocabulary::{
    FRONT_FACTORY, FRONT_FACTORY_NAMES, FRONT_FLOW_TIME, FRONT_MAKESPAN, FRONT_MARKS,
};
use crate::lexicon::words::lower_case;
use crate::source::cells::TableRow;
use crate::source::csv;

/// A front's columns, by their words run together: `flow_time` is also found as `Flow Time`.
pub(super) struct FrontColumns(HashMap<String, usize>);

impl FrontColumns {
    /// The columns, if `row` is a front's header.
    pub(super) fn of(row: TableRow<'_>) -> Option<Self> {
        let mut columns = HashMap::new();
        for (column, cell) in row.cells().enumerate().filter(|(_, cell)| cell.len() < 40) {
            columns.entry(lower_case(cell).concat()).or_insert(column);
        }
        let columns = Self(columns);
        (columns.0.contains_key(FRONT_MAKESPAN) && columns.factory(1).is_some()).then_some(columns)
    }

    fn factory(&self, number: usize) -> Option<usize> {
        self.0.get(&format!("{FRONT_FACTORY}{number}")).copied()
    }

    pub(super) fn read(&self, row: TableRow<'_>) -> Result<StoredSchedule, Error> {
        let mut orders = NamedOrders::new();
        for column in (1..).map_while(|number| self.factory(number)) {
            let place = row.place(column);
            let list = csv::split(row.name(column), ',', 1).map_err(|error| error.at(place))?;
            let names = list.rows().flat_map(TableRow::names);
            orders.push(names.map(|name| (name.to_owned(), place)).collect());
        }
        let cell = |name: &str| self.0.get(name).map_or("", |&column| row.cell(column));
        let score = |objective: &str| {
            let part = |estimate| (cell(&format!("{objective}{estimate}")), row.place(0));
            TimeParser::default().triple(Estimate::ALL.map(part)).ok()
        };
        let names = self
            .0
            .get(FRONT_FACTORY_NAMES)
            .map_or("", |&column| row.name(column));
        let names = csv::split(names, ',', 1).ok();
        let names = names
            .iter()
            .flat_map(|list| list.rows().flat_map(TableRow::names));
        Ok(StoredSchedule {
            orders,
            factory_names: names.map(str::to_owned).collect(),
            marks: cell(FRONT_MARKS).split(' ').map(str::to_owned).collect(),
            makespan: score(FRONT_MAKESPAN),
            flow_time: score(FRONT_FLOW_TIME),
        })
    }
}
