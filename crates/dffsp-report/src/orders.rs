//! Which orders are late or at risk.

use std::cmp::Reverse;

use dffsp::io::Clock;
use dffsp::{Delivery, Instance, Risk};

use crate::chance::Chance;

/// How the orders that have a due date fare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orders {
    /// How many there are.
    pub promised: usize,
    /// How many are late if every time is the usual one.
    pub late: usize,
    /// Those that are late in the worst case, from the least chance up, and of equals the latest first.
    pub at_risk: Vec<usize>,
    /// By job, its chance of being on time, where that is known.
    pub chances: Vec<Option<Chance>>,
    /// A sentence on those that are not late, if there are any.
    pub others: String,
}

impl Orders {
    /// `deliveries` and `risk` are those of one schedule.
    pub fn new(instance: &Instance, deliveries: &[Delivery], risk: Option<&Risk>) -> Self {
        let (jobs, clock) = (0..deliveries.len(), Clock::from(instance));
        let share = |job| risk?.chance_on_time(job);
        let chance =
            |job| Chance::of_meeting(instance.due(job)?, deliveries[job].completion, share(job));
        let lateness = |job: usize| deliveries[job].lateness.unwrap_or_default();
        let mut at_risk =
            Vec::from_iter(jobs.clone().filter(|&job| lateness(job).worst() > 0.into()));
        at_risk.sort_by_cached_key(|&job| {
            Reverse((clock.overdue(job, &deliveries[job]), lateness(job)))
        });
        at_risk.sort_by(|&a, &b| share(a).unwrap_or(1.0).total_cmp(&share(b).unwrap_or(1.0)));

        let promised = jobs.clone().filter_map(|job| instance.due(job)).count();
        let late = deliveries.iter().filter(|job| job.is_late()).count();
        let doubtful = at_risk.iter().filter(|&&job| !deliveries[job].is_late());
        let verdicts = Vec::from_iter(doubtful.filter_map(|&job| Some(chance(job)?.verdict())));
        let more = if late > 0 { " more" } else { "" };
        let others = match at_risk.len() - late {
            0 if late == promised => String::new(),
            0 if late > 0 => "No other is at risk.".to_owned(),
            0 => "None is at risk.".to_owned(),
            count => format!(
                "{count}{more} may be late if times run long{}.",
                counted(&verdicts)
            ),
        };
        let chances = jobs.map(chance).collect();
        Self {
            promised,
            late,
            at_risk,
            chances,
            others,
        }
    }
}

/// `: 1 is unlikely to be on time, 2 are likely`, from verdicts in their order.
fn counted(verdicts: &[&str]) -> String {
    let phrase = |(index, same): (usize, &[&str])| {
        let verb = if same.len() == 1 { "is" } else { "are" };
        match index {
            0 => format!(": {} {verb} {} to be on time", same.len(), same[0]),
            _ => format!(", {} {verb} {}", same.len(), same[0]),
        }
    };
    verdicts
        .chunk_by(|a, b| a == b)
        .enumerate()
        .map(phrase)
        .collect()
}
