//! From separated text to cells.

use std::io::Read;

use csv::{ReaderBuilder, StringRecord};

use super::cells::{CellTable, TableOrigin, TableRow, commonest};
use crate::error::{Error, Place};
use crate::lexicon::cell::SEPARATOR_DECLARATION;
use crate::lexicon::number::{OPENING, is_time};
use crate::lexicon::vocabulary::INSTANCE_HEADER;

/// Of equals the first is taken. A comma comes last, because it also stands in decimals.
pub(crate) const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
const SAMPLE_ROWS: usize = 60;

/// The separator in Excel's first line `sep=;`, or in the CSV that this crate writes.
pub(crate) fn declared_separator(text: &str) -> Option<char> {
    if [INSTANCE_HEADER, "job,factory,machine,"]
        .iter()
        .any(|header| text.starts_with(header))
    {
        return Some(',');
    }
    let separator = text.strip_prefix(SEPARATOR_DECLARATION)?.chars().next();
    separator.filter(|separator| SEPARATORS.contains(separator))
}

/// The separator that splits a header and the rows of times below it alike, or else most rows of
/// times, and the first rows as it splits them.
pub(crate) fn find_separator(text: &str) -> Option<(char, CellTable)> {
    let score = |sample: &CellTable| {
        let split = || sample.rows().filter(|row| row.written_width() > 1);
        let widths = || {
            split()
                .filter(|row| row.has_time())
                .map(TableRow::written_width)
        };
        let width = commonest(widths());
        let is_header = |row: TableRow<'_>| !row.has_time() && row.written_width() >= width;
        let first_times = split().find(|row| row.has_time() && row.written_width() == width);
        let above =
            split().take_while(|row| first_times.is_none_or(|first| row.line() < first.line()));
        let has_header = above.filter(|&row| is_header(row)).count() > 0;
        (
            width > 0 && has_header,
            widths().filter(|&own| own == width).count(),
            has_header,
        )
    };
    let declared = declared_separator(text);
    let candidates = SEPARATORS
        .into_iter()
        .rev()
        .filter(|&own| declared.is_none_or(|other| other == own));
    // A fault in the quotes is told when the whole is split.
    let samples =
        candidates.map(|separator| (separator, split_up_to_fault(text, separator, SAMPLE_ROWS).0));
    samples
        .filter(|(_, sample)| declared.is_some() || score(sample) > (false, 0, false))
        .max_by_key(|(_, sample)| score(sample))
}

/// The first `row_limit` rows of `text`.
pub(crate) fn split(text: &str, separator: char, row_limit: usize) -> Result<CellTable, Error> {
    let (table, result) = split_up_to_fault(text, separator, row_limit);
    result.map(|()| table)
}

fn split_up_to_fault(
    text: &str,
    separator: char,
    row_limit: usize,
) -> (CellTable, Result<(), Error>) {
    let mut table = CellTable::new(TableOrigin::Separated(separator));
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true);
    // With a last line end, a quote that is never closed always swallows one.
    let mut reader = builder.from_reader(text.as_bytes().chain(&b"\n"[..]));
    let (mut record, mut line, mut counted) = (StringRecord::new(), 1, 0);
    let mut fill = || {
        let mut start = 0;
        while table.rows().len() < row_limit
            && reader.read_record(&mut record).map_err(Error::layout)?
        {
            let end = text.len().min(reader.position().byte() as usize);
            let raw = text[start..end].trim_start_matches(['\r', '\n']);
            line += text[counted..end - raw.len()].matches('\n').count();
            (counted, start) = (end - raw.len(), end);
            let is_loose = |cell: &str| {
                cell.contains('\n') && !raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
            };
            if record.as_slice().contains('\n') && record.iter().any(is_loose) {
                return Err(
                    Error::layout("a quote opens here, and no cell ends with its partner")
                        .at(Place::Line(line)),
                );
            }
            if counted > 0 || !raw.starts_with(SEPARATOR_DECLARATION) {
                push_cells(&mut table, &record, separator);
                table
                    .end_row(line)
                    .map_err(|error| error.at(Place::Line(line)))?;
            }
        }
        Ok(())
    };
    let result = fill();
    (table, result)
}

/// People type `(1, 2, 3)` without quotes, which makes three cells of it.
fn push_cells(table: &mut CellTable, record: &StringRecord, separator: char) {
    let mut cells = record.iter().enumerate();
    while let Some((index, cell)) = cells.next() {
        let joined = || {
            Some(format!(
                "{cell}{separator}{}{separator}{}",
                record.get(index + 1)?,
                record.get(index + 2)?
            ))
        };
        let opens = cell.trim_start().starts_with(OPENING);
        match opens
            .then(joined)
            .flatten()
            .filter(|triple| is_time(triple.trim()))
        {
            Some(triple) => {
                table.push_cell(&triple);
                cells.nth(1);
            }
            None => {
                // People also type a space before a quote.
                let quoted = cell
                    .strip_prefix(" \"")
                    .and_then(|rest| rest.trim_end().strip_suffix('"'));
                table.push_cell(quoted.unwrap_or(cell));
            }
        }
    }
}
