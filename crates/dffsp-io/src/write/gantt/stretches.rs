//! A calendar's open hours, laid end to end.

use dffsp_model::Instance;
use jiff::civil::DateTime;

/// Over 50 years of two shifts a day.
const MOST_STRETCHES: usize = 50_000;

/// Open time within one date.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    /// The working seconds before it.
    pub(super) worked: i64,
    pub(super) from: DateTime,
    pub(super) until: DateTime,
}

/// The stretches that begin before the working second `end`; `None` without a calendar, or if
/// they are too many to draw.
pub(super) fn stretches(instance: &Instance, end: f64) -> Option<Vec<Stretch>> {
    let (mut all, mut worked) = (Vec::new(), 0);
    for period in instance.calendar()?.open_periods().take(MOST_STRETCHES) {
        let midnight = period.start.tomorrow().ok()?.start_of_day().min(period.end);
        for (from, until) in [(period.start, midnight), (midnight, period.end)] {
            if worked as f64 >= end {
                return Some(all);
            }
            all.extend((from < until).then_some(Stretch {
                worked,
                from,
                until,
            }));
            worked += until.duration_since(from).as_secs();
        }
    }
    None
}
