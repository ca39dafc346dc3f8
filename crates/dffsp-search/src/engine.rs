//! Runs a round: independent tasks in parallel, whose findings then join the shared archive in the
//! tasks' order.

use std::array::from_fn;
use std::ops::ControlFlow;

use dffsp_model::{FlowShop, FuzzyTime, Genome, Schedule};
use fearless_simd::Level;
use moea_core::{Archive, Context, Error, Population, Problem};

use crate::anneal::{LocalArchive, Noise, Scales};
use crate::construct::complete_by_round_robin;
use crate::exact;
use crate::objectives::{Point, TARDINESS};
use crate::orders::Orders;
use crate::parallel::Team;
use crate::shop::{Times, allowed_start, shortlist};
use crate::step_budget::{StepBudget, overrun};
use crate::task::{Round, ScoredOrders, Task, Work, Worker, new_worker};
use crate::thinning::survivors;
use crate::tuning::{MOST_JOBS_TO_ENUMERATE, MOST_POINTS};

#[derive(Debug)]
pub(crate) struct Engine {
    pub(crate) times: Times,
    /// The front so far, with exact values.
    pub(crate) archive: Archive<Genome, FuzzyTime>,
    /// The steps of the whole run so far.
    pub(crate) steps: u64,
    /// The objectives of the user's start, which some member must always match.
    start: Option<Vec<FuzzyTime>>,
    noise: Noise,
    team: Team,
    workers: Vec<Box<dyn Worker>>,
}

impl Engine {
    /// The archive begins with `start` and a round-robin schedule.
    pub(crate) fn new(
        start: Option<&Genome>,
        threads: usize,
        level: Level,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Self, Error> {
        let problem = context.problem();
        let start = start.map(|it| allowed_start(problem, it)).transpose()?;
        let times = Times::new(problem, shortlist(problem.instance(), start.as_slice()));
        let round_robin =
            complete_by_round_robin(&times, vec![Vec::new(); times.factories], &times.by_work);
        let has_start = start.is_some();
        let first = context.evaluate(
            start
                .into_iter()
                .chain([round_robin.to_genome(&times)?])
                .collect(),
        )?;
        let mut archive = Archive::new();
        for (genome, objectives) in first.iter() {
            archive.insert(genome.clone(), objectives)?;
        }
        Ok(Self {
            archive,
            steps: 0,
            start: first
                .iter()
                .next()
                .filter(|_| has_start)
                .map(|it| it.1.to_vec()),
            noise: Noise::new(context.rng()),
            team: Team::new(threads),
            workers: (0..threads).map(|_| new_worker(&times, level)).collect(),
            times,
        })
    }

    pub(crate) fn archived_orders(&self) -> impl Iterator<Item = Orders> {
        self.archive
            .genomes()
            .iter()
            .map(|genome| Orders::from_genome(genome, &self.times))
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        (self.archive.iter()).map(|(_, values)| self.times.approximate(values))
    }

    pub(crate) fn scales(&self) -> Scales {
        let (mut ideal, mut nadir) = (Point::default().map(|_| f32::INFINITY), Point::default());
        for point in self.points() {
            ideal = from_fn(|objective| ideal[objective].min(point[objective]));
            nadir = from_fn(|objective| nadir[objective].max(point[objective]));
        }
        Scales::new(&self.times, ideal, nadir)
    }

    /// Whether tardiness is the only objective, and no job can be late.
    pub(crate) fn is_unbeatable(&self) -> bool {
        self.times.objectives.chosen() == [TARDINESS]
            && self.archive.values() == [FuzzyTime::default()]
    }

    /// A small instance keeps all, as its front may be proved.
    fn thin_archive(&mut self) -> Result<(), Error> {
        if self.times.objectives.chosen().len() < 3
            || self.archive.len() <= MOST_POINTS
            || self.times.jobs <= MOST_JOBS_TO_ENUMERATE
        {
            return Ok(());
        }
        let matches_start = |start: &Vec<FuzzyTime>| {
            (self.archive.iter())
                .position(|(_, values)| values.iter().zip(start).all(|(a, b)| a <= b))
        };
        let protected = self.start.as_ref().and_then(matches_start);
        let stays = survivors(&Vec::from_iter(self.points()), protected);
        let all = std::mem::take(&mut self.archive);
        for ((genome, values), _) in all.iter().zip(stays).filter(|member| member.1) {
            self.archive.insert(genome.clone(), values)?;
        }
        Ok(())
    }

    /// Gives each piece of work `quota` steps, or what the run's budget still allows. Returns each
    /// one's last schedule; work that the run's end leaves undone has none.
    pub(crate) fn run_round(
        &mut self,
        work: Vec<Work>,
        quota: u64,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Vec<ScoredOrders>, Error> {
        self.run_round_in_legs(work, quota, 1, context)
    }

    /// As [`run_round`](Self::run_round), with each quota shared among so many legs.
    pub(crate) fn run_round_in_legs(
        &mut self,
        mut work: Vec<Work>,
        mut quota: u64,
        legs: u64,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<Vec<ScoredOrders>, Error> {
        let (operations, overrun) = (self.times.operations() as u64, overrun(&self.times));
        if let Some(left) = context.evaluations_left().filter(|_| !work.is_empty()) {
            let steps_left = left.saturating_mul(operations);
            work.truncate(usize::try_from(steps_left / (2 * overrun)).unwrap_or(usize::MAX));
            if work.is_empty() {
                // Too little for a move.
                context.charge(left);
                return Ok(Vec::new());
            }
            quota = quota.min(steps_left / work.len() as u64 - overrun);
        }
        let seeded = |work| Task::new(work, quota, legs, context.rng());
        let tasks = work.into_iter().map(seeded).collect();
        let round = Round {
            problem: context.problem(),
            times: &self.times,
            noise: &self.noise,
            archived: self.archive.genomes(),
            archive: LocalArchive::new(self.points(), &self.times),
            scales: self.scales(),
            interrupt: context.interrupt(),
        };
        let results = self.team.relay(&mut self.workers, tasks, |worker, task| {
            match task.has_begun() || !round.interrupt.is_due() {
                true => worker.run_leg(&round, task).map_break(Some),
                false => ControlFlow::Break(None),
            }
        });

        let (mut last_schedules, mut steps) = (Vec::new(), 0);
        for result in results.into_iter().flatten() {
            let result = result?;
            debug_assert!(result.steps <= quota + overrun);
            // Each schedule found was also evaluated with the fixed jobs, which no move counts.
            let fixed = self.times.roster.jobs.len() - self.times.jobs;
            steps += result.steps + self.times.steps_of(fixed * result.genomes.len());
            let objectives = result
                .objectives
                .chunks_exact(context.problem().objective_count());
            for (genome, objectives) in result.genomes.into_iter().zip(objectives) {
                self.archive.insert(genome, objectives)?;
            }
            last_schedules.push(result.last);
        }
        self.thin_archive()?;
        self.charge(steps, context);
        Ok(last_schedules)
    }

    /// Tries for `quota` steps to complete the archive by enumeration, and ends the run if it does.
    pub(crate) fn try_to_prove(
        &mut self,
        quota: u64,
        context: &mut Context<'_, FlowShop>,
    ) -> Result<bool, Error> {
        let problem = context.problem();
        let mut steps = StepBudget::new(quota, context.interrupt());
        let missing = exact::missing_schedules(problem, &self.archive, &mut steps);
        self.charge(steps.spent(), context);
        let Some(missing) = missing else {
            return Ok(false);
        };
        for orders in missing {
            let genome = Genome::from(&Schedule::new(problem.instance(), orders)?);
            let mut objectives = vec![FuzzyTime::default(); problem.objective_count()];
            problem.evaluate(&genome, &mut objectives)?;
            self.archive.insert(genome, &objectives)?;
        }
        context.declare_proved();
        Ok(true)
    }

    fn charge(&mut self, steps: u64, context: &mut Context<'_, FlowShop>) {
        self.steps += steps;
        let evaluations = steps.div_ceil(self.times.operations() as u64);
        context.charge(evaluations.min(context.evaluations_left().unwrap_or(u64::MAX)));
    }
}
