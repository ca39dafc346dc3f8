//! Pareto local search: short, cold walks from members of the front, which offer every neighbour to
//! the archive.

use moea_core::RngExt;

use super::local_archive::Origin;
use super::moves::Mover;
use super::scalarisation::{Scalarisation, WalkSettings};
use super::walk::walk;
use crate::focus::Focus;
use crate::objectives::{FLOW_TIME, MAKESPAN, Point};
use crate::orders::Orders;
use crate::scoring::OrderScorer;
use crate::tuning::{
    LOCAL_SEARCH_MOVES_PER_JOB, LOCAL_SEARCH_SHARE_OF_MAX, LOCAL_SEARCH_TEMPERATURE,
    LOCAL_SEARCH_TOP_WEIGHT as TOP_WEIGHT, LOCAL_SEARCH_WEIGHT_RANGES as WEIGHT_RANGES,
};

/// Goes on until the steps are used up. `shared` gives a member of the shared archive.
pub(crate) fn pareto_local_search<O: OrderScorer>(
    mover: &mut Mover<'_, '_, O>,
    shared: impl Fn(usize) -> Orders,
    ideal: Point,
    focus: Focus,
) {
    let times = mover.times;
    mover.offers_all = true;
    loop {
        let (last, draw) = (mover.archive.points().len() - 1, mover.rng.random::<f32>());
        let (member, makespan_weight) = match focus {
            Focus::Both => (
                mover.rng.random_range(0..=last as u32) as usize,
                TOP_WEIGHT * draw,
            ),
            Focus::Makespan => (0, TOP_WEIGHT - WEIGHT_RANGES[MAKESPAN] * draw),
            Focus::FlowTime | Focus::Tardiness => (last, WEIGHT_RANGES[FLOW_TIME] * draw),
        };
        let settings = WalkSettings {
            makespan_weight,
            temperature: LOCAL_SEARCH_TEMPERATURE,
            share_of_max: LOCAL_SEARCH_SHARE_OF_MAX,
        };
        mover.scalarisation = Scalarisation::new(times, ideal, settings);
        mover.steps.spend(match mover.archive.origin(member) {
            Origin::Shared(member) => mover.schedule.load(times, &shared(*member)),
            Origin::Found(orders) => mover.schedule.load(times, orders),
        });
        if !walk(mover, LOCAL_SEARCH_MOVES_PER_JOB * times.jobs) {
            return;
        }
    }
}
