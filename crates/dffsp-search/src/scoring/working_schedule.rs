//! The schedule that a task works on: it scores 16 moves at a time, and applies one.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::Level;

use super::scorer::{FactoryScores, FactoryValues, Needs, Order, Request, Scorer};
use crate::lanes::Lanes;
use crate::objectives::{Aggregate, MAKESPAN, OBJECTIVE_COUNT, Point};
use crate::orders::{Move, Orders, Slot};
use crate::shop::{MAX_COMPONENTS, Times};
use crate::tuning::STEPS_PER_VECTOR;

/// An aggregate of some factories for each component.
pub(crate) type Aggregates = [Aggregate; MAX_COMPONENTS];

/// What 16 moves would make of the one or two factories that they change.
#[derive(Debug, Default)]
pub(crate) struct Candidates {
    scores: [FactoryScores; 2],
    factory_count: usize,
}

impl Candidates {
    /// The scores of each factory that changes.
    #[inline]
    pub(crate) fn factories(&self) -> &[FactoryScores] {
        &self.scores[..self.factory_count]
    }

    /// One move's values, as [`WorkingSchedule::apply`] takes them.
    #[inline]
    pub(crate) fn values(&self, lane: usize) -> [FactoryValues; 2] {
        from_fn(|side| from_fn(|component| point(&self.scores[side][component], lane)))
    }

    /// The whole schedule after one move, where `unchanged` aggregates the rest by component.
    #[inline]
    pub(crate) fn aggregate(&self, lane: usize, unchanged: &[Aggregate]) -> Aggregate {
        Aggregate::total(unchanged.iter().enumerate().map(|(component, &unchanged)| {
            let values = |scores: &FactoryScores| point(&scores[component], lane);
            let changed = self.factories().iter().map(values);
            changed.fold(unchanged, Aggregate::with)
        }))
    }
}

#[inline]
fn point([makespan, flow_time, tardiness]: &[Lanes; OBJECTIVE_COUNT], lane: usize) -> Point {
    [makespan.0[lane], flow_time.0[lane], tardiness.0[lane], 0.0]
}

/// Its memory serves one thread for the whole run. Methods that return a `u64` return their steps.
#[derive(Debug)]
pub(crate) struct WorkingSchedule<S: Scorer> {
    pub(crate) level: Level,
    orders: Vec<Order<S>>,
    /// By [part](Self::part). After a move that was scored for the makespan alone, only that is right.
    values: Vec<FactoryValues>,
    /// The jobs that have been taken out, for an insertion.
    pub(crate) segment: Vec<u32>,
    scratch: S::Scratch,
}

impl<S: Scorer> WorkingSchedule<S> {
    pub(crate) fn new(level: Level) -> Self {
        Self {
            level,
            orders: Vec::new(),
            values: Vec::new(),
            segment: Vec::new(),
            scratch: S::Scratch::default(),
        }
    }

    /// Where a factory's values are kept: apart, or with those of the whole schedule.
    #[inline]
    fn part(factory: usize) -> usize {
        if S::CAN.by_factory { factory } else { 0 }
    }

    #[must_use]
    pub(crate) fn load(&mut self, times: &Times, orders: &Orders) -> u64 {
        self.orders.resize_with(times.factories, Order::default);
        let parts = Self::part(times.factories - 1) + 1;
        self.values.resize(parts, FactoryValues::default());
        for (factory, (own, jobs)) in self.orders.iter_mut().zip(orders.iter()).enumerate() {
            own.factory = factory;
            jobs.clone_into(&mut own.jobs);
            own.caches.invalidate(0, 0);
            own.caches.reset(times, factory, jobs.len());
        }
        self.evaluate(times)
    }

    pub(crate) fn to_orders(&self) -> Orders {
        Orders::new(self.orders.iter().map(|order| &order.jobs[..]))
    }

    #[inline]
    pub(crate) fn jobs(&self, factory: usize) -> &[u32] {
        &self.orders[factory].jobs
    }

    #[inline]
    pub(crate) fn values(&self, factory: usize) -> FactoryValues {
        self.values[Self::part(factory)]
    }

    /// Makes all values right.
    #[must_use]
    pub(crate) fn evaluate(&mut self, times: &Times) -> u64 {
        let parts = 0..self.values.len();
        parts.map(|part| self.evaluate_factory(times, part)).sum()
    }

    #[must_use]
    pub(crate) fn evaluate_factory(&mut self, times: &Times, factory: usize) -> u64 {
        let values = &mut self.values[Self::part(factory)];
        S::evaluate(&mut self.orders, times, factory, values)
    }

    /// The factory that finishes last.
    pub(crate) fn critical_factory(&self, times: &Times) -> usize {
        let makespans = self.values.iter().map(|values| {
            let components = values[..times.components].iter();
            components.map(|point| point[MAKESPAN]).sum::<f32>()
        });
        let last = makespans.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        last.expect("there is a factory").0
    }

    /// Aggregates what a change to two factories leaves as it is.
    #[inline]
    pub(crate) fn aggregate_without(&self, times: &Times, factories: [usize; 2]) -> Aggregates {
        self.aggregate_parts_but(times, factories.map(Self::part))
    }

    #[inline]
    fn aggregate_parts_but(&self, times: &Times, [a, b]: [usize; 2]) -> Aggregates {
        let mut aggregates = Aggregates::default();
        for (component, aggregate) in aggregates[..times.components].iter_mut().enumerate() {
            for (part, values) in self.values.iter().enumerate() {
                // Multiplying leaves no branch to mispredict.
                let counts = f32::from((part != a) & (part != b));
                *aggregate = aggregate.with(values[component].map(|value| value * counts));
            }
        }
        aggregates
    }

    /// The whole schedule, from the aggregates `without` two factories.
    #[inline]
    pub(crate) fn aggregate_with(&self, without: &[Aggregate], factories: [usize; 2]) -> Aggregate {
        let [a, b] = factories.map(Self::part);
        Aggregate::total(without.iter().enumerate().map(|(component, others)| {
            let with_a = others.with(self.values[a][component]);
            match a == b {
                true => with_a,
                false => with_a.with(self.values[b][component]),
            }
        }))
    }

    /// Aggregates the whole schedule.
    #[inline]
    pub(crate) fn aggregate(&self, times: &Times) -> Aggregate {
        let all = self.aggregate_parts_but(times, [usize::MAX; 2]);
        Aggregate::total(all[..times.components].iter().copied())
    }

    /// Scores `first` and the moves that aim [`later`](Move::later): `count` in all, and at most 16.
    #[must_use]
    pub(crate) fn score(
        &mut self,
        times: &Times,
        first: Move,
        count: usize,
        needs: Needs,
        candidates: &mut Candidates,
    ) -> u64 {
        let [a, b] = first.factories().map(Self::part);
        candidates.factory_count = 1 + usize::from(a != b);
        let request = Request {
            times,
            needs,
            level: self.level,
            scratch: &mut self.scratch,
            first,
            count,
            segment: &self.segment,
            now: &self.values[a],
        };
        STEPS_PER_VECTOR + S::score(&mut self.orders, request, &mut candidates.scores)
    }

    /// Takes some jobs out. Their factory's values stay those from before.
    #[inline]
    pub(crate) fn remove(&mut self, factory: usize, positions: Range<usize>) {
        let Order { jobs, caches, .. } = &mut self.orders[factory];
        caches.invalidate(positions.start, jobs.len() - positions.end);
        self.segment.clear();
        match positions.len() {
            1 => self.segment.push(jobs.remove(positions.start)),
            _ => self.segment.extend(jobs.drain(positions)),
        }
    }

    /// The schedule that a move would make.
    pub(crate) fn orders_after(&self, change: Move) -> Orders {
        let mut orders = self.to_orders();
        orders.apply(change, &self.segment);
        orders
    }

    /// Makes a move whose values [`score`](Self::score) has given.
    #[inline]
    pub(crate) fn apply(&mut self, times: &Times, chosen: Move, [own, other]: &[FactoryValues; 2]) {
        match chosen {
            Move::Insert(Slot { factory, position }) => {
                let Order { jobs, caches, .. } = &mut self.orders[factory];
                caches.invalidate(position, jobs.len() - position);
                match self.segment[..] {
                    [job] => jobs.insert(position, job),
                    _ => drop(jobs.splice(position..position, self.segment.iter().copied())),
                }
                caches.make_room(times, jobs.len());
            }
            Move::Exchange(a, b) => {
                let [first, second] = [a, b].map(|slot| self.jobs(slot.factory)[slot.position]);
                for (Slot { factory, position }, job) in [(a, second), (b, first)] {
                    let Order { jobs, caches, .. } = &mut self.orders[factory];
                    caches.invalidate(position, jobs.len() - position - 1);
                    jobs[position] = job;
                }
                // If both are one part, the next line overwrites this.
                self.values[Self::part(b.factory)] = *other;
            }
        }
        self.values[Self::part(chosen.factories()[0])] = *own;
    }
}
