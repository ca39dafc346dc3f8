//! The sizes and the times that every part of the search reads.

use std::ops::Range;

use dffsp_model::{FlowShop, FlowTime, FuzzyTime, ObjectiveKind};

use super::capabilities::{Capabilities, ScorerKind};
use super::cases::{CrispCases, DueDates};
use super::gates::Gates;
use super::numbering::{Numbering, table_count};
use super::rules::{FactoryRules, Rules};
use crate::objectives::{Objectives, Point};
use crate::tuning::SETUP_SHARE_OF_MEAN;

/// The most machines in a block. A block's state fits in registers, and its chain of dependent steps
/// is short enough for successive jobs to overlap in the processor.
pub(crate) const MAX_BLOCK: usize = 5;

#[derive(Debug)]
pub(crate) struct Times {
    /// How many jobs the search moves, and how many factories it uses.
    pub(crate) jobs: usize,
    pub(crate) factories: usize,
    pub(crate) machines: usize,
    pub(crate) numbering: Numbering,
    pub(crate) cases: usize,
    pub(crate) components: usize,
    /// How many tables of times there are: one, or one for each factory.
    pub(crate) tables: usize,
    pub(crate) objectives: Objectives,
    pub(crate) gates: Gates,
    /// Those of the fastest scorer whose gate is open.
    pub(crate) scorer: &'static Capabilities,
    /// `None` for the plain scorer. Beside the full one they describe only a part of the shop, and
    /// serve to construct schedules and to propose moves.
    pub(crate) rules: Option<Rules>,

    /// The mean time of an operation, over all components and with some of its set-up.
    pub(crate) mean: f32,
    /// The largest whole number that divides all times, or 1.
    pub(super) common_divisor: f32,
    /// The mean weight of a job that has a due date.
    pub(crate) mean_weight: f32,
    /// A rough makespan.
    pub(crate) horizon: f32,
    /// The steps of one row: one job on all machines, in all cases.
    steps_per_row: u64,
    /// All jobs, from the least work to the most.
    pub(crate) by_work: Vec<u32>,
    crisp: CrispCases,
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
    pub(crate) fn new(problem: &FlowShop, gates: Gates, factory_numbers: Vec<usize>) -> Self {
        let (instance, criteria) = (problem.instance(), problem.criteria());
        let numbering = Numbering::new(instance, factory_numbers);
        let (jobs, factories) = (numbering.free_count, numbering.factories.len());
        let (machines, tables) = (instance.machine_count(), table_count(instance, factories));
        let crisp = CrispCases::new(problem, &numbering.jobs);
        let (cases, components) = (crisp.count(), crisp.components);
        let mut values = Vec::with_capacity(tables * components * jobs * machines);
        for &factory in &numbering.factories[..tables] {
            for component in 0..components {
                let ticks = |&job: &usize| instance.ticks(factory, job);
                let times = numbering.jobs[..jobs].iter().flat_map(ticks);
                values.extend(times.map(|time| crisp.of_ticks(component, time)));
            }
        }
        let count = machines.div_ceil(MAX_BLOCK);
        let blocks: Vec<_> = (0..count)
            .map(|block| block * machines / count..(block + 1) * machines / count)
            .collect();
        let mut by_block = Vec::with_capacity(values.len());
        for table in values.chunks_exact((jobs * machines).max(1)) {
            for block in &blocks {
                let rows = table.chunks_exact(machines);
                rows.for_each(|row| by_block.extend_from_slice(&row[block.clone()]));
            }
        }
        let scorer = match gates {
            _ if gates.plain_scorer && cases == components => &Capabilities::PLAIN,
            _ if gates.general_scorer => &Capabilities::GENERAL,
            _ => &Capabilities::FULL,
        };
        let rules = (scorer.kind != ScorerKind::Plain)
            .then(|| Rules::new(&numbering, &crisp, criteria.flow_time));
        let total: f64 = values.iter().copied().map(f64::from).sum();
        let setup = rules.as_ref().map_or(0.0, |rules| rules.typical_setup);
        let mean =
            (total / (tables * jobs * machines).max(1) as f64) as f32 + SETUP_SHARE_OF_MEAN * setup;
        let releases = (0..instance.job_count()).map(|job| instance.release(job));
        let latest_release = releases.max().unwrap_or_default();
        let work = mean * (instance.job_count() / factories + machines) as f32;
        Self {
            jobs,
            factories,
            machines,
            cases,
            components,
            tables,
            objectives: Objectives::new(criteria, gates.objectives, scorer.by_factory),
            gates,
            scorer,
            rules,

            mean,
            common_divisor: common_divisor(&values),
            mean_weight: mean_weight(&numbering),
            horizon: work.max(crisp.total_of(&latest_release, 1)).max(1.0),
            steps_per_row: scorer.row.on(machines) * cases as u64,
            by_work: jobs_by_work(&values, jobs, machines),
            numbering,
            crisp,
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
        FactoryTimes {
            machines: self.machines,
            blocks: &self.blocks,
            jobs: self.jobs,
            by_job: &self.by_job[first..][..size],
            by_block: &self.by_block[first..][..size],
        }
    }

    /// The rules, for what is only used in a shop that has them.
    #[inline]
    pub(crate) fn rules(&self) -> &Rules {
        self.rules.as_ref().expect("the shop has rules")
    }

    pub(crate) fn blocks_without_setups(&self) -> bool {
        let blocks = |rules: &Rules| rules.routing.is_blocking && rules.no_family == 0;
        self.rules.as_ref().is_some_and(blocks)
    }

    #[inline]
    pub(crate) fn rules_in(&self, factory: usize, case: usize) -> FactoryRules<'_> {
        self.rules().of(factory, case, self.due_dates(case))
    }

    /// `None` unless tardiness is an objective.
    #[inline]
    pub(crate) fn due_dates(&self, case: usize) -> Option<DueDates<'_>> {
        self.crisp.due_dates(case)
    }

    /// The cases whose sum a construction plans with: all, for the F1, or under rules the usual
    /// times alone.
    #[inline]
    pub(crate) fn typical_cases(&self) -> Range<usize> {
        match self.rules {
            Some(_) => self.cases / 2..self.cases / 2 + 1,
            None => 0..self.cases,
        }
    }

    /// A job's times in one case. Under rules, a machine that it skips has a negative one.
    pub(crate) fn route(&self, factory: usize, case: usize, job: u32) -> &[f32] {
        match self.rules {
            Some(_) => self.rules_in(factory, case).route(job),
            None => self.matrix(factory, case).row(job),
        }
    }

    /// The steps that count as one evaluation.
    #[inline]
    pub(crate) fn operations(&self) -> usize {
        self.numbering.jobs.len() * self.machines
    }

    #[inline]
    pub(crate) fn steps_of(&self, rows: usize) -> u64 {
        rows as u64 * self.steps_per_row
    }

    /// Exact values, in the problem's order, on the search's scale.
    pub(crate) fn approximate(&self, values: &[FuzzyTime]) -> Point {
        let (criteria, mut point) = (self.objectives.criteria, Point::default());
        for (place, value) in values.iter().enumerate() {
            let moments = match (criteria.objectives[place], criteria.flow_time) {
                (ObjectiveKind::Makespan, _) => 1,
                (ObjectiveKind::FlowTime, FlowTime::Sum) => self.numbering.jobs.len(),
                _ => 0,
            };
            point[self.objectives.indices[place]] = self.crisp.total_of(value, moments);
        }
        point
    }
}

fn mean_weight(Numbering { jobs, instance, .. }: &Numbering) -> f32 {
    let dated = || jobs.iter().filter(|&&job| instance.due(job).is_some());
    let total: f64 = dated().map(|&job| instance.weight(job).to_f64()).sum();
    let mean = total / dated().count() as f64;
    if total > 0.0 { mean as f32 } else { 1.0 }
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
