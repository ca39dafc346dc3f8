//! The due dates under a factory's machines.

use std::collections::HashSet;

use super::axis::TimeAxis;
use super::canvas::Canvas;
use super::look::Mark;
use super::plan::Plan;
use super::text;

const LANE_HEIGHT: f64 = 14.0;
/// If names need more lanes, only the marks are drawn: a lane of missed dates, and one of the rest.
const MOST_LANES: usize = 8;
const LONGEST_NAME: f64 = 110.0;

struct DueDate {
    job: usize,
    x: f64,
    /// Where a late job finishes.
    late_until: Option<f64>,
    name: String,
    lane: usize,
}

pub(super) struct DueDates<'a> {
    plan: &'a Plan<'a>,
    axis: &'a TimeAxis,
    dates: Vec<DueDate>,
    is_crowded: bool,
}

impl<'a> DueDates<'a> {
    /// The dates of `jobs` that lie on the axis.
    pub(super) fn new(plan: &'a Plan<'a>, axis: &'a TimeAxis, jobs: &[usize]) -> Self {
        let date = |&job: &usize| {
            let due = Some(plan.instance.due(job)?.to_f64()).filter(|&due| due <= axis.end)?;
            let finish = plan.deliveries[job].completion.usual().to_f64();
            let name = plan
                .job_names
                .shortened(&plan.instance.job_names()[job], LONGEST_NAME);
            Some(DueDate {
                job,
                x: axis.finish_x(due),
                late_until: plan.is_late(job).then(|| axis.finish_x(finish)),
                name,
                lane: 0,
            })
        };
        let mut dates = Vec::from_iter(jobs.iter().filter_map(date));
        dates.sort_by(|a, b| a.x.total_cmp(&b.x));
        let mut free = [f64::NEG_INFINITY; MOST_LANES];
        let is_crowded = !dates.iter_mut().all(|date| {
            let (name_x, name_width) = (date.name_x(axis), text::width(&date.name));
            let lane = free
                .iter()
                .position(|&free| free <= name_x.min(date.x - 5.0));
            lane.inspect(|&lane| {
                date.lane = lane;
                free[lane] = (name_x + name_width).max(date.late_until.unwrap_or(date.x)) + 8.0;
            })
            .is_some()
        });
        if is_crowded {
            let any_late = dates.iter().any(|it| it.late_until.is_some());
            let mut taken = HashSet::new();
            dates.retain_mut(|date| {
                date.lane = usize::from(any_late && date.late_until.is_none());
                taken.insert((date.lane, (date.x / 4.0) as u32))
            });
        }
        Self {
            plan,
            axis,
            dates,
            is_crowded,
        }
    }

    pub(super) fn height(&self) -> f64 {
        let last_lane = self.dates.iter().map(|date| date.lane).max();
        last_lane.map_or(0.0, |lane| (lane + 1) as f64 * LANE_HEIGHT + 4.0)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, top: f64) {
        for date in &self.dates {
            let (x, y) = (date.x, top + 2.0 + (date.lane as f64 + 0.5) * LANE_HEIGHT);
            let tip = (!self.is_crowded).then(|| self.plan.due_in_words(date.job));
            let mark = date.late_until.map_or(Mark::DUE, |_| Mark::MISSED);
            let diamond = format_args!("M{x:.1} {}l5 5-5 5-5-5z", y - 5.0);
            canvas.path(mark, diamond, tip.as_deref());
            if self.is_crowded {
                continue;
            }
            if let Some(until) = date.late_until {
                let line = format_args!("M{x:.1} {y}H{until:.1}m0-4v8");
                canvas.path(Mark::DELAY, line, None);
            }
            // The name's width is an estimate, so it is anchored at the end beside the mark.
            let (style, name_x) = match date.name_x(self.axis) {
                left if left < x => (r#"class="small" text-anchor="end""#, x - 7.0),
                left => (r#"class="small""#, left),
            };
            canvas.text(style, name_x, y + 4.0, &date.name);
        }
    }
}

impl DueDate {
    /// The name comes before the mark if there is room, so that it lies in the day that is promised.
    fn name_x(&self, axis: &TimeAxis) -> f64 {
        let (before, after) = (
            self.x - 7.0 - text::width(&self.name),
            self.late_until.unwrap_or(self.x) + 7.0,
        );
        if before >= axis.left {
            before
        } else {
            after.min(axis.right - text::width(&self.name))
        }
    }
}
