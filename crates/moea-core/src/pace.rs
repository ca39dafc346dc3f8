//! Splits batches into chunks, between which a run can be interrupted.

use std::time::{Duration, Instant};

use crate::Interrupt;

/// The seconds that a chunk of cheap evaluations should take: far more than a look at the clock.
const SLICE: f64 = 0.002;
/// A batch pays, as on a problem that evaluates in parallel, if each of its genomes takes less than
/// this share of a lone genome's time.
const PAYING_SHARE: f64 = 0.7;
/// Such a problem's chunk may take this many lone genomes' time, so that its workers stay busy.
const WAVES: f64 = 4.0;
/// A few genomes say little about the cost of the others.
const MOST_GROWTH: usize = 8;

pub(crate) struct Pace {
    chunk_size: usize,
    last_look: Instant,
    since_last_look: usize,
    /// The seconds that the last chunk of one genome took.
    alone: f64,
    has_stopped: bool,
}

impl Pace {
    pub(crate) fn new(interrupt: &Interrupt) -> Self {
        Self {
            chunk_size: if interrupt.can_become_due() {
                1
            } else {
                usize::MAX
            },
            last_look: Instant::now(),
            since_last_look: 0,
            alone: 0.0,
            has_stopped: false,
        }
    }

    /// How many of the `wanted` genomes to evaluate next; 0 once the run is overdue.
    #[inline]
    pub(crate) fn next_chunk(&mut self, wanted: usize, interrupt: &Interrupt) -> usize {
        if self.since_last_look >= self.chunk_size {
            self.look(interrupt);
        }
        let count = if self.has_stopped {
            0
        } else {
            wanted.min(self.chunk_size)
        };
        self.since_last_look = self.since_last_look.saturating_add(count);
        count
    }

    fn look(&mut self, interrupt: &Interrupt) {
        let now = Instant::now();
        let took = now - std::mem::replace(&mut self.last_look, now);
        let count = std::mem::take(&mut self.since_last_look);
        self.has_stopped = interrupt.is_overdue_after(took);
        self.resize(count, took, interrupt.time_left());
    }

    fn resize(&mut self, count: usize, took: Duration, time_left: Duration) {
        let each = took.as_secs_f64() / count as f64;
        if count == 1 {
            self.alone = each;
        }
        let allowed = if count == 1 {
            // A pair shows whether a batch pays.
            2.5 * each
        } else if each < PAYING_SHARE * self.alone {
            WAVES * self.alone
        } else {
            0.0
        };
        let allowed = allowed.min(time_left.as_secs_f64()).max(SLICE);
        self.chunk_size = ((allowed / each) as usize).clamp(1, count.saturating_mul(MOST_GROWTH));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The sizes of the first chunks, for a problem that takes `micros(size)` on each.
    fn sizes(time_left: Duration, micros: impl Fn(u64) -> u64) -> [usize; 6] {
        let mut pace = Pace::new(&Interrupt::default());
        pace.chunk_size = 1;
        [(); 6].map(|()| {
            let size = pace.chunk_size;
            pace.resize(size, Duration::from_micros(micros(size as u64)), time_left);
            size
        })
    }

    #[test]
    fn chunks_suit_the_problem() {
        let (slow, parallel) = (|size| 20_000 * size, |size: u64| 20_000 * size.div_ceil(8));
        assert_eq!(
            sizes(Duration::MAX, |size| 3 * size),
            [1, 8, 64, 512, 666, 666]
        );
        assert_eq!(sizes(Duration::MAX, slow), [1, 2, 1, 2, 1, 2]);
        assert_eq!(sizes(Duration::from_millis(30), slow), [1; 6]);
        assert_eq!(sizes(Duration::MAX, parallel), [1, 2, 8, 32, 32, 32]);
    }
}
