//! The chart's frame.

use std::fmt;

use dffsp_model::{Decimal, Instance, Maximum, Schedule, Timetable};

use super::axis::TimeAxis;
use super::canvas::Canvas;
use super::factory::{Bands, LONGEST_NAME, MARGIN};
use super::look::{PATTERNS, STYLE};
use super::names::Names;
use super::plan::Plan;
use super::text::{self, XmlText};
use super::ticks;

const WIDTH: f64 = 1200.0;
const LEGEND_TOP: f64 = 58.0;
/// With more rows than this they are drawn lower.
const MOST_TALL_ROWS: usize = 30;
/// The axis grows by up to this factor to reach the deadline.
const FARTHEST_DEADLINE: f64 = 1.5;
const PRINT_STYLE: &str =
    "@page { margin: 12mm; } @media print { svg:root { width: 100%; height: 100%; } }";

/// A Gantt chart, whose text is a self-contained SVG file.
///
/// It has a row for each machine, grouped by factory. A bar runs from an operation's start to its
/// finish if every time is the usual one. The triangle below spans its true best and worst finish,
/// so the chart always takes the [maximum by component](Maximum::Componentwise). In a crowded row
/// only the last operation has a triangle. Set-ups, blocked and not yet free machines, fixed jobs,
/// due dates and late jobs are marked, and a legend explains each mark that is drawn. Under a
/// calendar, closed time is a narrow gap in the axis; in a long plan, first breaks and then nights
/// take no room at all.
///
/// ```
/// use dffsp_model::{Instance, Schedule};
///
/// let instance = Instance::builder().with_job("Gate", [[1, 2, 3], [2, 3, 6]]).build()?;
/// let schedule = Schedule::from_names(&instance, [["Gate"]])?;
/// let svg = dffsp_io::Gantt::new(&instance, &schedule)?.with_title("Week 12").to_string();
/// assert!(svg.starts_with("<svg") && svg.contains("Gate"));
/// # Ok::<(), dffsp_model::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Gantt<'a> {
    plan: Plan<'a>,
    /// The factories that have jobs, with their orders.
    orders: Vec<(usize, Vec<usize>)>,
    title: String,
}

impl<'a> Gantt<'a> {
    /// The chart of a schedule, under the instance's name.
    ///
    /// # Errors
    /// If the schedule was made for an instance of another size.
    pub fn new(instance: &'a Instance, schedule: &Schedule) -> Result<Self, dffsp_model::Error> {
        let orders = schedule.factories().iter().cloned().enumerate();
        Ok(Self {
            plan: Plan {
                instance,
                timetable: Timetable::new(instance, schedule, Maximum::Componentwise)?,
                deliveries: schedule.deliveries(instance)?,
                job_names: Names::new(instance.job_names()),
                clock: instance.into(),
                deadline: None,
            },
            orders: orders.filter(|(_, jobs)| !jobs.is_empty()).collect(),
            title: instance.name().to_owned(),
        })
    }

    /// Sets the title.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Marks the working time by which every job should be done.
    pub fn with_deadline(mut self, deadline: Decimal) -> Self {
        self.plan.deadline = Some(deadline);
        self
    }

    fn axis(&self) -> TimeAxis {
        let names = self.plan.instance.machine_names().iter();
        let widest = names.map(|name| text::width(name)).fold(24.0, f64::max);
        let left = MARGIN + (widest.min(LONGEST_NAME) * 1.1).ceil() + 8.0;
        let finishes = self.plan.deliveries.iter().map(|it| it.completion.worst());
        let worst = finishes.max().unwrap_or_default().to_f64();
        let deadline = self.plan.deadline.map(Decimal::to_f64);
        let deadline = deadline.filter(|&it| it <= FARTHEST_DEADLINE * worst);
        let end = worst.max(deadline.unwrap_or(0.0));
        TimeAxis::new(left..WIDTH - 3.0 * MARGIN, end, self.plan.instance)
    }

    /// How to read the axis, and what is left out.
    fn caption(&self, axis: &TimeAxis) -> String {
        let (instance, clock) = (self.plan.instance, self.plan.clock);
        let mut sentences = Vec::new();
        if !axis.stretches.is_empty() {
            sentences.push(format!("From {}.", clock.start(0.into())));
            if axis.hides_closures() {
                sentences.push("The axis is working time: shorter closures take no room.".into());
            } else if axis.gaps().next().is_some() {
                sentences.push("Closed time is drawn narrow.".into());
            }
        } else if let Some(unit) = instance.unit() {
            sentences.push(format!("Working time in {unit}."));
        }
        if !instance.is_crisp() {
            sentences.push("The plan takes every time to be the usual one.".to_owned());
        }
        if let Some(deadline) = self.plan.deadline {
            let place = if deadline.to_f64() > axis.end {
                ", beyond the chart"
            } else {
                ""
            };
            sentences.push(format!(
                "The deadline is {}{place}.",
                clock.finish(deadline)
            ));
        }
        let idle = instance.factory_count() - self.orders.len();
        if idle > 0 {
            sentences.push(format!("Factories without jobs ({idle}) are left out."));
        }
        sentences.join(" ")
    }
}

impl fmt::Display for Gantt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axis = self.axis();
        let rows = self.orders.len() * self.plan.instance.machine_count();
        let bands = Bands {
            plan: &self.plan,
            axis: &axis,
            dates: ticks::dates(&axis),
            times: ticks::times(&axis),
            machine_names: Names::new(self.plan.instance.machine_names()),
            factory_names: Names::new(self.plan.instance.factory_names()),
            row_height: if rows > MOST_TALL_ROWS { 22.0 } else { 34.0 },
        };
        let (mut canvas, mut bottom) = (Canvas::default(), 0.0);
        for (factory, jobs) in &self.orders {
            bottom = bands.draw(&mut canvas, *factory, jobs, bottom);
        }
        let (legend, legend_height) = canvas.legend(WIDTH - 2.0 * MARGIN);
        let top = LEGEND_TOP + legend_height - 8.0;
        let (height, title) = (top + bottom + MARGIN, XmlText(&self.title));
        write!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" class="gantt" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" height="{height}" preserveAspectRatio="xMinYMin" role="img">
<title>{title}</title><style>{STYLE}{PRINT_STYLE}</style>{PATTERNS}<rect width="100%" height="100%" fill="#fff"/>
<text class="title" x="{MARGIN}" y="28">{title}</text>
<text class="quiet" x="{MARGIN}" y="47">{}</text>
<g class="legend" transform="translate({MARGIN} {LEGEND_TOP})">
{legend}</g>
<g class="bands" transform="translate(0 {top})">
{}</g>
</svg>
"##,
            self.caption(&axis),
            canvas.svg
        )
    }
}
