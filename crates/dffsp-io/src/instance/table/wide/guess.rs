//! Guesses the role of each column of a wide table.

use super::dates::{DateLook, look};
use super::{doubts, label, machines, setups};
use crate::error::{Error, quote_some};
use crate::instance::context::ReadContext;
use crate::instance::table::frame::TableFrame;
use crate::instance::table::roles::{ColumnRole, ColumnRoles};
use crate::lexicon::date::is_day_and_month;
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::{is_blank, is_number, is_numbering, is_time};
use crate::lexicon::topic::{Topic, is_other_unit};
use crate::lexicon::vocabulary::{FACTORY_OR_MACHINE, OTHER_SYMBOLS, SURELY_FACTORY_START};
use crate::lexicon::words::is_total;
use crate::notes::Notes;
use crate::source::cells::{TableRow, commonest};

/// Fewer (machine, time) pairs than this may count up by chance.
const FEWEST_PAIRS: usize = 6;

pub(in crate::instance::table) fn roles(
    frame: &TableFrame<'_>,
    context: &mut ReadContext<'_>,
) -> Result<ColumnRoles, Error> {
    let notes = &mut context.notes;
    let facts = WideFacts::observe(frame, notes);
    let (label, factory) = (facts.label, factory_column(&facts));
    let factory_count = frame.header.find(Heading::FactoryCount);
    let is_time_column = |&column: &usize| {
        ![label, factory, factory_count].contains(&Some(column))
            && !REASONS_TO_SKIP
                .iter()
                .any(|applies| applies(&facts, column))
    };
    let mut times = Vec::from_iter((frame.first..frame.width).filter(is_time_column));
    drop_dates(frame, &mut times);
    if times.is_empty() {
        let names = Vec::from_iter(frame.header.names().iter().map(|it| &it.text));
        let found = if names.is_empty() {
            "none".to_owned()
        } else {
            format!(
                "only {}, which hold text, dates, sizes or rates; add one such as \"Cut (min)\"",
                quote_some(&names)
            )
        };
        return Err(frame.header_error(format!(
            "expected a column of processing times, but found {found}"
        )));
    }
    let mut machine_numbers = Vec::new();
    if let Some(pairs) = as_pairs(frame, &times) {
        (machine_numbers, times) = pairs.iter().map(|&[number, time]| (number, time)).unzip();
    }
    let [others, doubtful] = doubts::sort(frame, &times, label);
    times.retain(|column| !others.contains(column));
    let mut roles = setups::group(frame, &times, notes)
        .unwrap_or_else(|| machines::group(frame, &times, notes));
    doubts::note(frame, &mut roles, doubtful, context);
    for machine in &mut roles.machines {
        machine.site = frame
            .sites
            .get(machine.run[0].1)
            .cloned()
            .unwrap_or_default();
    }
    roles.assign(ColumnRole::MachineNumber, machine_numbers);
    roles.assign(ColumnRole::Label, label);
    roles.assign(ColumnRole::FactoryCount, factory_count);
    // Without the jobs' names, one job's rows for several factories cannot be joined.
    roles.assign(
        ColumnRole::Factory,
        factory.filter(|_| label.is_some() && frame.sites.is_empty()),
    );
    Ok(roles)
}

/// Cells such as `3/4/26` are dates if all other times are single numbers.
fn drop_dates(frame: &TableFrame<'_>, columns: &mut Vec<usize>) {
    let may_be_dates = |&column: &usize| {
        let name = &frame.header[column];
        !name.text.is_empty()
            && name.numbered.is_none()
            && name.estimate.is_none()
            && look(frame, column) != DateLook::Neither
    };
    let (dates, others): (Vec<usize>, Vec<usize>) = columns.iter().copied().partition(may_be_dates);
    let is_triple = |cell: &str| !is_number(cell) && is_time(cell);
    let are_crisp =
        || !others.is_empty() && !others.iter().any(|&it| frame.column(it).any(is_triple));
    columns.retain(|column| {
        !(dates.contains(column) && (look(frame, *column) == DateLook::Dates || are_crisp()))
    });
}

struct WideFacts<'a> {
    frame: &'a TableFrame<'a>,
    label: Option<usize>,
    /// The number of columns under the header, or without one in most rows.
    end: usize,
    /// Some are named like `M1`.
    has_numbered_machines: bool,
}

impl<'a> WideFacts<'a> {
    fn observe(frame: &'a TableFrame<'a>, notes: &mut Notes) -> Self {
        let usual_width = commonest(frame.body.iter().map(|row| row.width()));
        let names = frame.header.names();
        // A merged header leaves the last two of a machine's three columns without a name.
        let ends_merged =
            matches!(names, [_, .., a, b, _] if a.text.is_empty() && b.text.is_empty());
        let is_short = names.is_empty() || ends_merged && usual_width == names.len() + 2;
        Self {
            frame,
            label: label::column(frame, notes),
            end: if is_short { usual_width } else { names.len() },
            has_numbered_machines: names.iter().any(|name| name.is_numbered_machine()),
        }
    }

    /// Whether a column is named like `M1` or `Cut min`.
    fn is_named_as_machine(&self, column: usize) -> bool {
        let name = &self.frame.header[column];
        name.is_numbered_machine() || name.estimate.is_some()
    }
}

/// `Line` or `Shop` could also be a machine, but then no job would have two rows.
fn factory_column(facts: &WideFacts<'_>) -> Option<usize> {
    let frame = facts.frame;
    let has_repeats = || facts.label.is_some_and(|label| !frame.is_distinct(label));
    let by_heading = frame.header.find(Heading::Factory).filter(|&column| {
        let name = &frame.header[column];
        name.text.to_lowercase().starts_with(SURELY_FACTORY_START)
            || !frame.column(column).any(is_time)
            || !FACTORY_OR_MACHINE.has_any(&name.words) && doubts::holds_site_numbers(frame, column)
            || has_repeats()
    });
    let says_site = |&column: &usize| {
        Some(column) != facts.label && Topic::of(frame.name(column)) == Some(Topic::Site)
    };
    by_heading.or_else(|| {
        (frame.first..frame.width)
            .find(says_site)
            .filter(|_| has_repeats())
    })
}

/// A column to which none of these applies holds times.
const REASONS_TO_SKIP: [fn(&WideFacts<'_>, usize) -> bool; 9] = [
    lies_past_the_end,
    is_headed_as_other_data,
    is_headed_by_topic,
    has_another_unit,
    is_headed_as_name_or_position,
    is_headed_by_symbol,
    is_total_of_estimates,
    is_index_before_label,
    holds_no_numbers,
];

fn lies_past_the_end(facts: &WideFacts<'_>, column: usize) -> bool {
    column >= facts.end
}

/// `Due date` or `Average`, but neither `Cut mean` nor the `mean` of `min, mean, max`.
fn is_headed_as_other_data(facts: &WideFacts<'_>, column: usize) -> bool {
    let header = &facts.frame.header;
    let estimate = |column: usize| Some(header[column].estimate.as_ref()?.0);
    let is_usual_of_three =
        column > 0 && [column - 1, column, column + 1].map(estimate) == Estimate::ALL.map(Some);
    let names_machine =
        |(_, rest): &(Estimate, String)| !rest.is_empty() && Heading::of(rest).is_none();
    header[column].heading == Some(Heading::Other)
        && !is_usual_of_three
        && !header[column].estimate.as_ref().is_some_and(names_machine)
}

/// `Length`, `Promised` or `Drawing no.`
fn is_headed_by_topic(facts: &WideFacts<'_>, column: usize) -> bool {
    let name = &facts.frame.header[column];
    name.numbered.is_none()
        && matches!(name.heading, None | Some(Heading::Time))
        && Topic::of(&name.text).is_some_and(Topic::is_no_machine)
}

/// `mm` in the row of units, or in every cell.
fn has_another_unit(facts: &WideFacts<'_>, column: usize) -> bool {
    let is_measure = |cell: &str| {
        is_other_unit(cell.trim_matches(|it: char| it.is_ascii_digit() || " .,".contains(it)))
    };
    let mut cells = facts
        .frame
        .column(column)
        .filter(|cell| !is_blank(cell))
        .peekable();
    is_other_unit(facts.frame.unit_cell(column)) || cells.peek().is_some() && cells.all(is_measure)
}

/// A single letter may be a machine.
fn is_headed_as_name_or_position(facts: &WideFacts<'_>, column: usize) -> bool {
    let name = &facts.frame.header[column];
    let is_letter = matches!(name.text.as_bytes(), [letter] if letter.is_ascii_alphabetic());
    matches!(
        name.heading,
        Some(Heading::Job | Heading::Identifier | Heading::Position)
    ) && !is_letter
}

/// `d` or `w` beside `M1, M2`.
fn is_headed_by_symbol(facts: &WideFacts<'_>, column: usize) -> bool {
    facts.has_numbered_machines && OTHER_SYMBOLS.has(&facts.frame.header[column].words.concat())
}

/// `Total max`.
fn is_total_of_estimates(facts: &WideFacts<'_>, column: usize) -> bool {
    let name = &facts.frame.header[column];
    name.heading != Some(Heading::Other)
        && name
            .estimate
            .as_ref()
            .is_some_and(|(_, rest)| is_total(rest))
}

fn is_index_before_label(facts: &WideFacts<'_>, column: usize) -> bool {
    let frame = facts.frame;
    Some(column) < facts.label
        && (frame.name(column).is_empty()
            || !facts.is_named_as_machine(column) && frame.counts_up(column))
}

/// Something like `5 min` or `1:30` is a time, and `#REF!` one gone wrong that must get its error.
fn holds_no_numbers(facts: &WideFacts<'_>, column: usize) -> bool {
    let has_heading = facts.frame.header[column].heading.is_some();
    let is_numeric = |cell: &str| {
        let is_date = has_heading && cell.len() >= 8 && cell.matches(['-', '/', '.']).count() == 2;
        let start = cell.trim_start_matches(['(', '[', '#', '~']);
        let starts_with_digit = start.starts_with(|first: char| first.is_ascii_digit());
        is_time(cell)
            || starts_with_digit && !is_date && !is_day_and_month(cell)
            || cell.starts_with(['#', '='])
    };
    !facts.is_named_as_machine(column) && !facts.frame.column(column).any(is_numeric)
}

/// The columns as (machine, time) pairs, if every other one counts the machines in every row.
fn as_pairs<'a>(frame: &TableFrame<'_>, columns: &'a [usize]) -> Option<&'a [[usize; 2]]> {
    let (pairs @ [[_, first_time], _, ..], []) = columns.as_chunks::<2>() else {
        return None;
    };
    // Under `M1, M2, M3, M4` each column is a machine, whatever it holds.
    let name = &frame.header[*first_time];
    let may_be_pairs = !frame.has_header() || name.numbered.or(name.heading) == Some(Heading::Time);
    let counts =
        |row: &TableRow<'_>| is_numbering(pairs.iter().map(|&[number, _]| row.cell(number)));
    (may_be_pairs
        && frame.body.len() * pairs.len() >= FEWEST_PAIRS
        && frame.body.iter().all(counts))
    .then_some(pairs)
}
