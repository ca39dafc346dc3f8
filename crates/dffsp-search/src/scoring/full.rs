//! The scorer of any shop and any objective. It knows nothing of the recurrence, or of how factories
//! make up an objective: it has the model evaluate every candidate in full.

use std::array::from_fn;

use moea_core::Rng;

use super::scorer::{FactoryScores, FactoryValues, Order, Request, Scorer};
use crate::objectives::{OBJECTIVE_COUNT, Point};
use crate::orders::Orders;
use crate::shop::{Capabilities, Times};
use crate::step_budget::full_evaluation_steps;
use crate::tuning::SAMPLED_SWAPS;

/// The values of a schedule that the model refuses, so that no move leads there.
const REFUSED: Point = [1e30, 1e30, 1e30, 0.0];

#[derive(Debug, Default)]
pub(crate) struct FullScorer;

impl Scorer for FullScorer {
    type Scratch = ();

    const CAN: Capabilities = Capabilities::FULL;

    fn evaluate(
        orders: &mut [Order<Self>],
        times: &Times,
        _: usize,
        values: &mut FactoryValues,
    ) -> u64 {
        let schedule = Orders::new(orders.iter().map(|order| &order.jobs[..]));
        values[0] = schedule.evaluate(times).unwrap_or(REFUSED);
        full_evaluation_steps(times)
    }

    fn score(
        orders: &mut [Order<Self>],
        request: Request<'_, ()>,
        [scores, _]: &mut [FactoryScores; 2],
    ) -> u64 {
        for lane in 0..request.count {
            let mut schedule = Orders::new(orders.iter().map(|order| &order.jobs[..]));
            schedule.apply(request.first.later(lane), request.segment);
            let point = schedule.evaluate(request.times).unwrap_or(REFUSED);
            (0..OBJECTIVE_COUNT).for_each(|axis| scores[0][axis].0[lane] = point[axis]);
        }
        request.count as u64 * full_evaluation_steps(request.times)
    }
}

/// How much a random swap of two jobs changes each objective, on average.
pub(crate) fn mean_changes(times: &Times, from: &Orders, rng: &mut Rng) -> Point {
    let before = from.evaluate(times).unwrap_or_default();
    let swapped = (0..SAMPLED_SWAPS).map(|_| from.clone().with_random_swap(rng));
    let points = Vec::from_iter(swapped.filter_map(|orders| orders.evaluate(times).ok()));
    from_fn(|axis| {
        let changes = points
            .iter()
            .map(|after| (after[axis] - before[axis]).abs());
        changes.sum::<f32>() / points.len().max(1) as f32
    })
}
