//! Beam search.
//!
//! For a sum, a partial schedule costs its jobs so far, plus a forecast for the jobs to come, which
//! are delayed by all idle time and all work before them (after Liu and Reeves 2001).
//!
//! For the makespan it costs its idle time. That alone would leave the awkward jobs to the end, so
//! narrow beams first learn a bonus for each job: it rises for those that they place last.

use fearless_simd::Level;

use super::depth::{Depth, Link, steps_per_node, steps_per_vector};
use super::queue::JobQueue;
use super::round_robin::complete_by_round_robin;
use crate::lanes::LANES;
use crate::objectives::MAKESPAN;
use crate::orders::Orders;
use crate::shop::Times;
use crate::step_budget::StepBudget;
use crate::tuning::*;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Beam {
    /// The objective that it is for.
    pub(crate) objective: usize,
    /// How idle time counts in the forecast: its weight for a sum, and its skew for the makespan.
    pub(crate) idle_weight: f32,
    /// The most partial schedules kept. For the makespan, trials take up to half of it.
    pub(crate) width: usize,
}

/// The jobs that one pass placed, in turn, and for the makespan when the last machine is free.
struct Path {
    links: Vec<Link>,
    end: f32,
}

impl Beam {
    /// About what each unit of width takes.
    pub(crate) fn steps_per_width(times: &Times) -> u64 {
        let vectors = times.jobs.div_ceil(LANES) as u64;
        let per_node = steps_per_node(times)
            + vectors * steps_per_vector(times) * times.scorer.beam_quarters / 4;
        per_node * times.jobs as u64
    }

    /// The widest beam that `quota` pays for.
    pub(crate) fn affordable_width(times: &Times, quota: u64) -> usize {
        let words = (times.factories * times.machines).max(3 * times.jobs);
        let width = (quota / Self::steps_per_width(times)) as usize;
        width.min(MOST_BEAM_WORDS / words).max(1)
    }

    pub(crate) fn run(self, times: &Times, level: Level, steps: &mut StepBudget<'_>) -> Orders {
        let mut orders = vec![Vec::new(); times.factories];
        if times.numbering.is_restricted && times.jobs * times.factories > MOST_BEAM_WORDS {
            // Its table of who may go where would be too large.
            return complete_by_round_robin(times, orders, &times.by_work);
        }
        let mut queue = JobQueue::new(times, self.objective);
        let trials = usize::from(self.objective == MAKESPAN) * TRIAL_BEAMS.min(self.width / 2);
        let trial_width = (self.width / 2 / trials.max(1)).min(WIDEST_TRIAL_BEAM);
        let mut best: Option<Path> = None;
        let last_width = self.width - trials * trial_width;
        for trial in 0..=trials {
            let is_trial = trial < trials;
            let width = if is_trial { trial_width } else { last_width };
            let path = Self { width, ..self }.pass(times, &queue, level, steps);
            if is_trial {
                let step = BONUS_STEP * times.mean / (1.0 + trial as f32 / BONUS_STEP_HALVING);
                raise_bonuses(&mut queue, &path, step);
            }
            let rank = |path: &Path| (times.jobs - path.links.len(), path.end);
            best = best.filter(|best| rank(best) <= rank(&path)).or(Some(path));
        }
        for link in best.iter().flat_map(|path| &path.links) {
            orders[link.factory as usize].push(queue.jobs[link.rank as usize]);
        }
        complete_by_round_robin(times, orders, &queue.jobs)
    }

    /// As the quota runs short the beam narrows, and then it tries only the first waiting jobs.
    fn pass(
        self,
        times: &Times,
        queue: &JobQueue,
        level: Level,
        steps: &mut StepBudget<'_>,
    ) -> Path {
        let (mut depth, mut history) = (Depth::new(times, queue), Vec::<Vec<Link>>::new());
        for to_come in (0..times.jobs).rev() {
            let done = 1.0 - to_come as f32 / times.jobs as f32;
            if self.objective == MAKESPAN {
                depth.forecast.set_for_makespan(done, self.idle_weight);
            } else {
                let followers = to_come as f32 / times.factories as f32;
                (depth.forecast).set_for_sum(done, followers, self.idle_weight);
            }
            let allowance = steps.left() / (to_come as u64 + 1);
            let children = depth.best_children(self.width, allowance, level, steps);
            if children.is_empty() {
                break;
            }
            depth.advance(&children);
            history.push(children.iter().map(|child| child.link).collect());
        }
        let (mut node, end) = match self.objective {
            MAKESPAN => depth.fastest(),
            _ => (0, 0.0),
        };
        let mut links = Vec::with_capacity(history.len());
        for link in history.iter().rev() {
            links.push(link[node]);
            node = link[node].parent as usize;
        }
        links.reverse();
        Path { links, end }
    }
}

/// By up to `step` for the last job, and by next to nothing for all but the last few.
fn raise_bonuses(queue: &mut JobQueue, path: &Path, step: f32) {
    for (link, position) in path.links.iter().zip(1..) {
        let rank = link.rank as usize;
        let share = position as f32 / path.links.len() as f32;
        queue.bonuses[rank / LANES].0[rank % LANES] += step * libm::powf(share, BONUS_POWER);
    }
}
