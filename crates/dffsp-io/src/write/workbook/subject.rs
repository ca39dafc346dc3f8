//! What a workbook is about, and its names and times as cells.

use dffsp_model::{Decimal, Instance, Risk, Schedule};
use jiff::civil::DateTime;

use super::cell::Cell;
use super::sheet::Column;
use crate::write::clock::Clock;
use dffsp_model::Unit;

#[derive(Clone, Debug)]
pub(super) struct Subject<'a> {
    pub(super) instance: &'a Instance,
    pub(super) schedule: &'a Schedule,
    pub(super) title: String,
    pub(super) clock: Clock<'a>,
    pub(super) risk: Option<&'a Risk>,
}

impl<'a> Subject<'a> {
    pub(super) fn has_sites(&self) -> bool {
        self.instance.factory_count() > 1 || self.instance.features().factory_names
    }

    pub(super) fn site(&self, factory: usize) -> Cell<'a> {
        let name = self.instance.factory_names().get(factory);
        name.map_or(Cell::count(factory + 1), |name| Cell::name(name))
    }

    pub(super) fn family_name(&self, job: usize) -> Option<&'a str> {
        Some(
            self.instance
                .family_names()
                .get(self.instance.family(job)?)?,
        )
    }

    pub(super) fn finish(&self, time: Decimal) -> Cell<'a> {
        self.moment(time, self.clock.finish_date(time))
    }

    pub(super) fn span(&self, start: Decimal, finish: Decimal) -> [Cell<'a>; 2] {
        [
            self.moment(start, self.clock.start_date(start, finish)),
            self.finish(finish),
        ]
    }

    fn moment(&self, time: Decimal, dated: Option<DateTime>) -> Cell<'a> {
        let cell = |moment| Cell::moment(self.clock.rounded(moment));
        dated.map_or(Cell::Number(time.to_f64()), cell)
    }

    pub(super) fn due(&self, job: usize) -> Cell<'a> {
        let cell = |due| self.moment(due, self.clock.promised_date(job));
        self.instance.due(job).map_or(Cell::Empty, cell)
    }

    pub(super) fn moment_column(&self, heading: &str) -> Column {
        match self.instance.calendar().map(|it| it.unit()) {
            Some(Unit::Seconds) => Column::new(heading, "ddd yyyy-mm-dd hh:mm:ss"),
            Some(_) => Column::new(heading, "ddd yyyy-mm-dd hh:mm"),
            None => self.duration_column(heading),
        }
    }

    pub(super) fn duration_column(&self, heading: &str) -> Column {
        let heading = match self.instance.unit() {
            Some(unit) => format!("{heading} ({unit})"),
            None => heading.to_owned(),
        };
        // Minutes in hours have no last digit.
        let is_long = self.instance.unit().is_some() && self.instance.decimal_places() > 2;
        Column::new(heading, if is_long { "0.00" } else { "General" })
    }
}
