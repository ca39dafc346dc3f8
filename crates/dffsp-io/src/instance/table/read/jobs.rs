//! Which job each row of a table belongs to.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::layout::Layout;
use super::progress::{Progress, progress};
use crate::error::{Error, ErrorKind, Place, quote, quote_some};
use crate::instance::table::shop_file::column::Role;

use crate::notes::{Note, Notes};
use crate::source::cells::TableRow;

pub(super) struct Job<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) rows: Vec<JobRow<'a>>,
}

pub(super) struct JobRow<'a> {
    pub(super) row: TableRow<'a>,
    /// The factories for which its times hold, or none for all.
    pub(super) sites: Rc<[usize]>,
    pub(super) progress: Progress,
    /// In a long table, once the route is known, if its machine is on it.
    pub(super) machine: Option<usize>,
}

impl<'a> Job<'a> {
    pub(super) fn is_finished(&self) -> bool {
        self.rows
            .iter()
            .all(|row| row.progress == Progress::Finished)
    }

    /// What the job's rows say in a column, if any says something. They must agree.
    pub(super) fn cell(&self, column: usize) -> Result<Option<(&'a str, Place)>, Error> {
        let mut filled = self
            .rows
            .iter()
            .map(|own| own.row)
            .filter(|row| !row.value(column).is_empty());
        let Some(first) = filled.next() else {
            return Ok(None);
        };
        let text = first.merged_name(column);
        let Some(other) = filled.find(|row| row.merged_name(column) != text) else {
            return Ok(Some((text, first.place(column))));
        };
        Err(Error::ambiguous(format!(
            "found {}, but line {} has {} for the same job, {}; make them agree, or if these are \
             two \
             jobs, give the role \"job\" to the column that tells them apart",
            quote(other.value(column)),
            first.line(),
            quote(text),
            quote(&self.name)
        ))
        .at(other.place(column)))
    }
}

/// Where a job may have several rows, an empty name repeats the one above, as a merged cell does.
pub(super) fn gather<'a>(
    body: &[TableRow<'a>],
    layout: &Layout<'_>,
    notes: &mut Notes,
) -> Result<Vec<Job<'a>>, Error> {
    let labels = Vec::from_iter(layout.all(Role::Job).map(|field| field.index));
    let (site_column, is_long) = (layout.column(Role::Site), layout.is_long());
    let states = Vec::from_iter(
        [Role::Started, Role::Finished, Role::Status]
            .into_iter()
            .flat_map(|role| layout.all(role)),
    );
    let names = Vec::from_iter(
        body.iter()
            .zip(1..)
            .map(|(&row, number)| name(row, &labels, number)),
    );
    let mut numbering = (!is_long).then(|| Numbering::new(&names)).flatten();
    let (mut jobs, mut indices) = (Vec::<Job<'a>>::new(), HashMap::new());
    let (mut last, mut site, mut sites) = (None::<usize>, "", Rc::from([]));
    for (&row, name) in body.iter().zip(&names) {
        let own_site = site_column.map_or("", |column| row.merged_name(column));
        // A site's merged cell ends with its job's.
        if own_site != site && !(own_site.is_empty() && is_long && row.cell(labels[0]).is_empty()) {
            let found = layout.shop.factories.indices(own_site);
            (site, sites) = (
                own_site,
                found
                    .map_err(|error| error.at(row.place(site_column.unwrap_or(0))))?
                    .into(),
            );
        }
        let index = match last {
            Some(index) if name.is_empty() && (is_long || site_column.is_some()) => index,
            _ if name.is_empty() => {
                let message = "this row names no job; fill it in, or leave such rows out with \
                               skip-rows = [\"\"] in a shop file";
                return Err(Error::new(ErrorKind::Unaccounted, message).at(row.place(labels[0])));
            }
            Some(index) if is_long && jobs[index].name == *name => index,
            _ => {
                let renamed = numbering
                    .as_mut()
                    .and_then(|numbering| numbering.renamed(name, site));
                let name = renamed.map_or_else(|| name.clone(), Cow::Owned);
                *indices
                    .entry(name)
                    .or_insert_with_key(|name: &Cow<'a, str>| {
                        jobs.push(Job {
                            name: name.clone(),
                            rows: Vec::with_capacity(1),
                        });
                        jobs.len() - 1
                    })
            }
        };
        let progress = states.iter().try_fold(Progress::Waiting, |most, field| {
            Ok::<_, Error>(progress(field, row)?.max(most))
        })?;
        jobs[index].rows.push(JobRow {
            row,
            sites: Rc::clone(&sites),
            progress,
            machine: None,
        });
        last = Some(index);
    }
    if let Some(Numbering { renamed, .. }) =
        numbering.filter(|numbering| !numbering.renamed.is_empty())
    {
        notes.push(Note::adjusted(format!(
            "each row is a job, so a name that comes again was numbered: {}",
            quote_some(&renamed)
        )));
    }
    // The rows of a wide table are one job's times at several sites only if all else agrees.
    for job in jobs.iter().filter(|job| !is_long && job.rows.len() > 1) {
        let others = layout
            .fields
            .iter()
            .filter(|field| !matches!(field.column.role, Role::Site | Role::Job));
        others
            .map(|field| job.cell(field.index))
            .try_for_each(|cell| cell.map(drop))?;
    }
    Ok(jobs)
}

fn name<'a>(row: TableRow<'a>, labels: &[usize], number: usize) -> Cow<'a, str> {
    let parts = labels.iter().map(|&column| row.merged_name(column));
    match labels {
        [] => format!("J{number}").into(),
        &[only] => row.merged_name(only).into(),
        _ => Vec::from_iter(parts.filter(|part| !part.is_empty()))
            .join(" ")
            .into(),
    }
}

/// Makes `Gate (2)` of a name that comes again for the same site.
struct Numbering<'a> {
    taken: HashSet<&'a str>,
    counts: HashMap<(&'a str, &'a str), usize>,
    renamed: Vec<String>,
}

impl<'a> Numbering<'a> {
    /// Nothing if no name comes again.
    fn new(names: &'a [Cow<'_, str>]) -> Option<Self> {
        let taken: HashSet<&str> = names.iter().map(|name| &**name).collect();
        (taken.len() < names.len()).then(|| Self {
            taken,
            counts: HashMap::new(),
            renamed: Vec::new(),
        })
    }

    fn renamed(&mut self, name: &'a str, site: &'a str) -> Option<String> {
        let count = self.counts.entry((name, site)).or_insert(0);
        *count += 1;
        while *count > 1 && self.taken.contains(format!("{name} ({count})").as_str()) {
            *count += 1;
        }
        let renamed = (*count > 1).then(|| format!("{name} ({count})"))?;
        self.renamed.push(renamed.clone());
        Some(renamed)
    }
}
