//! What the page says of each schedule, and which of them it has room and time for.

use std::borrow::Cow;

use dffsp::io::Clock;
use dffsp::{Delivery, Simulation};
use serde::Serialize;

use crate::Error;
use crate::answers::{self, Answer};
use crate::candidates::Candidate;
use crate::chart_data::Timetables;
use crate::packed::Packed;
use crate::report::{PlannerReport, Subject};
use crate::wording::{Chance, Orders, expected, marks_in_words, triple};

/// Once the timetables take this many bytes, only the marked schedules get theirs.
const MOST_BYTES: usize = 6_000_000;
/// The times that the simulations of all unmarked schedules draw together, unless that leaves each
/// too few runs.
const SHARED_DRAWS: usize = 100_000_000;
/// Unmarked schedules that would draw more are left without their timetable.
const MOST_DRAWS: usize = 500_000_000;
const FEWEST_RUNS: usize = 100;
const MOST_RUNS: usize = 10_000;

#[derive(Clone, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Entry {
    pub(crate) marks: String,
    pub(crate) folded: bool,
    pub(crate) is_safest: bool,
    /// The finish comes first.
    pub(crate) answers: Vec<Answer>,
    pub(crate) late: usize,
    pub(crate) scores: Vec<Score>,
    simulated: String,
    #[serde(skip)]
    pub(crate) worst_finish: f64,
    /// `None` if the page has no room for it.
    detail: Option<Detail>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Score {
    value: f64,
    pub(crate) expected: String,
    pub(crate) triple: String,
}

#[derive(Clone, Serialize)]
#[serde(rename_all = "camelCase")]
struct Detail {
    /// For each factory that has jobs, an index into the page's timetables.
    timetables: Vec<usize>,
    at_risk: Packed,
    /// For each of those, in percent.
    chances: Packed,
}

/// An entry for each candidate, and the timetables that they point to. The marked ones and the
/// `leader` are whole and simulated in full, whatever that costs. The folded ones get room last, and
/// the others so that any first few are spread evenly over the front.
pub(crate) fn entries(
    report: &PlannerReport<'_>,
    candidates: &mut [Candidate<'_>],
    leader: usize,
) -> Result<(Vec<Entry>, Timetables), Error> {
    let (instance, is_crisp) = (report.instance, report.instance.is_crisp());
    let operations = instance.job_count() * instance.machine_count();
    let has_dates = instance.features().due_dates;
    let affordable = candidates.len().min(MOST_DRAWS / FEWEST_RUNS / operations);
    let runs = (SHARED_DRAWS / operations / affordable.max(1)).clamp(FEWEST_RUNS, MOST_RUNS);
    let shared = Simulation::new().with_runs(if is_crisp { 1 } else { runs })?;
    let is_optional = |index, own: &Candidate<'_>| index != leader && own.marks.is_empty();
    let mut entries = vec![Entry::default(); candidates.len()];
    let mut queue = Vec::from_iter(candidates.iter_mut().enumerate());
    queue.sort_by_key(|(at, own)| (is_optional(*at, own), own.is_folded, at.reverse_bits()));
    let mut timetables = Timetables::default();
    for (rank, (index, candidate)) in queue.into_iter().enumerate() {
        let is_essential = !is_optional(index, candidate);
        let has_time = rank < affordable || is_crisp || !has_dates;
        let is_whole = is_essential || has_time && timetables.bytes < MOST_BYTES;
        let simulation = match is_essential && !is_crisp {
            true => Some(Simulation::new()),
            false => (is_whole && has_dates).then_some(shared),
        };
        if let (None, Some(simulation)) = (&candidate.risk, simulation) {
            candidate.risk = Some(Cow::Owned(simulation.run(instance, candidate.schedule)?));
        }
        let timetable = is_whole.then(|| candidate.timed(instance)).transpose()?;
        let deliveries = match &timetable {
            Some(timetable) => Cow::Borrowed(timetable.deliveries()),
            None => candidate.schedule.deliveries(instance)?.into(),
        };
        let orders = Orders::new(instance, &deliveries, candidate.risk.as_deref());
        entries[index] = Entry::new(report, candidate, &deliveries, &orders);
        entries[index].detail = timetable.as_ref().map(|timetable| {
            let at_risk = Packed::from_iter(orders.at_risk.iter().map(|&job| job as u64));
            let percent = |&job: &usize| orders.chances[job].map_or(0, |chance| chance.percent);
            let chances = Packed::from_iter(orders.at_risk.iter().map(percent));
            timetables.bytes += at_risk.bytes() + chances.bytes();
            let timetables = timetables.add(timetable);
            Detail {
                timetables,
                at_risk,
                chances,
            }
        });
        candidate.risk.take_if(|_| index != leader);
    }
    Ok((entries, timetables))
}

impl Entry {
    fn new(
        report: &PlannerReport<'_>,
        candidate: &Candidate<'_>,
        deliveries: &[Delivery],
        orders: &Orders,
    ) -> Self {
        let (instance, range) = (report.instance, Delivery::last_finish(deliveries));
        let (clock, risk) = (Clock::from(instance), candidate.risk.as_deref());
        let mut answers = vec![answers::finish(range, clock)];
        answers.extend(answers::late_orders(orders));
        answers.extend(report.deadline.map(|deadline| {
            let share = match report.subject {
                Subject::Solution(_) => candidate.forecast.and_then(|forecast| forecast.chance),
                Subject::Evaluation(evaluation) => evaluation.chance(),
            };
            answers::deadline(deadline, Chance::of_meeting(deadline, range, share), clock)
        }));
        let kinds = report.score_kinds().into_iter();
        let times = kinds.map(|kind| candidate.objectives.get(kind));
        let scores = times.map(|time| Score {
            value: time.f1(),
            expected: expected(time, instance),
            triple: triple(time, instance),
        });
        let simulated = risk.filter(|_| !instance.is_crisp()).map(|risk| {
            let (runs, p90) = match candidate.forecast {
                Some(forecast) => (forecast.runs.min(risk.runs()), forecast.p90),
                None => (risk.runs(), risk.percentile(90)),
            };
            let [half, most] = [risk.median(), p90].map(|time| clock.simulated_finish(time));
            format!("Of {runs} simulated runs, half are done by {half}, and 9 in 10 by {most}.")
        });
        Self {
            marks: marks_in_words(&candidate.marks, instance),
            folded: candidate.is_folded,
            is_safest: candidate.marks.contains(&"safest"),
            answers,
            late: orders.late,
            scores: scores.collect(),
            simulated: simulated.unwrap_or_default(),
            worst_finish: range.worst().to_f64(),
            detail: None,
        }
    }
}
