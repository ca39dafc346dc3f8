//! The long layout: a row for each operation.

use std::collections::HashSet;

use super::columns::{TimeColumns, note_skipped};
use super::frame::Frame;
use super::grid::{self, Grid};
use super::{Row, totals};
use crate::draft::{Context, Draft};
use crate::error::{quote, quote_some};
use crate::number::{is_time, whole_number};
use crate::words::{self, ESTIMATE_NAMES, Heading};
use crate::{Error, ErrorKind, Place, Rows};

pub(super) struct Columns {
    job: usize,
    machine: usize,
    time: TimeColumns,
    factory: Option<usize>,
    factory_count: Option<usize>,
    step: Option<usize>,
}

impl Columns {
    /// The columns, if the table is long.
    pub(super) fn find(frame: &Frame<'_>, notes: &mut Vec<String>) -> Result<Option<Self>, Error> {
        let headings: Vec<_> = frame
            .names
            .iter()
            .map(|name| words::heading(name))
            .collect();
        let find = |heading| headings.iter().position(|&found| found == Some(heading));
        let repeats = |&column: &usize| {
            frame.body.len() == 1
                || frame
                    .column(column)
                    .take(1000)
                    .collect::<HashSet<_>>()
                    .len()
                    < frame.body.len().min(1000)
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
            // `Process` may be a machine's name in a wide table.
            if frame.column(machine).all(is_time)
                && !frame.name(machine).to_lowercase().starts_with("machine")
            {
                return Ok(None);
            }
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
        let is_turned = Rows::told_by(first.into_iter()) == Some(Rows::Machines)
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
    Ok(match (named, &numeric[..], &times[..]) {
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

pub(super) fn read(
    frame: &Frame<'_>,
    columns: &Columns,
    context: &mut Context<'_>,
) -> Result<Draft, Error> {
    if context.rows.is_some() {
        context
            .notes
            .push("--rows was not used, because the table has a row for each operation".to_owned());
    }
    let mut grid = Grid::default();
    let mut steps = Vec::new();
    let mut total_lines = Vec::new();
    let (mut job, mut factory) = ("", "");
    for (index, &row) in frame.body.iter().enumerate() {
        let machine = row.name(columns.machine);
        if totals::ends_long_rows(
            row,
            columns.job,
            columns.machine,
            index + 1 == frame.body.len(),
        ) {
            total_lines.push(row.line());
            continue;
        }
        // A merged cell names the job in its first row only.
        let own_factory = columns.factory.map_or("", |column| row.name(column));
        if !row.cell(columns.job).is_empty() || !own_factory.is_empty() {
            factory = own_factory;
        }
        job = Some(row.name(columns.job))
            .filter(|name| !name.is_empty())
            .unwrap_or(job);
        for (name, column, what) in [
            (job, columns.job, "job"),
            (machine, columns.machine, "machine"),
        ] {
            if name.is_empty() {
                return Err(Error::value(format!(
                    "expected the name of a {what}, but the cell is empty"
                ))
                .at(row.place(column)));
            }
        }
        let time = columns
            .time
            .read(row, &mut context.numbers)
            .map_err(|error| {
                error.about(format_args!(
                    "job {}, machine {}",
                    quote(job),
                    quote(machine)
                ))
            })?;
        grid.add([job, machine, factory], time, row.line())?;
        if let Some(column) = columns.step {
            record_step(row, column, grid.machines.index(machine), &mut steps)?;
        }
    }
    totals::note_lines(&total_lines, &mut context.notes);
    let mut route = match columns.step {
        Some(_) => sorted_by(&steps),
        None => route(&grid, &mut context.notes)?,
    };
    totals::drop_total_machine(&grid, &mut route, &mut context.notes);
    let mut draft = grid.into_draft(&route, &mut context.notes)?;
    totals::drop_total_job(&mut draft, &mut context.notes);
    if let Some(column) = columns.factory_count {
        draft.factory_count = grid::factory_count(frame, column)?;
    }
    Ok(Draft {
        layout: "a row an operation".to_owned(),
        ..draft
    })
}

fn sorted_by(keys: &[u64]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..keys.len()).collect();
    indices.sort_by_key(|&index| keys[index]);
    indices
}

fn record_step(
    row: Row<'_>,
    column: usize,
    machine: usize,
    steps: &mut Vec<u64>,
) -> Result<(), Error> {
    let text = row.cell(column);
    // Steps in words describe the operation, and leave the order as it is.
    let step = words::numbered(text).map_or(0, |(_, number)| number);
    match steps.get(machine) {
        None => steps.push(step),
        Some(&before) if before != step => {
            let message = format!(
                "found step {}, but this machine was step {before} before; in a flow shop every job visits the machines in one order",
                quote(text)
            );
            return Err(Error::layout(message).at(row.place(column)));
        }
        Some(_) => {}
    }
    Ok(())
}

/// The order of the machines: that of the rows if all jobs agree, or else that of their numbers.
fn route(grid: &Grid<'_>, notes: &mut Vec<String>) -> Result<Vec<usize>, Error> {
    let names = &grid.machines.list;
    let numbered: Option<Vec<_>> = names.iter().map(|name| words::numbered(name)).collect();
    let numbers = numbered
        .filter(|all| all.iter().all(|(stem, _)| *stem == all[0].0))
        .map(|all| Vec::from_iter(all.into_iter().map(|(_, number)| number)));
    let mut pairs = grid.entries().iter().flat_map(|entries| entries.windows(2));
    let Some(turn) =
        pairs.find(|pair| pair[0].factory == pair[1].factory && pair[0].machine > pair[1].machine)
    else {
        if numbers.is_some_and(|numbers| !numbers.is_sorted()) {
            notes.push(format!(
                "jobs visit the machines in the order of the rows, not of their numbers: {}",
                quote_some(names)
            ));
        }
        return Ok((0..names.len()).collect());
    };
    // A time given twice also turns back, and has a better error of its own.
    let is_repeat = |entries: &Vec<grid::Entry>| {
        entries.iter().any(|entry| {
            entry.line < turn[1].line
                && (entry.machine, entry.factory) == (turn[1].machine, turn[1].factory)
        }) && entries.iter().any(|entry| entry.line == turn[1].line)
    };
    let is_incomplete = |entries: &Vec<grid::Entry>| entries.len() < names.len();
    if grid
        .entries()
        .iter()
        .any(|entries| is_repeat(entries) || is_incomplete(entries))
    {
        return Ok((0..names.len()).collect());
    }
    let Some(numbers) = numbers else {
        let [before, after] = [turn[0], turn[1]].map(|entry| quote(names[entry.machine as usize]));
        let message = format!(
            "{after} comes after {before} here, but before it in earlier rows; list every job's machines in the one order in which it visits them, or add a column step"
        );
        return Err(
            Error::new(ErrorKind::Ambiguous, message).at(Place::Line(turn[1].line as usize))
        );
    };
    notes.push("the jobs list the machines in different orders, so every job visits them in the order of their numbers".to_owned());
    Ok(sorted_by(&numbers))
}
