//! The walks' weights and temperatures.

use moea_core::{Rng, RngExt};

use super::Strategy;
use crate::Focus;
use crate::guide::{Aim, Guide};
use crate::round::Work;
use crate::state::SearchState;

const FIRST_HEAT: f32 = 0.16;
/// For the makespan and for flow time.
const LAST_HEATS: [f32; 2] = [0.02, 0.01];
const LAST_HEAT_OF_MANY: f32 = 0.04;
const SHARE_OF_MAX: f32 = 0.4;
const PLAIN_COOLINGS: f64 = 24.0;
/// How often in a single cooling the walks compare their positions. More often costs diversity.
const MEETINGS: f64 = 4.0;

impl Strategy {
    /// How many meetings are due once the share `cooled` of the annealing is over. The first
    /// chooses the walks' starts; many coolings need no other.
    pub(super) fn meetings_due(&self, cooled: f64) -> u32 {
        1 + u32::from(self.coolings == 1) * (cooled * MEETINGS) as u32
    }

    pub(super) fn anneal(
        &self,
        state: &SearchState,
        cooled: f64,
        is_meeting: bool,
        rng: &mut Rng,
    ) -> Vec<Work> {
        // The mean can lead away from the least makespan. Once it has had its chances, each cooling
        // for the makespan alone gives the maximum another share, spread by the golden ratio.
        let cooling = ((cooled * self.coolings as f64).floor() - PLAIN_COOLINGS).max(0.0);
        let extra_share = (1.0 - SHARE_OF_MAX) * (cooling * 0.618_034).fract() as f32;
        let cooled = (cooled * self.coolings as f64).fract() as f32;
        let last_heats = if self.coolings == 1 {
            LAST_HEATS
        } else {
            [LAST_HEAT_OF_MANY; 2]
        };
        let heats = last_heats.map(|last| FIRST_HEAT * libm::powf(last / FIRST_HEAT, cooled));
        let next = |walk: usize| {
            let weight = self.weight(walk, rng);
            let aim = Aim {
                weight,
                heat: weight * heats[0] + (1.0 - weight) * heats[1],
                share_of_max: SHARE_OF_MAX + if weight == 1.0 { extra_share } else { 0.0 },
            };
            // At a meeting, a walk moves to whichever position suits its weight best. The constructed
            // schedules take part, so one that heat has only spoiled gets a cooler start.
            let guide = Guide::new(&state.times, state.ideal(), aim);
            let best = || {
                state
                    .walks
                    .iter()
                    .chain(&state.built)
                    .min_by(|a, b| guide.cost(a.spread).total_cmp(&guide.cost(b.spread)))
            };
            let from = state
                .walks
                .get(walk)
                .filter(|_| !is_meeting)
                .or_else(best)?;
            Some(Work::Anneal {
                from: from.plan.clone(),
                aim,
            })
        };
        (0..self.walks).filter_map(next).collect()
    }

    /// The makespan's share in a walk's cost. Over the front, each walk wanders in a band of its own,
    /// and the last takes the makespan alone, which is much faster to score.
    fn weight(&self, walk: usize, rng: &mut Rng) -> f32 {
        match self.focus {
            Focus::Makespan => 1.0,
            Focus::FlowTime => 0.0,
            Focus::Both if self.walks == 1 => rng.random(),
            Focus::Both if walk + 1 == self.walks => 1.0,
            Focus::Both => ((walk as f32 + (rng.random::<f32>() - 0.5)) / (self.walks - 1) as f32)
                .clamp(0.0, 1.0),
        }
    }
}
