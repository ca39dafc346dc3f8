//! The archive and the walks' positions, and how a round of tasks changes them.

use dffsp_model::{FlowShop, FuzzyTime, Genome};
use fearless_simd::Level;
use moea_core::{Archive, Context, Error, Population, RngExt};

use crate::finds::Finds;
use crate::guide::Pair;
use crate::kernel::Noise;
use crate::plan::Plan;
use crate::round::{Position, Round, Task, Work};
use crate::shop::Shop;
use crate::strategy::Phase;
use crate::times::Times;
use crate::{construct, meter, parallel};

/// What a [`Search`](crate::Search) remembers during a run.
#[derive(Debug)]
pub struct SearchState {
    pub(crate) times: Times,
    pub(crate) archive: Archive<Genome, FuzzyTime>,
    pub(crate) phase: Phase,
    /// The constructed schedules.
    pub(crate) built: Vec<Position>,
    /// Where the walks are.
    pub(crate) walks: Vec<Position>,
    noise: Noise,
    shops: Vec<Shop>,
}

impl SearchState {
    pub(crate) fn new(
        start: Option<&Genome>,
        threads: usize,
        level: Level,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Self, Error> {
        let times = Times::new(context.problem());
        let dealt = construct::deal(
            vec![Vec::new(); times.factories],
            times.by_work.iter().copied(),
        );
        let mut archive = Archive::new();
        for (genome, objectives) in context
            .evaluate(
                start
                    .cloned()
                    .into_iter()
                    .chain([dealt.to_genome()?])
                    .collect(),
            )?
            .iter()
        {
            archive.insert(genome.clone(), objectives)?;
        }
        let (noise, shops) = (
            Noise::new(context.rng()),
            (0..threads).map(|_| Shop::new(level)).collect(),
        );
        Ok(Self {
            times,
            archive,
            phase: Phase::Pilot,
            built: Vec::new(),
            walks: Vec::new(),
            noise,
            shops,
        })
    }

    pub(crate) fn archived_plans(&self) -> impl Iterator<Item = Plan> {
        self.archive.genomes().iter().map(Plan::from_genome)
    }

    fn points(&self) -> Vec<Pair> {
        self.archive
            .values()
            .as_chunks::<2>()
            .0
            .iter()
            .map(|pair| pair.map(|time| self.times.approximate(&time)))
            .collect()
    }

    /// The best value of each objective so far.
    pub(crate) fn ideal(&self) -> Pair {
        let values = self.archive.values();
        [values.first(), values.last()]
            .map(|time| time.map_or(1.0, |time| self.times.approximate(time)))
    }

    /// Gives each piece of work `quota` steps, or what the budget still allows, and archives the finds.
    /// Returns where the tasks ended.
    pub(crate) fn run(
        &mut self,
        mut work: Vec<Work>,
        mut quota: u64,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Vec<Position>, Error> {
        let (operations, overrun) = (self.times.operations() as u64, meter::overrun(&self.times));
        if let Some(left) = context.evaluations_left() {
            let steps_left = left.saturating_mul(operations);
            work.truncate(usize::try_from(steps_left / (2 * overrun)).unwrap_or(usize::MAX));
            if work.is_empty() {
                // Too little for a move.
                context.charge(left);
                return Ok(Vec::new());
            }
            quota = quota.min(steps_left / work.len() as u64 - overrun);
        }
        let tasks = work
            .into_iter()
            .map(|work| Task {
                work,
                quota,
                seed: context.rng().random(),
            })
            .collect();
        let round = Round {
            problem: context.problem(),
            times: &self.times,
            noise: &self.noise,
            archived: self.archive.genomes(),
            finds: Finds::new(&self.points(), self.times.is_crisp),
            ideal: self.ideal(),
            interrupt: context.interrupt(),
        };
        let reports = parallel::map(&mut self.shops, tasks, |shop, task| round.run(shop, task));

        let mut ends = Vec::new();
        let mut steps = 0;
        for report in reports.into_iter().filter_map(Result::transpose) {
            let report = report?;
            debug_assert!(report.steps <= quota + overrun);
            steps += report.steps;
            for (genome, objectives) in report
                .genomes
                .into_iter()
                .zip(report.objectives.chunks_exact(2))
            {
                self.archive.insert(genome, objectives)?;
            }
            ends.push(report.end);
        }
        context.charge(steps.div_ceil(operations));
        Ok(ends)
    }
}
