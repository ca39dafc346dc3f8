//! Guesses which columns of a long table hold the time.

use crate::error::{Error, quote, quote_some};
use crate::instance::table::frame::TableFrame;
use crate::instance::table::roles::{ColumnRoles, TimeColumns};
use crate::instance::table::wide::dates::{DateLook, look};
use crate::lexicon::duration::is_written_time;
use crate::lexicon::estimate::Estimate;
use crate::lexicon::heading::Heading;
use crate::lexicon::number::is_time;
use crate::lexicon::topic::{OperationPart, Topic};
use crate::lexicon::vocabulary::DERIVED_USUAL;
use crate::notes::Notes;
use crate::rules::{Ruling, decide, doubtful, sure};

/// Adds the run time and the set-up from the columns that are still free. With an error, it adds
/// the likeliest column, if any has numbers.
pub(super) fn assign(
    frame: &TableFrame<'_>,
    roles: &mut ColumnRoles,
    notes: &mut Notes,
) -> Result<(), Error> {
    let has_numbers = |column: usize| frame.column(column).any(holds_time);
    let is_setup = |&column: &usize| {
        let name = frame.name(column);
        OperationPart::split(name).0 == Some(OperationPart::Setup)
            && Topic::within(name).is_none()
            && has_numbers(column)
    };
    let free = roles.unused(0..frame.header.names().len());
    let (mut setups, mut runs): (Vec<usize>, Vec<usize>) = free.iter().copied().partition(is_setup);
    if TimeFacts::observe(frame, &runs).numeric.is_empty() {
        (setups, runs) = (Vec::new(), free);
    }
    let run = columns(frame, &runs, notes).inspect_err(|_| {
        let facts = TimeFacts::observe(frame, &runs);
        let likeliest = facts.time_words.first().or(facts.numeric.first());
        roles.add_machine("", likeliest.map(|&column| (None, column)));
        roles.doubtful.extend(likeliest);
    })?;
    roles.add_machine("", run.parts());
    if !setups.is_empty() {
        roles.machines[0].setup = columns(frame, &setups, notes)?.parts();
        let added = Vec::from_iter(roles.machines[0].setup.iter().map(|it| it.1));
        notes.push(format!(
            "the set-ups in {} were added to the times",
            frame.describe_some(&added)
        ));
    }
    Ok(())
}

fn holds_time(cell: &str) -> bool {
    is_time(cell) || is_written_time(cell)
}

/// Chooses from the columns that are still `free`.
fn columns(
    frame: &TableFrame<'_>,
    free: &[usize],
    notes: &mut Notes,
) -> Result<TimeColumns, Error> {
    let facts = TimeFacts::observe(frame, free);
    decide(
        &facts,
        &[
            &three_estimates,
            &one_numeric_column,
            &three_numeric_columns,
            &one_time_word,
            &best_and_worst,
        ],
        notes,
    )
    .ok_or_else(|| {
        let names: Vec<_> = frame.header.names().iter().map(|name| &name.text).collect();
        let found = quote_some(&names);
        let missing = Estimate::ALL
            .into_iter()
            .zip(facts.estimates)
            .find(|(_, column)| column.is_none());
        frame.header_error(match missing.filter(|_| facts.estimates != [None; 3]) {
            Some((missing, _)) => format!("expected a column {missing}, but found only {found}"),
            None => format!(
                "expected columns best, usual and worst, or one column time, but found {found}"
            ),
        })
    })
}

struct TimeFacts<'a> {
    frame: &'a TableFrame<'a>,
    /// The columns that are named best, usual and worst.
    estimates: [Option<usize>; 3],
    /// Those, and the others that hold numbers and are not named as something else.
    numeric: Vec<usize>,
    /// The columns that say `time` or the like, and name no estimate.
    time_words: Vec<usize>,
}

impl<'a> TimeFacts<'a> {
    fn observe(frame: &'a TableFrame<'a>, free: &[usize]) -> Self {
        let heading = |column: usize| frame.header[column].heading;
        let mut estimates = Estimate::ALL.map(|estimate| {
            // A plain `usual` comes before `expected`, and before `usual cost`.
            let ranked = free.iter().filter_map(|&column| {
                let name = &frame.header[column];
                let (_, rest) = name
                    .estimate
                    .as_ref()
                    .filter(|(named, _)| *named == estimate)?;
                Some((!rest.is_empty(), DERIVED_USUAL.has_any(&name.words), column))
            });
            ranked.min().map(|(.., column)| column)
        });
        // Without a `max`, the `min` of `Time (min)` is minutes.
        let says_minutes = |column: usize| {
            heading(column) == Some(Heading::Time)
                || OperationPart::split(frame.name(column)).0.is_some()
        };
        if matches!(estimates, [Some(column), None, None] if says_minutes(column)) {
            estimates = [None; 3];
        }
        let is_estimate = |column| estimates.contains(&Some(column));
        let holds_times = |column| {
            !matches!(heading(column), Some(Heading::Other | Heading::Identifier))
                && (heading(column).is_some()
                    || !Topic::of(frame.name(column)).is_some_and(Topic::is_no_machine))
                && frame.column(column).any(holds_time)
                && look(frame, column) != DateLook::Dates
        };
        let free = || free.iter().copied();
        let numeric: Vec<usize> = free()
            .filter(|&column| is_estimate(column) || holds_times(column))
            .collect();
        // The `P` of `O, M, P` is the pessimistic time, and not the only one.
        let is_lettered_triple = <[usize; 3]>::try_from(&numeric[..]).is_ok_and(|triple| {
            triple.iter().all(|&column| frame.name(column).len() == 1)
                && frame
                    .body
                    .iter()
                    .take(100)
                    .all(|&row| row.is_triple(triple))
        });
        let says_time = |&column: &usize| {
            heading(column) == Some(Heading::Time) && !is_estimate(column) && !is_lettered_triple
        };
        let mut time_words = Vec::from_iter(free().filter(says_time));
        if time_words.is_empty() {
            let says_run = |&column: &usize| {
                OperationPart::split(frame.name(column))
                    == (Some(OperationPart::Run), String::new())
            };
            time_words.extend(
                numeric
                    .iter()
                    .filter(|&it| says_run(it) && !is_estimate(*it)),
            );
        }
        Self {
            frame,
            estimates,
            numeric,
            time_words,
        }
    }
}

/// `min, mode, max`, or `min, time, max`.
fn three_estimates(facts: &TimeFacts<'_>) -> Ruling<TimeColumns> {
    let [best, usual, worst] = facts.estimates;
    let usual = usual.or(only(&facts.time_words));
    Some(sure(TimeColumns::Three([best?, usual?, worst?])))
}

fn one_numeric_column(facts: &TimeFacts<'_>) -> Ruling<TimeColumns> {
    only(&facts.numeric).map(TimeColumns::One).map(sure)
}

/// From left to right, if no name says otherwise.
fn three_numeric_columns(facts: &TimeFacts<'_>) -> Ruling<TimeColumns> {
    let triple = <[usize; 3]>::try_from(&facts.numeric[..]).ok()?;
    let mut places = facts.estimates.into_iter().zip(triple);
    let names_agree = places.all(|(named, column)| named.is_none_or(|named| named == column));
    let [a, b, c] = triple.map(|column| quote(facts.frame.name(column)));
    let note = format!("the columns {a}, {b} and {c} were read as best, usual and worst");
    (names_agree && matches!(facts.time_words.len(), 0 | 3))
        .then(|| doubtful(TimeColumns::Three(triple), note))
}

fn one_time_word(facts: &TimeFacts<'_>) -> Ruling<TimeColumns> {
    let column = only(&facts.time_words).filter(|_| facts.estimates == [None; 3]);
    column.map(TimeColumns::One).map(sure)
}

fn best_and_worst(facts: &TimeFacts<'_>) -> Ruling<TimeColumns> {
    let [best, _, worst] = facts.estimates;
    (facts.numeric.len() == 2).then_some(sure(TimeColumns::Two([best?, worst?])))
}

fn only(columns: &[usize]) -> Option<usize> {
    (columns.len() == 1).then(|| columns[0])
}
