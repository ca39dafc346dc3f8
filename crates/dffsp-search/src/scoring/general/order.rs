use std::ops::Range;

use super::caches::Caches;
use super::kernel::{self, Arrivals, Change, OrderView};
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

    const SCORES_SWAPS: bool = false;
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
        self.jobs.extend_from_slice(segment);
        self.jobs[position..].rotate_right(segment.len());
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

    fn score_swaps(
        &mut self,
        _: Request<'_, LaneScratch>,
        _: usize,
        _: usize,
        _: &mut FactoryScores,
    ) -> u64 {
        unreachable!("it says that it scores no swaps")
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
        let (job, count) = (self.jobs[position], LANES.min(other.jobs.len() - first));
        let change = |arrivals, position| Change {
            arrivals,
            position,
            replaced: 1,
            count,
        };
        let taken = change(Arrivals::OneEach(&other.jobs[first..]), position);
        let steps = self.score(&mut request, &taken, own_scores);
        let given = Change {
            arrivals: Arrivals::Shared(&[job]),
            position: first,
            replaced: 1,
            count,
        };
        steps + other.score(&mut request, &given, other_scores)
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
