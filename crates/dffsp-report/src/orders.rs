//! Which orders are late or at risk.

use dffsp::{Delivery, Risk};

/// A chance under this many percent is pointed out.
pub(crate) const SAFE_PERCENT: u64 = 90;

/// How the orders that have a due date fare.
pub(crate) struct Orders {
    pub(crate) promised: usize,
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
        let chance = |job| risk.and_then(|it| it.chance_on_time(job)).unwrap_or(1.0);
        at_risk.sort_by_key(|&job| std::cmp::Reverse(deliveries[job].lateness));
        at_risk.sort_by(|&a, &b| chance(a).total_cmp(&chance(b)));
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

    /// A sentence on those that are not late, if there are any.
    pub(crate) fn others_at_risk(&self) -> String {
        let more = if self.late > 0 { " more" } else { "" };
        let doubtful = match self.doubtful {
            0 => String::new(),
            count => format!(", {count} with under a {SAFE_PERCENT}% chance of being on time"),
        };
        match self.at_risk.len() - self.late {
            0 if self.late == self.promised => String::new(),
            0 if self.late > 0 => "No other is at risk.".to_owned(),
            0 => "None is at risk.".to_owned(),
            count => format!("{count}{more} at risk if times run long{doubtful}."),
        }
    }
}
