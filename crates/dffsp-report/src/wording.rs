//! Results in words, as the page has them. They are for people, and may change in any release.

pub use dffsp::io::Clock;
use dffsp::{Decimal, Evaluation, Front, FrontEntry, FuzzyTime, Instance, Risk, Solution};

use crate::orders::Orders;

/// An expected value, which is exact at two places more than the times have.
pub fn expected(time: FuzzyTime, instance: &Instance) -> String {
    let text = format!(
        "{:.*}",
        usize::from(instance.decimal_places() + 2),
        time.f1()
    );
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// The moment of a simulated finish; as a number, to one place more than the times have.
pub fn simulated_moment(risk: &Risk, percent: u8, instance: &Instance, clock: Clock<'_>) -> String {
    let (time, scale) = (
        risk.percentile(percent),
        10f64.powi(i32::from(instance.decimal_places()) + 1),
    );
    clock.finish(match clock.calendar() {
        Some(_) => time,
        None => (time * scale).round() / scale,
    })
}

/// A schedule's [marks](dffsp::io::marks) as one phrase.
pub fn marks_in_words(marks: &[&str]) -> String {
    marks.join(", ").replace('-', " ")
}

/// For each entry of a front, whether a table should fold it away. Such an entry has no mark, and
/// its expected values are no better than another's: it is on the front only by a tie-break.
pub fn folded(front: &Front) -> Vec<bool> {
    let kinds = front.criteria().objectives;
    let values = |it: &FrontEntry| Vec::from_iter(kinds.iter().map(|&k| it.objectives.get(k).f1()));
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

/// That the front is proved, or how far its best makespan lies above the lower bound.
pub fn bound_summary(solution: &Solution) -> String {
    if solution.is_proved() {
        return "The front is proved: every other schedule equals one of these or is worse."
            .to_owned();
    }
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
    format!("No schedule has an expected makespan below {bound}; {verdict}.")
}

/// How many of the jobs with a due date are late, and how many others are at risk.
pub fn late_jobs(evaluation: &Evaluation) -> String {
    let orders = Orders::new(&evaluation.deliveries, Some(&evaluation.risk));
    let (late, promised, others) = (orders.late, orders.promised, orders.others_at_risk());
    let jobs = if promised == 1 { "job" } else { "jobs" };
    let which = if promised < evaluation.deliveries.len() {
        " with a due date"
    } else {
        ""
    };
    let words = format!("Late: {late} of {promised} {jobs}{which}. {others}");
    words.trim_end().to_owned()
}

/// The chance of meeting a deadline, as a sentence.
pub fn deadline_chance(risk: &Risk, deadline: Decimal, clock: Clock<'_>) -> String {
    let (chance, reason) = chance_and_reason(risk, deadline);
    let reason = reason.map_or(String::new(), |reason| format!(": {reason}"));
    let deadline = clock.finish(deadline.to_f64());
    format!("The chance of meeting the deadline {deadline} is {chance}{reason}.")
}

/// Only the exact range can make a deadline certain or impossible, and then there is a reason.
pub(crate) fn chance_and_reason(risk: &Risk, deadline: Decimal) -> (String, Option<&'static str>) {
    let range = risk.finish_range();
    let percent = risk.chance_of_meeting(deadline) * 100.0;
    let finest = (100.0 / risk.runs() as f64).max(0.1);
    if deadline >= range.worst() {
        ("100%".to_owned(), Some("even the worst case meets it"))
    } else if deadline < range.best() {
        ("0%".to_owned(), Some("even the best case misses it"))
    } else if percent < finest {
        (format!("below {finest:.1}%"), None)
    } else if percent > 100.0 - finest {
        (format!("above {:.1}%", 100.0 - finest), None)
    } else {
        (format!("{percent:.1}%"), None)
    }
}
