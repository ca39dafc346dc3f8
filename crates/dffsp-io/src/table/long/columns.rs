//! Recognises a long table, and what its columns hold.

use std::collections::HashSet;

use crate::error::{quote, quote_some};
use crate::number::{Numbers, is_time, whole_number};
use crate::table::columns::{TimeColumns, note_skipped};
use crate::table::frame::Frame;
use crate::words::{self, ESTIMATE_NAMES, Heading};
use crate::{Error, RowKind};

pub(in crate::table) struct Columns {
    pub(super) job: usize,
    pub(super) machine: usize,
    pub(super) time: TimeColumns,
    pub(super) factory: Option<usize>,
    pub(super) factory_count: Option<usize>,
    pub(super) step: Option<usize>,
}

impl Columns {
    /// The columns, if the table is long.
    pub(in crate::table) fn find(
        frame: &Frame<'_>,
        notes: &mut Vec<String>,
    ) -> Result<Option<Self>, Error> {
        let headings: Vec<_> = frame
            .names
            .iter()
            .map(|name| words::heading(name))
            .collect();
        let find = |heading| headings.iter().position(|&found| found == Some(heading));
        let repeats = |&column: &usize| {
            let mut seen = HashSet::new();
            frame
                .column(column)
                .any(|cell| cell.is_empty() || !seen.insert(cell))
        };
        let identifiers =
            || (0..headings.len()).filter(|&column| headings[column] == Some(Heading::Identifier));
        let job = find(Heading::Job)
            .or_else(|| identifiers().find(repeats))
            .or(identifiers().next());
        let has_estimates = frame
            .names
            .iter()
            .any(|name| words::estimate(name).is_some_and(|(_, rest)| rest.is_empty()));
        let machine = find(Heading::Machine)
            .or(find(Heading::Position).filter(|_| has_estimates || find(Heading::Time).is_some()));
        let (Some(job), Some(machine)) = (job, machine) else {
            return Ok(Self::from_content(frame, notes));
        };
        // `Machine` or `Process` may be the name of one machine of a wide table.
        let first_machine = frame.body[0].cell(machine);
        if frame.column(machine).all(is_time)
            && frame.column(machine).any(|cell| cell != first_machine)
            && !repeats(&job)
        {
            return Ok(None);
        }
        let starts_with = |list: &str| {
            frame.names.iter().any(|name| {
                words::lower_case(name)
                    .first()
                    .is_some_and(|word| words::is_in(list, word))
            })
        };
        if starts_with("start")
            && starts_with("finish end")
            && find(Heading::Time).is_none()
            && !has_estimates
        {
            let message = "found a timetable of starts and finishes; expected an instance, with \
                           columns best, usual and worst, or time";
            return Err(Error::layout(message).at(frame.header_place));
        }
        let (factory, factory_count) = (find(Heading::Factory), find(Heading::FactoryCount));
        let step = find(Heading::Position).filter(|&step| step != machine);
        let mut used: Vec<usize> = [Some(job), Some(machine), factory, factory_count, step]
            .into_iter()
            .flatten()
            .collect();
        let rest: Vec<usize> = (0..frame.names.len())
            .filter(|column| !used.contains(column))
            .collect();
        let Some(time) = time_columns(frame, &rest, &headings, notes)? else {
            let message = format!(
                "expected columns best, usual and worst, or one column time, but found {}",
                quote_some(&frame.names)
            );
            return Err(Error::layout(message).at(frame.header_place));
        };
        used.extend(time.columns());
        note_skipped(
            frame,
            (0..frame.width).filter(|column| !used.contains(column)),
            notes,
        )?;
        Ok(Some(Self {
            job,
            machine,
            time,
            factory,
            factory_count,
            step,
        }))
    }

    /// Without known words, a long table shows by its first two columns: they hold every pair once.
    fn from_content(frame: &Frame<'_>, notes: &mut Vec<String>) -> Option<Self> {
        let time = match frame.width {
            3 => TimeColumns::One(2),
            5 => TimeColumns::Three([2, 3, 4]),
            _ => return None,
        };
        let is_wide = |name: &String| {
            words::numbered_kind(name) == Some(Heading::Machine)
                || words::heading(name) == Some(Heading::Factory)
        };
        let [first, second] = [0, 1].map(|column| frame.column(column).collect::<HashSet<_>>());
        let are_labels = |labels: &HashSet<&str>| {
            let numbers: Vec<u64> = labels
                .iter()
                .filter_map(|label| whole_number(label))
                .collect();
            labels.len() > 1
                && (!labels.iter().any(|label| is_time(label))
                    || numbers.len() == labels.len()
                        && numbers.iter().all(|&number| number <= labels.len() as u64))
        };
        let pairs = || {
            frame
                .body
                .iter()
                .map(|row| (row.cell(0), row.cell(1)))
                .collect::<HashSet<_>>()
                .len()
        };
        if frame.names.iter().any(is_wide)
            || !are_labels(&first)
            || !are_labels(&second)
            || first.len() * second.len() != frame.body.len()
            || pairs() != frame.body.len()
        {
            return None;
        }
        let is_turned = RowKind::told_by(first.into_iter()) == Some(RowKind::Machines)
            || words::heading(frame.name(0)) == Some(Heading::Machine);
        let (job, machine) = if is_turned { (1, 0) } else { (0, 1) };
        notes.push(format!(
            "{} was read as the job and {} as the machine, because they hold every pair once",
            frame.describe(job),
            frame.describe(machine)
        ));
        Some(Self {
            job,
            machine,
            time,
            factory: None,
            factory_count: None,
            step: None,
        })
    }
}

fn time_columns(
    frame: &Frame<'_>,
    rest: &[usize],
    headings: &[Option<Heading>],
    notes: &mut Vec<String>,
) -> Result<Option<TimeColumns>, Error> {
    // A plain `usual` comes before `expected`, and before `usual cost`.
    let mut named = [0, 1, 2].map(|which| {
        let rank = |column: usize| {
            let (found, more) = words::estimate(frame.name(column))?;
            let is_derived = words::lower_case(frame.name(column))
                .iter()
                .any(|word| words::is_in("expected mean avg average", word));
            (found == which).then_some((!more.is_empty(), is_derived, column))
        };
        rest.iter()
            .filter_map(|&column| rank(column))
            .min()
            .map(|(_, _, column)| column)
    });
    // Without a `max`, the `min` of `Time (min)` is minutes.
    if matches!(named, [Some(column), None, None] if headings[column] == Some(Heading::Time)) {
        named[0] = None;
    }
    let is_numeric = |&column: &usize| {
        !matches!(headings[column], Some(Heading::Other | Heading::Identifier))
            && frame.column(column).any(is_time)
    };
    let numeric: Vec<usize> = rest
        .iter()
        .copied()
        .filter(|column| named.contains(&Some(*column)) || is_numeric(column))
        .collect();
    let times: Vec<usize> = rest
        .iter()
        .copied()
        .filter(|&column| headings[column] == Some(Heading::Time) && !named.contains(&Some(column)))
        .collect();
    // The `P` of `O, M, P` is the pessimistic time, and not the only one.
    let is_lettered_triple = <[usize; 3]>::try_from(&numeric[..]).is_ok_and(|triple| {
        let rises = |&row| {
            TimeColumns::Three(triple)
                .read(row, &mut Numbers::default())
                .is_ok()
        };
        triple.iter().all(|&column| frame.name(column).len() == 1)
            && frame.body.iter().take(100).all(rises)
    });
    let times = if is_lettered_triple { &[] } else { &times[..] };
    Ok(match (named, &numeric[..], times) {
        ([Some(best), Some(usual), Some(worst)], ..) => {
            Some(TimeColumns::Three([best, usual, worst]))
        }
        ([Some(best), None, Some(worst)], _, &[usual]) => {
            Some(TimeColumns::Three([best, usual, worst]))
        }
        (_, &[only], _) | ([None, None, None], [], &[only]) => Some(TimeColumns::One(only)),
        (_, &[best, usual, worst], [] | [_, _, _])
            if named
                .iter()
                .zip(&numeric)
                .all(|(named, column)| named.is_none_or(|named| named == *column)) =>
        {
            let [a, b, c] = [best, usual, worst].map(|column| quote(frame.name(column)));
            notes.push(format!(
                "the columns {a}, {b} and {c} were read as best, usual and worst"
            ));
            Some(TimeColumns::Three([best, usual, worst]))
        }
        ([None, None, None], _, &[only]) => Some(TimeColumns::One(only)),
        ([None, None, None], ..) => None,
        _ => {
            let missing = named
                .iter()
                .position(Option::is_none)
                .map_or("", |which| ESTIMATE_NAMES[which]);
            let message = format!(
                "expected a column {missing}, but found only {}",
                quote_some(&frame.names)
            );
            return Err(Error::layout(message).at(frame.header_place));
        }
    })
}
