//! What a cell holds, and how it is stored.

use std::borrow::Cow;

use jiff::civil::{DateTime, date};
use rust_xlsxwriter::{Format, Worksheet, XlsxError};

use crate::lexicon::cell::{guard, is_padding, unguard};
use crate::lexicon::plan_workbook::Checksum;

/// Excel's limit, in UTF-16 units.
const LONGEST_TEXT: usize = 32_767;
/// Excel counts days from here, and rightly so only from March 1900.
const DAY_ZERO: DateTime = date(1899, 12, 30).at(0, 0, 0, 0);
const FIRST_DATE: DateTime = date(1900, 3, 1).at(0, 0, 0, 0);

#[derive(Clone)]
pub(super) enum Cell<'a> {
    Empty,
    Text(Cow<'a, str>),
    Number(f64),
    Moment(DateTime),
}

impl<'a> Cell<'a> {
    /// A name that will be read back: as it is, unless a reader would trim it.
    pub(super) fn name(name: &'a str) -> Self {
        let is_safe = unguard(name.trim_matches(is_padding)) == name;
        Self::Text(if is_safe { name.into() } else { guard(name) })
    }

    pub(super) fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    pub(super) fn count(count: usize) -> Self {
        Self::Number(count as f64)
    }

    pub(super) fn moment(moment: DateTime) -> Self {
        if moment < FIRST_DATE {
            Self::text(moment.to_string())
        } else {
            Self::Moment(moment)
        }
    }

    /// Roughly, in digits, with a number or a date in this format.
    pub(super) fn width(&self, number_format: &str) -> usize {
        let letter_width = |letter: char| match letter {
            '\u{2e80}'.. => 20,
            _ if letter.is_uppercase() => 13,
            _ => 10,
        };
        match self {
            Self::Empty => 0,
            Self::Text(text) => text.chars().map(letter_width).sum::<usize>().div_ceil(10),
            Self::Number(number) => (*number as u64).max(1).ilog10() as usize + number_format.len(),
            Self::Moment(_) => number_format.len(),
        }
    }

    pub(super) fn add_to(&self, checksum: &mut Checksum) {
        match self {
            Self::Empty => {}
            Self::Text(text) => checksum.add_text(cut(text, LONGEST_TEXT)),
            Self::Number(number) => checksum.add_number(*number),
            Self::Moment(moment) => checksum.add_text(&moment.to_string()),
        }
    }

    pub(super) fn write(
        &self,
        sheet: &mut Worksheet,
        (row, column): (u32, u16),
        format: &Format,
    ) -> Result<(), XlsxError> {
        match self {
            Self::Empty => sheet.write_blank(row, column, format),
            Self::Text(text) => {
                sheet.write_string_with_format(row, column, cut(text, LONGEST_TEXT), format)
            }
            Self::Number(number) => sheet.write_number_with_format(row, column, *number, format),
            Self::Moment(moment) => {
                let days = moment.duration_since(DAY_ZERO).as_secs() as f64 / 86_400.0;
                sheet.write_number_with_format(row, column, days, format)
            }
        }
        .map(drop)
    }
}

/// The start of `text`, of at most so many UTF-16 units.
pub(super) fn cut(text: &str, most_units: usize) -> &str {
    if text.len() <= most_units {
        return text;
    }
    let mut units = 0;
    let end = text.find(|letter: char| {
        units += letter.len_utf16();
        units > most_units
    });
    &text[..end.unwrap_or(text.len())]
}
