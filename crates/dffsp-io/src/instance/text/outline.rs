//! Gives each line its place in an instance, or refuses it.

use super::families;
use super::header::{Header, has_fitting_times, numbers_on, starts_header};
use super::lines::{Line, LineKind, rows_with, run};
use super::matrix::{Matrix, misfit};
use super::sections::Section;
use crate::error::{Error, quote};
use crate::lexicon::captions::{Caption, instance_name, is_setting};
use crate::lexicon::heading::numbered_rows;
use crate::lexicon::number::{is_number, is_time};
use crate::lexicon::sizes::names_job_count;
use crate::rows::RowKind;

/// The parts of one instance, before their values are read.
#[derive(Default)]
pub(super) struct Outline<'a> {
    pub(super) name: &'a str,
    pub(super) header: Header<'a>,
    /// It has no lines until it is found.
    pub(super) times: Matrix<'a>,
    pub(super) sections: Vec<Section<'a>>,
    pub(super) is_blocking: bool,
    pub(super) skipped: Vec<String>,
    has_bounds: bool,
    /// The last words above the header. Only if there are any may prose precede a further one.
    title: Option<Line<'a>>,
}

/// The file's instances, which are at least one. `rows` says how a bare matrix lies.
pub(super) fn find<'a>(all: &[Line<'a>], rows: Option<RowKind>) -> Result<Vec<Outline<'a>>, Error> {
    // A lone number above `n m` counts the instances.
    let is_count =
        matches!(all, [count, next, ..] if count.width == 1 && next.is_row() && next.width > 1);
    let count = is_count.then(|| numbers_on(&all[0])).flatten();
    let mut lines = &all[usize::from(count.is_some())..];
    let (mut found, mut outline) = (Vec::new(), Outline::default());
    while !lines.is_empty() {
        if outline.has_times() && outline.ends_before(lines) {
            found.push(std::mem::take(&mut outline));
        }
        lines = &lines[outline.take(lines, rows)?..];
    }
    let header = &outline.header;
    match outline.has_times() {
        true => found.push(outline),
        _ if header.has_size() => {
            return Err(header
                .line
                .refusal(format!("{header}, but no times follow")));
        }
        _ => {
            return Err(Error::layout(
                "found no times; expected a table or a matrix",
            ));
        }
    }
    if count.is_some_and(|count| count != [found.len()]) {
        return Err(all[0].refusal("expected the numbers of jobs and machines, or of instances"));
    }
    Ok(found)
}

impl<'a> Outline<'a> {
    /// How a square matrix lies in Taillard's files, and in Ruiz's with set-ups.
    pub(super) fn usual_rows(&self) -> Option<RowKind> {
        let has_setups = self
            .sections
            .iter()
            .any(|section| section.caption == Caption::Setups);
        let of_taillard = self.header.is_taillard.then_some(RowKind::Machines);
        of_taillard.or(has_setups.then_some(RowKind::Jobs))
    }

    fn has_times(&self) -> bool {
        !self.times.lines.is_empty()
    }

    /// Takes the part with which `lines` start, and returns its number of lines.
    fn take(&mut self, lines: &[Line<'a>], rows: Option<RowKind>) -> Result<usize, Error> {
        match lines[0].kind {
            LineKind::Sizes => self.header.take_named(lines),
            LineKind::Caption(caption) => self.take_caption(caption, lines),
            LineKind::Row if self.has_times() => self.take_without_caption(lines),
            LineKind::Row if starts_header(lines, &self.header) => self.header.take_plain(lines),
            _ if self.has_times() || !starts_matrix(lines) => self.take_prose(lines),
            _ if self.header.has_size() => self.take_times(lines, false),
            _ => {
                // Words above a matrix with no header may name its columns.
                let names_columns =
                    |title: &Line<'_>| title.words().count() >= lines[0].width.max(3);
                if let Some(title) = self.title.filter(names_columns) {
                    return Err(title.refusal(format!(
                        "{} could name the columns below; part a table's cells with commas or \
                         tabs, or start a title with #",
                        quote(title.text)
                    )));
                }
                self.header.measure(lines, rows)?;
                self.take_times(lines, true)
            }
        }
    }

    /// Whether a further instance starts here, after any prose, as this one did.
    fn ends_before(&self, lines: &[Line<'a>]) -> bool {
        let (prose, rest) = lines.split_at(prose_length(lines));
        let [first, next, ..] = rest else {
            return false;
        };
        let model = self.header.line;
        let is_alike = self.header.is_written && model.is_row() && first.width == model.width;
        let stands_out = next.is_row() && next.width > first.width
            || next.kind == LineKind::Caption(Caption::Times);
        match first.kind {
            LineKind::Caption(Caption::Name) => true,
            LineKind::Sizes => names_job_count(first.text),
            LineKind::Row if !prose.is_empty() && self.title.is_none() => false,
            LineKind::Row => is_alike && (stands_out || has_fitting_times(rest)),
            _ => false,
        }
    }

    fn take_times(&mut self, lines: &[Line<'a>], has_caption: bool) -> Result<usize, Error> {
        let found = families::find(lines, &self.header, has_caption);
        let times = found.unwrap_or_else(|| Err(misfit(lines, &self.header)))?;
        if !times.due_dates.is_empty() {
            let (caption, rows) = (Caption::DueDates, times.due_dates);
            self.add(Section { caption, rows })?;
        }
        self.times = times.matrix;
        Ok(times.length)
    }

    fn take_caption(&mut self, caption: Caption, lines: &[Line<'a>]) -> Result<usize, Error> {
        let (line, below, has_size) = (lines[0], &lines[1..], self.header.has_size());
        let has_rows = run(below).next().is_some();
        let is_title = !has_size && line.width == 0 && (!has_rows || has_fitting_times(below));
        match caption {
            Caption::Name => self.name = instance_name(line.text).unwrap_or_default(),
            Caption::Blocking(is_blocking) => self.is_blocking = is_blocking,
            _ if is_title || caption == Caption::Times && !has_size => self.title = Some(line),
            Caption::Times if !has_rows => {}
            Caption::Times if self.has_times() => return Err(not_understood(&line)),
            Caption::Times => return Ok(1 + self.take_times(below, true)?),
            Caption::Result => {
                self.skip(&line);
                // A known sequence may stand in a column, or in a row for each factory.
                let is_open = line.width == 0 && self.has_times();
                let rows = rows_with(self.header.jobs, below).filter(|_| is_open);
                let has_row = below.first().is_some_and(Line::is_row);
                return Ok(1 + rows.map_or(has_row.into(), <[_]>::len));
            }
            _ => return Ok(1 + self.add(Section::take(caption, lines, &self.header)?)?),
        }
        Ok(1)
    }

    fn add(&mut self, section: Section<'a>) -> Result<usize, Error> {
        if self
            .sections
            .iter()
            .any(|other| other.caption.overlaps(section.caption))
        {
            return Err(section.rows[0].refusal("an earlier section gives these values already"));
        }
        let length = section.rows.len();
        self.sections.push(section);
        Ok(length)
    }

    fn skip(&mut self, line: &Line<'_>) {
        let (text, number) = (quote(line.text), line.number);
        let note = format!("skipped the section that starts on line {number} with {text}");
        self.skipped.push(note);
    }

    /// After the times, only Ruiz's set-ups and a line of bounds or an end mark need no caption.
    fn take_without_caption(&mut self, lines: &[Line<'a>]) -> Result<usize, Error> {
        let (line, header) = (&lines[0], &self.header);
        let is_short = line.width < header.jobs.min(header.machines).clamp(2, 3);
        let numbers = numbers_on(line).filter(|_| is_short);
        let are_bounds = numbers
            .is_some_and(|numbers| numbers.into_iter().all(|number| header.is_bound(number)));
        let is_bound = are_bounds || matches!(line.text, "0" | "-1");
        match Section::setups(lines, header).filter(Section::has_zero_diagonals) {
            Some(setups) if !line.follows_comment => self.add(setups),
            None if is_bound && !line.follows_comment && !self.has_bounds => {
                self.has_bounds = true;
                self.skip(line);
                Ok(1)
            }
            _ => Err(line.refusal(format!(
                "found more rows than expected, since {header}; correct that, or put a caption \
                 such as \"Due dates\" above them"
            ))),
        }
    }

    /// Above the header, prose may mention numbers. Below it, it may neither hold nor announce any.
    fn take_prose(&mut self, lines: &[Line<'a>]) -> Result<usize, Error> {
        let (prose, rest) = lines.split_at(prose_length(lines).max(1));
        let (is_below, last) = (self.header.has_size(), prose.last().copied());
        let holds_data = |line: &Line<'_>| {
            is_setting(line.text)
                || line.width > 1 && line.values().all(is_time)
                || is_below && (line.width > 0 || line.words().any(is_number))
        };
        let caption = last.filter(|_| is_below && run(rest).next().is_some());
        if let Some(line) = prose.iter().copied().find(holds_data).or(caption) {
            return Err(not_understood(&line));
        }
        self.title = last.filter(|_| !is_below).or(self.title);
        Ok(prose.len())
    }
}

fn prose_length(lines: &[Line<'_>]) -> usize {
    let has_words = |line: &Line<'_>| matches!(line.kind, LineKind::Prose | LineKind::Labelled);
    let is_prose = |&index: &usize| has_words(&lines[index]) && !starts_matrix(&lines[index..]);
    (0..lines.len()).take_while(is_prose).count()
}

/// A line of prose may end in numbers too, but is not labelled `M1` or followed by its like.
fn starts_matrix(lines: &[Line<'_>]) -> bool {
    let (first, next) = (lines[0], run(lines).nth(1));
    let is_numbered = || first.width > 0 && numbered_rows([first.label].into_iter()).is_some();
    first.is_row()
        || is_numbered()
        || first.width > 1 && next.is_some_and(|next| next.width == first.width)
}

fn not_understood(line: &Line<'_>) -> Error {
    line.refusal(format!(
        "{} could be part of the problem, but only processing times, due dates, weights, jobs' \
         releases, set-up times, factories and blocking can be read; rename or remove it",
        quote(line.text)
    ))
}
