//! What each round does: construct once, anneal for most of the budget, and polish at the end.

use dffsp_model::FlowShop;
use moea_core::{Budget, Context, Error, Rng, RngExt};

use crate::guide::{Aim, Guide};
use crate::round::Work;
use crate::state::SearchState;
use crate::times::Times;
use crate::{Focus, meter, tune};

const STEPS_PER_GENERATION: u64 = 1 << 21;
/// A rough speed, which only sizes the rounds and the starting temperature under a time limit.
const STEPS_PER_SECOND: f64 = 1.5e9;
/// Enough for the temperature to fall smoothly.
const ROUNDS: u64 = 256;
/// Keeps observers informed in a long run.
const MOST_STEPS_PER_TASK: u64 = 1 << 25;

pub(crate) struct Strategy {
    focus: Focus,
    walks: usize,
    /// The steps that the whole budget pays for.
    steps: u64,
    /// The steps of one task.
    quota: u64,
}

impl Strategy {
    pub(crate) fn new(focus: Focus, walks: usize, times: &Times, budget: Budget) -> Self {
        let steps = match budget {
            Budget::Generations(count) => count.saturating_mul(STEPS_PER_GENERATION),
            Budget::Evaluations(count) => count.saturating_mul(times.operations() as u64),
            Budget::Time(limit) => (limit.as_secs_f64() * STEPS_PER_SECOND) as u64,
            _ => ROUNDS * STEPS_PER_GENERATION,
        };
        let per_round = if matches!(budget, Budget::Generations(_)) {
            STEPS_PER_GENERATION
        } else {
            steps / ROUNDS
        };
        // A task first loads its schedule, which must not be most of what it does.
        let quota = (per_round / walks as u64)
            .min(MOST_STEPS_PER_TASK)
            .max(2 * meter::overrun(times));
        Self {
            focus,
            walks,
            steps,
            quota,
        }
    }

    pub(crate) fn advance(
        &self,
        state: &mut SearchState,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<(), Error> {
        let Some(began) = state.annealing_began else {
            let quota = self.steps / 16;
            let work = constructions(state, quota);
            state.run(work, quota, context)?;
            state.annealing_began = Some(context.progress().spent);
            return Ok(());
        };
        let polish_share = if self.focus == Focus::Both {
            tune("POL", 0.1)
        } else {
            0.01
        };
        let cooled = (context.progress().spent - began) / (1.0 - began) / (1.0 - polish_share);
        let work = if cooled < 1.0 && !state.positions.is_empty() {
            self.anneal(state, cooled, context.rng())
        } else {
            self.polish()
        };
        state.run(work, self.quota, context)
    }

    fn anneal(&self, state: &mut SearchState, cooled: f64, rng: &mut Rng) -> Vec<Work> {
        let meeting = 1 + (cooled * tune("MEET", 8.0)) as u32;
        let is_meeting = std::mem::replace(&mut state.meetings, meeting) < meeting;
        let cooled = (cooled * tune("CYC", 1.0)).fract();
        let cool = |a: f64, b: f64| if tune("LIN", 0.0) > 0.0 { a + (b - a) * cooled } else { a * libm::pow(b / a, cooled) } as f32;
        let heats = [
            cool(tune("T0M", 0.2), tune("T1M", 0.02)),
            cool(tune("T0F", 0.25), tune("T1F", 0.01)),
        ];
        let share_of_max = (tune("A0", 0.4) + (tune("A1", 0.4) - tune("A0", 0.4)) * cooled) as f32;
        let next = |walk: usize| {
            let weight = self.weight(walk, rng);
            let aim = Aim {
                weight,
                heat: weight * heats[0] + (1.0 - weight) * heats[1],
                share_of_max,
            };
            // At a meeting, each walk moves to whichever position suits its own weight best.
            let guide = Guide::new(&state.times, state.ideal(), aim);
            let own = &state.positions[walk % state.positions.len()];
            let best = state
                .positions
                .iter()
                .min_by(|a, b| guide.cost(a.spread).total_cmp(&guide.cost(b.spread)));
            Work::Anneal {
                from: best.filter(|_| is_meeting).unwrap_or(own).plan.clone(),
                aim,
            }
        };
        (0..self.walks).map(next).collect()
    }

    /// The makespan's share in a walk's cost. Over the front, each walk wanders in a band of its own,
    /// and the last takes the makespan alone, which is much faster to score.
    fn weight(&self, walk: usize, rng: &mut Rng) -> f32 {
        match self.focus {
            Focus::Makespan => 1.0,
            Focus::FlowTime => 0.0,
            Focus::Both if self.walks == 1 => rng.random(),
            Focus::Both if walk + 1 == self.walks => 1.0,
            Focus::Both => ((walk as f32 + tune("JIT", 1.0) as f32 * (rng.random::<f32>() - 0.5))
                / (self.walks - 1) as f32)
                .clamp(0.0, 1.0),
        }
    }

    fn polish(&self) -> Vec<Work> {
        (0..self.walks).map(|_| Work::Polish(self.focus)).collect()
    }
}

fn constructions(state: &SearchState, quota: u64) -> Vec<Work> {
    let times = &state.times;
    let steps_per_candidate = 1 + times.machines as u64 / 8;
    let window = (quota / (2 * times.jobs as u64 * steps_per_candidate)).clamp(1, times.jobs as u64)
        as usize;
    let greedy = |idle_weight: f32| Work::AppendGreedily {
        idle_weight,
        window,
    };
    let mut work = vec![greedy(4.0), Work::InsertLongestFirst];
    work.extend(state.archived_plans().map(Work::Adopt));
    work.extend([2.0, 8.0, 1.0, 16.0, 0.5, 64.0].map(greedy));
    work
}
