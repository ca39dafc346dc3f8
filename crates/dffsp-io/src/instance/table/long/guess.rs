//! Guesses whether a table is long, and then the role of each column.

use std::collections::{BTreeSet, HashSet};

use super::times;
use crate::error::Error;
use crate::instance::table::frame::TableFrame;
use crate::instance::table::roles::{ColumnRole, ColumnRoles, TimeColumns};
use crate::lexicon::heading::{Heading, numbered_rows};
use crate::lexicon::number::{is_time, whole_number};
use crate::lexicon::planning_words::STATION;
use crate::lexicon::topic::{OperationPart, Topic};
use crate::lexicon::vocabulary::{TIMETABLE_FINISH, TIMETABLE_START, WordList};
use crate::notes::Notes;
use crate::rows::RowKind;
use crate::source::header::ColumnName;

/// The roles if the table is long, and a refusal if its columns of times are unclear.
pub(in crate::instance::table) fn roles(
    frame: &TableFrame<'_>,
    notes: &mut Notes,
) -> Result<Option<(ColumnRoles, Option<Error>)>, Error> {
    match LongFacts::observe(frame) {
        None => Ok(by_content(frame, notes)
            .or_else(|| by_repeats(frame, notes))
            .map(|it| (it, None))),
        Some(facts) if facts.machine_word_names_one_machine() => Ok(None),
        Some(facts) if facts.is_timetable() => Err(frame.header_error(
            "found a timetable of starts and finishes; expected an instance, with columns best, \
             usual and worst, or time",
        )),
        Some(facts) => Ok(Some(facts.by_header(notes))),
    }
}

/// A header with words for both the job and the machine.
struct LongFacts<'a> {
    frame: &'a TableFrame<'a>,
    job: usize,
    machine: usize,
    /// It has a column such as `time` or `usual`.
    names_times: bool,
}

impl<'a> LongFacts<'a> {
    fn observe(frame: &'a TableFrame<'a>) -> Option<Self> {
        let header = &frame.header;
        let is_estimate =
            |name: &ColumnName| matches!(&name.estimate, Some((_, rest)) if rest.is_empty());
        let names_times =
            header.find(Heading::Time).is_some() || header.names().iter().any(is_estimate);
        let step = header.find(Heading::Position).filter(|_| names_times);
        let machine = header.find(Heading::Machine).or(step)?;
        let job = header
            .find(Heading::Job)
            .or_else(|| {
                header
                    .all(Heading::Identifier)
                    .find(|&column| repeats(frame, column))
            })
            .or(header.find(Heading::Identifier))?;
        Some(Self {
            frame,
            job,
            machine,
            names_times,
        })
    }

    /// `Machine` or `Process` may head the times of one machine in a wide table.
    fn machine_word_names_one_machine(&self) -> bool {
        let cells = || self.frame.column(self.machine);
        let first = self.frame.body[0].cell(self.machine);
        cells().all(is_time) && cells().any(|cell| cell != first) && !repeats(self.frame, self.job)
    }

    fn is_timetable(&self) -> bool {
        let names = self.frame.header.names();
        let has = |list: WordList| {
            names
                .iter()
                .filter_map(|name| name.words.first())
                .any(|word| list.has(word))
        };
        !self.names_times && has(TIMETABLE_START) && has(TIMETABLE_FINISH)
    }

    fn by_header(&self, notes: &mut Notes) -> (ColumnRoles, Option<Error>) {
        let (frame, header) = (self.frame, &self.frame.header);
        let mut roles = job_and_machine(self.job, self.machine);
        roles.assign(ColumnRole::Factory, header.find(Heading::Factory));
        roles.assign(ColumnRole::FactoryCount, header.find(Heading::FactoryCount));
        roles.assign(
            ColumnRole::Step,
            header
                .find(Heading::Position)
                .filter(|&step| step != self.machine),
        );
        let refusal = times::assign(frame, &mut roles, notes).err();
        (roles, refusal)
    }
}

/// Jobs that repeat beside a column of stations show a long table, whose jobs may skip some.
fn by_repeats(frame: &TableFrame<'_>, notes: &mut Notes) -> Option<ColumnRoles> {
    let header = &frame.header;
    let job = header
        .find(Heading::Job)
        .or(header.find(Heading::Identifier))
        .filter(|&it| repeats(frame, it))?;
    let says_station = |column: usize| STATION.has(&header[column].words.concat());
    let may_name_machines = |&column: &usize| {
        let is_open =
            header[column].heading.is_none() && Topic::within(frame.name(column)).is_none();
        let is_text = frame
            .column(column)
            .all(|cell| !cell.is_empty() && !is_time(cell));
        column != job && (says_station(column) || is_open) && is_text && !frame.is_distinct(column)
    };
    let machine = (0..header.names().len())
        .filter(may_name_machines)
        .min_by_key(|&it| !says_station(it))?;
    let (mut roles, mut own_notes) = (job_and_machine(job, machine), Notes::new());
    roles.assign(ColumnRole::Factory, header.find(Heading::Factory));
    roles.assign(
        ColumnRole::Step,
        header.find(Heading::Position).filter(|&it| it != machine),
    );
    times::assign(frame, &mut roles, &mut own_notes).ok()?;
    // Three unnamed columns of numbers are as likely three machines.
    let is_named = |column: usize| {
        header[column].heading == Some(Heading::Time)
            || header[column].estimate.is_some()
            || OperationPart::split(frame.name(column)).1.is_empty()
    };
    if !(says_station(machine) && roles.machines[0].run.len() == 1
        || roles.time_columns().all(is_named))
    {
        return None;
    }
    notes.push(format!(
        "{} was read as the machine, because the jobs repeat",
        frame.describe(machine)
    ));
    notes.append(&mut own_notes);
    Some(roles)
}

/// Whether a name stands in several rows, by itself or as a merged cell.
fn repeats(frame: &TableFrame<'_>, column: usize) -> bool {
    !frame.is_distinct(column) || frame.column(column).any(str::is_empty)
}

fn job_and_machine(job: usize, machine: usize) -> ColumnRoles {
    let mut roles = ColumnRoles::default();
    roles.assign(ColumnRole::Label, [job]);
    roles.assign(ColumnRole::Machine, [machine]);
    roles
}

/// Without known words, a long table shows by its first two columns: they hold every pair once.
fn by_content(frame: &TableFrame<'_>, notes: &mut Notes) -> Option<ColumnRoles> {
    let time = match frame.width {
        3 => TimeColumns::One(2),
        5 => TimeColumns::Three([2, 3, 4]),
        _ => return None,
    };
    let is_wide =
        |name: &ColumnName| name.is_numbered_machine() || name.heading == Some(Heading::Factory);
    let [first, second] = [0, 1].map(|column| frame.column(column).collect::<HashSet<_>>());
    let pairs = || frame.column(0).zip(frame.column(1)).collect::<HashSet<_>>();
    let has_each_pair_once =
        first.len() * second.len() == frame.body.len() && pairs().len() == frame.body.len();
    if !has_each_pair_once
        || frame.header.names().iter().any(is_wide)
        || !are_labels(&first)
        || !are_labels(&second)
    {
        return None;
    }
    let has_machines_first = numbered_rows(BTreeSet::from_iter(first).into_iter())
        == Some(RowKind::Machines)
        || frame.header[0].heading == Some(Heading::Machine);
    let (job, machine) = if has_machines_first { (1, 0) } else { (0, 1) };
    notes.push(format!(
        "{} was read as the job and {} as the machine, because they hold every pair once",
        frame.describe(job),
        frame.describe(machine)
    ));
    let mut roles = job_and_machine(job, machine);
    roles.add_machine("", time.parts());
    Some(roles)
}

/// Several names, or numbers that go no higher than their count.
fn are_labels(cells: &HashSet<&str>) -> bool {
    let is_small =
        |cell: &&str| whole_number(cell).is_some_and(|number| number <= cells.len() as u64);
    cells.len() > 1 && (!cells.iter().any(|cell| is_time(cell)) || cells.iter().all(is_small))
}
