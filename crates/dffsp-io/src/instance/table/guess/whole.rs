//! A shop file for a table, and what is unsure of it.

use super::columns::{self, Candidate};
use super::frame::Frame;
use super::titles::Titles;
use super::{roles, rows, times};
use crate::error::{Error, ErrorKind, Place, quote, quote_some};
use crate::instance::table::header::Header;
use crate::instance::table::names::folded;
use crate::instance::table::sheet::Sheet;
use crate::instance::table::shop_file::column::Role;
use crate::instance::table::shop_file::keys::{HeaderLines, ShopFile};
use crate::instance::table::shop_file::values::Key;
use crate::notes::Note;
use crate::rows::RowKind;
use crate::setting::{Setting, Wording};

#[derive(Default)]
pub(in crate::instance::table) struct Guess {
    pub(in crate::instance::table) shop: ShopFile,
    pub(in crate::instance::table) doubts: Vec<Doubt>,
    /// For each of the shop file's columns, the table's.
    pub(in crate::instance::table) indices: Vec<usize>,
    /// Whether it is a table of times at all, and no cover or list of settings.
    pub(in crate::instance::table) has_times: bool,
    /// Whether no word says what its rows are.
    pub(in crate::instance::table) assumes_rows: bool,
    pub(in crate::instance::table) used_skips: Vec<String>,
    /// The columns that are left out, though they hold something.
    skipped: Vec<String>,
}

/// Something that could change the plan, and is not understood.
pub(in crate::instance::table) struct Doubt {
    pub(in crate::instance::table) subject: Subject,
    /// A clause that names the subject.
    pub(in crate::instance::table) reason: String,
}

pub(in crate::instance::table) enum Subject {
    Column {
        key: String,
        place: Place,
    },
    /// With the name by which it can be skipped, if that is a remedy.
    Row {
        name: Option<String>,
        line: usize,
    },
    /// Of the file as it stands, even if it is read transposed.
    Line(usize),
    Sheets,
}

impl Doubt {
    pub(super) fn of_line(line: usize, reason: impl Into<String>) -> Self {
        Self {
            subject: Subject::Row { name: None, line },
            reason: reason.into(),
        }
    }
}

impl Guess {
    /// Transposes the sheet if its rows are machines. `skips` name columns or rows to leave out.
    pub(in crate::instance::table) fn of(
        sheet: &mut Sheet,
        skips: &[String],
        rows: Option<RowKind>,
    ) -> Result<Self, Error> {
        let mut guess = Self::default();
        let mut frame = Frame::find(&sheet.cells);
        let (shown, first_line) = (frame.row_kind(), frame.first_line());
        let titles = Titles::read(&frame, &mut guess);
        guess.assumes_rows = shown.is_none() && !frame.has_header();
        let is_transposed = shown.or(rows) == Some(RowKind::Machines);
        guess.doubts.extend(rows::odd_line(&frame, is_transposed));
        if is_transposed {
            sheet.transpose(first_line)?;
            (guess.shop.rows, guess.shop.first_row) = (Some(RowKind::Machines), Some(first_line));
            frame = Frame::find(&sheet.cells);
        }
        let mut columns = columns::survey(&frame);
        for name in skips {
            let is_named = |column: &&mut Candidate| {
                [&column.key, &Header::letter_key(column.index)]
                    .iter()
                    .any(|key| folded(key) == folded(name))
            };
            if let Some(column) = columns.iter_mut().find(is_named) {
                column.decide(Role::Skip);
                guess.used_skips.push(name.clone());
            }
        }
        roles::assign(&mut columns, &frame, &mut guess.shop);
        times::assign(&mut columns, &frame, &titles, &mut guess.shop);
        rows::judge(&frame, &mut columns, skips, &mut guess);
        guess.shop.header_row = Some(HeaderLines(frame.header.lines));
        guess.add(columns, &frame);
        Ok(guess)
    }

    fn add(&mut self, columns: Vec<Candidate>, frame: &Frame<'_>) {
        let times = columns
            .iter()
            .filter(|column| column.has(Role::Time))
            .count();
        self.has_times = !frame.data.is_empty() && times > usize::from(!frame.has_header());
        let mut doubts = Vec::new();
        for Candidate {
            index,
            key,
            column,
            doubt,
            is_silent,
            ..
        } in columns
        {
            let (column, place) = (
                column.unwrap_or(Role::Skip.into()),
                Place::Cell {
                    line: frame.first_line(),
                    column: index + 1,
                },
            );
            if column.role == Role::Skip && !is_silent {
                self.skipped.push(key.clone());
            }
            doubts.extend(doubt.map(|doubt| Doubt {
                reason: format!("{} {doubt}", quote(&key)),
                subject: Subject::Column {
                    key: key.clone(),
                    place,
                },
            }));
            self.shop.columns.push((Key::new(0..0, key), column));
            self.indices.push(index);
        }
        self.doubts.splice(..0, doubts);
    }

    pub(in crate::instance::table) fn note(&self) -> Option<Note> {
        let plural = if self.skipped.len() > 1 { "s" } else { "" };
        (!self.skipped.is_empty()).then(|| {
            Note::skipped(format!(
                "skipped the column{plural} {}",
                quote_some(&self.skipped)
            ))
        })
    }

    /// Tells the first few doubts, with the remedies.
    pub(in crate::instance::table) fn refusal(
        &self,
        file: &str,
        wording: Wording,
    ) -> Option<Error> {
        const SHOWN: usize = 6;
        let (first, shown) = (self.doubts.first()?, self.doubts.iter().take(SHOWN));
        let (skip, shop_file) = (wording.word(Setting::Skip), wording.word(Setting::ShopFile));
        let skips = shown.clone().filter_map(|doubt| match &doubt.subject {
            Subject::Column { key: name, .. }
            | Subject::Row {
                name: Some(name), ..
            } => Some(format!("{skip} {name:?}")),
            _ => None,
        });
        let remedy = match Vec::from_iter(skips).join(" ") {
            skips if skips.is_empty() => format!("Say how to read it in {shop_file}"),
            skips => format!("Say how to read it in {shop_file}, or leave it out with {skips}"),
        };
        let reasons = Vec::from_iter(shown.map(|doubt| doubt.reason.as_str())).join("; ");
        let error = |message: String| Error::new(ErrorKind::Unaccounted, message);
        Some(match first.subject {
            Subject::Sheets => error(format!(
                "{}; choose one with {}",
                first.reason,
                wording.word(Setting::Pick)
            )),
            Subject::Column { place, .. } => error(format!("{reasons}. {remedy}")).at(place),
            Subject::Line(line) => error(format!("{reasons}. {remedy}"))
                .at(Place::Line(line))
                .in_file(file),
            Subject::Row { line, .. } => {
                error(format!("{reasons}. {remedy}")).at(Place::Line(line))
            }
        })
    }
}
