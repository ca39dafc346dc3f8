//! Pareto local search: short, cold walks from members of the front, which offer every neighbour to
//! the archive.

use moea_core::RngExt;

use super::mover::Mover;
use super::scalarisation::{Scalarisation, Scales, WalkSettings, three_shares};
use super::walk::walk;
use crate::objectives::Point;
use crate::orders::Orders;
use crate::scoring::OrderScorer;
use crate::tuning::{
    LOCAL_SEARCH_MOVES_PER_JOB, LOCAL_SEARCH_SHARE_OF_MAX, LOCAL_SEARCH_TEMPERATURE,
    LOCAL_SEARCH_TOP_WEIGHT as TOP_WEIGHT, LOCAL_SEARCH_WEIGHT_RANGES as WEIGHT_RANGES,
};

/// Goes on until the steps are used up. `shared` gives a member of the shared archive, and `focus`
/// is the objective whose end of the front matters most.
pub(crate) fn pareto_local_search<O: OrderScorer>(
    mover: &mut Mover<'_, '_, O>,
    shared: impl Fn(usize) -> Orders,
    scales: Scales,
    focus: Option<usize>,
) {
    let times = mover.times;
    let axis = times
        .objectives
        .chosen()
        .iter()
        .position(|&it| Some(it) == focus);
    mover.offers_all = true;
    loop {
        let shares = draw_shares(mover, axis);
        let member = match axis {
            Some(axis) => mover.archive.best_along(axis),
            None => mover
                .rng
                .random_range(0..=mover.archive.points().len() as u32 - 1)
                as usize,
        };
        let settings = WalkSettings {
            shares,
            temperature: LOCAL_SEARCH_TEMPERATURE,
            share_of_max: LOCAL_SEARCH_SHARE_OF_MAX,
        };
        mover.scalarisation = Scalarisation::new(times, scales, settings);
        let orders = mover.archive.orders(member, &shared);
        mover.steps.spend(mover.schedule.load(times, &orders));
        if !walk(mover, LOCAL_SEARCH_MOVES_PER_JOB * times.jobs) {
            return;
        }
    }
}

/// `axis` is the focus's place among the chosen objectives.
fn draw_shares<O: OrderScorer>(mover: &mut Mover<'_, '_, O>, axis: Option<usize>) -> Point {
    let (objectives, draw) = (&mover.times.objectives, mover.rng.random::<f32>());
    let first = match axis {
        None => TOP_WEIGHT * draw,
        Some(0) => TOP_WEIGHT - WEIGHT_RANGES[0] * draw,
        Some(_) => WEIGHT_RANGES[1] * draw,
    };
    match (objectives.chosen().len(), axis) {
        (1, _) => objectives.spread(&[1.0]),
        (2, _) => objectives.spread(&[first, 1.0 - first]),
        (_, None) => three_shares(1.0 - first, mover.rng.random()),
        (_, Some(axis)) => {
            let stray = 1.0 - TOP_WEIGHT + WEIGHT_RANGES[axis.min(1)] * draw;
            let mut shares = objectives.spread(&[stray / 2.0; 3]);
            shares[axis] = 1.0 - stray;
            shares
        }
    }
}
