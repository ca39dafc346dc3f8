//! The rows that a shop file leaves out, and the work that it says has begun or is done.

use super::columns::{ColumnRule, RoleWord};
use super::settings::Settings;
use crate::error::{Error, quote, quote_some};
use crate::instance::table::given::{folded, position};
use crate::instance::table::roles::{ColumnRole, ColumnRoles};
use crate::lexicon::date::possible_dates;
use crate::lexicon::vocabulary::{NO, YES};
use crate::notes::{Notes, lines_in_words};
use crate::source::cells::{CellTable, TableRow};

/// The rows below the header that are read. `used` are the columns that are not skipped.
pub(super) fn body<'a>(
    table: &'a CellTable,
    [first, last]: [usize; 2],
    (roles, used): (&ColumnRoles, &[usize]),
    settings: &Settings<'_>,
    notes: &mut Notes,
) -> Vec<TableRow<'a>> {
    let header = Vec::from_iter(
        (table.rows().take_while(|it| it.line() <= last)).filter(|it| it.line() >= first),
    );
    let is_data = |row: &TableRow<'_>| {
        row.line() > last
            && used.iter().any(|&column| !row.cell(column).is_empty())
            && !header.iter().any(|header| header.cells().eq(row.cells()))
    };
    let stop = settings.stop_at.map(folded).and_then(|pattern| {
        let mut below = table.rows().filter(|row| row.line() > last);
        below
            .find(|row| matches(&pattern, &folded(&row.text())))
            .map(TableRow::line)
    });
    notes.extend(stop.map(|line| format!("left out all from line {line} on, as stop-at says")));
    let rows = table.rows().take_while(|row| Some(row.line()) != stop);
    let mut body = Vec::from_iter(rows.filter(is_data));
    let patterns = Vec::from_iter(settings.skip_rows.iter().map(|it| folded(it)));
    let labels = [ColumnRole::Label, ColumnRole::Machine].map(|role| roles.column(role));
    let is_listed = |row: &mut TableRow<'_>| {
        let names = labels
            .iter()
            .flatten()
            .map(|&column| row.merged_name(column));
        // In a long table, an empty job cell only repeats the one above.
        let is_unnamed = names.clone().all(str::is_empty);
        let lead = (row.filled().next())
            .filter(|_| is_unnamed || labels[0].is_some_and(|it| row.cell(it).is_empty()));
        let texts = names
            .chain(lead)
            .filter(|text| is_unnamed || !text.is_empty());
        !patterns.is_empty()
            && texts
                .map(folded)
                .any(|text| patterns.iter().any(|it| matches(it, &text)))
    };
    let listed = Vec::from_iter(body.extract_if(.., is_listed).map(TableRow::line));
    if !listed.is_empty() {
        notes.push(format!(
            "left out {}, as skip-rows says",
            lines_in_words(&listed)
        ));
    }
    let hidden = Vec::from_iter(body.iter().filter(|it| it.is_hidden()).map(|it| it.line()));
    let lines = lines_in_words(&hidden);
    match settings.skips_hidden_rows.filter(|_| !hidden.is_empty()) {
        Some(true) => {
            body.retain(|row| !row.is_hidden());
            notes.push(format!("left out the hidden {lines}"));
        }
        None if !hidden.is_empty() => notes.push(format!(
            "the hidden {lines} will be planned too; say hidden-rows = \"skip\" or \"read\" in the shop file"
        )),
        _ => {}
    }
    body
}

/// A `*` at the pattern's start or end stands for any text.
fn matches(pattern: &str, text: &str) -> bool {
    let core = pattern.trim_matches('*');
    match (pattern.starts_with('*'), pattern.ends_with('*')) {
        (true, true) => text.contains(core),
        (true, false) => text.ends_with(core),
        (false, true) => text.starts_with(core),
        (false, false) => text == core,
    }
}

/// In the order of a status's lists.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Progress {
    Waiting,
    Started,
    Finished,
}

/// What a cell says of its row's work.
pub(super) fn progress(
    rule: &ColumnRule<'_>,
    row: TableRow<'_>,
    column: usize,
) -> Result<Progress, Error> {
    let cell = row.merged_name(column);
    let word = cell.to_lowercase();
    let is_no = cell.is_empty() || NO.has(&word);
    let message = match rule.role {
        RoleWord::Started if !is_no => return Ok(Progress::Started),
        RoleWord::Finished if YES.has(&word) || !possible_dates(cell).is_empty() => {
            return Ok(Progress::Finished);
        }
        RoleWord::Finished if !is_no => format!(
            "expected yes, no, a date or nothing, but found {}; list the values in the shop file, \
             as in {} = {{ finished = [\"done\"] }}",
            quote(cell),
            quote(&rule.node.key)
        ),
        RoleWord::Status => {
            let mut states = [Progress::Waiting, Progress::Started, Progress::Finished]
                .into_iter()
                .zip(&rule.states);
            let lists = |list: &Option<Vec<String>>| {
                list.as_ref().is_some_and(|it| position(it, cell).is_some())
            };
            match states.rfind(|(_, list)| lists(list)) {
                Some((state, _)) => return Ok(state),
                None if cell.is_empty() || rule.states[0].is_none() => {
                    return Ok(Progress::Waiting);
                }
                None => format!(
                    "found the status {}, but the shop file lists only {}; add it there to waiting, \
                     started or finished",
                    quote(cell),
                    quote_some(&Vec::from_iter(rule.states.iter().flatten().flatten()))
                ),
            }
        }
        _ => return Ok(Progress::Waiting),
    };
    Err(Error::value(message).at(row.place(column)))
}
