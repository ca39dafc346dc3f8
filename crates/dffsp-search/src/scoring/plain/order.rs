//! An order's caches, which are brought up to date only as far as a move needs.

use super::heads_and_tails::sweep;
use super::kernel::{self, Change, LaneJobs, OrderView, Scratch};
use crate::lanes::LANES;
use crate::objectives::{FLOW_TIME, MAKESPAN, TARDINESS};
use crate::orders::Move;
use crate::scoring::cost::{CompletionCost, CompletionTime};
use crate::scoring::scorer::{FactoryScores, FactoryValues, Needs, Order, Request, Scorer};
use crate::shop::{Capabilities, Times};

#[derive(Debug, Default)]
pub(crate) struct PlainScorer {
    components: Vec<Caches>,
    /// The length of a row of each grid.
    stride: usize,
    /// How many jobs the heads are right for, from the front, and the tails, from the back.
    valid: [usize; 2],
    valid_sums: usize,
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

impl Scorer for PlainScorer {
    type Scratch = Scratch;

    const CAN: Capabilities = Capabilities::PLAIN;

    fn reset(&mut self, times: &Times, _: usize, len: usize) {
        self.column_jobs.clear();
        self.make_room(times, len);
    }

    #[inline]
    fn invalidate(&mut self, front: usize, back: usize) {
        self.valid = [self.valid[0].min(front), self.valid[1].min(back)];
        self.valid_sums = self.valid_sums.min(front);
    }

    /// Rows are a vector longer than the order, so that a load may run past its end.
    #[inline]
    fn make_room(&mut self, times: &Times, len: usize) {
        if len + 1 + LANES > self.stride {
            self.grow(times, (len * 5 / 4 + 2 + LANES).next_multiple_of(LANES));
        }
    }

    fn evaluate(
        orders: &mut [Order<Self>],
        times: &Times,
        factory: usize,
        values: &mut FactoryValues,
    ) -> u64 {
        let order = &mut orders[factory];
        let (rows, len) = (order.cache_sums(times), order.jobs.len());
        for (point, caches) in values.iter_mut().zip(&order.caches.components) {
            point[MAKESPAN] = caches.heads[times.machines * order.caches.stride + len];
            point[FLOW_TIME] = caches.flow_times[len] as f32;
            point[TARDINESS] = caches.tardiness[len] as f32;
        }
        times.steps_of(rows)
    }

    #[inline]
    fn score(
        orders: &mut [Order<Self>],
        mut request: Request<'_, Scratch>,
        [own_scores, other_scores]: &mut [FactoryScores; 2],
    ) -> u64 {
        let (times, target) = (request.times, request.first.target());
        let (first, last) = (target.position, target.position + LANES - 1);
        let Move::Exchange(own, _) = request.first else {
            let (order, job) = (&mut orders[target.factory], request.segment[0]);
            let rows = order.prepare(&request, last, first);
            order.score(&mut request, own_scores, |_| Change::Insert { job, first });
            return times.steps_of(rows);
        };
        let (position, is_swap) = (own.position, own.factory == target.factory);
        debug_assert!(!is_swap || request.needs == Needs::AllObjectives && position < first);
        let mut rows = orders[own.factory].prepare(&request, position, position + 1)
            + orders[target.factory].cache_columns(times, own.factory, first);
        let (order, other) = (&orders[own.factory], &orders[target.factory]);
        order.score(&mut request, own_scores, |component| Change::Receive {
            jobs: LaneJobs {
                jobs: &other.jobs[first..],
                columns: &other.caches.components[component].columns[first..],
                stride: other.caches.stride,
            },
            position,
            from: is_swap.then_some(first),
        });
        if !is_swap {
            let (job, other) = (order.jobs[position], &mut orders[target.factory]);
            let replace = Change::Replace { job, first };
            rows += other.prepare(&request, last, first + 1);
            other.score(&mut request, other_scores, |_| replace);
        }
        times.steps_of(rows)
    }
}

impl PlainScorer {
    /// It keeps the caches, so that the work counted never depends on what memory was at hand.
    #[cold]
    fn grow(&mut self, times: &Times, stride: usize) {
        let old = std::mem::replace(&mut self.stride, stride);
        self.components.resize(times.components, Caches::default());
        for caches in &mut self.components {
            for grid in [&mut caches.heads, &mut caches.tails, &mut caches.columns] {
                let narrow = std::mem::replace(grid, vec![0.0; (times.machines + 1) * stride]);
                for (from, to) in narrow.chunks(old.max(1)).zip(grid.chunks_mut(stride)) {
                    to[..old].copy_from_slice(from);
                }
            }
            caches.flow_times.resize(stride, 0.0);
            caches.tardiness.resize(stride, 0.0);
        }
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

impl Order<PlainScorer> {
    /// Updates the caches for a change whose last lane needs the heads of `reach` jobs, and whose
    /// first lane goes on at position `resume`. Returns the rows of that, and of scoring it.
    #[inline]
    fn prepare(&mut self, request: &Request<'_, Scratch>, reach: usize, resume: usize) -> usize {
        let (times, rest) = (request.times, self.jobs.len() - resume);
        match request.needs {
            Needs::AllObjectives => self.cache_sums(times) + rest + 1,
            Needs::Makespan => {
                self.cache::<false>(times, reach) + self.cache::<true>(times, rest) + 2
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
        let (times, len) = (request.times, self.jobs.len());
        for (component, (caches, scores)) in self.caches.components.iter().zip(scores).enumerate() {
            let order = OrderView {
                matrix: times.matrix(self.factory, component),
                jobs: &self.jobs,
                heads: &caches.heads,
                tails: &caches.tails,
                stride: self.caches.stride,
                flow_time: times.objectives.is_chosen[FLOW_TIME].then(|| caches.flow_times[len]),
                tardiness: (times.due_dates(component)).map(|dates| (dates, caches.tardiness[len])),
            };
            kernel::score(&order, change_in(component), request, scores);
        }
    }

    /// The heads or the `TAILS` of so many jobs. Each `cache` method returns the rows it computed.
    #[inline]
    fn cache<const TAILS: bool>(&mut self, times: &Times, count: usize) -> usize {
        let valid = &mut self.caches.valid[usize::from(TAILS)];
        let stride = self.caches.stride;
        let missing = *valid..count.min(self.jobs.len());
        if missing.is_empty() {
            return 0;
        }
        *valid = missing.end;
        for (component, Caches { heads, tails, .. }) in
            self.caches.components.iter_mut().enumerate()
        {
            let matrix = times.matrix(self.factory, component);
            let grid = if TAILS { tails } else { heads };
            sweep::<TAILS>(matrix, &self.jobs, missing.clone(), grid, stride);
        }
        missing.len()
    }

    /// All heads, and the sums, which a walk for the makespan alone can do without.
    #[inline]
    fn cache_sums(&mut self, times: &Times) -> usize {
        let rows = self.cache::<false>(times, usize::MAX);
        let (from, last_row) = (self.caches.valid_sums, times.machines * self.caches.stride);
        if from >= self.jobs.len() {
            return rows;
        }
        for (component, caches) in self.caches.components.iter_mut().enumerate() {
            let (jobs, ends) = (&self.jobs[from..], &caches.heads[last_row + 1 + from..]);
            accumulate(CompletionTime, jobs, ends, &mut caches.flow_times[from..]);
            if let Some(due_dates) = times.due_dates(component) {
                accumulate(due_dates, jobs, ends, &mut caches.tardiness[from..]);
            }
        }
        self.caches.valid_sums = self.jobs.len();
        rows
    }

    /// Lays out the times that a vector of jobs, from position `first` on, would take in `factory`.
    #[inline]
    fn cache_columns(&mut self, times: &Times, factory: usize, first: usize) -> usize {
        let own = &mut self.caches;
        if own.columns_table != times.table_of(factory) {
            own.columns_table = times.table_of(factory);
            own.column_jobs.clear();
        }
        own.column_jobs.resize(self.jobs.len(), u32::MAX);
        let mut copied = 0;
        for position in first..self.jobs.len().min(first + LANES) {
            let job = self.jobs[position];
            if std::mem::replace(&mut own.column_jobs[position], job) != job {
                for (component, caches) in own.components.iter_mut().enumerate() {
                    let cells = caches.columns[position..].iter_mut().step_by(own.stride);
                    let row = times.matrix(factory, component).row(job);
                    cells.zip(row).for_each(|(cell, &time)| *cell = time);
                }
                copied += 1;
            }
        }
        copied
    }
}
