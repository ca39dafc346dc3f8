//! What the page says of each schedule.

use std::borrow::Cow;

use dffsp::{ObjectiveKind, Risk, Simulation};
use serde::Serialize;

use crate::Error;
use crate::answers::{self, Answer};
use crate::candidates::{Candidate, by_priority, shared_simulation};
use crate::chart_data::Timetables;
use crate::orders::Orders;
use crate::packed::Packed;
use crate::report::PlannerReport;
use crate::wording::{self, Chance, expected, marks_in_words, triple};

/// Once the timetables take this many bytes, only the essential schedules get theirs.
const MOST_BYTES: usize = 6_000_000;

#[derive(Serialize)]
pub(crate) struct Entry {
    pub(crate) marks: String,
    pub(crate) folded: bool,
    #[serde(rename = "isSafest", skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_safest: bool,
    /// The finish comes first.
    pub(crate) answers: Vec<Answer>,
    pub(crate) late: usize,
    /// As [`score_kinds`] lists them.
    pub(crate) scores: Vec<Score>,
    simulated: String,
    #[serde(skip)]
    pub(crate) worst_finish: f64,
    /// `None` if the page has no room for it.
    pub(crate) detail: Option<Detail>,
}

#[derive(Serialize)]
pub(crate) struct Score {
    value: f64,
    pub(crate) expected: String,
    pub(crate) triple: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Detail {
    /// By factory, an index into the page's timetables.
    timetables: Vec<usize>,
    at_risk: Packed,
    chances: Packed,
}

/// The objectives, and then the other scores that the shop has.
pub(crate) fn score_kinds(report: &PlannerReport<'_>) -> Vec<ObjectiveKind> {
    let objectives = report.criteria().objectives;
    let mut others = wording::score_kinds(report.instance());
    others.retain(|kind| !objectives.contains(kind));
    [&objectives[..], &others].concat()
}

/// An entry for each candidate, and the timetables that they point to.
pub(crate) fn entries(
    report: &PlannerReport<'_>,
    candidates: &[Candidate<'_>],
) -> Result<(Vec<Entry>, Timetables), Error> {
    let (instance, is_crisp) = (report.instance(), report.instance().is_crisp());
    let needs_chances = instance.features().due_dates;
    let (most, shared) = match is_crisp {
        true => (usize::MAX, Simulation::new().with_runs(1)?),
        false => shared_simulation(instance, candidates.len()),
    };
    let (mut timetables, mut chance_bytes, mut entries) = (Timetables::default(), 0, Vec::new());
    for (rank, index) in by_priority(candidates).into_iter().enumerate() {
        let candidate = &candidates[index];
        let has_room = timetables.bytes() + chance_bytes < MOST_BYTES;
        let is_whole = candidate.is_essential() || has_room && (rank < most || !needs_chances);
        let simulation = if candidate.is_essential() && !is_crisp {
            Some(Simulation::new())
        } else {
            (is_whole && needs_chances).then_some(shared)
        };
        let risk = match (candidate.risk, simulation) {
            (None, Some(it)) => Some(Cow::Owned(it.run(instance, candidate.schedule)?)),
            (given, _) => given.map(Cow::Borrowed),
        };
        let orders = Orders::new(
            instance,
            &candidate.schedule.deliveries(instance)?,
            risk.as_deref(),
        );
        let mut entry = Entry::new(report, candidate, &orders, risk.as_deref())?;
        if is_whole {
            let detail = entry.detail.insert(Detail {
                timetables: timetables.add(instance, candidate.schedule)?,
                at_risk: orders.at_risk.iter().map(|&job| job as u64).collect(),
                chances: (orders.chances.iter().filter(|_| needs_chances))
                    .map(|chance| chance.map_or(0, |chance| chance.percent))
                    .collect(),
            });
            chance_bytes += detail.at_risk.bytes() + detail.chances.bytes();
        }
        entries.push((index, entry));
    }
    entries.sort_by_key(|it| it.0);
    Ok((entries.into_iter().map(|it| it.1).collect(), timetables))
}

impl Entry {
    fn new(
        report: &PlannerReport<'_>,
        candidate: &Candidate<'_>,
        orders: &Orders,
        risk: Option<&Risk>,
    ) -> Result<Self, Error> {
        let (instance, clock) = (report.instance(), report.clock());
        let range = candidate.schedule.finish_range(instance)?;
        let deadline = report.deadline().map(|deadline| {
            let own = candidate.risk.map(|risk| risk.chance_of_meeting(deadline));
            let share = own.or_else(|| candidate.forecast?.chance);
            answers::deadline(deadline, Chance::of_meeting(deadline, range, share), clock)
        });
        let answers = [
            Some(answers::finish(range, clock)),
            answers::late_orders(orders),
            deadline,
        ];
        let score = |kind| {
            let time = candidate.objectives.get(kind);
            Score {
                value: time.f1(),
                expected: expected(time, instance),
                triple: triple(time, instance),
            }
        };
        let simulated = risk.filter(|_| !instance.is_crisp()).map(|risk| {
            let (runs, p90) = match candidate.forecast {
                Some(forecast) => (forecast.runs.min(risk.runs()), forecast.p90),
                None => (risk.runs(), risk.percentile(90)),
            };
            let [half, most] = [risk.median(), p90].map(|time| clock.simulated_finish(time));
            format!("Of {runs} simulated runs, half are done by {half}, and 9 in 10 by {most}.")
        });
        Ok(Self {
            marks: marks_in_words(&candidate.marks, instance),
            is_safest: candidate.marks.contains(&"safest"),
            folded: candidate.is_folded,
            answers: answers.into_iter().flatten().collect(),
            late: orders.late,
            scores: score_kinds(report).into_iter().map(score).collect(),
            simulated: simulated.unwrap_or_default(),
            worst_finish: range.worst().to_f64(),
            detail: None,
        })
    }
}
