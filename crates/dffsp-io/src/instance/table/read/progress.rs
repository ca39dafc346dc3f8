//! What a table says of work that has begun or is done.

use super::jobs::Job;
use super::layout::{Field, Layout};
use super::under_way::BegunJob;
use crate::error::{Error, quote, quote_some};
use crate::instance::table::names::position;
use crate::instance::table::shop_file::calendar::date_of;
use crate::instance::table::shop_file::column::Role;
use crate::lexicon::date::is_date;
use crate::lexicon::number::whole_value;
use crate::lexicon::vocabulary::{NO, YES};
use crate::source::cells::TableRow;

/// In the order of a status's lists.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Progress {
    Waiting,
    Started,
    Finished,
}

/// What a cell says of its row's work.
pub(super) fn progress(field: &Field<'_>, row: TableRow<'_>) -> Result<Progress, Error> {
    let cell = row.merged_name(field.index);
    let (word, lists) = (cell.to_lowercase(), field.column.states());
    let states = [Progress::Waiting, Progress::Started, Progress::Finished]
        .into_iter()
        .zip(lists);
    let mut listed = states.filter(|(_, list)| {
        list.as_ref()
            .is_some_and(|list| position(&list.0, cell).is_some())
    });
    let message = match (field.column.role, listed.next_back()) {
        (_, Some((state, _))) => return Ok(state),
        _ if cell.is_empty() => return Ok(Progress::Waiting),
        (Role::Status, _) => {
            let known = Vec::from_iter(lists.into_iter().flatten().flat_map(|list| &list.0));
            let (found, known) = (quote(cell), quote_some(&known));
            format!(
                "found the status {found}, but the shop file lists only [{known}]; add it there \
                 to waiting, started or finished"
            )
        }
        _ if NO.has(&word) => return Ok(Progress::Waiting),
        (Role::Started, _) => return Ok(Progress::Started),
        _ if YES.has(&word) || is_date(cell) => return Ok(Progress::Finished),
        _ => return Err(unknown_word(field, row, "yes, no or a date")),
    };
    Err(Error::value(message).at(row.place(field.index)))
}

fn unknown_word(field: &Field<'_>, row: TableRow<'_>, expected: &str) -> Error {
    let message = format!(
        "expected {expected}, but found {}; list the values in the shop file, as in {} = {{ \
         waiting = \
         [\"open\"], started = [\"running\"], finished = [\"done\"] }}",
        quote(row.value(field.index)),
        quote(field.key.get_ref())
    );
    Error::value(message).at(row.place(field.index))
}

/// What is known of a job that is running or has finished operations.
pub(super) fn begun(
    index: usize,
    job: &Job<'_>,
    layout: &Layout<'_>,
) -> Result<Option<BegunJob>, Error> {
    let mut begun = None;
    for own in job
        .rows
        .iter()
        .filter(|own| own.progress != Progress::Waiting)
    {
        let begun = begun.get_or_insert(BegunJob {
            job: index,
            ..BegunJob::default()
        });
        let is_running = own.progress == Progress::Started;
        begun.is_running |= is_running;
        if let [site] = own.sites[..] {
            begun.last_site = Some(site);
        }
        for field in layout
            .all(Role::Started)
            .filter(|field| progress(field, own.row) == Ok(Progress::Started))
        {
            let cell = own.row.merged_name(field.index);
            if let Some(site) = position(&layout.shop.factories.names, cell) {
                begun.site = Some(site);
            } else if is_date(cell) {
                let date = date_of(cell, layout.shop.dates)
                    .map_err(|error| error.at(own.row.place(field.index)))?;
                begun.since = begun.since.or(is_running.then(|| date.moment()));
            } else if let Some(rank) = whole_value(cell) {
                begun.rank = begun.rank.or(is_running.then_some(rank));
            } else if !YES.has(&cell.to_lowercase()) {
                return Err(unknown_word(
                    &field,
                    own.row,
                    "yes, no, a number, a date or a site",
                ));
            }
        }
    }
    Ok(begun)
}
