//! Counts a task's work, in steps of the flow-shop recurrence on one value or one vector.

use moea_core::{Budget, Interrupt};

use crate::lanes::LANES;
use crate::shop::{Times, Units};
use crate::tuning::{
    ROUNDS, ROWS_PER_GENERAL_VECTOR, STEPS_PER_GENERATION, STEPS_PER_POLL, STEPS_PER_SECOND,
    STEPS_PER_STRIP_ROW, STEPS_PER_VECTOR,
};

/// A generous bound on the steps by which a task runs past its quota.
pub(crate) fn overrun(times: &Times) -> u64 {
    // On a strip, the last probe may sweep, score and rerun every job a few times.
    let rows = usize::from(Units::suit(times)) * (4 * times.jobs + 64);
    last_move(times) + steps_on_strip(times, rows)
}

#[inline(always)]
pub(crate) fn steps_on_strip(times: &Times, rows: usize) -> u64 {
    rows as u64 * (times.machines as u64 + STEPS_PER_STRIP_ROW)
}

/// A task first loads its schedule and at last evaluates it, which must not be most of what it does.
pub(crate) fn least_quota(times: &Times) -> u64 {
    2 * last_move(times)
}

/// A task's last move and the evaluation of its result rebuild the caches a few times, and NEH's last
/// job tries every position.
fn last_move(times: &Times) -> u64 {
    let vectors = 2 * (times.jobs / LANES + 1) + times.factories;
    let rows = times.jobs * if times.rules.is_some() { 14 } else { 10 };
    times.steps_of(rows) + 4 * vectors as u64 * steps_per_vector(times, 1)
}

/// The steps of scoring a vector of candidates, if the plain shop takes so many rows for it.
pub(crate) fn steps_per_vector(times: &Times, plain_rows: usize) -> u64 {
    let rows = (times.rules.as_ref()).map_or(plain_rows, |_| ROWS_PER_GENERAL_VECTOR);
    STEPS_PER_VECTOR + times.steps_of(rows)
}

/// The steps that the whole budget pays for; under a time limit, roughly.
pub(crate) fn budget_in_steps(operations: u64, budget: Budget) -> u64 {
    match budget {
        Budget::Generations(count) => count.saturating_mul(STEPS_PER_GENERATION),
        Budget::Evaluations(count) => count.saturating_mul(operations),
        Budget::Time(limit) => (limit.as_secs_f64() * STEPS_PER_SECOND) as u64,
        _ => ROUNDS * STEPS_PER_GENERATION,
    }
}

pub(crate) struct StepBudget<'a> {
    interrupt: &'a Interrupt,
    quota: u64,
    spent: u64,
    next_poll: u64,
}

impl<'a> StepBudget<'a> {
    pub(crate) fn new(quota: u64, interrupt: &'a Interrupt) -> Self {
        Self {
            interrupt,
            quota,
            spent: 0,
            next_poll: 0,
        }
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: u64) {
        self.spent += steps;
    }

    #[inline]
    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    pub(crate) fn left(&self) -> u64 {
        self.quota.saturating_sub(self.spent)
    }

    /// Whether another move may begin: some of the quota is left, and the run goes on.
    #[inline]
    pub(crate) fn allows_more(&mut self) -> bool {
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + STEPS_PER_POLL;
            if self.interrupt.is_due() {
                self.quota = 0;
            }
        }
        self.spent < self.quota
    }
}
