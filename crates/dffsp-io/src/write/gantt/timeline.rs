//! A calendar's open hours, laid end to end.

use jiff::SignedDuration;
use jiff::civil::DateTime;

use dffsp_model::Calendar;

/// Over 50 years of two shifts a day.
const MOST_STRETCHES: usize = 50_000;

/// Open time within one date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// The working seconds before it.
    pub worked: i64,
    /// When it begins.
    pub from: DateTime,
    /// Its length.
    pub seconds: i64,
    /// What lies between it and the one before.
    pub closure: Option<Closure>,
}

/// A kind of closed time, by its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closure {
    /// Under four hours.
    Break,
    /// Under a day.
    Night,
    /// A day or more.
    DaysOff,
}

impl Stretch {
    pub(super) fn until(&self) -> DateTime {
        (self.from).saturating_add(SignedDuration::from_secs(self.seconds))
    }
}

/// The stretches up to and past the working time `end`; `None` if they are too many to draw.
pub fn stretches(calendar: &Calendar, end: f64) -> Option<Vec<Stretch>> {
    let last_second = end * f64::from(calendar.unit().seconds()?);
    let (mut all, mut worked) = (Vec::<Stretch>::new(), 0);
    for period in calendar.open_periods() {
        let midnight = period.start.tomorrow().ok()?.start_of_day().min(period.end);
        for (from, until) in [(period.start, midnight), (midnight, period.end)] {
            let seconds = until.duration_since(from).as_secs();
            if seconds == 0 {
                continue;
            }
            let pause = all.last().map(|last| from.duration_since(last.until()));
            let closure = pause.filter(|it| !it.is_zero());
            all.push(Stretch {
                worked,
                from,
                seconds,
                closure: closure.map(|pause| match pause.as_hours() {
                    ..4 => Closure::Break,
                    4..24 => Closure::Night,
                    _ => Closure::DaysOff,
                }),
            });
            worked += seconds;
        }
        if worked as f64 > last_second + 1.0 {
            return Some(all);
        }
        if all.len() > MOST_STRETCHES {
            break;
        }
    }
    None
}
