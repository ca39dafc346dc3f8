//! Counts work, in steps of the flow-shop recurrence on one value or one vector.

use moea_core::Interrupt;

use crate::kernel::LANES;
use crate::times::Times;

/// Steps between two looks at the clock: some tens of microseconds.
const POLL_EVERY: u64 = 1 << 15;

/// A bound on the steps by which a task runs past its quota: its last move, and measuring the result.
pub(crate) fn overrun(times: &Times) -> u64 {
    let per_vector = 512 + 4 * times.machines * times.planes;
    let vectors = 2 * (times.jobs / LANES + 1) + times.factories;
    (10 * times.planes * times.operations() + vectors * per_vector) as u64
}

pub(crate) struct Meter<'a> {
    interrupt: &'a Interrupt,
    quota: u64,
    next_poll: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(quota: u64, interrupt: &'a Interrupt) -> Self {
        Self {
            interrupt,
            quota,
            next_poll: 0,
        }
    }

    pub(crate) fn left(&self, spent: u64) -> u64 {
        self.quota.saturating_sub(spent)
    }

    /// Whether a task that has used `spent` steps may begin another move.
    #[inline]
    pub(crate) fn allows(&mut self, spent: u64) -> bool {
        if spent >= self.next_poll {
            self.next_poll = spent + POLL_EVERY;
            if self.interrupt.is_due() {
                self.quota = 0;
            }
        }
        spent < self.quota
    }
}
