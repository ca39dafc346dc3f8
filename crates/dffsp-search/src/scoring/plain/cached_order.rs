//! An order and its caches, which are brought up to date only as far as a move needs.

use std::ops::Range;

use super::heads_and_tails::sweep;
use super::kernel::{self, Change, LaneJobs, OrderView, Scratch};
use crate::lanes::LANES;
use crate::objectives::{FLOW_TIME, MAKESPAN, TARDINESS};
use crate::scoring::cost::{CompletionCost, CompletionTime};
use crate::scoring::scorer::{FactoryScores, FactoryValues, Needs, OrderScorer, Request};
use crate::shop::Times;

#[derive(Debug, Default)]
pub(crate) struct CachedOrder {
    factory: usize,
    jobs: Vec<u32>,
    /// By component.
    caches: Vec<Caches>,
    /// The length of a row of each grid.
    stride: usize,
    /// How many jobs, from the front or (for tails) from the back, each cache is right for.
    valid_heads: usize,
    valid_sums: usize,
    valid_tails: usize,
    /// The jobs whose times `columns` holds, and the table that they came from.
    column_jobs: Vec<u32>,
    columns_table: usize,
}

#[derive(Clone, Debug, Default)]
struct Caches {
    /// The grids of [`sweep`].
    heads: Vec<f32>,
    tails: Vec<f32>,
    /// The jobs' times, by machine and position.
    columns: Vec<f32>,
    /// The flow time and the tardiness of the first so many jobs.
    flow_times: Vec<f64>,
    tardiness: Vec<f64>,
}

impl OrderScorer for CachedOrder {
    type Scratch = Scratch;

    const ESTIMATES_SWAPS: bool = false;
    const SCORES_SEGMENTS: bool = false;

    #[inline]
    fn jobs(&self) -> &[u32] {
        &self.jobs
    }

    fn load(&mut self, times: &Times, factory: usize, jobs: &[u32]) {
        self.factory = factory;
        self.jobs.clear();
        self.jobs.extend_from_slice(jobs);
        self.invalidate(0, 0);
        self.column_jobs.clear();
        self.make_room(times);
    }

    #[inline]
    fn insert(&mut self, times: &Times, position: usize, segment: &[u32]) {
        self.invalidate(position, self.jobs.len() - position);
        self.jobs.insert(position, segment[0]);
        self.make_room(times);
    }

    #[inline]
    fn remove(&mut self, positions: Range<usize>, segment: &mut Vec<u32>) {
        self.invalidate(positions.start, self.jobs.len() - positions.end);
        segment.push(self.jobs.remove(positions.start));
    }

    #[inline]
    fn replace(&mut self, position: usize, job: u32) {
        self.invalidate(position, self.jobs.len() - position - 1);
        self.jobs[position] = job;
    }

    fn evaluate(&mut self, times: &Times, values: &mut FactoryValues) -> u64 {
        let len = self.jobs.len();
        let rows = self.cache_sums(times);
        for (point, caches) in values.iter_mut().zip(&self.caches) {
            point[MAKESPAN] = caches.heads[times.machines * self.stride + len];
            point[FLOW_TIME] = caches.flow_times[len] as f32;
            point[TARDINESS] = caches.tardiness[len] as f32;
        }
        times.steps_of(rows)
    }

    #[inline]
    fn score_insertions(
        &mut self,
        mut request: Request<'_, Scratch>,
        segment: &[u32],
        first: usize,
        scores: &mut FactoryScores,
    ) -> u64 {
        let (job, rows) = (segment[0], self.prepare(&request, first + LANES - 1, first));
        self.score(&mut request, scores, |_| Change::Insert { job, first });
        request.times.steps_of(rows)
    }

    #[inline]
    fn score_swaps(
        &mut self,
        mut request: Request<'_, Scratch>,
        (position, _): (usize, &FactoryValues),
        first: usize,
        scores: &mut FactoryScores,
    ) -> u64 {
        debug_assert!(request.needs == Needs::AllObjectives && position < first);
        let rows = self.prepare(&request, position, position + 1)
            + self.cache_columns(request.times, self.factory, first);
        self.score(&mut request, scores, |component| Change::Receive {
            jobs: self.lane_jobs(component, first),
            position,
            from: Some(first),
        });
        request.times.steps_of(rows)
    }

    #[inline]
    fn score_exchanges(
        &mut self,
        mut request: Request<'_, Scratch>,
        position: usize,
        other: &mut Self,
        first: usize,
        [own_scores, other_scores]: &mut [FactoryScores; 2],
    ) -> u64 {
        let rows = self.prepare(&request, position, position + 1)
            + other.prepare(&request, first + LANES - 1, first + 1)
            + other.cache_columns(request.times, self.factory, first);
        self.score(&mut request, own_scores, |component| Change::Receive {
            jobs: other.lane_jobs(component, first),
            position,
            from: None,
        });
        let job = self.jobs[position];
        other.score(&mut request, other_scores, |_| Change::Replace {
            job,
            first,
        });
        request.times.steps_of(rows)
    }
}

/// Extends `sums`, which begins with a valid one, by the cost of each job.
#[inline]
fn accumulate(cost: impl CompletionCost, jobs: &[u32], completions: &[f32], sums: &mut [f64]) {
    let mut sum = sums[0];
    for ((&job, &completion), stored) in jobs.iter().zip(completions).zip(&mut sums[1..]) {
        sum += f64::from(cost.of(job, completion));
        *stored = sum;
    }
}

impl CachedOrder {
    /// Updates the caches for a change whose last lane needs the heads of `reach` jobs, and whose
    /// first lane goes on at position `resume`. Returns the rows of that, and of scoring it.
    #[inline]
    fn prepare(&mut self, request: &Request<'_, Scratch>, reach: usize, resume: usize) -> usize {
        let (times, following) = (request.times, self.jobs.len() - resume);
        match request.needs {
            Needs::AllObjectives => self.cache_sums(times) + following + 1,
            Needs::Makespan => {
                self.cache_heads(times, reach) + self.cache_tails(times, following) + 2
            }
        }
    }

    #[inline]
    fn score<'a>(
        &self,
        request: &mut Request<'_, Scratch>,
        scores: &mut FactoryScores,
        change_in: impl Fn(usize) -> Change<'a>,
    ) {
        let Request {
            times,
            needs,
            level,
            ..
        } = *request;
        for (component, (caches, scores)) in self.caches.iter().zip(scores).enumerate() {
            let order = OrderView {
                matrix: times.matrix(self.factory, component),
                jobs: &self.jobs,
                heads: &caches.heads,
                tails: &caches.tails,
                stride: self.stride,
                flow_time: (times.objectives.is_chosen[FLOW_TIME])
                    .then(|| caches.flow_times[self.jobs.len()]),
                tardiness: (times.due_dates(component))
                    .map(|it| (it, caches.tardiness[self.jobs.len()])),
            };
            kernel::score(
                level,
                &order,
                change_in(component),
                needs,
                request.scratch,
                scores,
            );
        }
    }

    /// The jobs from position `first` on, one for each lane.
    #[inline]
    fn lane_jobs(&self, component: usize, first: usize) -> LaneJobs<'_> {
        LaneJobs {
            jobs: &self.jobs[first..],
            columns: &self.caches[component].columns[first..],
            stride: self.stride,
        }
    }

    #[inline]
    fn invalidate(&mut self, unchanged_front: usize, unchanged_back: usize) {
        self.valid_heads = self.valid_heads.min(unchanged_front);
        self.valid_sums = self.valid_sums.min(unchanged_front);
        self.valid_tails = self.valid_tails.min(unchanged_back);
    }

    /// Rows are a vector longer than the order, so that a load may run past its end.
    /// Growing keeps the caches, so that the work counted never depends on what memory was at hand.
    #[inline]
    fn make_room(&mut self, times: &Times) {
        if self.jobs.len() + 1 + LANES > self.stride {
            self.grow(times);
        }
    }

    #[cold]
    fn grow(&mut self, times: &Times) {
        let (old, new) = (
            self.stride,
            (self.jobs.len() * 5 / 4 + 2 + LANES).next_multiple_of(LANES),
        );
        self.caches.resize(times.components, Caches::default());
        for caches in &mut self.caches {
            for grid in [&mut caches.heads, &mut caches.tails, &mut caches.columns] {
                let mut wider = vec![0.0; (times.machines + 1) * new];
                for (from, to) in grid
                    .chunks_exact(old.max(1))
                    .zip(wider.chunks_exact_mut(new))
                {
                    to[..old].copy_from_slice(from);
                }
                *grid = wider;
            }
            caches.flow_times.resize(new, 0.0);
            caches.tardiness.resize(new, 0.0);
        }
        self.stride = new;
    }

    /// Each `cache_` method returns the rows that it computed.
    #[inline]
    fn cache_heads(&mut self, times: &Times, count: usize) -> usize {
        let missing = self.valid_heads..count.min(self.jobs.len());
        if missing.is_empty() {
            return 0;
        }
        for (component, caches) in self.caches.iter_mut().enumerate() {
            sweep::<false>(
                times.matrix(self.factory, component),
                &self.jobs,
                missing.clone(),
                &mut caches.heads,
                self.stride,
            );
        }
        self.valid_heads = missing.end;
        missing.len()
    }

    /// All heads, and the sums, which a walk for the makespan alone can do without.
    #[inline]
    fn cache_sums(&mut self, times: &Times) -> usize {
        let (rows, missing) = (
            self.cache_heads(times, usize::MAX),
            self.valid_sums..self.jobs.len(),
        );
        if missing.is_empty() {
            return rows;
        }
        for (component, caches) in self.caches.iter_mut().enumerate() {
            let completions = &caches.heads[times.machines * self.stride + 1..][missing.clone()];
            let jobs = &self.jobs[missing.clone()];
            accumulate(
                CompletionTime,
                jobs,
                completions,
                &mut caches.flow_times[missing.start..],
            );
            if let Some(due_dates) = times.due_dates(component) {
                accumulate(
                    due_dates,
                    jobs,
                    completions,
                    &mut caches.tardiness[missing.start..],
                );
            }
        }
        self.valid_sums = missing.end;
        rows
    }

    #[inline]
    fn cache_tails(&mut self, times: &Times, count: usize) -> usize {
        let missing = self.valid_tails..count.min(self.jobs.len());
        if missing.is_empty() {
            return 0;
        }
        for (component, caches) in self.caches.iter_mut().enumerate() {
            sweep::<true>(
                times.matrix(self.factory, component),
                &self.jobs,
                missing.clone(),
                &mut caches.tails,
                self.stride,
            );
        }
        self.valid_tails = missing.end;
        missing.len()
    }

    /// Lays out the times that a vector of jobs, from position `first` on, would take in `factory`.
    #[inline]
    fn cache_columns(&mut self, times: &Times, factory: usize, first: usize) -> usize {
        if self.columns_table != times.table_of(factory) {
            self.columns_table = times.table_of(factory);
            self.column_jobs.clear();
        }
        self.column_jobs.resize(self.jobs.len(), u32::MAX);
        let mut copied = 0;
        for position in first..self.jobs.len().min(first + LANES) {
            let job = self.jobs[position];
            if std::mem::replace(&mut self.column_jobs[position], job) != job {
                for (component, caches) in self.caches.iter_mut().enumerate() {
                    let cells = caches.columns[position..].iter_mut().step_by(self.stride);
                    cells
                        .zip(times.matrix(factory, component).row(job))
                        .for_each(|(cell, &time)| *cell = time);
                }
                copied += 1;
            }
        }
        copied
    }
}
