//! Notes on the edits that change no schedule.

use super::order_sheet::OrderSheet;
use crate::error::{Error, quote, quote_some};
use crate::lexicon::plan_workbook::{CHECKSUM_SHEET, Checksum, ORDER, SEQUENCE, SITE};
use crate::notes::{Note, Notes};
use crate::source::cells::TableRow;
use crate::source::workbook::Workbook;

/// A note on the cells that were changed or added in other columns than those that count, and one
/// on nameless rows.
pub(super) fn in_orders(sheet: &OrderSheet<'_>, original: &OrderSheet<'_>, notes: &mut Notes) {
    let counted = [ORDER, SITE, SEQUENCE].map(|heading| sheet.column(heading));
    let width = sheet.rows.iter().map(|row| row.width()).max().unwrap_or(0);
    let others = (0..width.max(sheet.header.width())).filter(|&it| !counted.contains(&Some(it)));
    let others = Vec::from_iter(others.map(|it| (it, original.column(sheet.header.cell(it)))));
    let (mut first, mut names) = (None, Vec::new());
    for (name, row) in sheet.orders() {
        let before = original.row_of(name);
        let is_edited = |&&(column, source): &&(usize, Option<usize>)| {
            row.cell(column)
                != before
                    .zip(source)
                    .map_or("", |(row, source)| row.cell(source))
        };
        // A row that was typed anew has only the cells that count.
        let is_bare = others.iter().all(|it| row.cell(it.0).is_empty());
        if let Some(&(column, _)) = others.iter().find(is_edited).filter(|_| !is_bare) {
            first = first.or(Some((row.place(column), sheet.header.cell(column))));
            names.push(name);
        }
    }
    notes.extend(first.map(|(place, heading)| {
        format!(
            "only {ORDER}, {SITE} and {SEQUENCE} are read, so the other edits to {} do not count; \
             the first is under {}, at {place}; times and due dates come from the instance",
            quote_some(&names),
            quote(heading),
        )
    }).map(Note::skipped));
    let mut nameless = sheet
        .rows
        .iter()
        .filter(|row| row.cell(sheet.order).is_empty());
    if let Some(first) = nameless.next() {
        let more = match nameless.count() {
            0 => String::new(),
            count => format!(", with {count} more"),
        };
        notes.push(Note::skipped(format!(
            "row {} names no order, and was skipped{more}",
            first.line()
        )));
    }
}

/// A note on the sheets beside `orders` that are new, or not as they were written.
pub(super) fn in_other_sheets(
    workbook: &mut Workbook<'_>,
    orders: &str,
    notes: &mut Notes,
) -> Result<(), Error> {
    let written = workbook.sheet(CHECKSUM_SHEET).ok();
    let mut edited = Vec::new();
    for name in workbook
        .sheet_names
        .clone()
        .into_iter()
        .filter(|name| name != orders)
    {
        let (sheet, mut checksum) = (workbook.sheet(&name)?, Checksum::new());
        sheet
            .rows()
            .flat_map(TableRow::filled)
            .for_each(|cell| checksum.add_text(cell));
        let (text, mut known) = (checksum.text(), written.iter().flat_map(|it| it.rows()));
        if sheet.rows().len() > 0 && !known.any(|row| row.cell(0) == text) {
            edited.push(name);
        }
    }
    if !edited.is_empty() {
        notes.push(Note::skipped(format!(
            "only the sheet {} is read, so the edits in {} do not count",
            quote(orders),
            quote_some(&edited)
        )));
    }
    Ok(())
}
