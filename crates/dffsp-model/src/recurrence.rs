//! The flow-shop recurrence, one job after another. It defines when an operation starts, for the
//! plain evaluator, the timetable, the simulation and every shop that is not the paper's.

use fuzzy_tfn::Tfn;

use crate::criteria::Maximum;
use crate::instance::{Durations, Instance};
use crate::resource::ActivityKind;

/// A kind of time, and the two operations that the recurrence needs on it.
pub(crate) trait TimeArithmetic {
    /// The form in which it reads the instance's times.
    type Duration: Copy;
    /// A moment. The default is time zero.
    type Time: Copy + Default;

    fn max(&self, a: Self::Time, b: Self::Time) -> Self::Time;

    /// The moment that lies `duration` after `start`. A simulation draws the duration here.
    fn add(&mut self, start: Self::Time, duration: Self::Duration) -> Self::Time;
}

/// Exact fuzzy times, in ticks.
impl TimeArithmetic for Maximum {
    type Duration = Tfn<u64>;
    type Time = Tfn<u64>;

    #[inline]
    fn max(&self, a: Tfn<u64>, b: Tfn<u64>) -> Tfn<u64> {
        self.of(a, b)
    }

    #[inline]
    fn add(&mut self, start: Tfn<u64>, ticks: Tfn<u64>) -> Tfn<u64> {
        start + ticks
    }
}

/// The maximum of floats, one by one. No time is NaN, and a comparison is quicker than `f64::max`.
#[inline]
pub(crate) fn later<const N: usize>(a: [f64; N], b: [f64; N]) -> [f64; N] {
    std::array::from_fn(|it| if a[it] > b[it] { a[it] } else { b[it] })
}

/// The state of one factory's machines while its jobs are timed. It serves each factory in turn.
#[derive(Debug)]
pub(crate) struct Recurrence<'a, A: TimeArithmetic> {
    instance: &'a Instance,
    durations: &'a Durations<A::Duration>,
    arithmetic: A,
    factory: usize,
    free_at: Vec<A::Time>,
    /// By machine, the family of its last job; empty without set-ups.
    last_families: Vec<Option<usize>>,
}

impl<'a, A: TimeArithmetic<Duration = Tfn<u64>>> Recurrence<'a, A> {
    pub(crate) fn new(instance: &'a Instance, arithmetic: A) -> Self {
        Self::with_durations(instance, &instance.durations, arithmetic)
    }
}

impl<'a, A: TimeArithmetic> Recurrence<'a, A> {
    /// `durations` are the instance's, in another form.
    pub(crate) fn with_durations(
        instance: &'a Instance,
        durations: &'a Durations<A::Duration>,
        arithmetic: A,
    ) -> Self {
        Self {
            instance,
            durations,
            arithmetic,
            factory: 0,
            free_at: vec![A::Time::default(); instance.machine_count()],
            last_families: vec![None; durations.setups.len()],
        }
    }

    /// Moves on to a factory that has had no job yet.
    pub(crate) fn begin_factory(&mut self, factory: usize) {
        self.factory = factory;
        self.free_at.fill(A::Time::default());
        for (machine, family) in self.last_families.iter_mut().enumerate() {
            *family = self.instance.present_family(factory, machine);
        }
        let ready = self
            .durations
            .ready
            .iter()
            .skip(factory * self.free_at.len());
        for (free_at, &ready) in self.free_at.iter_mut().zip(ready) {
            *free_at = self.arithmetic.add(*free_at, ready);
        }
    }

    /// Goes on from where `other`, on the same instance, stands.
    #[inline]
    pub(crate) fn resume(&mut self, other: &Self) {
        self.factory = other.factory;
        self.free_at.copy_from_slice(&other.free_at);
        self.last_families.copy_from_slice(&other.last_families);
    }

    /// Puts `job` next in the factory, and returns its completion time.
    #[inline]
    pub(crate) fn append(&mut self, job: usize) -> A::Time {
        self.append_observed(job, |_, _, _, _| {})
    }

    /// The same, and tells `observe` the kind, machine, start and finish of each activity.
    #[inline]
    pub(crate) fn append_observed(
        &mut self,
        job: usize,
        mut observe: impl FnMut(ActivityKind, usize, A::Time, A::Time),
    ) -> A::Time {
        let (instance, durations, arithmetic) =
            (self.instance, self.durations, &mut self.arithmetic);
        let first = instance.first_operation(self.factory, job);
        let first = first.expect("the schedule fits the instance");
        let (free_at, skips) = (&mut self.free_at[..], instance.skips_from(first));
        let (family, families) = (instance.family(job), instance.family_count());

        let (mut arrival, mut came_from) = (A::Time::default(), None);
        if let Some(&release) = durations.releases.get(job) {
            arrival = arithmetic.add(arrival, release);
        }
        let times = &durations.operations[first..][..free_at.len()];
        for (machine, &time) in times.iter().enumerate() {
            if skips.get(machine) == Some(&true) {
                continue;
            }
            let mut available = free_at[machine];
            if let Some(last) = self.last_families.get_mut(machine)
                && let (Some(before), Some(after)) = (std::mem::replace(last, family), family)
                && let Some(&setup) = durations.setups[machine].get(before * families + after)
            {
                available = arithmetic.add(available, setup);
                observe(ActivityKind::Setup, machine, free_at[machine], available);
            }
            // An operation starts once its job has arrived, and its machine is free and set up.
            let start = arithmetic.max(arrival, available);
            if instance.is_blocking
                && let Some(held) = came_from.replace(machine)
            {
                observe(ActivityKind::Hold, held, arrival, start);
                free_at[held] = start;
            }
            arrival = arithmetic.add(start, time);
            free_at[machine] = arrival;
            observe(ActivityKind::Work, machine, start, arrival);
        }
        arrival
    }
}
