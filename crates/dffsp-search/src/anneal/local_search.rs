//! Pareto local search: short, cold walks from members of the front, which offer every neighbour to
//! the archive.

use moea_core::RngExt;

use super::annealer::Annealer;
use super::scalarisation::{Scalarisation, Scales, WalkSettings, three_shares};
use super::walk::walk;
use crate::objectives::Point;
use crate::orders::Orders;
use crate::scoring::Scorer;
use crate::tuning::*;

/// Goes on until the steps are used up. `shared` gives a member of the shared archive, and `focus`
/// is the objective whose end of the front matters most.
pub(crate) fn pareto_local_search<S: Scorer>(
    annealer: &mut Annealer<'_, '_, S>,
    shared: impl Fn(usize) -> Orders,
    scales: Scales,
    focus: Option<usize>,
) {
    let times = annealer.times;
    let axis = (times.objectives.chosen().iter()).position(|&objective| Some(objective) == focus);
    annealer.offers_all = true;
    loop {
        let shares = draw_shares(annealer, axis);
        let last = annealer.archive.points.len() as u32 - 1;
        let member = match axis {
            Some(axis) => annealer.archive.best_along(axis),
            None => annealer.rng.random_range(0..=last) as usize,
        };
        let settings = WalkSettings {
            shares,
            temperature: LOCAL_SEARCH_TEMPERATURE,
            share_of_max: LOCAL_SEARCH_SHARE_OF_MAX,
        };
        annealer.scalarisation = Scalarisation::new(times, scales, settings);
        let orders = annealer.archive.orders(member, &shared);
        annealer.steps.spend(annealer.schedule.load(times, &orders));
        if !walk(annealer, LOCAL_SEARCH_MOVES_PER_JOB * times.jobs) {
            return;
        }
    }
}

/// `axis` is the focus's place among the chosen objectives.
fn draw_shares<S: Scorer>(annealer: &mut Annealer<'_, '_, S>, axis: Option<usize>) -> Point {
    let (objectives, draw) = (&annealer.times.objectives, annealer.rng.random::<f32>());
    let first = match axis {
        None => LOCAL_SEARCH_TOP_WEIGHT * draw,
        Some(0) => LOCAL_SEARCH_TOP_WEIGHT - LOCAL_SEARCH_WEIGHT_RANGES[0] * draw,
        Some(_) => LOCAL_SEARCH_WEIGHT_RANGES[1] * draw,
    };
    match (objectives.chosen().len(), axis) {
        (1, _) => objectives.spread(&[1.0]),
        (2, _) => objectives.spread(&[first, 1.0 - first]),
        (_, None) => three_shares(1.0 - first, annealer.rng.random()),
        (_, Some(axis)) => {
            let stray =
                1.0 - LOCAL_SEARCH_TOP_WEIGHT + LOCAL_SEARCH_WEIGHT_RANGES[axis.min(1)] * draw;
            let mut shares = objectives.spread(&[stray / 2.0; 3]);
            shares[axis] = 1.0 - stray;
            shares
        }
    }
}
