//! A report's schedules, and which of them the page has room and time for.

use dffsp::{Forecast, Instance, Objectives, Risk, Schedule, Simulation};

use crate::report::{PlannerReport, Subject};
use crate::wording::folded;

/// The times that the simulations of all unmarked schedules draw together, unless that leaves each
/// too few runs.
const SHARED_DRAWS: usize = 100_000_000;
/// Unmarked schedules that would draw more are left without their timetable.
const MOST_DRAWS: usize = 500_000_000;
const FEWEST_RUNS: usize = 100;
const MOST_RUNS: usize = 10_000;

pub(crate) struct Candidate<'a> {
    pub(crate) schedule: &'a Schedule,
    pub(crate) objectives: Objectives,
    pub(crate) marks: Vec<&'static str>,
    pub(crate) is_folded: bool,
    /// The page opens with it.
    pub(crate) leads: bool,
    /// An evaluation's own.
    pub(crate) risk: Option<&'a Risk>,
    /// A solution's own figures, which no simulation of the page's may replace.
    pub(crate) forecast: Option<Forecast>,
}

impl Candidate<'_> {
    /// Whether it is shown whole and simulated in full, whatever that costs.
    pub(crate) fn is_essential(&self) -> bool {
        self.leads || !self.marks.is_empty()
    }
}

pub(crate) fn candidates<'a>(report: &PlannerReport<'a>) -> Vec<Candidate<'a>> {
    match report.subject {
        Subject::Evaluation(evaluation) => vec![Candidate {
            schedule: &evaluation.schedule,
            objectives: evaluation.objectives,
            marks: Vec::new(),
            is_folded: false,
            leads: true,
            risk: Some(&evaluation.risk),
            forecast: None,
        }],
        Subject::Solution(solution) => {
            let (front, leader) = (&solution.front, solution.recommended());
            let entries = front.entries().iter().zip(dffsp::io::marks(front));
            let candidates = entries.zip(folded(front)).enumerate().map(
                |(index, ((entry, marks), is_folded))| Candidate {
                    schedule: &entry.schedule,
                    objectives: entry.objectives,
                    marks,
                    is_folded,
                    leads: index == leader,
                    risk: None,
                    forecast: solution.forecast(index),
                },
            );
            candidates.collect()
        }
    }
}

/// The order in which candidates get room: the essential ones first, the folded ones last, and
/// between them so that any first few are spread evenly over the front.
pub(crate) fn by_priority(candidates: &[Candidate<'_>]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..candidates.len());
    order.sort_by_key(|&index| {
        let it = &candidates[index];
        (!it.is_essential(), it.is_folded, index.reverse_bits())
    });
    order
}

/// How many of `count` schedules can be simulated, and how.
pub(crate) fn shared_simulation(instance: &Instance, count: usize) -> (usize, Simulation) {
    let operations = instance.job_count() * instance.machine_count();
    let count = count.min(MOST_DRAWS / FEWEST_RUNS / operations);
    let runs = (SHARED_DRAWS / operations / count.max(1)).clamp(FEWEST_RUNS, MOST_RUNS);
    let simulation = Simulation::new().with_runs(runs);
    (count, simulation.expect("the runs are within the limit"))
}
