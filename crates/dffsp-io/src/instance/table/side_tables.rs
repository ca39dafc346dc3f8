//! Settings and lists that stand beside a table, behind an empty column.

use std::ops::Range;

use crate::error::column_letters;
use crate::lexicon::duration::is_written_time;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::is_time;
use crate::lexicon::sizes::factory_count_in;
use crate::notes::Notes;
use crate::source::cells::{CellTable, TableRow};

const SAMPLE_ROWS: usize = 200;

/// The table without them, if there are any, and the number of factories if they give it.
pub(super) fn cut(table: &CellTable, notes: &mut Notes) -> Option<(CellTable, Option<usize>)> {
    let rows = Vec::from_iter(table.rows().take(SAMPLE_ROWS));
    let width = rows.iter().map(|row| row.width()).max()?;
    let is_filled = |column: usize| rows.iter().any(|row| !row.cell(column).is_empty());
    let columns = Vec::from_iter((0..width).filter(|&column| is_filled(column)));
    let blocks = Vec::from_iter(
        columns
            .chunk_by(|a, b| a + 1 == *b)
            .map(|it| it[0]..it[it.len() - 1] + 1),
    );
    if blocks.len() < 2 {
        return None;
    }
    let names_jobs =
        |cell: &str| matches!(Heading::of(cell), Some(Heading::Job | Heading::Identifier));
    let has_jobs = |block: &Range<usize>| rows.iter().any(|&row| cells(row, block).any(names_jobs));
    let main = blocks.iter().position(has_jobs).unwrap_or(0);
    let first = rows
        .iter()
        .position(|&row| has_time(row, &blocks[main]) && !row.is_comment())?;
    let last = rows.iter().rposition(|&row| has_time(row, &blocks[main]))?;
    // It has labels and numbers of its own, which do not go with the table's rows.
    let is_beside = |block: &Range<usize>| {
        let is_label = |row: &TableRow<'_>| {
            row.cell(block.start).contains(char::is_alphabetic) && has_time(*row, block)
        };
        let is_out_of_step =
            |&row: &TableRow<'_>| has_time(row, block) != has_time(row, &blocks[main]);
        let beyond = rows[last + 1..]
            .iter()
            .filter(|&&row| cells(row, &blocks[main]).next().is_none());
        let mut others = rows[first.saturating_sub(1)..=last].iter().chain(beyond);
        rows.iter().any(is_label) && others.any(is_out_of_step)
    };
    let start = blocks[..main]
        .iter()
        .rfind(|it| is_beside(it))
        .map_or(0, |it| it.end);
    let end = blocks[main + 1..]
        .iter()
        .find(|it| is_beside(it))
        .map_or(usize::MAX, |it| it.start);
    let beside = Vec::from_iter(blocks.iter().filter(|it| !(start..end).contains(&it.start)));
    let letters = column_letters(beside.first()?.start + 1);
    let mut note = format!("skipped what stands beside the table, from column {letters}");
    let texts = beside.iter().flat_map(|block| {
        rows.iter()
            .map(|&row| Vec::from_iter(cells(row, block)).join(" "))
    });
    let count = texts.into_iter().find_map(|text| factory_count_in(&text));
    note.extend(count.map(|_| ", except the number of factories"));
    notes.push(note);
    Some((table.only_columns(start..end), count))
}

fn cells<'a>(row: TableRow<'a>, block: &Range<usize>) -> impl Iterator<Item = &'a str> {
    block
        .clone()
        .map(move |column| row.cell(column))
        .filter(|cell| !cell.is_empty())
}

fn has_time(row: TableRow<'_>, block: &Range<usize>) -> bool {
    cells(row, block).any(|cell| is_time(cell) || is_written_time(cell))
}
