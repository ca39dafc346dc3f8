//! Opens a workbook of any format, and reads its sheets.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{
    Data, DataRef, Ods, Range, Reader, Sheet, SheetType, SheetVisible, Xls, XlsError, XlsOptions,
    Xlsx, XlsxError,
};

use super::cell::CellFormat;
use super::marks::Formulas;
use super::sheet::SheetBuilder;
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
    all_names: Vec<String>,
}

impl<'a> Workbook<'a> {
    /// A zip archive: xlsx or ods.
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        archive::verify(bytes)?;
        let refusal = |cause: &dyn Display| {
            Error::layout(format!(
                "expected an xlsx or ods workbook, but the archive holds none ({cause}); save \
                 the file as xlsx or CSV"
            ))
        };
        if archive::has_part(bytes, "content.xml") {
            let marks = marks::of_ods(bytes)?;
            let ods = guarded(|| Ods::new(Cursor::new(bytes)), refusal)?
                .map_err(|error| refusal(&error))?;
            return Ok(Self::new(bytes, Format::Ods(ods), marks));
        }
        let xlsx =
            guarded(|| Xlsx::new(Cursor::new(bytes)), refusal)?.map_err(|error| refusal(&error))?;
        Ok(Self::new(bytes, Format::Xlsx(xlsx), HashMap::new()))
    }

    /// An xlsx workbook with a password comes in the same container.
    pub(crate) fn open_xls(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut options = XlsOptions::default();
        options.max_cells = marks::MAX_HELD_CELLS;
        let refusal = |cause: &dyn Display| {
            Error::layout(format!(
                "found an xls workbook that is damaged, or a workbook with a password ({cause}); \
                 save it as plain xlsx or CSV"
            ))
        };
        let xls = guarded(
            || Xls::new_with_options(Cursor::new(bytes), options),
            refusal,
        )?
        .map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => marks::too_large(),
            error => refusal(&error),
        })?;
        let marks = marks::of_xls(bytes).ok_or_else(|| refusal(&"its rows cannot be listed"))?;
        let marks = xls.sheet_names().into_iter().zip(marks).collect();
        Ok(Self::new(bytes, Format::Xls(xls), marks))
    }

    fn new(bytes: &'a [u8], format: Format<'a>, marks: HashMap<String, SheetMarks>) -> Self {
        let sheets = match &format {
            Format::Xlsx(xlsx) => xlsx.sheets_metadata(),
            Format::Xls(xls) => xls.sheets_metadata(),
            Format::Ods(ods) => ods.sheets_metadata(),
        };
        let is_shown = |sheet: &&Sheet| {
            sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
        };
        let sheet_names = sheets
            .iter()
            .filter(is_shown)
            .map(|sheet| sheet.name.clone())
            .collect();
        let all_names = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        Self {
            bytes,
            format,
            marks,
            sheet_names,
            all_names,
        }
    }

    pub(crate) fn first_sheet(&mut self) -> Result<CellTable, Error> {
        let name = self.sheet_names.first().ok_or_else(no_worksheet)?.clone();
        self.sheet(&name)
    }

    /// Whether it has this worksheet, even hidden.
    pub(crate) fn has_sheet(&self, name: &str) -> bool {
        self.all_names.iter().any(|own| own == name)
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

    pub(crate) fn sheet(&mut self, name: &str) -> Result<CellTable, Error> {
        guarded(|| self.read_sheet(name), |cause| damaged_sheet(name, cause))?
    }

    fn read_sheet(&mut self, name: &str) -> Result<CellTable, Error> {
        let damaged = |cause: &dyn Display| damaged_sheet(name, cause);
        let mut table = match &mut self.format {
            Format::Xls(xls) => {
                let range = xls.worksheet_range(name).map_err(|it| damaged(&it))?;
                if range.end().is_some_and(|(_, column)| column >= XLS_COLUMNS) {
                    return Err(damaged(&"a cell lies past the last column of the format"));
                }
                held("xls", &range)?
            }
            Format::Ods(ods) => held(
                "ods",
                &ods.worksheet_range(name).map_err(|it| damaged(&it))?,
            )?,
            Format::Xlsx(xlsx) => return streamed(xlsx, self.bytes, name),
        };
        table.marks = self.marks.get(name).cloned().unwrap_or_default();

        Ok(table)
    }
}

fn streamed(xlsx: &mut Xlsx<Bytes<'_>>, bytes: &[u8], name: &str) -> Result<CellTable, Error> {
    let damaged = |cause: XlsxError| damaged_sheet(name, &cause);
    let (mut marks, formulas) = marks::of_xlsx(bytes, name)?;
    let mut texts = HashMap::new();
    if formulas != Formulas::None {
        let mut cells = xlsx.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            // Programs that cannot calculate save no value, or 0.
            let is_zero = matches!(cell.value, DataRef::Float(0.0) | DataRef::Int(0));
            let lacks_value =
                cell.value == DataRef::Empty || is_zero && formulas == Formulas::Uncalculated;
            texts.extend(
                cell.formula
                    .filter(|_| lacks_value)
                    .map(|formula| (cell.pos, format!("={formula}"))),
            );
        }
    }
    let mut cells = xlsx.worksheet_cells_reader(name).map_err(damaged)?;
    let (formats, plain) = (
        Vec::from_iter(cells.styles().iter().map(CellFormat::new)),
        CellFormat::default(),
    );
    let (mut sheet, mut last_row) = (SheetBuilder::new("xlsx"), None);
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
        let (position @ (row, column), format) =
            (cell.get_position(), formats.get(style).unwrap_or(&plain));
        let text = texts
            .remove(&position)
            .unwrap_or_else(|| format.text(cell.get_value()));
        if !text.is_empty() && last_row.replace(row) != Some(row) && format.is_struck {
            marks.struck_lines.push(row as usize + 1);
        }
        sheet.push((row as usize, column as usize), &text)?;
    }
    let mut table = sheet.finish()?;
    table.marks = marks;
    Ok(table)
}

/// Damage can reach arithmetic that calamine does not check.
fn guarded<T>(
    read: impl FnOnce() -> T,
    refusal: impl Fn(&dyn Display) -> Error,
) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(read)).map_err(|_| refusal(&"a record is out of range"))
}

fn held(format: &'static str, range: &Range<Data>) -> Result<CellTable, Error> {
    let (mut sheet, (top, left)) = (SheetBuilder::new(format), range.start().unwrap_or_default());
    for (row, column, value) in range.used_cells() {
        let text = match value {
            Data::DateTime(date) => CellFormat::default().text(&DataRef::DateTime(*date)),
            Data::DurationIso(text) => {
                CellFormat::default().text(&DataRef::DurationIso(text.clone()))
            }
            other => other.to_string(),
        };
        sheet.push((top as usize + row, left as usize + column), &text)?;
    }
    sheet.finish()
}

pub(crate) fn no_worksheet() -> Error {
    Error::layout("the workbook has no worksheet")
}

fn damaged_sheet(name: &str, cause: &dyn Display) -> Error {
    Error::layout(format!(
        "sheet {} is damaged ({cause}); save the file again as xlsx or CSV",
        quote(name)
    ))
}
