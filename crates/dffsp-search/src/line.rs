//! One factory's order, with caches that are brought up to date only as far as a move needs.

use crate::guide::Pair;
use crate::kernel::{Arrival, LANES, Source, sweep};
use crate::times::{MAX_PLANES, Times};

#[derive(Debug, Default)]
pub(crate) struct Line {
    factory: usize,
    jobs: Vec<u32>,
    /// Each plane's makespan and flow time. Whoever edits the line sets them, or calls `measure`.
    pub(crate) totals: [Pair; MAX_PLANES],
    planes: Vec<Caches>,
    stride: usize,
    /// How many jobs, from the front or (for tails) from the back, each cache is right for.
    valid_heads: usize,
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
    /// The flow time of the first so many jobs.
    flow_times: Vec<f64>,
}

impl Line {
    #[inline]
    pub(crate) fn jobs(&self) -> &[u32] {
        &self.jobs
    }

    pub(crate) fn load(&mut self, times: &Times, factory: usize, jobs: &[u32]) {
        self.factory = factory;
        self.jobs.clear();
        self.jobs.extend_from_slice(jobs);
        self.invalidate(0, 0);
        self.column_jobs.clear();
        self.make_room(times);
    }

    #[inline]
    pub(crate) fn insert(&mut self, times: &Times, position: usize, job: u32) {
        self.invalidate(position, self.jobs.len() - position);
        self.jobs.insert(position, job);
        self.make_room(times);
    }

    #[inline]
    pub(crate) fn remove(&mut self, position: usize) -> u32 {
        self.invalidate(position, self.jobs.len() - position - 1);
        self.jobs.remove(position)
    }

    #[inline]
    pub(crate) fn replace(&mut self, position: usize, job: u32) {
        self.invalidate(position, self.jobs.len() - position - 1);
        self.jobs[position] = job;
    }

    #[inline]
    fn invalidate(&mut self, unchanged_front: usize, unchanged_back: usize) {
        self.valid_heads = self.valid_heads.min(unchanged_front);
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
        self.planes.resize(times.planes, Caches::default());
        for caches in &mut self.planes {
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
        }
        self.stride = new;
    }

    /// Each `cache_` method returns the steps that it took.
    #[inline]
    pub(crate) fn cache_heads(&mut self, times: &Times, count: usize) -> usize {
        let missing = self.valid_heads..count.min(self.jobs.len());
        if missing.is_empty() {
            return 0;
        }
        for (plane, caches) in self.planes.iter_mut().enumerate() {
            sweep::<false>(
                times.table(self.factory, plane),
                &self.jobs,
                missing.clone(),
                &mut caches.heads,
                self.stride,
            );
            let completions = &caches.heads[times.machines * self.stride + 1..][missing.clone()];
            let mut flow_time = caches.flow_times[missing.start];
            for (&completion, stored) in completions
                .iter()
                .zip(&mut caches.flow_times[missing.start + 1..])
            {
                flow_time += f64::from(completion);
                *stored = flow_time;
            }
        }
        self.valid_heads = missing.end;
        missing.len() * times.machines * times.planes
    }

    #[inline]
    pub(crate) fn cache_tails(&mut self, times: &Times, count: usize) -> usize {
        let missing = self.valid_tails..count.min(self.jobs.len());
        if missing.is_empty() {
            return 0;
        }
        for (plane, caches) in self.planes.iter_mut().enumerate() {
            sweep::<true>(
                times.table(self.factory, plane),
                &self.jobs,
                missing.clone(),
                &mut caches.tails,
                self.stride,
            );
        }
        self.valid_tails = missing.end;
        missing.len() * times.machines * times.planes
    }

    /// Lays out the times that a vector of jobs, from position `first` on, would take in `factory`.
    #[inline]
    pub(crate) fn cache_columns(&mut self, times: &Times, factory: usize, first: usize) -> usize {
        if self.columns_table != times.table_of(factory) {
            self.columns_table = times.table_of(factory);
            self.column_jobs.clear();
        }
        self.column_jobs.resize(self.jobs.len(), u32::MAX);
        let mut copied = 0;
        for position in first..self.jobs.len().min(first + LANES) {
            let job = self.jobs[position];
            if std::mem::replace(&mut self.column_jobs[position], job) != job {
                for (plane, caches) in self.planes.iter_mut().enumerate() {
                    let cells = caches.columns[position..].iter_mut().step_by(self.stride);
                    cells
                        .zip(times.table(factory, plane).row(job))
                        .for_each(|(cell, &time)| *cell = time);
                }
                copied += 1;
            }
        }
        copied * times.machines * times.planes
    }

    /// Sets the totals from the order itself.
    pub(crate) fn measure(&mut self, times: &Times) -> usize {
        let len = self.jobs.len();
        let steps = self.cache_heads(times, len);
        for (totals, caches) in self.totals.iter_mut().zip(&self.planes) {
            *totals = [
                caches.heads[times.machines * self.stride + len],
                caches.flow_times[len] as f32,
            ];
        }
        steps
    }

    #[inline]
    pub(crate) fn source<'a>(&'a self, times: &'a Times, plane: usize) -> Source<'a> {
        let caches = &self.planes[plane];
        Source {
            table: times.table(self.factory, plane),
            jobs: &self.jobs,
            heads: &caches.heads,
            tails: &caches.tails,
            stride: self.stride,
            flow_time: caches.flow_times[self.jobs.len()],
        }
    }

    /// The jobs from position `first` on, one for each lane.
    #[inline]
    pub(crate) fn arrival(&self, plane: usize, first: usize) -> Arrival<'_> {
        Arrival {
            columns: &self.planes[plane].columns[first..],
            stride: self.stride,
        }
    }
}
