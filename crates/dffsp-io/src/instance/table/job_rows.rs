//! Which job each row of a table belongs to, and what the rows say of it.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::roles::{ColumnRole, ColumnRoles};
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::InstanceDraft;
use crate::notes::Notes;
use crate::source::cells::TableRow;
use crate::source::labels::MergedCells;

pub(super) struct JobRow<'a> {
    pub(super) row: TableRow<'a>,
    pub(super) job: Cow<'a, str>,
    /// The label of the factories for which its times hold. An empty one stands for all.
    pub(super) site: &'a str,
    /// Its work is done, and so its times are not read.
    pub(super) is_finished: bool,
}

/// Where a job may have several rows, an empty name repeats the one above, as a merged cell does.
pub(super) fn job_rows<'a>(
    rows: &[TableRow<'a>],
    roles: &ColumnRoles,
) -> Result<Vec<JobRow<'a>>, Error> {
    let (labels, site) = (
        roles.columns(ColumnRole::Label),
        roles.column(ColumnRole::Factory),
    );
    let is_long = roles.column(ColumnRole::Machine).is_some();
    let may_repeat = is_long || site.is_some();
    let mut above = Vec::from_iter(labels.iter().map(|_| MergedCells::default()));
    let (mut sites, mut found) = (MergedCells::default(), Vec::with_capacity(rows.len()));
    for (&row, number) in rows.iter().zip(1..) {
        let is_named = labels.iter().any(|&column| !row.cell(column).is_empty());
        let mut job = Cow::Borrowed("");
        for (&column, above) in labels.iter().zip(&mut above) {
            let own = row.merged_name(column);
            let part = above.fill(own);
            let part = if may_repeat && !is_named { part } else { own };
            job = match (&*job, part) {
                ("", _) => part.into(),
                (_, "") => job,
                _ => format!("{job} {part}").into(),
            };
        }
        match labels.first() {
            None => job = format!("J{number}").into(),
            Some(&column) if job.is_empty() => {
                let message = "expected the name of a job, but the cell is empty";
                return Err(Error::value(message).at(row.place(column)));
            }
            Some(_) => {}
        }
        // A site's merged cell ends with its job's.
        if is_named || !is_long {
            sites = MergedCells::default();
        }
        found.push(JobRow {
            row,
            job,
            site: sites.fill(site.map_or("", |column| row.merged_name(column))),
            is_finished: false,
        });
    }
    Ok(found)
}

/// Makes `Gate (2)` of a name that comes again for the same site, and notes it.
pub(super) fn number_repeats<'a>(
    names: impl Iterator<Item = (&'a str, &'a str)> + Clone,
    notes: &mut Notes,
) -> Vec<(usize, String)> {
    let taken: HashSet<&str> = names.clone().map(|(name, _)| name).collect();
    let (mut last_numbers, mut renamed) = (HashMap::new(), Vec::new());
    for (index, (name, site)) in names.enumerate() {
        let number = last_numbers.entry((name, site)).or_insert(0usize);
        *number += 1;
        if *number > 1 && !name.is_empty() {
            while taken.contains(format!("{name} ({number})").as_str()) {
                *number += 1;
            }
            renamed.push((index, format!("{name} ({number})")));
        }
    }
    if !renamed.is_empty() {
        notes.push(format!(
            "each row was read as a job of its own, and a name that comes again was numbered: {}",
            quote_some(&Vec::from_iter(renamed.iter().map(|it| &it.1)))
        ));
    }
    renamed
}

/// The same for the rows of a wide table. A row without a name of its own keeps that of its job.
pub(super) fn number_repeated_rows(
    rows: &mut [JobRow<'_>],
    roles: &ColumnRoles,
    notes: &mut Notes,
) {
    let labels = roles.columns(ColumnRole::Label);
    let is_named = |row: TableRow<'_>| labels.iter().any(|&column| !row.value(column).is_empty());
    let names = (rows.iter()).map(|it| (if is_named(it.row) { &*it.job } else { "" }, it.site));
    for (index, name) in number_repeats(names, notes) {
        rows[index].job = name.into();
    }
}

/// The rows of each of a draft's jobs.
pub(super) fn by_job<'a>(rows: &[JobRow<'a>], draft: &InstanceDraft) -> Vec<Vec<TableRow<'a>>> {
    let names = draft.jobs.iter().map(|job| job.name.as_str());
    let indices: HashMap<&str, usize> = names.zip(0..).collect();
    let mut lists = vec![Vec::new(); draft.jobs.len()];
    for row in rows {
        if let Some(&job) = indices.get(&*row.job) {
            lists[job].push(row.row);
        }
    }
    lists
}

/// What a job's rows say in a column, if any says something. They must agree.
pub(super) fn one_cell<'a>(
    rows: &[TableRow<'a>],
    column: usize,
) -> Result<Option<(&'a str, Place)>, Error> {
    let mut filled = rows.iter().filter(|row| !row.value(column).is_empty());
    let Some(first) = filled.next() else {
        return Ok(None);
    };
    let text = first.merged_name(column);
    match filled.find(|row| row.merged_name(column) != text) {
        None => Ok(Some((text, first.place(column)))),
        Some(other) => Err(Error::value(format!(
            "found {}, but line {} has {} for the same job; expected one value for a job",
            quote(other.value(column)),
            first.line(),
            quote(text)
        ))
        .at(other.place(column))),
    }
}
