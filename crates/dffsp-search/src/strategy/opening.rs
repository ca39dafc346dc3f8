//! The three rounds that construct schedules.

use dffsp_model::FlowShop;
use moea_core::{Context, Error};

use super::Strategy;
use crate::Focus;
use crate::construct::Beam;
use crate::round::{Position, Work};
use crate::state::SearchState;
use crate::times::Times;

const IDLE_WEIGHTS: [f32; 4] = [1.0, 0.5, 2.0, 0.25];
/// The shares of the best orders for flow time that are kept when NEH places the other jobs.
const KEPT_SHARES: [f32; 6] = [0.0, 0.95, 0.85, 0.7, 0.5, 0.25];

type Built = Result<Vec<Position>, Error>;

impl Strategy {
    /// Narrow beams try each idle weight. The first schedules, the user's among them, join them.
    pub(super) fn pilot(
        &self,
        state: &mut SearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Built {
        let mut work = beams(&state.times, &IDLE_WEIGHTS, self.steps / 256);
        work.extend(state.archived_plans().map(Work::Adopt));
        state.run(work, self.steps / 32, context)
    }

    /// The two best idle weights get wide beams.
    pub(super) fn widen(
        &self,
        state: &mut SearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Built {
        let quota = match self.focus {
            Focus::FlowTime => self.steps / 8,
            Focus::Both => self.steps / 24,
            Focus::Makespan => self.steps / 128,
        };
        let mut pilots: Vec<_> = state.built.iter().zip(IDLE_WEIGHTS).collect();
        pilots.sort_by(|a, b| by_total_flow_time(a.0, b.0));
        let best: Vec<f32> = pilots.iter().take(2).map(|pilot| pilot.1).collect();
        state.run(beams(&state.times, &best, quota), quota, context)
    }

    /// NEH spans the front between makespan and flow time.
    pub(super) fn complete(
        &self,
        state: &mut SearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Built {
        let Some(best) = state.built.iter().min_by(|a, b| by_total_flow_time(a, b)) else {
            return Ok(Vec::new());
        };
        let work = KEPT_SHARES.map(|share| Work::Complete {
            from: best.plan.clone(),
            share,
        });
        state.run(work.into(), self.steps / 16, context)
    }
}

fn by_total_flow_time(a: &Position, b: &Position) -> std::cmp::Ordering {
    a.spread.sum[1].total_cmp(&b.spread.sum[1])
}

fn beams(times: &Times, idle_weights: &[f32], steps: u64) -> Vec<Work> {
    let width = Beam::affordable_width(times, steps);
    let beam = |&idle_weight: &f32| Work::Beam(Beam { idle_weight, width });
    idle_weights.iter().map(beam).collect()
}
