//! The family that a machine holds at the start, as the work that is running or finished shows it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use jiff::civil::DateTime;

use super::jobs::{Job, JobRow};
use super::layout::{Layout, Operation};
use super::progress::Progress;
use super::under_way::BegunJob;
use crate::error::quote;
use crate::instance::draft::DraftJob;
use crate::instance::table::names::folded;
use crate::instance::table::shop_file::calendar::date_of;
use crate::instance::table::shop_file::column::Role;
use crate::lexicon::number::is_blank;
use crate::notes::{Note, Notes};

#[derive(Clone, Copy)]
struct Visit<'a> {
    family: &'a str,
    is_at_known_site: bool,
    finished: Option<DateTime>,
    /// How many machines further its job is by now.
    distance: usize,
}

/// The visits to each machine, by site. Under no site are those that may have been at any.
pub(super) struct PastWork<'a> {
    layout: &'a Layout<'a>,
    visits: HashMap<(Option<usize>, usize), Vec<Visit<'a>>>,
}

impl<'a> PastWork<'a> {
    pub(super) fn new(layout: &'a Layout<'a>) -> Self {
        Self {
            layout,
            visits: HashMap::new(),
        }
    }

    /// Adds a job that has begun, or else is finished.
    pub(super) fn add(&mut self, job: &'a Job<'a>, begun: Option<(&BegunJob, &DraftJob)>) {
        let (layout, shop) = (self.layout, self.layout.shop);
        let family = match layout.column(Role::Family).map(|column| job.cell(column)) {
            None => &job.name,
            Some(Ok(Some((family, _)))) => family,
            Some(_) => return,
        };
        let reached = begun.map_or(usize::MAX, |(begun, draft)| {
            draft.next_machine(begun.site.unwrap_or(0))
        });
        let mut visit = |site: Option<usize>, machine: usize, finished| {
            let visit = Visit {
                family,
                is_at_known_site: site.is_some(),
                finished,
                distance: reached.saturating_sub(machine),
            };
            self.visits.entry((site, machine)).or_default().push(visit);
        };
        if let Some((begun, _)) = begun.filter(|(begun, _)| begun.is_running) {
            // A wide table keeps nothing of the machines that the job has passed.
            let first = if layout.is_long() { reached } else { 0 };
            (first..=reached).for_each(|machine| visit(begun.site, machine, None));
        }
        for own in job
            .rows
            .iter()
            .filter(|own| own.progress == Progress::Finished)
        {
            let site = match own.sites[..] {
                [only] => Some(only),
                _ => begun.map_or((shop.factories.count() == 1).then_some(0), |(begun, _)| {
                    begun.site
                }),
            };
            let date = layout
                .column(Role::Finished)
                .and_then(|column| date_of(own.row.value(column), shop.dates).ok());
            for machine in visited(own, layout)
                .into_iter()
                .filter(|&machine| machine < reached)
            {
                visit(site, machine, date.map(|date| date.moment()));
            }
        }
    }

    /// Fills in the family of each of the `machines` that has none yet, or says that it cannot.
    pub(super) fn show(
        &self,
        machines: &[(usize, &str)],
        present: &mut BTreeMap<[usize; 2], String>,
        notes: &mut Notes,
    ) {
        let factories = &self.layout.shop.factories;
        let mut unclear = Vec::new();
        for (site, &(machine, name)) in
            (0..factories.count()).flat_map(|site| machines.iter().map(move |own| (site, own)))
        {
            let lists = [Some(site), None].map(|site| self.visits.get(&(site, machine)));
            let visits = Vec::from_iter(lists.into_iter().flatten().flatten().copied());
            // What is running now outranks the shop file, which may be yesterday's.
            let is_running = visits.iter().any(|visit| visit.distance == 0);
            if visits.is_empty() || present.contains_key(&[site, machine]) && !is_running {
                continue;
            } else if let Some(family) = last_family(&visits) {
                present.insert([site, machine], family.to_owned());
            } else if unclear.len() < 8 {
                let site = factories
                    .names
                    .get(site)
                    .map_or((site + 1).to_string(), |name| quote(name));
                unclear.push(format!("{site}.{} = \"...\"", quote(name)));
            }
        }
        notes.extend((!unclear.is_empty()).then(|| {
            Note::assumed(format!(
                "the finished rows do not show which family some machines hold, so their first job \
             has no \
             set-up; say it in the shop file with present-family = {{ {} }}",
                unclear.join(", ")
            ))
        }));
    }
}

/// A finished row of a wide table that has lost its times may have been anywhere.
fn visited(own: &JobRow<'_>, layout: &Layout<'_>) -> Vec<usize> {
    if layout.is_long() {
        return Vec::from_iter(own.machine);
    }
    let has_time = |operation: &Operation<'_>| {
        let cell = own.row.value(operation.first_column());
        !is_blank(cell) && cell != "0"
    };
    let is_emptied = !layout.operations.iter().any(has_time);
    let operations = layout
        .operations
        .iter()
        .filter(|operation| is_emptied || has_time(operation));
    operations.map(|operation| operation.machine).collect()
}

/// No job overtakes another, so without dates the one that has come least far was there last.
fn last_family<'a>(visits: &[Visit<'a>]) -> Option<&'a str> {
    if let Some(running) = visits.iter().find(|visit| visit.distance == 0) {
        return Some(running.family);
    }
    let has_dates = visits.iter().all(|visit| visit.finished.is_some());
    let recency = |visit: &Visit<'_>| {
        (
            visit.finished.filter(|_| has_dates),
            Reverse(visit.distance),
        )
    };
    let last = visits.iter().max_by_key(|visit| recency(visit))?;
    let mut as_late = visits
        .iter()
        .filter(|visit| recency(visit) == recency(last));
    let agree = as_late
        .clone()
        .all(|visit| folded(visit.family) == folded(last.family));
    (agree && as_late.any(|visit| visit.is_at_known_site)).then_some(last.family)
}
