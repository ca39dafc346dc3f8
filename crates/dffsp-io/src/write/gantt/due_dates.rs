//! The due dates under a factory's machines.

use std::collections::HashSet;

use super::canvas::Canvas;
use super::drawing::Drawing;
use super::text;

const LANE_HEIGHT: f64 = 14.0;
/// If names need more lanes, only the marks are drawn: a lane of missed dates, and one of the rest.
const MOST_LANES: usize = 8;
const LONGEST_NAME: f64 = 110.0;

#[derive(Default)]
struct DueDate {
    job: usize,
    x: f64,
    /// Where a late job finishes.
    late_until: Option<f64>,
    name: String,
    name_x: f64,
    lane: usize,
}

pub(super) struct DueDates {
    dates: Vec<DueDate>,
    is_crowded: bool,
}

impl DueDates {
    /// The dates of `jobs` that lie on the axis.
    pub(super) fn new(drawing: &Drawing<'_>, jobs: &[usize]) -> Self {
        let Drawing { instance, axis, .. } = drawing;
        let mut dates = Vec::from_iter(jobs.iter().filter_map(|&job| {
            let due = instance.due(job)?.to_f64();
            let delivery = drawing.timetable.deliveries()[job];
            let finish = axis.finish_x(delivery.completion.usual().to_f64());
            let (x, late_until) = (axis.finish_x(due), delivery.is_late().then_some(finish));
            (due <= axis.end).then(|| DueDate {
                job,
                x,
                late_until,
                ..DueDate::default()
            })
        }));
        dates.sort_by(|a, b| a.x.total_cmp(&b.x));
        let mut free = [f64::NEG_INFINITY; MOST_LANES];
        let is_crowded = !dates.iter_mut().all(|date| {
            let name = &instance.job_names()[date.job];
            date.name = drawing.job_names.shortened(name, LONGEST_NAME);
            let (width, end) = (text::width(&date.name), date.late_until.unwrap_or(date.x));
            // Before the mark, the name lies in the day that is promised.
            let before = Some(date.x - 7.0 - width).filter(|&x| x >= axis.left);
            date.name_x = before.unwrap_or((end + 7.0).min(axis.right - width));
            let left = date.name_x.min(date.x - 5.0);
            let lane = free.iter().position(|&free| free <= left);
            let take = |lane| (date.lane, free[lane]) = (lane, end.max(date.name_x + width) + 8.0);
            lane.map(take).is_some()
        });
        if is_crowded {
            let any_late = dates.iter().any(|date| date.late_until.is_some());
            let mut taken = HashSet::new();
            dates.retain_mut(|date| {
                date.lane = usize::from(any_late && date.late_until.is_none());
                taken.insert((date.lane, (date.x / 4.0) as u32))
            });
        }
        Self { dates, is_crowded }
    }

    pub(super) fn height(&self) -> f64 {
        let last_lane = self.dates.iter().map(|date| date.lane).max();
        last_lane.map_or(0.0, |lane| (lane + 1) as f64 * LANE_HEIGHT + 4.0)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, drawing: &Drawing<'_>, top: f64) {
        if !self.dates.is_empty() {
            let style = r#"class="quiet" text-anchor="end""#;
            canvas.text(style, drawing.axis.left - 8.0, top + 13.0, "Due");
        }
        for date in &self.dates {
            let (x, y) = (date.x, top + 2.0 + (date.lane as f64 + 0.5) * LANE_HEIGHT);
            let tip = (!self.is_crowded).then(|| in_words(drawing, date.job));
            let diamond = format!("M{x:.1} {}l5 5-5 5-5-5z", y - 5.0);
            let mark = date.late_until.map_or("due", |_| "missed");
            canvas.shape(mark, None, &diamond, tip.as_deref());
            if self.is_crowded {
                continue;
            }
            if let Some(until) = date.late_until {
                canvas.path("delay", &format!("M{x:.1} {y}H{until:.1}m0-4v8"));
            }
            // The name's width is an estimate, so it is anchored at the end beside the mark.
            let (style, name_x) = match date.name_x < x {
                true => (r#"class="small" text-anchor="end""#, x - 7.0),
                false => (r#"class="small""#, date.name_x),
            };
            canvas.text(style, name_x, y + 4.0, &date.name);
        }
    }
}

fn in_words(drawing: &Drawing<'_>, job: usize) -> String {
    let (clock, delivery) = (drawing.clock, &drawing.timetable.deliveries()[job]);
    let (name, due) = (&drawing.instance.job_names()[job], clock.promise(job));
    let (due, done) = (due.unwrap_or_default(), clock.finishes(delivery.completion));
    match clock.lateness(job, delivery) {
        Some(late) => format!("{name}: due {due}, done {done}, late by {late}"),
        None => format!("{name}: due {due}, done {done}"),
    }
}
