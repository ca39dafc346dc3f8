//! The planner's `report.html`.
//!
//! Its script draws the chart that is asked for. A drawn chart for each of hundreds of schedules
//! would not fit a browser.

use askama::Template;
use dffsp::io::chart_parts::{Mark, PATTERNS, STYLE};
use dffsp::io::{Clock, Reading};
use dffsp::{Criteria, FlowTime, Instance, Maximum, ObjectiveKind};
use serde::Serialize;

use crate::Error;
use crate::candidates::candidates;
use crate::chart_data::Timetables;
use crate::entry::{Entry, entries, score_kinds};
use crate::report::{PlannerReport, Subject};
use crate::shop_data::ShopData;
use crate::wording::{
    Column, bound_summary, capitalised, risk_columns, run_summary, score_name, why_safest,
};

/// Up to this many operations, a drawn chart is included for viewers that run no script.
const MOST_DRAWN_OPERATIONS: usize = 1000;

#[derive(Template)]
#[template(path = "report.html")]
struct PlannerPage<'a> {
    instance: &'a Instance,
    reading: Option<&'a Reading>,
    clock: Clock<'a>,
    has_due_dates: bool,
    is_crisp: bool,
    script: &'a ScriptData<'a>,
    folded_count: usize,
    /// How the front was found.
    search: Option<String>,
    why_safest: Option<String>,
    risk_columns: Vec<Column>,
    scoring: String,
    entry_command: Option<&'a str>,
    /// JSON in which no `<` could end the script element.
    data: String,
    /// SVG, in which the chart has escaped all names.
    drawn_chart: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ScriptData<'a> {
    #[serde(flatten)]
    shop: ShopData<'a>,
    timetables: Timetables,
    entries: Vec<Entry>,
    selected: usize,
    score_names: Vec<String>,
    /// How many of the first scores were minimised.
    objective_count: usize,
}

impl PlannerReport<'_> {
    /// The page. For a front, it simulates the marked schedules as [`Simulation::new`] does. With
    /// due dates or a deadline it simulates the others too, with fewer runs in a large front.
    ///
    /// [`Simulation::new`]: dffsp::Simulation::new
    ///
    /// # Errors
    /// If a schedule does not fit its instance.
    pub fn to_html(&self) -> Result<String, Error> {
        let (instance, candidates) = (self.instance(), candidates(self));
        let (entries, timetables) = entries(self, &candidates)?;
        let latest = entries.iter().map(|it| it.worst_finish).fold(0.0, f64::max);
        let script = ScriptData {
            shop: ShopData::new(self, latest),
            timetables,
            entries,
            selected: candidates.iter().position(|it| it.leads).unwrap_or(0),
            score_names: score_kinds(self)
                .into_iter()
                .map(|kind| capitalised(&score_name(kind, instance)))
                .collect(),
            objective_count: self.criteria().objectives.len(),
        };
        let data = serde_json::to_string(&script).expect("every key is a field's name");
        let is_small = instance.job_count() * instance.machine_count() <= MOST_DRAWN_OPERATIONS;
        let search = match self.subject {
            Subject::Solution(it) => {
                let has_bound = it.is_proved()
                    || self
                        .criteria()
                        .objectives
                        .contains(&ObjectiveKind::Makespan);
                let bound = if has_bound {
                    bound_summary(it)
                } else {
                    String::new()
                };
                Some(format!("{} {bound}", run_summary(it)))
            }
            Subject::Evaluation(_) => None,
        };
        let solution = match self.subject {
            Subject::Solution(solution) => Some(solution),
            Subject::Evaluation(_) => None,
        };
        let page = PlannerPage {
            instance,
            reading: self.reading,
            clock: self.clock(),
            has_due_dates: instance.features().due_dates,
            is_crisp: instance.is_crisp(),
            script: &script,
            folded_count: candidates.iter().filter(|it| it.is_folded).count(),
            entry_command: self.entry_command.as_deref().filter(|_| search.is_some()),
            search,
            why_safest: solution.and_then(why_safest),
            risk_columns: solution.map(risk_columns).unwrap_or_default(),
            scoring: scoring(instance, self.criteria()),
            data: data.replace('<', "\\u003c"),
            drawn_chart: if is_small {
                self.gantt(candidates[script.selected].schedule)?
                    .to_string()
            } else {
                String::new()
            },
        };
        Ok(page.to_string())
    }
}

fn scoring(instance: &Instance, criteria: Criteria) -> String {
    let flow_time = score_name(ObjectiveKind::FlowTime, instance);
    let mut text = format!(
        "Makespan is when the last job is done. {} adds up the jobs' finishes",
        capitalised(&flow_time)
    );
    text += match criteria.flow_time {
        _ if instance.factory_count() == 1 => ".",
        FlowTime::Sum => ", over all factories.",
        _ => ", in the factory where that sum is largest.",
    };
    if instance.features().due_dates {
        text += " Tardiness adds up each order's lateness times its weight";
        text += instance.calendar().map_or(
            ".",
            |_| ", and counts only the working time since the plan's start.",
        );
    }
    if !instance.is_crisp() {
        text += " A score is (best, usual, worst), and its expected value is (best + 2 usual + worst) / 4.";
        if criteria.maximum == Maximum::Ranking {
            text += &format!(
                " Of two uncertain times, makespan and {flow_time} take the one that is later on \
                     average, so they can differ a little from the plan above."
            );
        }
    }
    text
}
