//! From a worksheet's filled cells to a table. The size that a sheet claims is never allocated.

use calamine::DataRef;
use jiff::{Span, SpanRelativeTo};

use super::archive::damaged;
use crate::error::{Error, Place};
use crate::limits::check_size;
use crate::source::cells::{CellTable, TableOrigin};

/// A sheet may have this many empty cells among its filled ones, and more as it has more of those.
const SPARE_CELLS: usize = 1 << 22;

/// How a date cell is turned into text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DateSpelling {
    /// `1/2/2003`. Among times, a date is most often a triple that the spreadsheet mistook.
    AsTyped,
    /// `2003-02-01` or `2003-02-01 08:30:00`.
    Timestamp,
}

pub(super) struct SheetBuilder {
    table: CellTable,
    line: usize,
    next_column: usize,
    spare: usize,
    size: u64,
}

impl SheetBuilder {
    pub(super) fn new(format: &'static str) -> Self {
        Self {
            table: CellTable::new(TableOrigin::Worksheet(format)),
            line: 1,
            next_column: 0,
            spare: SPARE_CELLS,
            size: 0,
        }
    }

    /// Cells come row by row. Both count from 0.
    pub(super) fn push(&mut self, (row, column): (usize, usize), text: &str) -> Result<(), Error> {
        if text.is_empty() {
            return Ok(());
        }
        let line = row + 1;
        let place = Place::Cell {
            line,
            column: column + 1,
        };
        if line > self.line {
            self.table.end_row(self.line)?;
            (self.line, self.next_column) = (line, 0);
        }
        if line < self.line || column < self.next_column {
            return Err(damaged("its cells are out of order").at(place));
        }
        let too_sparse =
            || Error::too_large("the sheet's cells lie too far apart to be a table").at(place);
        self.spare = (self.spare + 4)
            .checked_sub(column - self.next_column)
            .ok_or_else(too_sparse)?;
        self.size += text.len() as u64;
        check_size(self.size)?;
        (self.next_column..column).for_each(|_| self.table.push_cell(""));
        self.table.push_cell(text);
        self.next_column = column + 1;
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<CellTable, Error> {
        self.table.end_row(self.line)?;
        Ok(self.table)
    }
}

/// A cell as CSV would have it. A date or a clock time must not pass for its serial number.
pub(super) fn cell_text(value: &DataRef<'_>, dates: DateSpelling) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) => text.clone(),
        DataRef::DurationIso(text) => {
            let length = text
                .parse::<Span>()
                .and_then(|it| it.to_duration(SpanRelativeTo::days_are_24_hours()));
            length.map_or_else(|_| text.clone(), |it| clock_text(it.as_secs_f64()))
        }
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        // A length of time may run past a day, but is no date in 1900.
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 366.0 => {
            clock_text(time.as_f64() * 86_400.0)
        }
        DataRef::DateTime(date) => {
            let (year, month, day, hour, minute, second, milli) = date.to_ymd_hms_milli();
            let day_text = format!("{year}-{month:02}-{day:02}");
            match (dates, (hour, minute, second, milli)) {
                (DateSpelling::AsTyped, _) => format!("{day}/{month}/{year}"),
                (_, (0, 0, 0, 0)) => day_text,
                (_, (.., 0)) => format!("{day_text} {hour:02}:{minute:02}:{second:02}"),
                _ => format!("{day_text} {hour:02}:{minute:02}:{second:02}.{milli:03}"),
            }
        }
    }
}

/// With its seconds, `1:30:00` cannot be taken for minutes and seconds.
fn clock_text(seconds: f64) -> String {
    let (sign, millis) = (
        if seconds < 0.0 { "-" } else { "" },
        (seconds.abs() * 1e3).round() as u64,
    );
    let (minutes, second, milli) = (millis / 60_000, millis / 1000 % 60, millis % 1000);
    let text = format!("{sign}{}:{:02}:{second:02}", minutes / 60, minutes % 60);
    match milli {
        0 => text,
        _ => format!("{text}.{milli:03}"),
    }
}
