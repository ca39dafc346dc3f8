//! Opens a workbook of any format, and reads its sheets.

use std::collections::HashMap;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{
    Data, DataRef, Ods, Range, Reader, Sheet, SheetType, SheetVisible, Xls, XlsError, XlsOptions,
    Xlsx,
};

use super::sheet::{DateSpelling, SheetBuilder, cell_text};
use super::{archive, marks};
use crate::error::{Error, ErrorKind, quote, quote_some};
use crate::source::cells::{CellTable, SheetMarks};

const XLS_COLUMNS: u32 = 256;

type Bytes<'a> = Cursor<&'a [u8]>;

/// Only xlsx can be streamed.
enum Format<'a> {
    Xlsx(Xlsx<Bytes<'a>>),
    Xls(Xls<Bytes<'a>>),
    Ods(Ods<Bytes<'a>>),
}

pub(crate) struct Workbook<'a> {
    bytes: &'a [u8],
    format: Format<'a>,
    /// By sheet. Those of xlsx are read with their sheet.
    marks: HashMap<String, SheetMarks>,
    /// Of the visible worksheets.
    pub(crate) sheet_names: Vec<String>,
}

impl<'a> Workbook<'a> {
    /// A zip archive: xlsx or ods.
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        archive::verify(bytes)?;
        let holds_none = |error: &dyn std::fmt::Display| {
            unreadable(format_args!("the archive holds none ({error})"))
        };
        if archive::has_part(bytes, "content.xml") {
            let marks = marks::of_ods(bytes)?;
            let ods = guarded(|| Ods::new(Cursor::new(bytes)))
                .map_err(|cause| holds_none(&cause))?
                .map_err(|error| holds_none(&error))?;
            return Ok(Self::new(
                bytes,
                visible(ods.sheets_metadata()),
                Format::Ods(ods),
                marks,
            ));
        }
        let xlsx = guarded(|| Xlsx::new(Cursor::new(bytes)))
            .map_err(|cause| holds_none(&cause))?
            .map_err(|error| holds_none(&error))?;
        Ok(Self::new(
            bytes,
            visible(xlsx.sheets_metadata()),
            Format::Xlsx(xlsx),
            HashMap::new(),
        ))
    }

    /// An xlsx workbook with a password comes in the same container.
    pub(crate) fn open_xls(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut options = XlsOptions::default();
        options.max_cells = marks::MAX_HELD_CELLS;
        let refusal = |cause: &dyn std::fmt::Display| {
            Error::layout(format!(
                "found an xls workbook that is damaged, or a workbook with a password ({cause}); save it as plain xlsx or CSV"
            ))
        };
        let xls = guarded(|| Xls::new_with_options(Cursor::new(bytes), options))
            .map_err(|cause| refusal(&cause))?
            .map_err(|error| match error {
                XlsError::CellLimitExceeded { .. } => marks::too_large(),
                error => refusal(&error),
            })?;
        let marks = marks::of_xls(bytes).ok_or_else(|| refusal(&"its rows cannot be listed"))?;
        let marks = xls.sheet_names().into_iter().zip(marks).collect();
        Ok(Self::new(
            bytes,
            visible(xls.sheets_metadata()),
            Format::Xls(xls),
            marks,
        ))
    }

    fn new(
        bytes: &'a [u8],
        sheet_names: Vec<String>,
        format: Format<'a>,
        marks: HashMap<String, SheetMarks>,
    ) -> Self {
        Self {
            bytes,
            format,
            marks,
            sheet_names,
        }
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
        guarded(|| self.read_sheet(name, dates)).map_err(|cause| damaged_sheet(name, &cause))?
    }

    fn read_sheet(&mut self, name: &str, dates: DateSpelling) -> Result<CellTable, Error> {
        let damaged = |cause: &dyn std::fmt::Display| damaged_sheet(name, cause);
        let mut table = match &mut self.format {
            Format::Xls(xls) => {
                let range = xls.worksheet_range(name).map_err(|it| damaged(&it))?;
                if range.end().is_some_and(|(_, column)| column >= XLS_COLUMNS) {
                    return Err(damaged(&"a cell lies past the last column of the format"));
                }
                held("xls", &range, dates)?
            }
            Format::Ods(ods) => held(
                "ods",
                &ods.worksheet_range(name).map_err(|it| damaged(&it))?,
                dates,
            )?,
            Format::Xlsx(xlsx) => {
                let mut cells = xlsx
                    .worksheet_cells_reader(name)
                    .map_err(|it| damaged(&it))?;
                let mut sheet = SheetBuilder::new("xlsx");
                while let Some(cell) = cells.next_cell_with_formula().map_err(|it| damaged(&it))? {
                    let text = match (&cell.value, &cell.formula) {
                        (DataRef::Empty, Some(formula)) => format!("={formula}"),
                        (value, _) => cell_text(value, dates),
                    };
                    sheet.push((cell.pos.0 as usize, cell.pos.1 as usize), &text)?;
                }
                self.marks
                    .insert(name.to_owned(), marks::of_xlsx(self.bytes, name)?);
                sheet.finish()?
            }
        };
        table.marks = self.marks.get(name).cloned().unwrap_or_default();
        table.marks.hidden_lines.sort_by_key(|lines| lines.start);
        Ok(table)
    }
}

/// Damage can reach arithmetic that calamine does not check.
fn guarded<T>(read: impl FnOnce() -> T) -> Result<T, &'static str> {
    catch_unwind(AssertUnwindSafe(read)).map_err(|_| "a record is out of range")
}

fn visible(sheets: &[Sheet]) -> Vec<String> {
    let is_shown =
        |it: &&Sheet| it.typ == SheetType::WorkSheet && it.visible == SheetVisible::Visible;
    sheets
        .iter()
        .filter(is_shown)
        .map(|it| it.name.clone())
        .collect()
}

fn held(
    format: &'static str,
    range: &Range<Data>,
    dates: DateSpelling,
) -> Result<CellTable, Error> {
    let (mut sheet, (top, left)) = (SheetBuilder::new(format), range.start().unwrap_or_default());
    for (row, column, value) in range.used_cells() {
        let text = match value {
            Data::DateTime(date) => cell_text(&DataRef::DateTime(*date), dates),
            Data::DurationIso(text) => cell_text(&DataRef::DurationIso(text.clone()), dates),
            other => other.to_string(),
        };
        sheet.push((top as usize + row, left as usize + column), &text)?;
    }
    sheet.finish()
}

pub(crate) fn no_worksheet() -> Error {
    Error::layout("the workbook has no worksheet")
}

fn damaged_sheet(name: &str, cause: &dyn std::fmt::Display) -> Error {
    Error::layout(format!(
        "sheet {} is damaged ({cause}); save the file again as xlsx or CSV",
        quote(name)
    ))
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::layout(format!(
        "expected an xlsx or ods workbook, but {cause}; save the file as xlsx or CSV"
    ))
}
