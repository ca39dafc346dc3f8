//! The sizes and the times that every part of the search reads.

use std::ops::Range;

use dffsp_model::{FlowShop, FuzzyTime};

use super::layers::{DueDates, Layers};
use super::roster::Roster;
use super::rules::{FactoryRules, Rules};
use crate::objectives::{FLOW_TIME, MAKESPAN, Objectives, Point, index_of};
use crate::tuning::{SETUP_SHARE_OF_MEAN, STEPS_PER_GENERAL_OPERATION, STEPS_PER_GENERAL_ROW};

/// The most machines in a block. A block's state fits in registers, and its chain of dependent steps
/// is short enough for successive jobs to overlap in the processor.
pub(crate) const MAX_BLOCK: usize = 5;

#[derive(Debug)]
pub(crate) struct Times {
    /// How many jobs the search moves, and how many factories it uses.
    pub(crate) jobs: usize,
    pub(crate) factories: usize,
    pub(crate) machines: usize,
    pub(crate) roster: Roster,
    pub(crate) layers: usize,
    pub(crate) components: usize,
    /// How many tables of times there are: one, or one for each factory.
    pub(crate) tables: usize,
    pub(crate) objectives: Objectives,
    /// `None` if the plain recurrence on the components serves.
    pub(crate) rules: Option<Rules>,
    pub(crate) is_crisp: bool,
    /// The mean time of an operation, over all components and with some of its set-up.
    pub(crate) mean: f32,
    /// The largest whole number that divides all times, or 1.
    pub(super) common_divisor: f32,
    /// The mean weight of a job that has a due date.
    pub(crate) mean_weight: f32,
    /// A rough makespan.
    pub(crate) horizon: f32,
    /// The steps of one row: one job on all machines, in all layers.
    steps_per_row: u64,
    /// All jobs, from the least work to the most.
    pub(crate) by_work: Vec<u32>,
    layering: Layers,
    /// By table, then component, job and machine.
    by_job: Vec<f32>,
    /// By table, then component, block, job and machine.
    by_block: Vec<f32>,
    blocks: Vec<Range<usize>>,
}

/// One component's times in one factory.
#[derive(Clone, Copy)]
pub(crate) struct FactoryTimes<'a> {
    pub(crate) machines: usize,
    /// The machines, in blocks of about equal size.
    pub(crate) blocks: &'a [Range<usize>],
    jobs: usize,
    by_job: &'a [f32],
    by_block: &'a [f32],
}

impl Times {
    pub(crate) fn new(problem: &FlowShop, factory_numbers: Vec<usize>) -> Self {
        let instance = problem.instance();
        let roster = Roster::new(instance, factory_numbers);
        let (jobs, machines, factories) = (
            roster.free_count,
            instance.machine_count(),
            roster.factories.len(),
        );
        let tables = if instance.times_differ_by_factory() {
            factories
        } else {
            1
        };
        let layering = Layers::new(problem, &roster.jobs);
        let (layers, components) = (layering.count(), layering.components);
        let mut values = Vec::with_capacity(tables * components * jobs * machines);
        for &factory in &roster.factories[..tables] {
            for component in 0..components {
                let times = roster.jobs[..jobs]
                    .iter()
                    .flat_map(|&job| instance.ticks(factory, job));
                values.extend(times.map(|time| layering.of_ticks(component, time)));
            }
        }
        let count = machines.div_ceil(MAX_BLOCK);
        let blocks: Vec<_> = (0..count)
            .map(|block| block * machines / count..(block + 1) * machines / count)
            .collect();
        let mut by_block = Vec::with_capacity(values.len());
        for table in values.chunks_exact((jobs * machines).max(1)) {
            for block in &blocks {
                table
                    .chunks_exact(machines)
                    .for_each(|row| by_block.extend_from_slice(&row[block.clone()]));
            }
        }
        let has = instance.features();
        let rules = (has.change_timing() || has.fixed_jobs || layers > components)
            .then(|| Rules::new(&roster, &layering, tables, problem.criteria().flow_time));
        let total: f64 = values.iter().copied().map(f64::from).sum();
        let setup = rules.as_ref().map_or(0.0, |rules| rules.typical_setup);
        let mean =
            (total / (tables * jobs * machines).max(1) as f64) as f32 + SETUP_SHARE_OF_MEAN * setup;
        let latest_release = (0..instance.job_count()).map(|job| instance.release(job));
        let latest_release = latest_release
            .filter(|_| has.releases)
            .max()
            .unwrap_or_default();
        let work = mean * (instance.job_count() / factories + machines) as f32;
        let steps_per_row = match rules {
            Some(_) => STEPS_PER_GENERAL_OPERATION * machines as u64 + STEPS_PER_GENERAL_ROW,
            None => machines as u64,
        };
        Self {
            jobs,
            factories,
            machines,
            layers,
            components,
            tables,
            objectives: Objectives::new(problem.criteria()),
            rules,
            is_crisp: instance.is_crisp(),
            mean,
            common_divisor: common_divisor(&values),
            mean_weight: mean_weight(&roster),
            horizon: work.max(layering.total_of(&latest_release, 1)).max(1.0),
            steps_per_row: steps_per_row * layers as u64,
            by_work: jobs_by_work(&values, jobs, machines),
            roster,
            layering,
            by_job: values,
            by_block,
            blocks,
        }
    }

    #[inline]
    pub(crate) fn table_of(&self, factory: usize) -> usize {
        factory.min(self.tables - 1)
    }

    #[inline]
    pub(crate) fn matrix(&self, factory: usize, component: usize) -> FactoryTimes<'_> {
        let size = self.jobs * self.machines;
        let first = (self.table_of(factory) * self.components + component) * size;
        let (by_job, by_block) = (
            &self.by_job[first..][..size],
            &self.by_block[first..][..size],
        );
        FactoryTimes {
            machines: self.machines,
            blocks: &self.blocks,
            jobs: self.jobs,
            by_job,
            by_block,
        }
    }

    /// The rules, for what is only used in a shop that has them.
    #[inline]
    pub(crate) fn rules(&self) -> &Rules {
        self.rules.as_ref().expect("the shop has rules")
    }

    pub(crate) fn blocks_without_setups(&self) -> bool {
        let blocks = |rules: &Rules| rules.passage.is_blocking && rules.no_family == 0;
        self.rules.as_ref().is_some_and(blocks)
    }

    #[inline]
    pub(crate) fn rules_in(&self, factory: usize, layer: usize) -> FactoryRules<'_> {
        self.rules().of(factory, layer, self.due_dates(layer))
    }

    /// `None` unless tardiness is an objective.
    #[inline]
    pub(crate) fn due_dates(&self, layer: usize) -> Option<DueDates<'_>> {
        self.layering.due_dates(layer)
    }

    /// The layers whose sum a construction plans with: all, for the F1, or under rules the usual
    /// times alone.
    #[inline]
    pub(crate) fn typical_layers(&self) -> Range<usize> {
        match self.rules {
            Some(_) => self.layers / 2..self.layers / 2 + 1,
            None => 0..self.layers,
        }
    }

    /// The steps that count as one evaluation.
    #[inline]
    pub(crate) fn operations(&self) -> usize {
        self.roster.jobs.len() * self.machines
    }

    #[inline]
    pub(crate) fn steps_of(&self, rows: usize) -> u64 {
        rows as u64 * self.steps_per_row
    }

    /// Exact values, in the problem's order, on the search's scale.
    pub(crate) fn approximate(&self, values: &[FuzzyTime]) -> Point {
        let mut point = Point::default();
        for (&kind, value) in self.objectives.listed.iter().zip(values) {
            let moments = match index_of(kind) {
                MAKESPAN => 1,
                FLOW_TIME if self.objectives.is_summed[FLOW_TIME] => self.roster.jobs.len(),
                _ => 0,
            };
            point[index_of(kind)] = self.layering.total_of(value, moments);
        }
        point
    }
}

fn mean_weight(roster: &Roster) -> f32 {
    let dated = roster
        .jobs
        .iter()
        .filter(|&&job| roster.instance.due(job).is_some());
    let total: f64 = dated
        .clone()
        .map(|&job| roster.instance.weight(job).to_f64())
        .sum();
    if total > 0.0 {
        (total / dated.count() as f64) as f32
    } else {
        1.0
    }
}

fn common_divisor(times: &[f32]) -> f32 {
    let mut divisor = 0;
    for &time in times {
        let mut other = time as u64;
        while divisor != 1 && other != 0 {
            (divisor, other) = (other, divisor % other);
        }
    }
    divisor.max(1) as f32
}

fn jobs_by_work(times: &[f32], jobs: usize, machines: usize) -> Vec<u32> {
    let mut work = vec![0.0; jobs];
    for (row, job) in times.chunks_exact(machines).zip((0..jobs).cycle()) {
        work[job] += row.iter().sum::<f32>();
    }
    let mut order: Vec<u32> = (0..jobs as u32).collect();
    order.sort_by(|&a, &b| work[a as usize].total_cmp(&work[b as usize]));
    order
}

impl<'a> FactoryTimes<'a> {
    #[inline(always)]
    pub(crate) fn row(self, job: u32) -> &'a [f32] {
        &self.by_job[job as usize * self.machines..][..self.machines]
    }

    /// Each job's times on the block of `B` machines that begins at `first`.
    #[inline(always)]
    pub(crate) fn block<const B: usize>(self, first: usize) -> &'a [[f32; B]] {
        self.by_block[first * self.jobs..][..B * self.jobs]
            .as_chunks()
            .0
    }
}
