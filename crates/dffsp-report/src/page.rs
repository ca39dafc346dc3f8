//! The planner's `report.html`.
//!
//! Its script draws the chart that is asked for. A drawn chart for each of hundreds of schedules
//! would not fit a browser.

use askama::Template;
use dffsp::io::{Clock, Gantt};
use dffsp::{Decimal, FlowTime, Maximum, ObjectiveKind, Timetable};
use serde::Serialize;

use crate::Error;
use crate::candidates::Candidate;
use crate::chart_data::Timetables;
use crate::entry::{Entry, entries};
use crate::report::PlannerReport;
use crate::shop_data::shop_data;
use crate::wording::{self, capitalised, score_name};

/// Up to this many operations, a drawn chart is included for viewers that run no script.
const MOST_DRAWN_OPERATIONS: usize = 1000;

#[derive(Template)]
#[template(path = "report.html")]
struct PlannerPage<'a> {
    report: &'a PlannerReport<'a>,
    script: &'a ScriptData,
    /// JSON in which no `<` could end the script element.
    data: String,
    /// SVG, in which the chart has escaped all names.
    drawn_chart: String,
    start: String,
    risk_columns: Vec<wording::Column>,
    why_safest: Option<String>,
}

#[derive(Template)]
#[template(path = "script.js", escape = "none")]
struct Script;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ScriptData {
    #[serde(flatten)]
    shop: serde_json::Value,
    #[serde(flatten)]
    timetables: Timetables,
    entries: Vec<Entry>,
    selected: usize,
    score_names: Vec<String>,
    /// How many of the first scores were minimised.
    objective_count: usize,
}

impl PlannerReport<'_> {
    /// The page. For a front, it simulates the marked schedules as [`dffsp::Simulation::new`] does.
    /// With due dates it simulates the others too, with fewer runs in a large front.
    ///
    /// # Errors
    /// If a schedule does not fit its instance.
    pub fn to_html(&self) -> Result<String, Error> {
        let (mut candidates, leader) = Candidate::all(self.subject);
        self.page(&mut candidates, leader)
    }

    pub(crate) fn page(
        &self,
        candidates: &mut [Candidate<'_>],
        leader: usize,
    ) -> Result<String, Error> {
        let (instance, mut drawn_chart) = (self.instance, String::new());
        if instance.job_count() * instance.machine_count() <= MOST_DRAWN_OPERATIONS {
            let timetable = candidates[leader].keep_timetable(instance)?;
            drawn_chart = chart(&timetable, self.deadline).to_string();
        }
        let (entries, timetables) = entries(self, candidates, leader)?;
        let latest = entries
            .iter()
            .map(|entry| entry.worst_finish)
            .fold(0.0, f64::max);
        let name = |kind| capitalised(&score_name(kind, instance));
        let script = ScriptData {
            shop: shop_data(instance, self.deadline, latest),
            timetables,
            entries,
            selected: leader,
            score_names: self.score_kinds().into_iter().map(name).collect(),
            objective_count: self.criteria.objectives.len(),
        };
        let data = serde_json::to_string(&script).expect("every key is a name or a number");
        let page = PlannerPage {
            report: self,
            script: &script,
            data: data.replace('<', "\\u003c"),
            drawn_chart,
            start: Clock::from(instance).start(0.into()),
            risk_columns: self.solution().map_or(Vec::new(), wording::risk_columns),
            why_safest: self.solution().and_then(wording::why_safest),
        };
        Ok(page.to_string())
    }
}

pub(crate) fn chart(timetable: &Timetable, deadline: Option<Decimal>) -> Gantt<'_> {
    (deadline.into_iter()).fold(Gantt::of(timetable), Gantt::with_deadline)
}
