//! Results in words, as the page has them. They are for people, and may change in any release.

use dffsp::io::Clock;
use dffsp::{Front, FrontEntry, FuzzyTime, Instance, ObjectiveKind, RiskMeasure, Solution};

pub use crate::chance::Chance;
pub use crate::orders::Orders;

/// What people call a score. The flow time counts from time 0, so with releases it is not the time
/// that the jobs spend in the shop, but their total completion time.
pub fn score_name(kind: ObjectiveKind, instance: &Instance) -> String {
    match kind {
        ObjectiveKind::FlowTime if instance.features().releases => "total completion time".into(),
        _ => kind.to_string().replace('-', " "),
    }
}

/// A score as (best, usual, worst).
pub fn triple(time: FuzzyTime, instance: &Instance) -> String {
    let [best, usual, worst] = time
        .to_array()
        .map(|case| Clock::from(instance).number(case));
    format!("({best}, {usual}, {worst})")
}

/// A score's expected value: to hundredths of a unit, or else exact.
pub fn expected(time: FuzzyTime, instance: &Instance) -> String {
    let value = match time.f1() {
        long @ 0.1.. if instance.unit().is_some() => (long * 100.0).round() / 100.0,
        exact => exact,
    };
    let text = format!("{value:.*}", usize::from(instance.decimal_places() + 2));
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A schedule's [marks](dffsp::io::marks) as one phrase.
pub fn marks_in_words(marks: &[&str], instance: &Instance) -> String {
    let words = marks
        .iter()
        .map(|&mark| match mark.strip_prefix("least-").map(str::parse) {
            Some(Ok(kind)) => format!("least {}", score_name(kind, instance)),
            _ => mark.to_owned(),
        });
    Vec::from_iter(words).join(", ")
}

pub(crate) fn capitalised(words: &str) -> String {
    let mut words = words.to_owned();
    words[..1].make_ascii_uppercase();
    words
}

/// In what the front's safest schedule is the best, if it has one.
pub fn why_safest(solution: &Solution) -> Option<String> {
    let reason = match solution.risk_measure()? {
        RiskMeasure::MeanTardiness => {
            "the least mean tardiness (the orders' lateness, added up), and of equals the best worst case"
        }
        RiskMeasure::Deadline => "the best chance of being done by the deadline",
        _ => "the earliest finish that 9 in 10 meet",
    };
    Some(format!(
        "The safest schedule has, over simulated runs, {reason}."
    ))
}

/// A column of a table of the front.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// In lower case.
    pub heading: &'static str,
    /// By entry. One that was not simulated has an empty cell.
    pub cells: Vec<String>,
}

/// The simulated figure by which the safest schedule was chosen, and the chance of the deadline.
pub fn risk_columns(solution: &Solution) -> Vec<Column> {
    let (instance, entries) = (solution.front.instance(), solution.front.entries());
    let (clock, mut columns) = (Clock::from(instance), Vec::new());
    let mut add = |heading, cell: &dyn Fn(usize) -> Option<String>| {
        let cells = (0..entries.len()).map(|entry| cell(entry).unwrap_or_default());
        columns.push(Column {
            heading,
            cells: cells.collect(),
        });
    };
    match solution.risk_measure().filter(|_| !instance.is_crisp()) {
        Some(RiskMeasure::MeanTardiness) => add("mean tardiness", &|entry| {
            Some(clock.simulated_duration(solution.forecast(entry)?.mean_tardiness?))
        }),
        Some(RiskMeasure::LateFinish) => add("9 in 10 done by", &|entry| {
            Some(clock.simulated_finish(solution.forecast(entry)?.p90))
        }),
        _ => {}
    }
    if let Some(deadline) = solution.deadline() {
        add("chance by deadline", &|entry| {
            let range = entries[entry].schedule.finish_range(instance).ok()?;
            Some(Chance::of_meeting(deadline, range, solution.chance(entry))?.to_string())
        });
    }
    columns
}

/// For each entry of a front, whether a table should fold it away. Such an entry has no mark, and
/// its expected values are no better than another's: it is on the front only by a tie-break.
pub fn folded(front: &Front) -> Vec<bool> {
    let kinds = front.criteria().objectives;
    let values =
        |own: &FrontEntry| Vec::from_iter(kinds.iter().map(|&kind| own.objectives.get(kind).f1()));
    let points = Vec::from_iter(front.entries().iter().map(values));
    let marks = dffsp::io::marks(front);
    // Of entries that look the same, a marked one stays, or else the first.
    let rank = |index: usize| (marks[index].is_empty(), index);
    let hides = |other: usize, own: usize| {
        let (a, b) = (&points[other], &points[own]);
        a.iter().zip(b).all(|(a, b)| a <= b) && (a != b || rank(other) < rank(own))
    };
    (0..points.len())
        .map(|own| marks[own].is_empty() && (0..points.len()).any(|other| hides(other, own)))
        .collect()
}

/// What was found, by which algorithm, and with what effort.
pub fn run_summary(solution: &Solution) -> String {
    let count = solution.front.entries().len();
    format!(
        "{} found {count} {} in {:.2} s (seed {}, {} evaluations).",
        solution.algorithm,
        if count == 1 { "schedule" } else { "schedules" },
        solution.elapsed.as_secs_f64(),
        solution.seed,
        solution.evaluations
    )
}

/// That the front is proved, or how far its best makespan lies above the lower bound, if that was
/// an objective.
pub fn bound_summary(solution: &Solution) -> Option<String> {
    if solution.is_proved() {
        return Some(
            "The front is proved: every other schedule equals one of these or is worse.".into(),
        );
    }
    let objectives = solution.front.criteria().objectives;
    let verdict = match solution.makespan_gap() * 100.0 {
        0.0 => "the fastest here reaches that bound".to_owned(),
        ..0.05 => "the fastest here is less than 0.1% above that bound".to_owned(),
        gap => format!("the fastest here is {gap:.1}% above that bound"),
    };
    // Minutes turned into hours leave millionths. Rounded down, the bound still holds.
    let bound = match solution.makespan_bound {
        long if long.places() > 4 && long > 1.into() => {
            ((long.to_f64() * 100.0).floor() / 100.0).to_string()
        }
        short => short.to_string(),
    };
    let summary = format!("No schedule has an expected makespan below {bound}; {verdict}.");
    objectives
        .contains(&ObjectiveKind::Makespan)
        .then_some(summary)
}
