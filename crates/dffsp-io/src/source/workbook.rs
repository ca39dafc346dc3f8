//! Excel workbooks. Cells are streamed, so the size that a sheet claims is never allocated.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::archive;
use super::cells::{CellTable, TableOrigin};
use crate::error::{Error, ErrorKind, Place, quote, quote_some};
use crate::limits::check_size;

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

pub(crate) struct Workbook<'a> {
    xlsx: Xlsx<Cursor<&'a [u8]>>,
    /// Of the visible worksheets.
    pub(crate) sheet_names: Vec<String>,
}

impl<'a> Workbook<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        archive::verify(bytes)?;
        let xlsx = Xlsx::new(Cursor::new(bytes))
            .map_err(|error| unreadable(format_args!("the archive holds none ({error})")))?;
        let sheets = xlsx.sheets_metadata().iter().filter(|sheet| {
            sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
        });
        let sheet_names = sheets.map(|sheet| sheet.name.clone()).collect();
        Ok(Self { xlsx, sheet_names })
    }

    pub(crate) fn first_sheet(&mut self, dates: DateSpelling) -> Result<CellTable, Error> {
        let name = self.sheet_names.first().ok_or_else(no_worksheet)?.clone();
        self.sheet(&name, dates)
    }

    /// The name of a worksheet that is given by its name in any case, or by its number from 1.
    pub(crate) fn find_sheet(&self, wanted: &str) -> Result<String, Error> {
        let names = &self.sheet_names;
        let by_name = names
            .iter()
            .find(|name| name.trim().to_lowercase() == wanted.to_lowercase());
        let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        by_name.or_else(by_number).cloned().ok_or_else(|| {
            let message = format!(
                "there is no worksheet {}; expected one of {}",
                quote(wanted),
                quote_some(names)
            );
            Error::new(ErrorKind::NotFound, message)
        })
    }

    pub(crate) fn sheet(&mut self, name: &str, dates: DateSpelling) -> Result<CellTable, Error> {
        let damaged =
            |error| unreadable(format_args!("sheet {} is damaged ({error})", quote(name)));
        let mut cells = self.xlsx.worksheet_cells_reader(name).map_err(damaged)?;
        let mut table = CellTable::new(TableOrigin::Worksheet);
        let (mut line, mut next_column, mut spare, mut size) = (1, 0, SPARE_CELLS, 0);
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let text = match (&cell.value, &cell.formula) {
                (DataRef::Empty, Some(formula)) => format!("={formula}"),
                (value, _) => cell_text(value, dates),
            };
            if text.is_empty() {
                continue;
            }
            let (row, column) = (cell.pos.0 as usize + 1, cell.pos.1 as usize);
            let place = Place::Cell {
                line: row,
                column: column + 1,
            };
            if row > line {
                table.end_row(line)?;
                (line, next_column) = (row, 0);
            }
            if row < line || column < next_column {
                return Err(unreadable("its cells are out of order").at(place));
            }
            let too_sparse =
                || Error::too_large("the sheet's cells lie too far apart to be a table").at(place);
            spare = (spare + 4)
                .checked_sub(column - next_column)
                .ok_or_else(too_sparse)?;
            size += text.len() as u64;
            check_size(size)?;
            (next_column..column).for_each(|_| table.push_cell(""));
            table.push_cell(&text);
            next_column = column + 1;
        }
        table.end_row(line)?;
        Ok(table)
    }
}

pub(crate) fn no_worksheet() -> Error {
    Error::layout("the workbook has no worksheet")
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::layout(format!(
        "expected an xlsx workbook, but {cause}; save the file as xlsx or CSV"
    ))
}

/// A cell as CSV would have it. A date or a clock time must not pass for its serial number.
fn cell_text(value: &DataRef<'_>, dates: DateSpelling) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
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
