//! What the user should know before and after the scores are computed.

use std::time::Duration;

use dffsp::indicators::{NamedIndicator, PreparedSets};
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
        note("note: the reference front is the non-dominated points of all the sets together");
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

pub(super) fn of_undefined(listing: &ScoreListing<'_>, all: usize) {
    for (name, count) in listing.undefined().filter(|&(_, count)| count > 0) {
        note(format!(
            "note: {name} is undefined for {count} of {all} sets"
        ));
    }
}
