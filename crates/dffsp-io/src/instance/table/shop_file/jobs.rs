//! The jobs in a shop file's table.

use std::collections::{HashMap, HashSet};

use super::columns::RoleWord;
use super::details::DetailReader;
use super::header::{HeaderMatch, by_letter};
use super::moments::date_of;
use super::rows::{self, Progress, progress};
use super::settings::Settings;
use super::setups;
use super::table_file::FoundTable;
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::{DraftJob, InstanceDraft};
use crate::instance::table::frame::TableFrame;
use crate::instance::table::given::position;
use crate::instance::table::job_rows::{JobRow, by_job, job_rows, number_repeated_rows};
use crate::instance::table::roles::{ColumnRole, ColumnRoles, MachineRoles};
use crate::instance::table::time_reader::TimeReader;
use crate::instance::table::under_way::{BegunJob, PastWork};
use crate::instance::table::{operations, route};
use crate::lexicon::number::is_blank;
use crate::lexicon::time::TimeParser;
use crate::lexicon::words::is_total;
use crate::notes::{Notes, lines_in_words};
use crate::source::cells::TableRow;

/// A table with a role for each of its columns.
pub(super) struct ShopTable<'a> {
    pub(super) settings: &'a Settings<'a>,
    pub(super) table: &'a FoundTable,
    /// By rule.
    pub(super) columns: &'a [usize],
    pub(super) roles: &'a ColumnRoles,
}

pub(super) struct ShopJobs<'a> {
    pub(super) draft: InstanceDraft,
    /// By job.
    pub(super) rows: Vec<Vec<TableRow<'a>>>,
    pub(super) finished: Vec<String>,
    /// Each finished row, with the name of its job and its sites.
    pub(super) finished_rows: Vec<JobRow<'a>>,
}

impl<'a> ShopTable<'a> {
    pub(super) fn jobs(
        &self,
        header: HeaderMatch,
        parser: &mut TimeParser,
        notes: &mut Notes,
    ) -> Result<ShopJobs<'a>, Error> {
        let (settings, roles, given) = (self.settings, self.roles, &self.settings.given);
        let frame = self.frame(header, notes)?;
        let rows = self.rows(&frame, notes)?;
        let mut times = TimeReader::new(parser, settings.scale);
        let machines = roles.machine_columns(&frame)?;
        let grid = operations::read(&frame, &rows, (roles, &machines), Some(given), &mut times)?;
        let is_long = roles.column(ColumnRole::Machine).is_some();
        let route = if is_long && given.route.is_empty() {
            route::find(&grid, roles.column(ColumnRole::Step).is_some(), notes)?
        } else {
            route::as_given(&grid, is_long, notes)
        };
        let sites = Result::<Vec<_>, _>::from_iter(
            grid.factories
                .list
                .iter()
                .map(|it| given.factories.indices(it)),
        )?;
        let mut draft = grid.draft(&route, &sites, &given.factories)?;
        let lists = by_job(&rows, &draft);
        let finished = finished_jobs(&rows, &draft, notes)?;
        let mut details = DetailReader {
            moments: settings.moments(),
            times: &mut times,
            rows: &lists,
            notes,
        };
        for (rule, &column) in settings.columns.iter().zip(self.columns) {
            draft.extras.promised.extend(
                details
                    .read((rule, column), &mut draft.jobs)?
                    .into_iter()
                    .flatten(),
            );
        }
        times.finish(notes);
        let machines = draft.machines.as_deref().unwrap_or_default();
        let entries = settings
            .setups
            .and_then(|it| it.entries().ok())
            .unwrap_or_default();
        let with_setups = entries.iter().filter_map(|it| position(machines, &it.key));
        draft.shop.families = setups::families(
            &mut draft.jobs,
            &settings.families,
            &Vec::from_iter(with_setups),
        )?;
        if !is_long && let Some(job) = lists.iter().position(|rows| rows.len() > 1) {
            let name = quote(&draft.jobs[job].name);
            notes.push(format!("rows with one name and different sites, as for {name}, were read as one job with times for each site"));
        }
        if let Some(job) = draft.jobs.iter().find(|job| is_total(&job.name)) {
            let name = quote(&job.name);
            notes.push(format!("{name} was read as a job; if it is none, add skip-rows = [{name}] at the top of the shop file"));
        }
        Ok(ShopJobs {
            draft,
            rows: lists,
            finished,
            finished_rows: rows.into_iter().filter(|row| row.is_finished).collect(),
        })
    }

    /// The operations that are running or finished.
    pub(super) fn past_work<'j>(
        &self,
        jobs: &'j ShopJobs<'a>,
        begun: &[BegunJob],
    ) -> Vec<PastWork<'j>> {
        let (draft, roles) = (&jobs.draft, self.roles);
        let machines = draft.machines.as_deref().unwrap_or_default();
        let is_long = roles.column(ColumnRole::Machine).is_some();
        let family_of = |job: &'j DraftJob| job.details.family.as_deref().unwrap_or(&job.name);
        let mut past = Vec::new();
        for (site, names) in draft.shop.fixed.iter().enumerate() {
            for job in names
                .iter()
                .filter_map(|name| draft.jobs.iter().position(|job| job.name == *name))
            {
                let is_running = begun.iter().all(|own| own.job != job || own.is_running);
                let (family, reached) = (
                    family_of(&draft.jobs[job]),
                    draft.jobs[job].next_machine(site),
                );
                let first = if is_long { reached } else { 0 };
                let work = |machine| PastWork {
                    family,
                    site: Some(site),
                    machine,
                    finished: None,
                    reached,
                };
                past.extend((first..=reached).filter(|_| is_running).map(work));
            }
        }
        let by_name: HashMap<&str, &BegunJob> = begun
            .iter()
            .map(|own| (draft.jobs[own.job].name.as_str(), own))
            .collect();
        let dates = self
            .settings
            .columns
            .iter()
            .zip(self.columns)
            .find(|(rule, _)| rule.role == RoleWord::Finished);
        for JobRow { row, job, site, .. } in &jobs.finished_rows {
            let own = by_name.get(&**job);
            let (family, site, reached) = match own {
                Some(own) => (
                    family_of(&draft.jobs[own.job]),
                    own.site,
                    draft.jobs[own.job].next_machine(own.site.unwrap_or(0)),
                ),
                None => {
                    let factories = &self.settings.given.factories;
                    let only = (factories.count.unwrap_or(1) == 1).then_some(0);
                    let family = roles
                        .column(ColumnRole::Family)
                        .map_or(&**job, |column| row.merged_name(column));
                    (family, factories.index(site).ok().or(only), usize::MAX)
                }
            };
            let finished = dates
                .and_then(|(_, &column)| date_of(row.value(column), self.settings.date_order).ok());
            let has_time = |machine: &&MachineRoles| !is_blank(row.value(machine.run[0].1));
            let is_emptied = !roles.machines.iter().any(|machine| has_time(&machine));
            let names = match roles.column(ColumnRole::Machine) {
                Some(column) => vec![row.merged_name(column)],
                None => Vec::from_iter(
                    roles
                        .machines
                        .iter()
                        .filter(|machine| is_emptied || has_time(machine))
                        .map(|machine| machine.name.as_str()),
                ),
            };
            let visited = names
                .into_iter()
                .filter_map(|name| position(machines, name));
            past.extend(
                visited
                    .filter(|_| !family.is_empty())
                    .map(|machine| PastWork {
                        family,
                        site,
                        machine,
                        finished,
                        reached,
                    }),
            );
        }
        past
    }

    /// Refuses a column that the shop file does not name.
    fn frame(&self, header: HeaderMatch, notes: &mut Notes) -> Result<TableFrame<'a>, Error> {
        let rules = self.settings.columns.iter().zip(self.columns);
        let used = Vec::from_iter(
            rules
                .filter(|it| it.0.role != RoleWord::Skip)
                .map(|it| *it.1),
        );
        let body = rows::body(
            &self.table.cells,
            header.lines,
            (self.roles, &used),
            self.settings,
            notes,
        );
        let line = header.lines[1].max(1);
        if body.is_empty() {
            return Err(
                Error::value("there is no row to plan below the header").at(Place::Line(line))
            );
        }
        let frame = TableFrame::new(self.table.cells.origin, header.names, header.lines, body);
        let named: HashSet<&usize> = self.columns.iter().collect();
        for column in (0..frame.width).filter(|column| !named.contains(column)) {
            let (name, place) = match (
                frame.name(column),
                frame.body.iter().find(|row| !row.cell(column).is_empty()),
            ) {
                ("", None) => continue,
                ("", Some(row)) => (by_letter(column), row.place(column)),
                (name, _) => (
                    name.to_owned(),
                    Place::Cell {
                        line,
                        column: column + 1,
                    },
                ),
            };
            let message = format!(
                "the shop file does not name this column; add a line under [columns] with its role, or {name:?} = \"skip\""
            );
            return Err(Error::layout(message).at(place));
        }
        let last_time = self.roles.time_columns().max().unwrap_or(0);
        let short = Vec::from_iter(
            frame
                .body
                .iter()
                .filter(|row| row.ends_before(last_time))
                .map(|row| row.line()),
        );
        if !short.is_empty() {
            notes.push(format!(
                "the last times were taken as empty in the short {}",
                lines_in_words(&short)
            ));
        }
        Ok(frame)
    }

    fn rows(&self, frame: &TableFrame<'a>, notes: &mut Notes) -> Result<Vec<JobRow<'a>>, Error> {
        let remedy = "fill it in, or leave such rows out with skip-rows = [\"\"] in the shop file";
        let mut rows =
            job_rows(&frame.body, self.roles).map_err(|error| error.with_remedy(remedy))?;
        if self.roles.column(ColumnRole::Machine).is_none() {
            number_repeated_rows(&mut rows, self.roles, notes);
        }
        let tells = |role| matches!(role, RoleWord::Finished | RoleWord::Status);
        for (rule, &column) in self
            .settings
            .columns
            .iter()
            .zip(self.columns)
            .filter(|it| tells(it.0.role))
        {
            for row in &mut rows {
                row.is_finished |= progress(rule, row.row, column)? == Progress::Finished;
            }
        }
        Ok(rows)
    }
}

/// The jobs that have no work left, which are noted.
fn finished_jobs(
    rows: &[JobRow<'_>],
    draft: &InstanceDraft,
    notes: &mut Notes,
) -> Result<Vec<String>, Error> {
    if draft.jobs.is_empty() {
        return Err(Error::value(
            "every job is finished, so there is nothing to plan",
        ));
    }
    let mut seen: HashSet<&str> = draft.jobs.iter().map(|job| job.name.as_str()).collect();
    let finished = Vec::from_iter(
        rows.iter()
            .filter(|it| seen.insert(&it.job))
            .map(|it| it.job.to_string()),
    );
    if !finished.is_empty() {
        notes.push(format!(
            "left out the finished jobs ({}): {}",
            finished.len(),
            quote_some(&finished)
        ));
    }
    Ok(finished)
}
