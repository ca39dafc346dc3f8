//! Benchmarks whose due dates come before their times. Taking those out leaves a plain file.

use super::lines::TextLine;
use crate::error::Place;
use crate::instance::context::ReadContext;
use crate::lexicon::number::whole_number;
use crate::notes::Note;
use crate::rows::RowKind;

type Cells<'a> = Vec<(&'a str, Place)>;

pub(super) fn take<'a>(
    lines: &mut Vec<TextLine<'a>>,
    context: &mut ReadContext<'_>,
) -> Option<Cells<'a>> {
    let due_dates = above_each_job(lines, context).or_else(|| above_the_matrix(lines, context))?;
    context.rows = context.known_rows(Some(RowKind::Jobs));
    Some(due_dates)
}

/// Each job has three lines: its number, its due date and its times.
fn above_each_job<'a>(
    lines: &mut Vec<TextLine<'a>>,
    context: &mut ReadContext<'_>,
) -> Option<Cells<'a>> {
    let lone = |line: &TextLine<'_>| (line.width == 1).then(|| whole_number(&line.text()))?;
    let jobs = whole_number(lines.first()?.tokens().next()?).filter(|&jobs| jobs > 1)?;
    let start = (lines.len() as u64).checked_sub(jobs.saturating_mul(3));
    let (header, body) = lines.split_at(start.filter(|it| (1..=3).contains(it))? as usize);
    let base = u64::from(lone(&body[0]) == Some(1));
    let is_job = |([number, due, times], expected): (&[TextLine<'_>; 3], u64)| {
        lone(number) == Some(expected) && lone(due).is_some() && times.width > 1
    };
    let records = body.as_chunks::<3>().0;
    if !records.iter().zip(base..).all(is_job) {
        return None;
    }
    context.notes.push(Note::assumed(format!(
        "read the two lines above each job's times, from line {}, as its number and due date",
        body[0].number
    )));
    let due_dates = records.iter().flat_map(|[_, due, _]| due.cells()).collect();
    let times = records.iter().map(|[.., times]| times);
    *lines = header.iter().chain(times).copied().collect();
    Some(due_dates)
}

/// Vallada's layout: `n m`, a row of due dates, and a row for each job.
fn above_the_matrix<'a>(
    lines: &mut Vec<TextLine<'a>>,
    context: &mut ReadContext<'_>,
) -> Option<Cells<'a>> {
    let rows = Vec::from_iter((0..lines.len()).filter(|&index| lines[index].width > 0));
    let mut sizes = rows.iter().flat_map(|&index| lines[index].tokens());
    let mut size = || {
        usize::try_from(whole_number(sizes.next()?)?)
            .ok()
            .filter(|&it| it > 1)
    };
    let (jobs, machines) = (size()?, size()?);
    let (header, rest) = rows.split_at(rows.len().checked_sub(jobs)?.checked_sub(1)?);
    let (due, mut times) = (lines[rest[0]], rest[1..].iter().map(|&index| lines[index]));
    let header_width: usize = header.iter().map(|&index| lines[index].width).sum();
    if header_width != 2 || due.width != jobs || times.clone().any(|row| row.width != machines) {
        return None;
    }
    if jobs == machines {
        // The row has the shape of the others, and stands out only by its size.
        let sum = |row: TextLine<'_>| {
            row.tokens()
                .filter_map(whole_number)
                .map(u128::from)
                .sum::<u128>()
        };
        if jobs < 3
            || times.any(|row| 3 * sum(row) >= sum(due))
            || context.rows.is_some_and(|it| it != RowKind::Jobs)
        {
            return None;
        }
        context.notes.push(Note::assumed(format!(
            "read line {} as the jobs' due dates",
            due.number
        )));
    }
    lines.remove(rest[0]);
    Some(due.cells().collect())
}
