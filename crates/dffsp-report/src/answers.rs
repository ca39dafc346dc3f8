//! The planner's first questions about one schedule, answered in words.

use dffsp::io::Clock;
use dffsp::{Decimal, Delivery, FuzzyTime, Risk};
use serde::Serialize;

use crate::wording::chance_and_reason;

/// A chance under this many percent is pointed out.
const SAFE_PERCENT: u64 = 90;

#[derive(Serialize)]
pub(crate) struct Answer {
    pub(crate) question: String,
    pub(crate) figure: String,
    pub(crate) detail: String,
    pub(crate) warns: bool,
}

/// How the orders that have a due date fare.
pub(crate) struct Orders {
    promised: usize,
    /// How many are late if every time is the usual one.
    pub(crate) late: usize,
    /// Those that are late in the worst case, from the least chance up.
    pub(crate) at_risk: Vec<usize>,
    /// How many that are not late have an unsafe chance.
    doubtful: usize,
    /// By job, in whole percent; empty without a simulation.
    pub(crate) chances: Vec<u64>,
}

impl Orders {
    pub(crate) fn new(deliveries: &[Delivery], risk: Option<&Risk>) -> Self {
        let jobs = 0..deliveries.len();
        let percent = |job| Some((risk?.chance_on_time(job)? * 100.0).round() as u64);
        let lateness = |job: usize| deliveries[job].lateness.unwrap_or_default().usual();
        let is_late = |job| lateness(job) > 0.into();
        let is_unsafe = |job| percent(job).is_some_and(|it| it < SAFE_PERCENT);
        let may_be_late = |&job: &usize| {
            deliveries[job]
                .lateness
                .is_some_and(|it| it.worst() > 0.into())
        };
        let mut at_risk = Vec::from_iter(jobs.clone().filter(may_be_late));
        at_risk.sort_by_key(|&job| (percent(job), std::cmp::Reverse(lateness(job))));
        let promised = deliveries.iter().filter(|it| it.lateness.is_some()).count();
        let simulated = jobs.clone().filter(|_| promised > 0 && risk.is_some());
        Self {
            promised,
            late: jobs.filter(|&job| is_late(job)).count(),
            doubtful: at_risk
                .iter()
                .filter(|&&it| !is_late(it) && is_unsafe(it))
                .count(),
            at_risk,
            chances: simulated.map(|job| percent(job).unwrap_or(0)).collect(),
        }
    }

    pub(crate) fn answer(&self) -> Option<Answer> {
        let more = if self.late > 0 { " more" } else { "" };
        let doubtful = match self.doubtful {
            0 => String::new(),
            count => format!(", {count} with under a {SAFE_PERCENT}% chance of being on time"),
        };
        (self.promised > 0).then(|| Answer {
            question: "Late orders".to_owned(),
            figure: match self.late {
                0 => format!("None of {}", self.promised),
                late => format!("{late} of {}", self.promised),
            },
            detail: match self.at_risk.len() - self.late {
                0 if self.late == self.promised => String::new(),
                0 if self.late > 0 => "No other is at risk.".to_owned(),
                0 => "None is at risk.".to_owned(),
                count => format!("{count}{more} at risk if times run long{doubtful}."),
            },
            warns: self.late > 0,
        })
    }
}

pub(crate) fn finish(range: FuzzyTime, clock: Clock<'_>) -> Answer {
    let [best, usual, worst] = range.to_array().map(|time| clock.finish(time.to_f64()));
    let (question, detail) = match range.is_crisp() {
        true => ("All done", String::new()),
        false => (
            "All done, with the usual times",
            format!("At best {best}\nAt worst {worst}"),
        ),
    };
    Answer {
        question: question.to_owned(),
        figure: usual,
        detail,
        warns: false,
    }
}

pub(crate) fn deadline(
    deadline: Decimal,
    range: FuzzyTime,
    risk: Option<&Risk>,
    clock: Clock<'_>,
) -> Answer {
    let is_missed = range.usual() > deadline;
    let detail = match risk.map(|risk| chance_and_reason(risk, deadline)) {
        Some((chance, None)) => format!("The chance of meeting it is {chance}."),
        Some((chance, Some(reason))) if !range.is_crisp() => {
            format!("The chance is {chance}: {reason}.")
        }
        _ => String::new(),
    };
    let is_unsafe = |risk: &Risk| risk.chance_of_meeting(deadline) * 100.0 < SAFE_PERCENT as f64;
    let (figure, warns) = match is_missed {
        true => ("Missed", true),
        false if risk.is_some_and(is_unsafe) => ("At risk", true),
        false => ("On track", false),
    };
    Answer {
        question: format!("The deadline {}", clock.finish(deadline.to_f64())),
        figure: figure.to_owned(),
        detail,
        warns,
    }
}
