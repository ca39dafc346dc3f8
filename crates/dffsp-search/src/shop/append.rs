//! The recurrence of a shop with [`Rules`](super::Rules), for one value or a vector of them.

use crate::lanes::{later, nth};

/// When each machine of a factory is free.
pub(crate) trait Machines {
    /// An operation's time, or a set-up's.
    type Duration;
    type Time: Copy;

    /// Whether a time in a route stands for a machine that is skipped.
    fn is_skip(time: &Self::Duration) -> bool;
    /// When a job that arrives can start on a machine that first needs a set-up.
    fn start(&self, machine: usize, setup: &Self::Duration, arrival: Self::Time) -> Self::Time;
    fn after(&self, start: Self::Time, time: &Self::Duration) -> Self::Time;
    fn free_at(&mut self, machine: usize, time: Self::Time);
    /// The job passes the machine by.
    fn skip(&mut self, machine: usize);
}

/// How jobs pass from machine to machine.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Routing {
    /// Whether some job skips a machine.
    pub(crate) skips: bool,
    pub(crate) is_blocking: bool,
}

/// A job's time on each machine, and the set-up before it.
pub(crate) struct Operations<'a, Duration> {
    pub(crate) route: &'a [Duration],
    pub(crate) setups: &'a [Duration],
}

/// Passes a job through the machines, and returns its completion.
///
/// `BACKWARDS`, from the last job and the last machine, the same steps give the time from each
/// operation's start to the end. The set-ups are then those after the job.
#[inline(always)]
pub(crate) fn append<M: Machines, const BACKWARDS: bool>(
    machines: &mut M,
    job: Operations<'_, M::Duration>,
    routing: Routing,
    release: M::Time,
) -> M::Time {
    // A loop of its own for each case takes a third of the time.
    match (routing.skips, routing.is_blocking) {
        (false, false) => pass::<M, BACKWARDS, false, false>(machines, job, release),
        (false, true) => pass::<M, BACKWARDS, false, true>(machines, job, release),
        (true, false) => pass::<M, BACKWARDS, true, false>(machines, job, release),
        (true, true) => pass::<M, BACKWARDS, true, true>(machines, job, release),
    }
}

#[inline(always)]
fn pass<M: Machines, const BACKWARDS: bool, const SKIPS: bool, const BLOCKING: bool>(
    machines: &mut M,
    Operations { route, setups }: Operations<'_, M::Duration>,
    mut arrival: M::Time,
) -> M::Time {
    let (setups, mut came_from) = (&setups[..route.len()], None);
    for step in 0..route.len() {
        let machine = nth::<BACKWARDS>(step, route.len());
        if SKIPS && M::is_skip(&route[machine]) {
            machines.skip(machine);
            continue;
        }
        let start = machines.start(machine, &setups[machine], arrival);
        arrival = machines.after(start, &route[machine]);
        if !BLOCKING {
            machines.free_at(machine, arrival);
        } else if let Some(held) = came_from.replace(machine) {
            machines.free_at(held, start);
        }
    }
    if let Some(last) = came_from {
        machines.free_at(last, arrival);
    }
    arrival
}

/// Reads the machines' state from one row, and writes the next.
pub(crate) struct NextRow<'a> {
    before: &'a [f32],
    after: &'a mut [f32],
}

impl<'a> NextRow<'a> {
    /// `rows` begins with the first, and the next begins `stride` later.
    #[inline(always)]
    pub(crate) fn new(rows: &'a mut [f32], stride: usize, machines: usize) -> Self {
        let (before, after) = rows.split_at_mut(stride);
        Self {
            before: &before[..machines],
            after: &mut after[..machines],
        }
    }
}

impl Machines for NextRow<'_> {
    type Duration = f32;
    type Time = f32;

    #[inline(always)]
    fn is_skip(time: &f32) -> bool {
        time.is_sign_negative()
    }

    #[inline(always)]
    fn start(&self, machine: usize, setup: &f32, arrival: f32) -> f32 {
        later(arrival, self.before[machine] + setup)
    }

    #[inline(always)]
    fn after(&self, start: f32, time: &f32) -> f32 {
        start + time
    }

    #[inline(always)]
    fn free_at(&mut self, machine: usize, time: f32) {
        self.after[machine] = time;
    }

    #[inline(always)]
    fn skip(&mut self, machine: usize) {
        self.after[machine] = self.before[machine];
    }
}
