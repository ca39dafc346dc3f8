use std::ops::Range;

use super::caches::Caches;
use super::change::{Arrivals, Change, OrderView};
use super::kernel;
use super::vectors::LaneScratch;
use crate::lanes::LANES;
use crate::objectives::{FLOW_TIME, MAKESPAN, TARDINESS};
use crate::scoring::scorer::{FactoryScores, FactoryValues, Needs, OrderScorer, Request};
use crate::shop::Times;
use crate::tuning::ROWS_PER_GENERAL_VECTOR;

/// The tardiness of all layers goes to the first component, since it is only ever added up.
#[derive(Debug, Default)]
pub(crate) struct GeneralOrder {
    factory: usize,
    jobs: Vec<u32>,
    caches: Caches,
}

impl OrderScorer for GeneralOrder {
    type Scratch = LaneScratch;

    const ESTIMATES_SWAPS: bool = true;
    const SCORES_SEGMENTS: bool = true;

    #[inline]
    fn jobs(&self) -> &[u32] {
        &self.jobs
    }

    fn load(&mut self, times: &Times, factory: usize, jobs: &[u32]) {
        self.factory = factory;
        self.jobs.clear();
        self.jobs.extend_from_slice(jobs);
        self.caches.reset(times, factory, jobs.len());
    }

    #[inline]
    fn insert(&mut self, times: &Times, position: usize, segment: &[u32]) {
        self.caches.invalidate(position, self.jobs.len() - position);
        let following = position..self.jobs.len();
        self.jobs.extend_from_slice(segment);
        self.jobs.copy_within(following, position + segment.len());
        self.jobs[position..][..segment.len()].copy_from_slice(segment);
        self.caches.make_room(times, self.jobs.len());
    }

    #[inline]
    fn remove(&mut self, positions: Range<usize>, segment: &mut Vec<u32>) {
        self.caches
            .invalidate(positions.start, self.jobs.len() - positions.end);
        segment.extend(self.jobs.drain(positions));
    }

    #[inline]
    fn replace(&mut self, position: usize, job: u32) {
        self.caches
            .invalidate(position, self.jobs.len() - position - 1);
        self.jobs[position] = job;
    }

    fn evaluate(&mut self, times: &Times, values: &mut FactoryValues) -> u64 {
        let rows = self.caches.cache_heads(times, self.factory, &self.jobs);
        *values = FactoryValues::default();
        for (layer, caches) in self.caches.layers.iter().enumerate() {
            let all = &caches.prefixes[self.jobs.len()];
            if layer < times.components {
                (values[layer][MAKESPAN], values[layer][FLOW_TIME]) =
                    (all.makespan, all.flow_time as f32);
            }
            values[0][TARDINESS] += all.tardiness as f32;
        }
        times.steps_of(rows)
    }

    #[inline]
    fn score_insertions(
        &mut self,
        mut request: Request<'_, LaneScratch>,
        segment: &[u32],
        first: usize,
        scores: &mut FactoryScores,
    ) -> u64 {
        let change = Change {
            arrivals: Arrivals::Shared(segment),
            position: first,
            replaced: 0,
            count: LANES.min(self.jobs.len() + 1 - first),
        };
        self.score(&mut request, &change, scores) + request.times.steps_of(segment.len() - 1)
    }

    /// It adds up what each of the two replacements would change alone. That is exact if they lie
    /// far enough apart for the machines to fall back into step between them.
    fn score_swaps(
        &mut self,
        mut request: Request<'_, LaneScratch>,
        (position, now): (usize, &FactoryValues),
        first: usize,
        scores: &mut FactoryScores,
    ) -> u64 {
        let (mut partners, count) = ([0; LANES], LANES.min(self.jobs.len() - first));
        partners[..count].copy_from_slice(&self.jobs[first..][..count]);
        let (job, mut given) = ([self.jobs[position]], FactoryScores::default());
        let taking = Change::replacing(position, Arrivals::OneEach(&partners[..count]), count);
        let giving = Change::replacing(first, Arrivals::Shared(&job), count);
        let steps = self.score(&mut request, &taking, scores)
            + self.score(&mut request, &giving, &mut given);
        for ((scores, given), now) in scores
            .iter_mut()
            .zip(&given)
            .zip(now)
            .take(request.times.components)
        {
            for ((scores, given), now) in scores.iter_mut().zip(given).zip(now) {
                (scores.0.iter_mut().zip(given.0)).for_each(|(score, given)| *score += given - now);
            }
        }
        steps
    }

    #[inline]
    fn score_exchanges(
        &mut self,
        mut request: Request<'_, LaneScratch>,
        position: usize,
        other: &mut Self,
        first: usize,
        [own_scores, other_scores]: &mut [FactoryScores; 2],
    ) -> u64 {
        let (job, count) = ([self.jobs[position]], LANES.min(other.jobs.len() - first));
        let partners = Arrivals::OneEach(&other.jobs[first..][..count]);
        let taking = Change::replacing(position, partners, count);
        let giving = Change::replacing(first, Arrivals::Shared(&job), count);
        self.score(&mut request, &taking, own_scores)
            + other.score(&mut request, &giving, other_scores)
    }
}

impl GeneralOrder {
    fn score(
        &mut self,
        request: &mut Request<'_, LaneScratch>,
        change: &Change<'_>,
        scores: &mut FactoryScores,
    ) -> u64 {
        let Request {
            times,
            needs,
            level,
            ..
        } = *request;
        request.scratch.fit(times.rules());
        let (caches, factory) = (&mut self.caches, self.factory);
        let rest = &self.jobs[change.position + change.replaced..];
        caches.cache_next_families(times, factory, rest);
        let (rows, layers) = match needs {
            Needs::AllObjectives => (
                caches.cache_heads(times, factory, &self.jobs) + rest.len(),
                times.layers,
            ),
            Needs::Makespan => {
                let before = &self.jobs[..change.position_of(change.count - 1)];
                let heads = caches.cache_heads(times, factory, before);
                let tails =
                    caches.cache_tails(times, factory, rest, &mut request.scratch.setups[0]);
                (heads + tails, times.components)
            }
        };
        for (index, layer) in caches.layers[..layers].iter().enumerate() {
            let rules = times.rules_in(factory, index);
            let order = OrderView {
                rules,
                jobs: &self.jobs,
                caches,
                layer,
            };
            let found = kernel::score(level, &order, change, needs, request.scratch);
            if index == 0 {
                scores[0] = found;
                continue;
            }
            if index < times.components {
                scores[index][..TARDINESS].copy_from_slice(&found[..TARDINESS]);
            }
            let lanes = scores[0][TARDINESS].0.iter_mut().zip(found[TARDINESS].0);
            lanes.for_each(|(sum, tardiness)| *sum += tardiness);
        }
        times.steps_of(rows + ROWS_PER_GENERAL_VECTOR)
    }
}
