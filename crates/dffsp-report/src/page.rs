//! The planner's `report.html`.
//!
//! Its script draws the chart that is asked for. A drawn chart for each of hundreds of schedules
//! would not fit a browser.

use askama::Template;
use dffsp::io::{Gantt, Reading};
use dffsp::{Criteria, FlowTime, Front, Instance, Maximum, Objectives, Risk, Schedule, Simulation};
use serde::Serialize;

use crate::Error;
use crate::chart_data::ChartData;
use crate::report::{PlannerReport, Subject};
use crate::wording::{
    bound_summary, deadline_chance, expected, marks_in_words, run_summary, simulated,
};

/// Up to this many operations, a drawn chart is included for viewers that run no script.
const MOST_DRAWN_OPERATIONS: usize = 1000;

#[derive(Template)]
#[template(path = "report.html")]
struct PlannerPage<'a> {
    instance: &'a Instance,
    reading: Option<&'a Reading>,
    is_front: bool,
    summary: Vec<String>,
    scoring: String,
    entries: Vec<ShownSchedule<'a>>,
    entry_command: Option<&'a str>,
    /// JSON in which no `<` could end the script element.
    data: String,
    /// SVG, in which the chart has escaped all names.
    drawn_chart: String,
}

#[derive(Serialize)]
struct ShownSchedule<'a> {
    #[serde(skip)]
    schedule: &'a Schedule,
    marks: String,
    /// Expected makespan and flow time.
    point: [f64; 2],
    expected: [String; 2],
    triples: [String; 2],
    /// The true best and worst finish.
    range: [String; 2],
    /// The simulated median and 90th percentile.
    simulated: Option<[String; 2]>,
}

#[derive(Serialize)]
struct ScriptData<'a> {
    #[serde(flatten)]
    chart: ChartData<'a>,
    entries: &'a [ShownSchedule<'a>],
    selected: usize,
}

impl PlannerReport<'_> {
    /// The page. For a front, it simulates the risk of the three marked schedules.
    ///
    /// # Errors
    /// If a schedule does not fit its instance.
    pub fn to_html(&self) -> Result<String, Error> {
        let (instance, criteria, summary, entries, selected);
        match self.subject {
            Subject::Solution(solution) => {
                let front = &solution.front;
                (instance, criteria) = (front.instance(), front.criteria());
                summary = vec![run_summary(solution), bound_summary(solution)];
                entries = shown_front(front)?;
                let balanced = front.balanced();
                let position = front
                    .entries()
                    .iter()
                    .position(|it| it.objectives == balanced.objectives);
                selected = position.expect("the balanced entry is one of the front's");
            }
            Subject::Evaluation(it) => {
                (instance, criteria) = (&it.instance, it.criteria);
                let clock = self.reading.map(Into::into).unwrap_or_default();
                summary =
                    Vec::from_iter(self.deadline.map(|by| deadline_chance(&it.risk, by, clock)));
                entries = vec![ShownSchedule::new(
                    instance,
                    &it.schedule,
                    it.objectives,
                    &[],
                    Some(&it.risk),
                )?];
                selected = 0;
            }
        }
        let data = ScriptData {
            chart: ChartData::new(instance, entries.iter().map(|entry| entry.schedule))?,
            entries: &entries,
            selected,
        };
        let data = serde_json::to_string(&data).expect("every key is a field's name");
        let is_small = instance.job_count() * instance.machine_count() <= MOST_DRAWN_OPERATIONS;
        let page = PlannerPage {
            instance,
            reading: self.reading,
            is_front: matches!(self.subject, Subject::Solution(_)),
            summary,
            scoring: scoring(criteria),
            entry_command: self.entry_command.as_deref(),
            data: data.replace('<', "\\u003c"),
            drawn_chart: if is_small {
                Gantt::new(instance, entries[selected].schedule)?.to_string()
            } else {
                String::new()
            },
            entries,
        };
        Ok(page.to_string())
    }
}

fn shown_front(front: &Front) -> Result<Vec<ShownSchedule<'_>>, Error> {
    let (instance, mut shown) = (front.instance(), Vec::new());
    for (entry, marks) in front.entries().iter().zip(dffsp::io::marks(front)) {
        let risk = (!marks.is_empty())
            .then(|| Simulation::new().run(instance, &entry.schedule))
            .transpose()?;
        shown.push(ShownSchedule::new(
            instance,
            &entry.schedule,
            entry.objectives,
            &marks,
            risk.as_ref(),
        )?);
    }
    Ok(shown)
}

impl<'a> ShownSchedule<'a> {
    fn new(
        instance: &Instance,
        schedule: &'a Schedule,
        objectives: Objectives,
        marks: &[&str],
        risk: Option<&Risk>,
    ) -> Result<Self, Error> {
        let (objectives, range) = (objectives.to_array(), schedule.finish_range(instance)?);
        Ok(Self {
            schedule,
            marks: marks_in_words(marks),
            point: objectives.map(|time| time.f1()),
            expected: objectives.map(|time| expected(time, instance)),
            triples: objectives.map(|time| time.to_string()),
            range: [range.best(), range.worst()].map(|time| time.to_string()),
            simulated: risk.map(|risk| [50, 90].map(|percent| simulated(risk, percent, instance))),
        })
    }
}

fn scoring(criteria: Criteria) -> String {
    let flow_time = if criteria.flow_time == FlowTime::Sum {
        "over all factories"
    } else {
        "in the factory where that sum is largest"
    };
    let maximum = if criteria.maximum == Maximum::Ranking {
        " Of two uncertain times, these scores take the one that is later on average, so they can \
         differ a little from the chart and from the true best and worst finish."
    } else {
        ""
    };
    format!(
        "Makespan is when the last job is done. Flow time adds up the jobs' finishes, \
         {flow_time}.{maximum}"
    )
}
