//! The chart's frame.

use std::borrow::Cow;
use std::fmt;

use dffsp_model::{Decimal, Instance, Maximum, Schedule, Timetable};

use super::band::draw_bands;
use super::canvas::{self, Canvas};
use super::drawing::{Drawing, MARGIN, WIDTH};
use super::text::XmlText;

const LEGEND_TOP: f64 = 58.0;
const PRINT_STYLE: &str =
    "@page { margin: 12mm; } @media print { svg:root { width: 100%; height: 100%; } }";

/// A Gantt chart, whose text is a self-contained SVG file.
///
/// It has a row for each machine, grouped by factory. A bar runs from an operation's start to its
/// finish if every time is the usual one. The triangle below spans its best and worst finish; in a
/// crowded row only the last operation has one. Set-ups, blocked and not yet free machines, fixed
/// jobs, due dates and late jobs are marked, and a legend explains each mark that is drawn. Under a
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
    timetable: Cow<'a, Timetable>,
    title: Option<String>,
    deadline: Option<Decimal>,
}

impl<'a> Gantt<'a> {
    /// SVG elements that style the marks inside any element of the class `gantt`, for a page that
    /// draws charts of its own in this look.
    pub const LOOK: &'static str = include_str!("look.svg");
    /// For each mark a `path` of its class, and a `text` that explains it.
    pub const LEGEND: &'static str = canvas::LEGEND;

    /// The chart of a schedule's true best, usual and worst case, under the instance's name.
    ///
    /// # Errors
    /// If the schedule was made for an instance of another size.
    pub fn new(instance: &Instance, schedule: &Schedule) -> Result<Self, dffsp_model::Error> {
        let timetable = Cow::Owned(Timetable::new(instance, schedule, Maximum::Componentwise)?);
        Ok(Self {
            timetable,
            title: None,
            deadline: None,
        })
    }

    /// The chart of a schedule that is already timed.
    pub fn of(timetable: &'a Timetable) -> Self {
        Self {
            timetable: Cow::Borrowed(timetable),
            title: None,
            deadline: None,
        }
    }

    /// Sets the title.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Marks the working time by which every job should be done.
    pub fn with_deadline(mut self, deadline: Decimal) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// How to read the axis, and what is left out.
    fn caption(&self, drawing: &Drawing<'_>) -> String {
        let Drawing {
            instance,
            clock,
            axis,
            ..
        } = drawing;
        let mut sentences = Vec::new();
        if !axis.stretches.is_empty() {
            sentences.push(format!("From {}.", clock.start(0.into())));
        } else if let Some(unit) = instance.unit() {
            sentences.push(format!("Working time in {unit}."));
        }
        if axis.hides_closures {
            sentences.push("The axis is working time: shorter closures take no room.".into());
        } else if axis.gaps().next().is_some() {
            sentences.push("Closed time is drawn narrow.".into());
        }
        if !instance.is_crisp() {
            sentences.push("The plan takes every time to be the usual one.".into());
        }
        if let Some(deadline) = self.deadline.map(|time| clock.finish(time)) {
            let place = drawing.deadline.map_or(", beyond the chart", |_| "");
            sentences.push(format!("The deadline is {deadline}{place}."));
        }
        let is_idle = |&factory: &usize| self.timetable.jobs(factory).is_empty();
        if let idle @ 1.. = (0..instance.factory_count()).filter(is_idle).count() {
            sentences.push(format!("Factories without jobs ({idle}) are left out."));
        }
        sentences.join(" ")
    }
}

impl fmt::Display for Gantt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (drawing, mut canvas) = (
            Drawing::new(&self.timetable, self.deadline),
            Canvas::default(),
        );
        let bottom = draw_bands(&mut canvas, &drawing);
        let (legend, legend_height) = canvas.legend(WIDTH - 2.0 * MARGIN);
        let (top, look) = (LEGEND_TOP + legend_height - 8.0, Self::LOOK);
        let (height, caption, bands) = (top + bottom + MARGIN, self.caption(&drawing), canvas.svg);
        let title = XmlText(self.title.as_deref().unwrap_or(drawing.instance.name()));
        write!(
            f,
            r##"<svg xmlns="http://www.w3.org/2000/svg" class="gantt" viewBox="0 0 {WIDTH} {height}" width="{WIDTH}" height="{height}" preserveAspectRatio="xMinYMin" role="img">
<title>{title}</title>{look}<style>{PRINT_STYLE}</style><rect width="100%" height="100%" fill="#fff"/>
<text class="title" x="{MARGIN}" y="28">{title}</text>
<text class="quiet" x="{MARGIN}" y="47">{caption}</text>
<g class="legend" transform="translate({MARGIN} {LEGEND_TOP})">
{legend}</g>
<g class="bands" transform="translate(0 {top})">
{bands}</g>
</svg>
"##
        )
    }
}
