//! One factory's band: its heading, axis, machines and due dates.

use dffsp_model::{FuzzyTime, Operation};

use super::axis::TimeAxis;
use super::canvas::Canvas;
use super::due_dates::DueDates;
use super::look::Mark;
use super::names::Names;
use super::plan::Plan;
use super::row::MachineRow;
use super::text::XmlText;
use super::ticks::Tick;
use super::timeline::Closure;

pub(super) const MARGIN: f64 = 16.0;
pub(super) const LONGEST_NAME: f64 = 170.0;
const HEADING_HEIGHT: f64 = 34.0;
const LABEL_HEIGHT: f64 = 16.0;

/// What the bands of a chart share.
pub(super) struct Bands<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) axis: &'a TimeAxis,
    pub(super) dates: Vec<Tick>,
    pub(super) times: Vec<Tick>,
    pub(super) machine_names: Names,
    pub(super) factory_names: Names,
    pub(super) row_height: f64,
}

impl Bands<'_> {
    /// Draws the band of a factory that has `jobs`, and returns where it ends.
    pub(super) fn draw(
        &self,
        canvas: &mut Canvas,
        factory: usize,
        jobs: &[usize],
        top: f64,
    ) -> f64 {
        let (plan, axis) = (self.plan, self.axis);
        let finish = [0, 1, 2].map(|case| {
            let completions = jobs.iter().map(|&job| plan.deliveries[job].completion);
            (completions.map(|time| time.to_array()[case]).max()).unwrap_or_default()
        });
        let range = FuzzyTime::new(finish[0], finish[1], finish[2]).unwrap_or_default();
        self.draw_heading(canvas, factory, jobs, &plan.clock.finishes(range), top);
        let top = self.draw_labels(canvas, top + HEADING_HEIGHT);
        let due_dates = DueDates::new(plan, axis, jobs);
        let due_top = top + self.row_height * plan.instance.machine_count() as f64;
        let height = due_top + due_dates.height() - top;

        let [best, usual, worst] = finish.map(|time| axis.finish_x(time.to_f64()));
        let block =
            |left: f64, right: f64| format!("M{left:.1} {top}H{right:.1}v{height}H{left:.1}z");
        let plot = block(axis.left, axis.right);
        canvas.raw(format_args!(r#"<path class="plot" d="{plot}"/>"#));
        if best < worst {
            canvas.path(Mark::RANGE, format_args!("{}", block(best, worst)), None);
        }
        let ticks = self.dates.iter().chain(&self.times);
        let grid = String::from_iter(ticks.map(|tick| format!("M{:.1} {top}v{height}", tick.x)));
        canvas.raw(format_args!(r#"<path class="grid" d="{grid}"/>"#));
        for (x, gap) in axis.gaps() {
            let [from, until] = [gap.dates.start, gap.dates.end].map(|it| plan.clock.date(it));
            let mark = match gap.kind {
                Closure::Break => Mark::BREAK,
                Closure::Night => Mark::NIGHT,
                Closure::DaysOff => Mark::DAYS_OFF,
            };
            let shape = format_args!(
                r#"x="{x:.1}" y="{top}" width="{:.2}" height="{height}""#,
                gap.width
            );
            let tip = format!("Closed from {from} to {until}");
            canvas.shape(mark, "rect", shape, Some(&tip));
        }

        self.draw_machines(canvas, factory, top);
        if due_dates.height() > 0.0 {
            let style = r#"class="quiet" text-anchor="end""#;
            canvas.text(style, axis.left - 8.0, due_top + 13.0, "Due");
        }
        canvas.path(
            Mark::FINISH,
            format_args!("M{usual:.1} {top}v{height}"),
            None,
        );
        if let Some(deadline) = plan.deadline.filter(|it| it.to_f64() <= axis.end) {
            let x = axis.finish_x(deadline.to_f64());
            canvas.path(Mark::DEADLINE, format_args!("M{x:.1} {top}v{height}"), None);
        }
        due_dates.draw(canvas, due_top);
        top + height
    }

    fn draw_heading(
        &self,
        canvas: &mut Canvas,
        factory: usize,
        jobs: &[usize],
        done: &str,
        top: f64,
    ) {
        let name = match self.plan.instance.factory_names().get(factory) {
            Some(name) => self.factory_names.shortened(name, 2.0 * LONGEST_NAME),
            None => format!("Factory {}", factory + 1),
        };
        let late = match jobs.iter().filter(|&&job| self.plan.is_late(job)).count() {
            0 => String::new(),
            count => format!(", {count} late"),
        };
        canvas.raw(format_args!(
            r#"<text class="factory" x="{MARGIN}" y="{}">{}<tspan class="quiet" dx="10">{} job{}{late}, done {done}</tspan></text>"#,
            top + 26.0,
            XmlText(&name),
            jobs.len(),
            if jobs.len() == 1 { "" } else { "s" },
        ));
    }

    /// Returns where the labels end.
    fn draw_labels(&self, canvas: &mut Canvas, mut top: f64) -> f64 {
        let centred = r#"class="quiet" text-anchor="middle""#;
        for (ticks, style) in [(&self.dates, r#"class="date""#), (&self.times, centred)] {
            for tick in ticks {
                canvas.text(style, tick.x, top + 11.0, &tick.label);
            }
            top += if ticks.is_empty() { 0.0 } else { LABEL_HEIGHT };
        }
        top
    }

    fn draw_machines(&self, canvas: &mut Canvas, factory: usize, top: f64) {
        let (instance, timetable) = (self.plan.instance, &self.plan.timetable);
        let [work, setups, holds] = [
            timetable.operations(),
            timetable.setups(),
            timetable.holds(),
        ]
        .map(|spans| by_machine(spans, factory, instance.machine_count()));
        for (machine, name) in instance.machine_names().iter().enumerate() {
            let row = MachineRow {
                plan: self.plan,
                axis: self.axis,
                top: top + self.row_height * machine as f64,
                height: self.row_height,
            };
            let (x, y) = (self.axis.left - 8.0, row.top + row.height * 0.3 + 7.0);
            let name = self.machine_names.shortened(name, LONGEST_NAME);
            canvas.text(r#"text-anchor="end""#, x, y, &name);
            let ready = instance.ready(factory, machine).usual();
            if ready > 0.into() {
                row.draw_ready(canvas, ready);
            }
            let work = &work[machine];
            let of_jobs = |wanted: &dyn Fn(usize) -> bool| {
                Vec::from_iter(work.iter().copied().filter(|it| wanted(it.job)))
            };
            row.draw_spreads(canvas, work);
            row.draw(canvas, Mark::HOLD, &holds[machine]);
            row.draw(canvas, Mark::WORK, work);
            row.draw(canvas, Mark::SETUP, &setups[machine]);
            row.draw(
                canvas,
                Mark::FIXED,
                &of_jobs(&|job| instance.fixed_in(job).is_some()),
            );
            row.draw(canvas, Mark::LATE, &of_jobs(&|job| self.plan.is_late(job)));
        }
    }
}

fn by_machine(spans: &[Operation], factory: usize, machines: usize) -> Vec<Vec<&Operation>> {
    let mut rows = vec![Vec::new(); machines];
    let from_factory = &spans[spans.partition_point(|it| it.factory < factory)..];
    for span in from_factory.iter().take_while(|it| it.factory == factory) {
        rows[span.machine].push(span);
    }
    rows
}
