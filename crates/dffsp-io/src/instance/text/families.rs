//! The published ways to write the times below a header, each with its own parser.

use super::header::Header;
use super::lines::{Line, run};
use super::matrix::Matrix;
use crate::error::Error;
use crate::lexicon::number::{is_numbering, whole_number};
use crate::rows::RowKind::Jobs;

/// The times, and the due dates that a family writes among them.
pub(super) struct Times<'a> {
    pub(super) matrix: Matrix<'a>,
    pub(super) due_dates: Vec<Line<'a>>,
    /// The number of lines.
    pub(super) length: usize,
}

/// Nothing, unless the lines start in the family's layout.
type Found<'a> = Option<Result<Times<'a>, Error>>;

/// The times with which `lines` start. Under a caption or a comment, they are times alone.
pub(super) fn find<'a>(lines: &[Line<'a>], header: &Header<'_>, has_caption: bool) -> Found<'a> {
    let first = lines.first().filter(|_| header.has_size())?;
    let is_bare = first.is_row() && header.is_written && !has_caption && !first.follows_comment;
    let families = [three_lines_a_job, due_dates_first, machine_counts_first];
    let mut families = families.into_iter().filter(|_| is_bare);
    let found = families.find_map(|family| family(lines, header));
    found.or_else(|| times_alone(lines, header))
}

fn found<'a>(matrix: Matrix<'a>, due_dates: Vec<Line<'a>>, length: usize) -> Found<'a> {
    Some(Ok(Times {
        matrix,
        due_dates,
        length,
    }))
}

/// OR-Library, Taillard, VRF, Naderi and Ruiz, labelled rows and bare matrices.
fn times_alone<'a>(lines: &[Line<'a>], header: &Header<'_>) -> Found<'a> {
    let wrapped = || {
        (1..=4)
            .rev()
            .find_map(|step| Matrix::wrapped(step, lines, header))
    };
    let matrix = Matrix::by_line(lines, header).or_else(wrapped)?;
    // With twice as many jobs as machines, half a file of pairs has the shape of machines' rows.
    let is_cut_off = header.jobs == 2 * header.machines && matrix.lines.iter().all(Line::is_pairs);
    let length = (matrix.has_pairs() || !is_cut_off).then_some(matrix.lines.len())?;
    found(matrix, Vec::new(), length)
}

/// Each job has its number, its due date and its times, each on a line.
fn three_lines_a_job<'a>(lines: &[Line<'a>], header: &Header<'_>) -> Found<'a> {
    let starts_well = lines[0].width == 1 && lines.get(2)?.width > 1;
    let length = starts_well.then_some(3 * header.jobs)?;
    let part = |index| Vec::from_iter(run(lines).take(length).skip(index).step_by(3).copied());
    let [numbers, due_dates, rows] = [0, 1, 2].map(part);
    let are_lone = numbers.iter().chain(&due_dates).all(|line| line.width == 1);
    let fits = are_lone && is_numbering(numbers.iter().flat_map(Line::values));
    let matrix = Matrix::with_rows(Jobs, &rows, header).filter(|_| fits)?;
    found(matrix, due_dates, length)
}

/// Vallada's tardiness instances: a row of due dates, and a row for each job.
fn due_dates_first<'a>(lines: &[Line<'a>], header: &Header<'_>) -> Found<'a> {
    let (jobs, machines) = (header.jobs, header.machines);
    let (due, rows) = lines.get(..=jobs)?.split_first()?;
    let numbers = |row: &Line<'a>| row.values().filter_map(whole_number).map(u128::from);
    let sum = |row: &Line<'a>| numbers(row).sum::<u128>();
    // In the square instances, only its size tells the row from the others.
    let stands_out = || jobs > 2 && rows.iter().all(|row| 3 * sum(row) < sum(due));
    let fits = jobs.min(machines) > 1 && due.width == jobs && rows[0].width == machines;
    let matrix =
        (fits && (jobs != machines || stands_out())).then(|| Matrix::with_rows(Jobs, rows, header));
    found(matrix??, vec![*due], jobs + 1)
}

/// Hybrid flow shops: a row with each stage's number of machines, and a row for each stage or job.
fn machine_counts_first<'a>(lines: &[Line<'a>], header: &Header<'_>) -> Found<'a> {
    let (counts, rows) = (lines[0], &lines[1..]);
    let fits = counts.width == header.machines && counts.width > 1;
    let length = fits.then(|| Matrix::by_line(rows, header))??.lines.len();
    let message = format!(
        "found one row too many, since {header}; if this row counts the machines at each stage, \
         the shop is a hybrid one, which cannot be read"
    );
    let is_last = run(rows).nth(length).is_none();
    is_last.then(|| Err(counts.refusal(message)))
}
