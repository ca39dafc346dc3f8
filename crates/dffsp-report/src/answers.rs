//! The planner's first questions about one schedule, answered in words.

use dffsp::io::Clock;
use dffsp::{Decimal, FuzzyTime, Risk};
use serde::Serialize;

use crate::orders::{Orders, SAFE_PERCENT};
use crate::wording::chance_and_reason;

#[derive(Serialize)]
pub(crate) struct Answer {
    pub(crate) question: String,
    pub(crate) figure: String,
    pub(crate) detail: String,
    pub(crate) warns: bool,
}

pub(crate) fn late_orders(orders: &Orders) -> Option<Answer> {
    (orders.promised > 0).then(|| Answer {
        question: "Late orders".to_owned(),
        figure: match orders.late {
            0 => format!("None of {}", orders.promised),
            late => format!("{late} of {}", orders.promised),
        },
        detail: orders.others_at_risk(),
        warns: orders.late > 0,
    })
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
