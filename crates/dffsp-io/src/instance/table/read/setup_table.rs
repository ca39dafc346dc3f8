//! A worksheet or CSV file of changeover times.

use crate::error::{Error, Place, quote};
use crate::instance::table::names::{Names, folded};
use crate::lexicon::number::is_blank;
use crate::lexicon::time_label::TimeLabel;
use crate::lexicon::topic::Topic;
use crate::lexicon::vocabulary::{FAMILY_AFTER, FAMILY_BEFORE, WordList};
use crate::lexicon::words::lower_case;
use crate::source::cells::{CellTable, TableRow, commonest, holds_time};

/// The time from one family to another, as it was written.
pub(super) struct Changeover {
    pub(super) families: [String; 2],
    pub(super) text: String,
    pub(super) place: Place,
}

impl Changeover {
    fn new(families: [&str; 2], row: TableRow<'_>, column: usize) -> Self {
        Self {
            families: families.map(str::to_owned),
            text: row.cell(column).to_owned(),
            place: row.place(column),
        }
    }
}

/// Reads a matrix with a row for the family before and a column for the one after, or a list with
/// the columns from, to and time, and perhaps the machine before them.
pub(super) fn read(table: &CellTable, machine: &str) -> Result<Vec<Changeover>, Error> {
    let rows = Vec::from_iter(
        table
            .rows()
            .filter(|row| row.filled().count() > 1 && !row.is_comment()),
    );
    let Some((&header, body)) = rows.split_first().filter(|(_, body)| !body.is_empty()) else {
        return Err(Error::layout(
            "expected the families along the top and down the side, and the times between them",
        ));
    };
    let first = rows
        .iter()
        .filter_map(|row| row.cells().position(|cell| !cell.is_empty()))
        .min()
        .unwrap_or(0);
    let width = commonest(body.iter().map(|row| row.width()));
    // The column of a matrix that names the rows: most of its cells stand in the header too.
    let top = Names::new(
        header
            .names()
            .filter(|name| !is_blank(name) && !holds_time(name)),
    );
    let names_rows = |&column: &usize| {
        body.iter()
            .filter(|row| top.find(row.name(column)).is_some())
            .count()
            * 2
            > body.len()
    };
    let side = (0..=header.width())
        .find(names_rows)
        .filter(|_| !header.has_time());
    let says = |words: WordList| {
        header
            .cells()
            .position(|name| lower_case(name).first().is_some_and(|word| words.has(word)))
    };
    let by_header = || {
        let families = [says(FAMILY_BEFORE)?, says(FAMILY_AFTER)?];
        let has_times = |column: &usize| {
            !families.contains(column) && body.iter().any(|row| holds_time(row.cell(*column)))
        };
        let times = (first..header.width()).filter(has_times);
        let time = times
            .max_by_key(|&column| TimeLabel::parse(header.cell(column), false, false).says_time)?;
        Some((
            header
                .cells()
                .position(|name| Topic::of(name) == Some(Topic::Machine)),
            families,
            time,
        ))
    };
    let by_content = || {
        let names_family =
            |row: &TableRow<'_>| !is_blank(row.cell(width - 2)) && !holds_time(row.cell(width - 2));
        let is_list =
            matches!(width - first, 3 | 4) && side.is_none() && body.iter().all(names_family);
        is_list.then(|| {
            (
                (width - first == 4).then_some(first),
                [width - 3, width - 2],
                width - 1,
            )
        })
    };
    let Some((machines, families, time)) = by_header().or_else(by_content) else {
        return matrix(header, body, first, side.unwrap_or(first));
    };
    let rows = if holds_time(header.cell(time)) {
        &rows[..]
    } else {
        body
    };
    let own = rows.iter().filter(|row| {
        machines.is_none_or(|column| folded(row.merged_name(column)) == folded(machine))
    });
    let list =
        Vec::from_iter(own.map(|&row| {
            Changeover::new(families.map(|column| row.merged_name(column)), row, time)
        }));
    if list.is_empty() {
        Err(Error::value(format!(
            "no row is for the machine {}",
            quote(machine)
        )))
    } else {
        Ok(list)
    }
}

fn matrix(
    header: TableRow<'_>,
    body: &[TableRow<'_>],
    first: usize,
    side: usize,
) -> Result<Vec<Changeover>, Error> {
    // R writes no corner, so each family stands one column too far left.
    let lacks_corner = |row: &TableRow<'_>| {
        row.width() == header.width() + 1 && folded(row.name(side)) == folded(header.name(side))
    };
    let shift = usize::from(side == first && body.iter().any(lacks_corner));
    let (end, mut list) = (header.width() + shift, Vec::new());
    for &row in body {
        if row.width() > end.max(side + 1) {
            return Err(
                Error::layout("no family stands above this cell").at(row.place(row.width() - 1))
            );
        }
        let columns = (first..end).filter(|&column| column != side);
        list.extend(columns.map(|column| {
            Changeover::new([row.name(side), header.name(column - shift)], row, column)
        }));
    }
    // An x often crosses out the diagonal.
    list.retain(|change| {
        !change.text.eq_ignore_ascii_case("x") || change.families[0] != change.families[1]
    });
    Ok(list)
}
