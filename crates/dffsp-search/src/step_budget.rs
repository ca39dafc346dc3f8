//! Counts a task's work, in steps of the flow-shop recurrence on one value or one vector.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Interrupt};

use crate::lanes::LANES;
use crate::shop::{Int16Units, Times};
use crate::tuning::*;

/// A generous bound on the steps by which a task runs past its quota.
pub(crate) fn overrun(times: &Times) -> u64 {
    // In 16 bits, the last batch may sweep, score and retime every job a few times.
    let rows = usize::from(Int16Units::suit(times)) * (4 * times.jobs + 64);
    last_move(times) + int16_steps(times, rows)
}

#[inline(always)]
pub(crate) fn int16_steps(times: &Times, rows: usize) -> u64 {
    rows as u64 * (times.machines as u64 + STEPS_PER_INT16_ROW)
}

/// A task first loads its schedule and at last evaluates it, which must not be most of what it does.
pub(crate) fn least_quota(times: &Times) -> u64 {
    2 * last_move(times)
}

/// A task's last move and the evaluation of its result rebuild the caches a few times, and NEH's last
/// job tries every position.
fn last_move(times: &Times) -> u64 {
    let vectors = 2 * (times.jobs / LANES + 1) + times.factories;
    let rows = times.jobs * times.scorer.most_rows_per_job;
    let evaluations = match times.scorer.by_factory {
        true => 0,
        false => (2 * times.scorer.widest_window as u64 + 4) * full_evaluation_steps(times),
    };
    times.steps_of(rows) + 4 * vectors as u64 * steps_per_vector(times, 1) + evaluations
}

/// The steps of scoring a vector of candidates that takes at least so many rows.
pub(crate) fn steps_per_vector(times: &Times, rows: usize) -> u64 {
    STEPS_PER_VECTOR + times.steps_of(rows.max(times.scorer.rows_per_vector))
}

/// The steps of one evaluation by the model.
pub(crate) fn full_evaluation_steps(times: &Times) -> u64 {
    let size = times.operations() + times.numbering.jobs.len() + times.factories;
    STEPS_PER_FULL_EVALUATION + STEPS_PER_FULL_OPERATION * size as u64
}

/// Charges a run for some steps, in evaluations, and never past its budget.
pub(crate) fn charge(steps: u64, context: &mut Context<'_, FlowShop>) {
    let evaluations = steps.div_ceil(operations(context));
    context.charge(evaluations.min(context.evaluations_left().unwrap_or(u64::MAX)));
}

fn operations(context: &Context<'_, FlowShop>) -> u64 {
    let instance = context.problem().instance();
    (instance.job_count() * instance.machine_count()) as u64
}

/// The steps that the whole budget pays for; under a time limit, roughly.
pub(crate) fn budget_in_steps(context: &Context<'_, FlowShop>) -> u64 {
    match context.budget() {
        Budget::Generations(count) => count.saturating_mul(STEPS_PER_GENERATION),
        Budget::Evaluations(count) => count.saturating_mul(operations(context)),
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
