//! The labels of the time axis.

use std::iter::successors;

use jiff::civil::{Date, Time};

use super::axis::TimeAxis;
use super::stretches::Stretch;
use super::text;

const MOST_STEPS: f64 = 12.0;
const CLOCK_STEPS_IN_MINUTES: [i64; 9] = [1, 5, 10, 15, 30, 60, 120, 180, 360];
/// The pixels that a clock time needs, and a short date.
const CLOCK_ROOM: f64 = 44.0;
const DATE_ROOM: f64 = 50.0;

/// Tells apart the days, weeks, months or years of dates.
type Period = fn(Date) -> (i16, i16);
const DAY: Period = |day| (day.year(), day.day_of_year());
const WEEK: Period = |day| {
    (
        day.iso_week_date().year(),
        day.iso_week_date().week().into(),
    )
};
const MONTH: Period = |day| (day.year(), day.month().into());
const YEAR: Period = |day| (day.year(), 0);

pub(super) struct Tick {
    pub(super) x: f64,
    pub(super) label: String,
}

/// Round numbers or, where there is room, round clock times and those at which work resumes. Each
/// label is centred on its tick.
pub(super) fn times(axis: &TimeAxis) -> Vec<Tick> {
    if axis.stretches.is_empty() {
        return numbers(axis);
    }
    let fits = |step: &i64| *step as f64 / axis.unit_seconds * axis.scale >= CLOCK_ROOM;
    let mut steps = CLOCK_STEPS_IN_MINUTES.iter().map(|minutes| 60 * minutes);
    // A clock time means nothing unless each day has its label.
    let Some(step) = steps.find(fits).filter(|_| has_room(axis, DAY, DATE_ROOM)) else {
        return Vec::new();
    };
    let ticks = axis.stretches.iter().flat_map(|stretch| {
        let from = stretch.from.time().duration_since(Time::MIN).as_secs();
        let next = move |second: &i64| Some((second / step + 1) * step);
        let until = from + stretch.until.duration_since(stretch.from).as_secs();
        let seconds = successors(Some(from), next).take_while(move |&second| second < until);
        seconds.map(move |second| Tick {
            x: axis.start_x((stretch.worked + second - from) as f64 / axis.unit_seconds),
            label: format!("{:02}:{:02}", second / 3600, second / 60 % 60),
        })
    });
    spaced(ticks.filter(|tick| tick.x <= axis.right))
}

/// The first working moment of each day, week, month or year. Each label begins at its tick.
pub(super) fn dates(axis: &TimeAxis) -> Vec<Tick> {
    let (period, room, formats) = [
        (DAY, 80.0, ["%a %-d %b", "%a"]),
        (DAY, DATE_ROOM, ["%-d %b", "%-d"]),
        (WEEK, DATE_ROOM, ["%-d %b", "%-d"]),
        (MONTH, 60.0, ["%b %Y", "%b"]),
    ]
    .into_iter()
    .find(|&(period, room, _)| has_room(axis, period, room))
    .unwrap_or((YEAR, 0.0, ["%Y"; 2]));
    let x = |stretch: Stretch| axis.start_x(stretch.worked as f64 / axis.unit_seconds);
    let ends = firsts(axis, period).skip(1).map(x);
    let ends = ends.chain([axis.right + CLOCK_ROOM]);
    // A short period never pushes out the label of the next, whose work would then be misdated.
    spaced(firsts(axis, period).zip(ends).filter_map(|(stretch, end)| {
        let (x, labels) = (
            x(stretch),
            formats.map(|format| stretch.from.strftime(format).to_string()),
        );
        let fits = |label: &String| room == 0.0 || x + text::width(label) + 6.0 <= end;
        labels.into_iter().find(fits).map(|label| Tick { x, label })
    }))
}

fn firsts(axis: &TimeAxis, period: Period) -> impl Iterator<Item = Stretch> {
    let is_same = move |a: &Stretch, b: &Stretch| period(a.from.date()) == period(b.from.date());
    axis.stretches.chunk_by(is_same).map(|same| same[0])
}

fn has_room(axis: &TimeAxis, period: Period, room: f64) -> bool {
    firsts(axis, period).count() as f64 * room <= axis.right - axis.left
}

fn numbers(axis: &TimeAxis) -> Vec<Tick> {
    let power = 10f64.powf((axis.end / MOST_STEPS).log10().floor());
    let mut steps = [1.0, 2.0, 5.0].into_iter().map(|size| size * power);
    let step = (steps.find(|step| step * MOST_STEPS >= axis.end)).unwrap_or(10.0 * power);
    let places = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
    let times = (0..=(axis.end / step + 1e-9) as u32).map(|index| f64::from(index) * step);
    spaced(times.map(|time| Tick {
        x: axis.start_x(time),
        label: format!("{time:.places$}"),
    }))
}

/// Leaves out each tick whose label would touch the one before.
fn spaced(ticks: impl Iterator<Item = Tick>) -> Vec<Tick> {
    let mut free = f64::NEG_INFINITY;
    let fits = |tick: &Tick| {
        let fits = tick.x >= free;
        if fits {
            free = tick.x + text::width(&tick.label) + 6.0;
        }
        fits
    };
    ticks.filter(fits).collect()
}
