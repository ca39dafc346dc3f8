//! What the user should know before and after the scores are computed.

use std::time::Duration;

use dffsp::indicators::{Goal, NamedIndicator, PreparedSets};
use dffsp::points::ScoreListing;

use super::input::PointInput;
use crate::Failure;
use crate::output::note;

/// A hypervolume that will take longer than this is announced.
const LONG: Duration = Duration::from_secs(30);

pub(super) fn before_scoring(
    prepared: &PreparedSets,
    input: &PointInput,
    is_default_point: bool,
) -> Result<(), Failure> {
    if let Some(point) = prepared.reference_point().filter(|_| is_default_point) {
        // Twelve digits hide the rounding errors of its sums.
        let short = |&value: &f64| format!("{value:.11e}").parse().unwrap_or(value);
        let point = Vec::from_iter(point.iter().map(short));
        note(format_args!(
            "note: the reference point is {point:?}, just beyond the worst values; to compare hv with other runs of this command, fix it with --reference-point"
        ));
    }
    let mut indicators = prepared.indicators().iter();
    if input.reference_front.is_none() && indicators.any(NamedIndicator::needs_reference_front) {
        note(match prepared.sets().len() {
            1 => "warning: the only set is being compared with itself; give --reference-front",
            _ => "note: the reference front is the non-dominated points of all the sets together",
        });
    }
    let Some(hypervolume) = prepared.hypervolume() else {
        return Ok(());
    };
    let mut time = Duration::ZERO;
    for (points, set) in prepared.sets().iter().zip(input.filled_sets()) {
        time = time.saturating_add(hypervolume.estimated_time(points)?);
        let (subject, verb) = match hypervolume.count_outside(points)? {
            0 => continue,
            1 => ("1 point lies".to_owned(), "adds"),
            count => (format!("{count} points lie"), "add"),
        };
        note(format_args!(
            "note: {set}: {subject} outside the reference point, or on its boundary, and {verb} nothing to hv"
        ));
    }
    let span = match time.as_secs() {
        _ if time <= LONG => return Ok(()),
        0..120 => "a minute or so".to_owned(),
        seconds @ 120..7200 => format!("roughly {} minutes", seconds / 60),
        seconds @ 7200..3_600_000 => format!("roughly {} hours", seconds / 3600),
        _ => "more than 1000 hours".to_owned(),
    };
    note(format_args!(
        "warning: the exact hypervolume will take {span}; to go without it, press Ctrl-C and \
         choose other indicators, as in --only hv_approx,igd_plus"
    ));
    Ok(())
}

/// pandas heads its columns from 0, and the command numbers them from 1.
pub(super) fn of_numeric_heading(name: &str, objective: usize) {
    let number = objective + 1;
    if name.parse().is_ok_and(|given: usize| given != number) {
        note(format_args!(
            "note: --maximise {name} is taken as the heading of objective {number}"
        ));
    }
}

/// A file's header decides nothing, so that the flags alone say what a score means.
pub(super) fn of_goals(input: &PointInput, goals: &[Goal]) {
    for (file, declared) in &input.declared {
        let wanted = declared
            .iter()
            .zip(goals)
            .map(|(own, goal)| own.unwrap_or(*goal));
        if wanted.clone().ne(goals.iter().copied()) {
            let maximised = (1..=goals.len())
                .zip(wanted)
                .filter(|(_, goal)| *goal == Goal::Maximise);
            let remedy = match Vec::from_iter(maximised.map(|(number, _)| number.to_string())) {
                numbers if numbers.is_empty() => "leave out --maximise".to_owned(),
                numbers => format!("pass --maximise {}", numbers.join(",")),
            };
            note(format_args!(
                "warning: {file} is scored in other directions than its header declares; to follow it, {remedy}"
            ));
        }
    }
}

pub(super) fn of_undefined(listing: &ScoreListing<'_>, all: usize) {
    for (name, count) in listing.undefined().filter(|&(_, count)| count > 0) {
        note(format!(
            "note: {name} is undefined for {count} of {all} sets"
        ));
    }
}
