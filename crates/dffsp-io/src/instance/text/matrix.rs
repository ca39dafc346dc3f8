//! How lines make up a matrix of times, and the times in it.

use dffsp_model::FuzzyTime;

use super::header::Header;
use super::lines::{Line, rows_with, run};
use crate::error::{Error, Place, quote};
use crate::instance::context::ReadContext;
use crate::instance::draft::{DraftMatrix, InstanceDraft};
use crate::lexicon::heading::numbered_rows;
use crate::lexicon::number::{is_numbering, whole_number};
use crate::lexicon::time::TimeParser;
use crate::lexicon::words::numbered;
use crate::notes::Note;
use crate::rows::RowKind::{self, Jobs, Machines};

#[derive(Default)]
pub(super) struct Matrix<'a> {
    pub(super) lines: Vec<Line<'a>>,
    /// The values that make one time: one or three, and one more if a machine's number comes first.
    step: usize,
    /// Whether each line starts with its own number.
    is_numbered: bool,
    /// The number of times on a line, unless rows are wrapped.
    line_length: Option<usize>,
    /// What the rows are if the header gives jobs first, unless both fit.
    rows: Option<RowKind>,
}

impl<'a> Matrix<'a> {
    /// A line for each job, or for each machine.
    pub(super) fn by_line(lines: &[Line<'a>], header: &Header<'_>) -> Option<Self> {
        let fits = [Jobs, Machines].map(|rows| Self::with_rows(rows, lines, header));
        // Where one reading would leave rows over, the other is meant.
        let leaves_rows = |matrix: &Self| {
            let next = run(lines).nth(matrix.lines.len());
            next.is_some_and(|next| next.width == lines[0].width)
        };
        let mut matrix = fits.into_iter().flatten().min_by_key(leaves_rows)?;
        matrix.rows.take_if(|_| header.jobs == header.machines);
        Some(matrix)
    }

    pub(super) fn with_rows(
        rows: RowKind,
        lines: &[Line<'a>],
        header: &Header<'_>,
    ) -> Option<Self> {
        let ([count, length], width) = (header.shape(rows), lines.first()?.width);
        let even = run(lines).take_while(|line| line.width == width && width >= length);
        let lines = Vec::from_iter(even.take(count).copied());
        let firsts = lines.iter().filter_map(|line| line.values().next());
        let counts_up = count > 1 && is_numbering(firsts);
        // Rows that start 1, 2, 3 do not start with the first machine's number.
        let plain = (1..=4).find(|step| width == length * step && (!counts_up || step % 2 == 1));
        let numbered = (1..=4).find(|step| width == length * step + 1 && counts_up);
        Some(Self {
            lines: (lines.len() == count).then_some(lines)?,
            step: plain.or(numbered)?,
            is_numbered: plain.is_none(),
            line_length: Some(length),
            rows: Some(rows),
        })
    }

    /// Rows that run over several lines, or share one.
    pub(super) fn wrapped(step: usize, all: &[Line<'a>], header: &Header<'_>) -> Option<Self> {
        let (jobs, machines) = (header.jobs, header.machines);
        let lines = rows_with(jobs * machines * step, all)?;
        let breaks_between = |rows| {
            let ([count, length], mut sum) = (header.shape(rows), 0);
            let breaks = lines.iter().filter(|line| {
                sum += line.width;
                sum % (length * step) == 0
            });
            breaks.count() == count && lines.len() > count
        };
        let is_even = || {
            lines
                .iter()
                .rev()
                .skip(1)
                .all(|line| line.width == lines[0].width)
        };
        let numbers = lines.iter().flat_map(Line::values).step_by(step);
        let is_paired = machines > 1 && is_numbering(numbers.take(machines));
        let rows = if step.is_multiple_of(2) {
            Some(is_paired.then_some(Jobs)?)
        } else {
            match [Jobs, Machines].map(breaks_between) {
                // Only pairs prove themselves, so other matrices must use every line.
                _ if all.get(lines.len()).is_some_and(Line::is_row) => return None,
                [true, false] => Some(Jobs),
                [false, true] => Some(Machines),
                [false, false] if !is_even() => return None,
                _ => None,
            }
        };
        let lines = lines.to_vec();
        Some(Self {
            lines,
            step,
            rows,
            ..Self::default()
        })
    }

    pub(super) fn has_pairs(&self) -> bool {
        self.step.is_multiple_of(2)
    }

    /// `usual` is how the file's family lays out a square matrix.
    pub(super) fn read(
        &self,
        header: &Header<'_>,
        usual: Option<RowKind>,
        context: &mut ReadContext<'_>,
    ) -> Result<InstanceDraft, Error> {
        let rows = self.direction(header, usual, context);
        let rows = rows.map_err(|error| error.at(header.line.place()))?;
        let number = |line: &Line<'_>| line.machine.or_else(|| Some(numbered(line.label)?.1));
        let falls = |pair: &&[Line<'_>]| (Some(0)..=number(&pair[0])).contains(&number(&pair[1]));
        if let Some(pair) = self
            .lines
            .windows(2)
            .find(falls)
            .filter(|_| rows == Machines)
        {
            return Err(pair[1].refusal("the machines' numbers do not rise; list them in order"));
        }
        let length = self.line_length.unwrap_or(header.shape(rows)[1]);
        let mut matrix = self.times(length, &mut context.times)?;
        let labels = self.lines.iter().map(|line| line.label.to_owned());
        matrix.row_names = (!self.lines[0].is_row()).then(|| labels.collect());
        let pairs = if self.has_pairs() { ", in pairs" } else { "" };
        Ok(InstanceDraft {
            layout: format!("benchmark text, {}{pairs}", rows.in_words()),
            ..matrix.into_draft(rows)
        })
    }

    fn times(&self, length: usize, parser: &mut TimeParser) -> Result<DraftMatrix, Error> {
        let skipped = usize::from(self.is_numbered);
        let mut cells = self
            .lines
            .iter()
            .flat_map(|line| line.cells().skip(skipped));
        let mut row = Vec::from_iter(cells.by_ref().take(length * self.step));
        let (mut matrix, base) = (DraftMatrix::default(), u64::from(row[0].0 == "1"));
        while let Some(&(_, place)) = row.first() {
            let times = row.chunks(self.step).zip(0..).map(|(cells, column)| {
                let time = read_time(cells, base + column, parser);
                time.map_err(|error| error.about(format_args!("time {}", column + 1)))
            });
            matrix.rows.push(times.collect::<Result<_, _>>()?);
            matrix.places.push(place);
            row.splice(.., cells.by_ref().take(length * self.step));
        }
        Ok(matrix)
    }

    fn direction(
        &self,
        header: &Header<'_>,
        usual: Option<RowKind>,
        context: &mut ReadContext<'_>,
    ) -> Result<RowKind, Error> {
        let (jobs, machines) = (header.jobs, header.machines);
        let is_certain = header.is_written && (header.is_named || self.line_length.is_none());
        let by_labels = numbered_rows(self.lines.iter().map(|line| line.label));
        let by_pairs = (!header.is_written && self.has_pairs()).then_some(Jobs);
        let shown = by_labels.or(by_pairs).or(self.rows.filter(|_| is_certain));
        if let Some(rows) = context.known_rows(shown) {
            return Ok(rows);
        }
        let rows = match self.rows {
            _ if !header.is_written => None,
            // Pairs name machines, so either they or the header are not what they seem.
            Some(Machines) if self.has_pairs() => None,
            None if self.has_pairs() || jobs == 1 || machines == 1 => Some(Jobs),
            rows => rows.or(usual),
        };
        let cause = "the shape does not tell whether a row of times is a job or a machine";
        let rows = rows.ok_or_else(|| context.ask_for_rows(cause))?;
        if machines > jobs && !is_certain {
            let other = context.word_rows(rows.other());
            context.notes.push(Note::assumed(format!(
                "the header was read as {jobs} jobs and {machines} machines; if it means \
                 {machines} jobs and {jobs} machines, pass {other}"
            )));
        }
        Ok(rows)
    }
}

/// One number or three, after the number of the `machine` if they are a pair.
fn read_time(
    cells: &[(&str, Place)],
    machine: u64,
    parser: &mut TimeParser,
) -> Result<FuzzyTime, Error> {
    let ((first, place), is_pair) = (cells[0], cells.len().is_multiple_of(2));
    if is_pair && whole_number(first) != Some(machine) {
        let message = format!(
            "expected machine {machine} in a row of (machine, time) pairs, but found {}; in a flow \
             shop, unlike a job shop, every job visits the machines in one order",
            quote(first)
        );
        return Err(Error::layout(message).at(place));
    }
    match cells[usize::from(is_pair)..] {
        [best, usual, worst] => parser.triple([best, usual, worst]),
        ref time => parser.time(time[0].0, time[0].1),
    }
}

/// Names the first line that keeps the rows at the start of `lines` from being the header's matrix.
pub(super) fn misfit(lines: &[Line<'_>], header: &Header<'_>) -> Error {
    let rows = Vec::from_iter(run(lines).take(header.jobs.max(header.machines)));
    let strays = |width: usize| rows.iter().filter(move |row| row.width != width);
    let shapes = [Jobs, Machines].map(|rows| header.shape(rows));
    let shapes = (1..=4).flat_map(|step| shapes.map(|[count, length]| (count, length * step)));
    let first = rows[0].width;
    let distance =
        |&(count, width): &_| (strays(width).count(), width != first, count <= rows.len());
    let (count, width) = shapes.min_by_key(distance).unwrap_or_default();
    let (line, found) = match strays(width).next() {
        Some(&row) => (row, format!("{} values", row.width)),
        None => (
            &lines[rows.len().min(lines.len() - 1)],
            format!("{} rows", rows.len()),
        ),
    };
    line.refusal(format!(
        "found {found}, but expected {count} rows of {width}, since {header}"
    ))
}
