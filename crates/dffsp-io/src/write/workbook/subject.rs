//! What a workbook is about, and its names and times as cells.

use dffsp_model::{Decimal, Instance, Timetable, Unit};
use jiff::civil::DateTime;

use super::cell::Cell;
use super::sheet::Column;
use crate::write::clock::Clock;

pub(super) struct Subject<'a> {
    pub(super) timetable: &'a Timetable,
    pub(super) instance: &'a Instance,
    pub(super) clock: Clock<'a>,
    pub(super) title: &'a str,
}

impl<'a> Subject<'a> {
    pub(super) fn has_sites(&self) -> bool {
        self.instance.factory_count() > 1 || self.instance.features().factory_names
    }

    pub(super) fn site(&self, factory: usize) -> Cell<'a> {
        let name = self.instance.factory_names().get(factory);
        name.map_or(Cell::count(factory + 1), |name| Cell::name(name))
    }

    pub(super) fn family_name(&self, family: Option<usize>) -> Option<&'a str> {
        Some(self.instance.family_names().get(family?)?)
    }

    pub(super) fn start(&self, start: Decimal, finish: Decimal) -> Cell<'a> {
        self.moment(start, self.clock.start_date(start, finish))
    }

    pub(super) fn finish(&self, time: Decimal) -> Cell<'a> {
        self.moment(time, self.clock.finish_date(time))
    }

    pub(super) fn moment(&self, time: Decimal, dated: Option<DateTime>) -> Cell<'a> {
        let cell = |moment| Cell::moment(self.clock.rounded(moment));
        dated.map_or(Cell::Number(time.to_f64()), cell)
    }

    pub(super) fn moment_column(&self, heading: &str) -> Column {
        match self.instance.calendar().map(|calendar| calendar.unit()) {
            Some(Unit::Seconds) => Column::new(heading, "ddd yyyy-mm-dd hh:mm:ss"),
            Some(_) => Column::new(heading, "ddd yyyy-mm-dd hh:mm"),
            None => self.duration_column(heading),
        }
    }

    pub(super) fn duration_column(&self, heading: &str) -> Column {
        match (self.instance.unit(), self.instance.decimal_places()) {
            (None, _) => Column::new(heading, "General"),
            (Some(unit), ..=2) => Column::new(format!("{heading} ({unit})"), "General"),
            // Minutes in hours have no last digit.
            (Some(unit), _) => Column::new(format!("{heading} ({unit})"), "0.00"),
        }
    }
}
