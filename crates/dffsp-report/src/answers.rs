//! The planner's first questions about one schedule, answered in words.

use dffsp::io::Clock;
use dffsp::{Decimal, FuzzyTime};
use serde::Serialize;

use crate::chance::{Chance, VERDICTS};
use crate::orders::Orders;
use crate::wording::capitalised;

#[derive(Clone, Default, Serialize)]
pub(crate) struct Answer {
    pub(crate) question: String,
    pub(crate) figure: String,
    pub(crate) detail: String,
    pub(crate) warns: bool,
}

pub(crate) fn finish(range: FuzzyTime, clock: Clock<'_>) -> Answer {
    let [best, figure, worst] = range.to_array().map(|time| clock.finish(time));
    let mut answer = Answer {
        question: "All done".to_owned(),
        figure,
        ..Answer::default()
    };
    if !range.is_crisp() {
        answer.question += ", with the usual times";
        answer.detail = format!("At best {best}\nAt worst {worst}");
    }
    answer
}

pub(crate) fn late_orders(orders: &Orders) -> Option<Answer> {
    (orders.promised > 0).then(|| Answer {
        question: "Late orders".to_owned(),
        figure: match orders.late {
            0 => format!("None of {}", orders.promised),
            late => format!("{late} of {}", orders.promised),
        },
        detail: orders.others.clone(),
        warns: orders.late > 0,
    })
}

pub(crate) fn deadline(deadline: Decimal, chance: Option<Chance>, clock: Clock<'_>) -> Answer {
    Answer {
        question: format!("The deadline {}", clock.finish(deadline)),
        figure: match chance {
            None => "Not simulated".to_owned(),
            Some(Chance {
                is_certain: true,
                percent: 0,
            }) => "Cannot be met".to_owned(),
            Some(Chance {
                is_certain: true, ..
            }) => "Certain to be met".to_owned(),
            Some(chance) => capitalised(&format!("{} to be met", chance.verdict())),
        },
        detail: chance.map_or(String::new(), |chance| {
            format!("The chance is {}.", chance.explained())
        }),
        warns: chance.is_none_or(|chance| chance.percent < VERDICTS[0].0),
    }
}
