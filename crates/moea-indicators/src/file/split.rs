//! Splits text into comments and rows of cells.

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::cell;
use super::error::{ParseError, ParseFault};
use super::reader::PointReader;
use super::table::{Gap, Remark, Table};

const MAX_COLUMNS: usize = 20_000;
const MAX_CELLS: usize = 50_000_000;
const LONG_LINE: ParseFault = ParseFault::Limit(PointReader::MAX_LINE_BYTES, "bytes in a line");
const MANY_COLUMNS: ParseFault = ParseFault::Limit(MAX_COLUMNS, "columns");

pub(super) fn split(text: &str) -> Result<Table<'_>, ParseError> {
    let mut rest = text.trim_end_matches('\u{1a}');
    let mut table = Table::default();
    table.separator = separator(rest);
    table.is_delimited = table.separator.is_some() || first_line(rest).contains('\t');
    let mut csv = CsvRecord::new(table.separator, rest.len());
    let (mut number, mut gap) = (1, Gap::None);
    while !rest.is_empty() {
        rest = rest.trim_start_matches('\u{feff}');
        let mut line = first_line(rest);
        if line.len() > PointReader::MAX_LINE_BYTES {
            return Err(LONG_LINE.at(number));
        }
        let mut line_count = 1;
        if let Some(remark) = comment(line, number).filter(|_| !is_labelled_row(line, &table)) {
            table.remarks.push(remark);
            gap = Gap::Marked;
        } else if is_blank(line) {
            gap = gap.max(Gap::Blank);
        } else {
            let mut row = if table.separator.is_some() {
                line = csv.read(rest).map_err(|fault| fault.at(number))?;
                line_count += line.matches('\n').count();
                table.store(number, csv.cells())
            } else if line.split('#').next().unwrap_or(line).contains('"') {
                let spaced = Vec::from_iter(line.split_whitespace()).join(" ");
                csv.read(&spaced).map_err(|fault| fault.at(number))?;
                table.store(number, csv.cells())
            } else {
                let words = line.split_whitespace();
                table.store(number, words.take_while(|word| marker(word) != Some("#")))
            };
            (row.gap, row.starts_quoted) = (gap, line.starts_with('"'));
            table.rows.extend((row.len > 0).then_some(row));
            table.width = table.width.max(row.len);
            gap = if row.len > 0 {
                Gap::None
            } else {
                gap.max(Gap::Blank)
            };
        }
        if table.width > MAX_COLUMNS {
            return Err(MANY_COLUMNS.at(number));
        } else if table.width * table.rows.len() > MAX_CELLS {
            return Err(ParseFault::Limit(MAX_CELLS, "cells").at(number));
        }
        let after = &rest[line.len()..];
        // Windows makes "\r\r\n" of a "\r\n" that is written as text.
        let ends = ["\n", "\r\n", "\r\r\n", "\r"];
        rest = ends
            .iter()
            .find_map(|end| after.strip_prefix(end))
            .unwrap_or(after);
        number += line_count;
    }
    Ok(table)
}

fn first_line(text: &str) -> &str {
    let end = text.bytes().position(|byte| matches!(byte, b'\n' | b'\r'));
    &text[..end.unwrap_or(text.len())]
}

/// Excel's `sep=;` counts as blank.
fn is_blank(line: &str) -> bool {
    line.trim_start().is_empty() || line.starts_with("sep=")
}

/// `#N/A` is a bad value, and no comment.
fn marker(text: &str) -> Option<&'static str> {
    let is_value = || {
        text.split([' ', '\t', ',', ';'])
            .take(1)
            .any(cell::is_missing)
    };
    let found = ["#", "%", "//"]
        .into_iter()
        .find(|mark| text.starts_with(mark));
    found.filter(|_| !is_value())
}

fn comment(line: &str, number: usize) -> Option<Remark<'_>> {
    let marker = marker(line.trim_start())?;
    let text = line.trim_start()[marker.len()..].trim_start_matches(['#', '%', ' ']);
    // A spreadsheet pads every line to the width of the table.
    let text = text.trim_end_matches([' ', '\t', ',', ';']).into();
    let line = number;
    Some(Remark { line, marker, text })
}

/// A label may start as a comment does: `%best`, `//server/runs`.
fn is_labelled_row(line: &str, table: &Table<'_>) -> bool {
    let (Some(separator), Some(&first)) = (table.separator, table.rows.first()) else {
        return false;
    };
    let mut cells = line.split(separator).map(str::trim);
    let is_label = |text: &str| !text.starts_with('#') && cell::is_word(text);
    cell::is_word(table.cell(first, 0))
        && cells.next().is_some_and(is_label)
        && cells.any(cell::is_number)
}

/// The separator of the rows, going by the first hundred lines; `None` for runs of white space.
fn separator(text: &str) -> Option<char> {
    let start = text.len().min(2 * PointReader::MAX_LINE_BYTES);
    let end = (0..=start).rfind(|&end| text.is_char_boundary(end))?;
    let lines = text[..end]
        .split(['\n', '\r'])
        .map(|line| line.trim_start_matches('\u{feff}').trim());
    let mut is_quoted = false;
    let unquoted = lines
        .filter(|line| !is_blank(line) && marker(line).is_none())
        .map(|line| {
            let parts = line.split('"').skip(usize::from(is_quoted)).step_by(2);
            is_quoted ^= line.matches('"').count() % 2 == 1;
            let outside = Vec::from_iter(parts).join("0");
            outside.split(" # ").take(1).collect::<String>()
        });
    let lines = Vec::from_iter(unquoted.take(100).filter(|line| !line.is_empty()));
    // Titles stand at the top.
    let lower = &lines[lines.len() / 2..];
    let is_common = |&mark: &char| {
        let count = lower.iter().filter(|line| line.contains(mark)).count();
        count > 0 && 2 * count >= lower.len()
    };
    let is_numbers = |line: &String| line.split_whitespace().all(cell::is_number);
    // As in `1,5 2,5`, or in MOEA Framework's permutation `0,2,1 1.5 2.5`.
    let has_commas_within_words = |line: &String| {
        let mut words = line.split_whitespace();
        words.clone().all(|word| word.trim_matches(',') == word)
            && words.next_back().is_some_and(cell::is_number)
            && words.next().is_some()
    };
    let mut with_commas = lines.iter().filter(|line| line.contains(','));
    match [';', '\t', '|', ','].into_iter().find(is_common)? {
        '\t' if lower.iter().any(|line| line.contains(",\t")) => Some(','),
        // Bare numbers may be aligned with any mix of tabs and spaces.
        '\t' if lines.iter().all(is_numbers) => None,
        ',' if with_commas.all(has_commas_within_words) => None,
        found => Some(found),
    }
}

/// One record at a time, since comments and blank lines between them have a meaning here.
struct CsvRecord {
    reader: csv_core::Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    cell_count: usize,
}

impl CsvRecord {
    fn new(separator: Option<char>, text_length: usize) -> Self {
        let mut builder = ReaderBuilder::new();
        builder.delimiter(separator.unwrap_or(' ') as u8);
        // R's write.table escapes a quotation mark with a backslash.
        builder.escape(separator.is_none().then_some(b'\\'));
        Self {
            reader: builder.build(),
            bytes: vec![0; text_length.min(PointReader::MAX_LINE_BYTES) + 2],
            ends: vec![0; text_length.min(MAX_COLUMNS) + 2],
            cell_count: 0,
        }
    }

    /// Reads the record that `text` starts with, and gives its text.
    fn read<'a>(&mut self, text: &'a str) -> Result<&'a str, ParseFault> {
        let Self {
            reader,
            bytes,
            ends,
            ..
        } = self;
        reader.reset();
        let (mut result, read, written, count) = reader.read_record(text.as_bytes(), bytes, ends);
        self.cell_count = count;
        if result == ReadRecordResult::InputEmpty {
            let last = reader.read_record(b"\n", &mut bytes[written..], &mut ends[count..]);
            (result, self.cell_count) = (last.0, count + last.3);
        }
        let record = match result {
            ReadRecordResult::Record => text[..read].trim_end_matches(['\r', '\n']),
            ReadRecordResult::OutputEndsFull => return Err(MANY_COLUMNS),
            _ => return Err(ParseFault::Quotation),
        };
        // A stray quotation mark must not swallow the rows below it.
        let is_runaway = record.matches('"').count() % 2 == 1 && record.contains(['\r', '\n']);
        if is_runaway {
            Err(ParseFault::Quotation)
        } else {
            Ok(record)
        }
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        let ends = &self.ends[..self.cell_count];
        let starts = [&0].into_iter().chain(ends);
        starts.zip(ends).map(|(&start, &end)| {
            let text = str::from_utf8(&self.bytes[start..end]).expect("it is cut at ASCII marks");
            // CSV knows no quotation after a space, as in `1, "a"`.
            let quoted = text
                .strip_prefix(" \"")
                .and_then(|rest| rest.strip_suffix('"'));
            quoted.unwrap_or(text)
        })
    }
}
