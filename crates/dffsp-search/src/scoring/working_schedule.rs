//! The schedule that a task works on: it scores 16 moves at a time, and applies one.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::Level;

use super::scorer::{FactoryScores, FactoryValues, Needs, OrderScorer, Request};
use crate::lanes::Lanes;
use crate::objectives::{Aggregate, MAKESPAN, OBJECTIVE_COUNT, Point};
use crate::orders::{Move, Orders};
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
            self.factories()
                .iter()
                .map(values)
                .fold(unchanged, Aggregate::with)
        }))
    }
}

#[inline]
fn point([makespan, flow_time, tardiness]: &[Lanes; OBJECTIVE_COUNT], lane: usize) -> Point {
    [makespan.0[lane], flow_time.0[lane], tardiness.0[lane], 0.0]
}

/// Its memory serves one thread for the whole run. Methods that return a `u64` return their steps.
#[derive(Debug)]
pub(crate) struct WorkingSchedule<O: OrderScorer> {
    pub(crate) level: Level,
    orders: Vec<O>,
    /// By factory. After a move that was scored for the makespan alone, only that is right.
    values: Vec<FactoryValues>,
    /// The jobs that have been taken out, for an insertion.
    segment: Vec<u32>,
    scratch: O::Scratch,
}

impl<O: OrderScorer> WorkingSchedule<O> {
    pub(crate) fn new(level: Level) -> Self {
        Self {
            level,
            orders: Vec::new(),
            values: Vec::new(),
            segment: Vec::new(),
            scratch: O::Scratch::default(),
        }
    }

    #[must_use]
    pub(crate) fn load(&mut self, times: &Times, orders: &Orders) -> u64 {
        self.orders.resize_with(times.factories, O::default);
        self.values
            .resize(times.factories, FactoryValues::default());
        for (factory, (own, jobs)) in self.orders.iter_mut().zip(orders.iter()).enumerate() {
            own.load(times, factory, jobs);
        }
        self.evaluate(times)
    }

    pub(crate) fn to_orders(&self) -> Orders {
        Orders::new(self.orders.iter().map(O::jobs))
    }

    #[inline]
    pub(crate) fn jobs(&self, factory: usize) -> &[u32] {
        self.orders[factory].jobs()
    }

    #[inline]
    pub(crate) fn values(&self, factory: usize) -> FactoryValues {
        self.values[factory]
    }

    /// Makes all values right.
    #[must_use]
    pub(crate) fn evaluate(&mut self, times: &Times) -> u64 {
        (0..times.factories)
            .map(|factory| self.evaluate_factory(times, factory))
            .sum()
    }

    #[must_use]
    pub(crate) fn evaluate_factory(&mut self, times: &Times, factory: usize) -> u64 {
        self.orders[factory].evaluate(times, &mut self.values[factory])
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

    /// Aggregates all factories but the two named.
    #[inline]
    pub(crate) fn aggregate_without(&self, times: &Times, [a, b]: [usize; 2]) -> Aggregates {
        let mut aggregates = Aggregates::default();
        for (component, aggregate) in aggregates[..times.components].iter_mut().enumerate() {
            for (factory, values) in self.values.iter().enumerate() {
                // Multiplying leaves no branch to mispredict.
                let counts = f32::from((factory != a) & (factory != b));
                *aggregate = aggregate.with(values[component].map(|value| value * counts));
            }
        }
        aggregates
    }

    /// Adds one factory to an aggregate of others.
    #[inline]
    pub(crate) fn including(
        &self,
        times: &Times,
        mut others: Aggregates,
        factory: usize,
    ) -> Aggregates {
        for (aggregate, &point) in others[..times.components]
            .iter_mut()
            .zip(&self.values[factory])
        {
            *aggregate = aggregate.with(point);
        }
        others
    }

    /// Aggregates the whole schedule.
    #[inline]
    pub(crate) fn aggregate(&self, times: &Times) -> Aggregate {
        let all = self.aggregate_without(times, [usize::MAX; 2]);
        Aggregate::total(all[..times.components].iter().copied())
    }

    /// Scores `first` and the 15 moves that aim [`later`](Move::later).
    #[must_use]
    pub(crate) fn score(
        &mut self,
        times: &Times,
        first: Move,
        needs: Needs,
        candidates: &mut Candidates,
    ) -> u64 {
        let request = Request {
            times,
            needs,
            level: self.level,
            scratch: &mut self.scratch,
        };
        let ([a, b], scores) = (first.factories(), &mut candidates.scores);
        candidates.factory_count = 1 + usize::from(a != b);
        let steps = match first {
            Move::Insert(at) => {
                self.orders[a].score_insertions(request, &self.segment, at.position, &mut scores[0])
            }
            Move::Exchange(own, other) => match self.orders.get_disjoint_mut([a, b]) {
                Ok([a, b]) => a.score_exchanges(request, own.position, b, other.position, scores),
                Err(_one_factory) => self.orders[a].score_swaps(
                    request,
                    (own.position, &self.values[a]),
                    other.position,
                    &mut scores[0],
                ),
            },
        };
        STEPS_PER_VECTOR + steps
    }

    /// Takes some jobs out. Their factory's values stay those from before.
    #[inline]
    pub(crate) fn remove(&mut self, factory: usize, positions: Range<usize>) {
        self.segment.clear();
        self.orders[factory].remove(positions, &mut self.segment);
    }

    /// Takes up a job that is in no order yet, as if it had been taken out.
    pub(crate) fn take_up(&mut self, job: u32) {
        self.segment.clear();
        self.segment.push(job);
    }

    #[inline]
    pub(crate) fn segment(&self) -> &[u32] {
        &self.segment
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
            Move::Insert(at) => {
                self.orders[at.factory].insert(times, at.position, &self.segment);
                self.values[at.factory] = *own;
            }
            Move::Exchange(a, b) => {
                let [first, second] = [a, b].map(|slot| self.jobs(slot.factory)[slot.position]);
                self.orders[a.factory].replace(a.position, second);
                self.orders[b.factory].replace(b.position, first);
                // In this order, for a swap has only the first.
                self.values[b.factory] = *other;
                self.values[a.factory] = *own;
            }
        }
    }
}
