//! Hidden rows and columns and merged cells in each format, and the size that an ods file unfolds to.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use super::xml::{attribute, each_tag, number};
use crate::error::{Error, column_index};
use crate::limits::MAX_BYTES;
use crate::source::cells::SheetMarks;

/// Calamine holds every sheet of an xls or ods file as a full rectangle. This is for all together.
pub(super) const MAX_HELD_CELLS: usize = 1 << 23;

pub(super) fn too_large() -> Error {
    Error::too_large(format!(
        "an xls or ods workbook may span {MAX_HELD_CELLS} cells and hold 1 GiB of text; save the \
         sheet as xlsx or CSV"
    ))
}

#[derive(PartialEq)]
pub(super) enum Formulas {
    None,
    Calculated,
    /// The workbook asks to be calculated when it is opened.
    Uncalculated,
}

pub(super) fn of_xlsx(bytes: &[u8], sheet: &str) -> Result<(SheetMarks, Formulas), Error> {
    let find = |part: &str, (key, wanted): (&str, &str), value: &str| {
        let mut found = None;
        each_tag(
            bytes,
            |name| name.ends_with(part),
            |tag, _| {
                if found.is_none() && attribute(tag, key).is_some_and(|it| it == wanted) {
                    found = attribute(tag, value);
                }
                Ok(())
            },
        )
        .map(|()| found.unwrap_or_default())
    };
    let id = find("workbook.xml", ("name", sheet), "id")?;
    let target = find("workbook.xml.rels", ("Id", &id), "Target")?.to_lowercase();
    let is_sheet = |name: &str| {
        !target.is_empty()
            && format!("/{name}").ends_with(&format!("/{}", target.trim_start_matches('/')))
    };
    let (mut marks, mut line) = (SheetMarks::default(), 0usize);
    let mut has_formulas = false;
    each_tag(bytes, is_sheet, |tag, _| {
        let is_hidden = || matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true"));
        match tag.local_name().as_ref() {
            "row" => {
                line = number(tag, "r").unwrap_or(line.saturating_add(1));
                marks
                    .hidden_lines
                    .extend(is_hidden().then_some(line..line.saturating_add(1)));
            }
            "f" => has_formulas = true,
            "col" if is_hidden() => {
                let ends = number(tag, "min").zip(number(tag, "max"));
                marks
                    .hidden_columns
                    .extend(ends.map(|(first, last)| first.saturating_sub(1)..last));
            }
            "mergeCell" => marks.merged.extend(attribute(tag, "ref").and_then(|range| {
                let (first, last) = range.split_once(':')?;
                Some((position(first)?, position(last)?.1))
            })),
            _ => {}
        }
        Ok(())
    })?;
    let asks = |yes| {
        find("workbook.xml", ("fullCalcOnLoad", yes), "fullCalcOnLoad")
            .is_ok_and(|found| !found.is_empty())
    };
    let formulas = match has_formulas {
        false => Formulas::None,
        true if asks("1") || asks("true") => Formulas::Uncalculated,
        true => Formulas::Calculated,
    };
    Ok((marks, formulas))
}

/// The column from 0 and the line of `B3`.
fn position(cell: &str) -> Option<(usize, usize)> {
    let (letters, line) = cell.split_at(cell.find(|it: char| it.is_ascii_digit())?);
    Some((column_index(letters)?, line.parse().ok()?))
}

/// By sheet. A few bytes can say that a cell repeats a billion times, and that is refused.
pub(super) fn of_ods(bytes: &[u8]) -> Result<HashMap<String, SheetMarks>, Error> {
    let mut sheets: Vec<(String, SheetMarks)> = Vec::new();
    let (mut lines, mut column, mut width) = (1..1usize, 0usize, 0);
    let (mut cells_before, mut cells, mut size) = (0usize, 0usize, 0u64);
    // How often the last cell stands in the sheet, and where its text began.
    let (mut copies, mut last_offset) = (0u64, 0);
    each_tag(
        bytes,
        |name| name == "content.xml",
        |tag, offset| {
            let spaces = (tag.local_name().as_ref() == "s")
                .then(|| number(tag, "c"))
                .flatten()
                .unwrap_or(0);
            size = size.saturating_add(
                copies.saturating_mul((offset - last_offset).saturating_add(spaces as u64)),
            );
            last_offset = offset;
            let is_hidden = || {
                matches!(
                    attribute(tag, "visibility").as_deref(),
                    Some("collapse" | "filter")
                )
            };
            match (tag.local_name().as_ref(), sheets.last_mut()) {
                ("table", _) => {
                    sheets.push((
                        attribute(tag, "name").unwrap_or_default(),
                        SheetMarks::default(),
                    ));
                    (lines, width, cells_before, copies) = (1..1, 0, cells, 0);
                    column = 0;
                }
                ("table-column", Some((_, marks))) => {
                    let first = column;
                    column =
                        first.saturating_add(number(tag, "number-columns-repeated").unwrap_or(1));
                    marks
                        .hidden_columns
                        .extend(is_hidden().then_some(first..column));
                }
                ("table-row", Some((_, marks))) => {
                    lines = lines.end
                        ..lines
                            .end
                            .saturating_add(number(tag, "number-rows-repeated").unwrap_or(1));
                    (column, copies) = (0, 0);
                    if is_hidden() {
                        marks.hidden_lines.push(lines.clone());
                    }
                }
                ("table-cell" | "covered-table-cell", Some((_, marks))) => {
                    if let Some(span @ 2..) = number(tag, "number-rows-spanned") {
                        marks
                            .merged
                            .insert((column, lines.start), lines.start.saturating_add(span - 1));
                    }
                    let repeats = number(tag, "number-columns-repeated").unwrap_or(1);
                    (column, copies) = (column.saturating_add(repeats), 0);
                    let says_value = |name: &&str| attribute(tag, name).is_some();
                    if [
                        "value-type",
                        "formula",
                        "value",
                        "string-value",
                        "date-value",
                        "time-value",
                        "boolean-value",
                    ]
                    .iter()
                    .any(says_value)
                    {
                        width = column.max(width);
                        cells = cells_before.saturating_add(width.saturating_mul(lines.end - 1));
                        copies = repeats.saturating_mul(lines.len()) as u64;
                        size = size.saturating_add(copies.saturating_mul(tag.len() as u64));
                    }
                }
                _ => {}
            }
            if cells > MAX_HELD_CELLS || size > MAX_BYTES {
                Err(too_large())
            } else {
                Ok(())
            }
        },
    )?;
    Ok(sheets.into_iter().collect())
}

/// For each sheet in order, from the records Row, ColInfo and MergeCells of [MS-XLS].
pub(super) fn of_xls(bytes: &[u8]) -> Option<Vec<SheetMarks>> {
    const BOUND_SHEET: usize = 0x85;
    const ROW: usize = 0x208;
    const COL_INFO: usize = 0x7d;
    const MERGE_CELLS: usize = 0xe5;
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = Vec::new();
    let name = ["Workbook", "Book"]
        .into_iter()
        .find(|name| file.is_stream(name))?;
    file.open_stream(name)
        .ok()?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .ok()?;
    let sheets = records(&stream).filter(|it| it.0 == BOUND_SHEET);
    let marks = |(_, data): (usize, &[u8])| {
        let mut marks = SheetMarks::default();
        for (kind, data) in records(stream.get(word(data, 0)? + (word(data, 1)? << 16)..)?) {
            if kind == ROW && word(data, 6)? & 0x20 != 0 {
                marks
                    .hidden_lines
                    .push(word(data, 0)? + 1..word(data, 0)? + 2);
            } else if kind == COL_INFO && word(data, 4)? & 1 != 0 {
                marks
                    .hidden_columns
                    .push(word(data, 0)?..word(data, 1)? + 1);
            } else if kind == MERGE_CELLS {
                for range in data.get(2..)?.chunks_exact(8) {
                    marks
                        .merged
                        .insert((word(range, 2)?, word(range, 0)? + 1), word(range, 1)? + 1);
                }
            }
        }
        Some(marks)
    };
    sheets.map(marks).collect()
}

/// The kind and the data of each record, up to the first EOF.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    const EOF: usize = 0x0a;
    std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0).filter(|&it| it != EOF)?, word(stream, 1)?);
        let data;
        (data, stream) = stream[4..].split_at_checked(length)?;
        Some((kind, data))
    })
}

fn word(data: &[u8], index: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*data.get(2 * index..)?.first_chunk()?).into())
}
