//! A worksheet or CSV file of changeover times.

use std::collections::HashSet;

use crate::error::{Error, Place, quote};
use crate::instance::table::given::folded;
use crate::lexicon::duration::is_written_time;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{is_blank, is_time};
use crate::lexicon::vocabulary::{FAMILY_AFTER, FAMILY_BEFORE, WordList};
use crate::lexicon::words::lower_case;
use crate::source::cells::{CellTable, TableRow, commonest};

/// The time from one family to another, as it was written.
pub(super) struct Changeover {
    pub(super) families: [String; 2],
    pub(super) text: String,
    pub(super) place: Place,
}

/// How well a separator splits a table.
pub(super) fn rating(table: &CellTable) -> usize {
    table
        .rows()
        .filter(|row| row.filled().count() > 1 && row.time_count() > 0)
        .count()
}

/// Reads a matrix with a row for the family before and a column for the one after, or a list with
/// the columns from, to and time, and perhaps the machine before them.
pub(super) fn read(table: &CellTable, machine: &str) -> Result<Vec<Changeover>, Error> {
    let rows = Vec::from_iter(
        table
            .rows()
            .filter(|row| row.filled().count() > 1 && !row.is_comment()),
    );
    let holds_time = |cell: &str| is_time(cell) || is_written_time(cell);
    let Some((&header, body)) = rows.split_first().filter(|(_, body)| !body.is_empty()) else {
        return Err(Error::layout(
            "expected the families along the top and down the side, and the times between them",
        ));
    };
    let first = rows
        .iter()
        .map(|row| row.cells().take_while(|it| it.is_empty()).count())
        .min()
        .unwrap_or(0);
    let names_family =
        |row: &TableRow<'_>, column| !is_blank(row.cell(column)) && !holds_time(row.cell(column));
    let width = commonest(body.iter().map(|row| row.width()));
    let says = |words: WordList| {
        header
            .cells()
            .position(|it| lower_case(it).first().is_some_and(|word| words.has(word)))
    };
    let headed = |heading| {
        header
            .cells()
            .position(|it| Heading::of(it) == Some(heading))
    };
    let by_header = says(FAMILY_BEFORE)
        .zip(says(FAMILY_AFTER))
        .and_then(|(before, after)| {
            let is_time = |&it: &usize| {
                it != before && it != after && body.iter().any(|row| holds_time(row.cell(it)))
            };
            let time = headed(Heading::Time).or_else(|| (first..header.width()).rfind(is_time))?;
            Some((headed(Heading::Machine), [before, after], time))
        });
    let side = side_column(header, body);
    let by_content = || {
        let is_list =
            matches!(width - first, 3 | 4) && body.iter().all(|row| names_family(row, width - 2));
        (is_list && side.is_none()).then(|| {
            (
                (width - first == 4).then_some(first),
                [width - 3, width - 2],
                width - 1,
            )
        })
    };
    let changeover = |families: [&str; 2], row: TableRow<'_>, column| Changeover {
        families: families.map(str::to_owned),
        text: row.cell(column).to_owned(),
        place: row.place(column),
    };
    let mut found = Vec::new();
    if let Some((machines, families, time)) = by_header.or_else(by_content) {
        let rows = if holds_time(header.cell(time)) {
            &rows[..]
        } else {
            body
        };
        let is_own = |row: &&TableRow<'_>| {
            machines.is_none_or(|it| folded(row.merged_name(it)) == folded(machine))
        };
        let own = rows.iter().filter(is_own);
        found.extend(own.map(|&row| changeover(families.map(|it| row.merged_name(it)), row, time)));
        if found.is_empty() {
            return Err(Error::value(format!(
                "no row is for the machine {}",
                quote(machine)
            )));
        }
    } else {
        let side = side.unwrap_or(first);
        // R writes no corner, so each family stands one column too far left.
        let is_family = |row: &TableRow<'_>| folded(row.name(side)) == folded(header.name(side));
        let shift =
            usize::from(side == first && width == header.width() + 1 && body.iter().any(is_family));
        let end = header.width() + shift;
        for &row in body {
            if row.width() > end.max(side + 1) {
                return Err(Error::layout("no family stands above this cell")
                    .at(row.place(row.width() - 1)));
            }
            let columns = (first..end).filter(|&it| it != side);
            found.extend(
                columns.map(|it| changeover([row.name(side), header.name(it - shift)], row, it)),
            );
        }
    }
    // An x often crosses out the diagonal.
    let is_crossed =
        |it: &Changeover| it.text.eq_ignore_ascii_case("x") && it.families[0] == it.families[1];
    found.retain(|it| !is_crossed(it));
    Ok(found)
}

/// The column of a matrix that names the rows: most of its cells stand in the header too.
fn side_column(header: TableRow<'_>, body: &[TableRow<'_>]) -> Option<usize> {
    if header.time_count() > 0 {
        return None;
    }
    let top = HashSet::<String>::from_iter(header.names().filter(|it| !is_blank(it)).map(folded));
    (0..=header.width()).find(|&column| {
        let known = body
            .iter()
            .filter(|row| top.contains(&folded(row.name(column))));
        known.count() * 2 > body.len()
    })
}
