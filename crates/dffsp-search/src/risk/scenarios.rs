//! Fixed draws of an instance's times, in ticks, from the distributions of `Simulation`.

use dffsp_model::Instance;
use fearless_simd::f32x16;
use fearless_simd::prelude::*;
use moea_core::Rng;

use super::sampler::Sampler;
use crate::lanes::Lanes;
use crate::shop::{Clock, Machines, Operations, Routing, append, table_count};

/// Stands for no job, before and after which there is no set-up.
pub(super) const NO_JOB: u32 = u32::MAX;

/// A *row* is a vector for each machine of each block, block by block.
#[derive(Debug)]
pub(super) struct Scenarios {
    pub(super) instance: Instance,
    /// The instance's number of each factory that is used.
    pub(super) factories: Vec<usize>,
    /// How many vectors of scenarios there are.
    pub(super) blocks: usize,
    pub(super) machines: usize,
    routing: Routing,
    /// By table, a row for each job. A skipped machine has a negative time.
    routes: Vec<Vec<Lanes>>,
    /// By job, then block; empty if there is none.
    releases: Vec<Lanes>,
    /// A row for each factory; empty if there is none.
    ready: Vec<Lanes>,
    /// By factory, when all jobs are usually released and all its machines ready.
    pub(super) last_waits: Vec<f32>,
    /// Each set-up's best case, rise to the usual and fall to the worst, by the family before, the
    /// family after, and machine.
    setups: Vec<[f32; 3]>,
    /// A row for each job: the shares of rise and of fall that whichever set-up precedes it takes.
    setup_shares: Vec<[Lanes; 2]>,
    /// Each job's due date and weight.
    pub(super) due_dates: Vec<(f32, f32)>,
}

impl Scenarios {
    pub(super) fn draw(
        instance: &Instance,
        factories: Vec<usize>,
        blocks: usize,
        rng: &mut Rng,
    ) -> Self {
        let (jobs, machines) = (instance.job_count(), instance.machine_count());
        let (clock, mut sampler) = (Clock::new(instance), Sampler::new(blocks, rng));
        let (has, tables) = (instance.features(), table_count(instance, factories.len()));
        let mut table = |&factory: &usize| {
            let mut rows = Vec::with_capacity(jobs * blocks * machines);
            for job in 0..jobs {
                let route = instance.route(factory, job);
                let times = route.map(|time| Some(clock.span(time?)));
                sampler.push_row(times, machines, &mut rows);
            }
            rows
        };
        let routes = factories[..tables].iter().map(&mut table).collect();
        let release = |job| clock.fuzzy_moment(instance.release(job));
        let ready = |factory, machine| clock.fuzzy_moment(instance.ready(factory, machine));
        let ready_in = |factory| (0..machines).map(move |machine| ready(factory, machine));
        let (mut releases, mut ready) = (Vec::new(), Vec::new());
        for job in (0..jobs).filter(|_| has.releases) {
            sampler.push_row([Some(release(job))], 1, &mut releases);
        }
        for &factory in factories.iter().filter(|_| has.ready_times) {
            sampler.push_row(ready_in(factory).map(Some), machines, &mut ready);
        }
        let latest = |so_far: f32, [_, usual, _]: [f32; 3]| so_far.max(usual);
        let last_release = (0..jobs).map(release).fold(0.0, latest);
        let last_wait = |&factory: &usize| ready_in(factory).fold(last_release, latest);
        let last_waits = factories.iter().map(last_wait).collect();
        let families = usize::from(has.setups) * instance.family_count();
        let setup = |index: usize| {
            let (pair, machine) = (index / machines, index % machines);
            let time = instance.setup(machine, pair / families, pair % families);
            let [best, usual, worst] = clock.span(time.unwrap_or_default());
            [best, usual - best, worst - usual]
        };
        let due_date = |job| {
            let due = (instance.due(job)).map_or(f32::INFINITY, |due| clock.moment(due));
            (due, instance.weight(job).to_f64() as f32)
        };
        let set_up_jobs = jobs * usize::from(has.setups);
        let setup_shares = (0..set_up_jobs * blocks * machines).map(|_| sampler.shares());
        Self {
            instance: instance.clone(),
            factories,
            blocks,
            machines,
            routing: Routing {
                skips: has.skips,
                is_blocking: has.blocking,
            },
            routes,
            releases,
            ready,
            last_waits,
            setups: (0..families * families * machines).map(setup).collect(),
            due_dates: (0..jobs).map(due_date).collect(),
            setup_shares: setup_shares.collect(),
        }
    }

    #[inline]
    pub(super) fn row_len(&self) -> usize {
        self.blocks * self.machines
    }

    pub(super) fn has_setups(&self) -> bool {
        !self.setups.is_empty()
    }

    /// Sets a row to when a factory's machines are first free. The family that a machine then holds
    /// stands as its neighbour, numbered after the jobs.
    pub(super) fn begin(&self, factory: usize, row: &mut [Lanes], neighbours: &mut [u32]) {
        for (machine, neighbour) in neighbours.iter_mut().enumerate() {
            let present = (self.instance).present_family(self.factories[factory], machine);
            let number = |family| (self.instance.job_count() + family) as u32;
            *neighbour = present.map_or(NO_JOB, number);
        }
        match self.ready.chunks_exact(self.row_len()).nth(factory) {
            Some(ready) => row.copy_from_slice(ready),
            None => row.fill(Lanes::default()),
        }
    }

    #[inline(always)]
    pub(super) fn route(&self, factory: usize, job: u32) -> &[Lanes] {
        &self.routes[factory.min(self.routes.len() - 1)][job as usize * self.row_len()..]
            [..self.row_len()]
    }

    #[inline(always)]
    pub(super) fn release<S: Simd>(&self, simd: S, job: u32, block: usize) -> f32x16<S> {
        match self.releases.get(job as usize * self.blocks + block) {
            Some(release) => release.load(simd),
            None => f32x16::splat(simd, 0.0),
        }
    }

    /// Puts the job in a list by machine, for the machines that it visits.
    #[inline(always)]
    pub(super) fn mark_visits(&self, factory: usize, job: u32, neighbours: &mut [u32]) {
        for (neighbour, time) in neighbours.iter_mut().zip(self.route(factory, job)) {
            *neighbour = if time.0[0] < 0.0 { *neighbour } else { job };
        }
    }

    /// Sets a row to the set-ups between the two jobs that `pair` names for each machine. Without
    /// set-ups it is left alone.
    #[inline(always)]
    pub(super) fn set_setups<S: Simd>(
        &self,
        simd: S,
        pair: impl Fn(usize) -> [u32; 2],
        row: &mut [Lanes],
    ) {
        for machine in (0..self.machines).filter(|_| self.has_setups()) {
            let [before, after] = pair(machine);
            let cells = row[machine..].iter_mut().step_by(self.machines);
            let family = |job: u32| match (job as usize).checked_sub(self.instance.job_count()) {
                None => self.instance.family(job as usize),
                present => present.filter(|_| job != NO_JOB),
            };
            let (Some(from), Some(to)) = (family(before), family(after)) else {
                cells.for_each(|cell| *cell = Lanes::default());
                continue;
            };
            let [best, rise, fall] =
                self.setups[(from * self.instance.family_count() + to) * self.machines + machine];
            let shares = self.setup_shares[after as usize * self.row_len() + machine..].iter();
            for (cell, [up, down]) in cells.zip(shares.step_by(self.machines)) {
                (up.load(simd) * rise + down.load(simd) * fall + best).store_array(&mut cell.0);
            }
        }
    }

    /// Passes a job through one block of a row of machines, and returns its completion.
    #[inline(always)]
    pub(super) fn append<S: Simd, const BACKWARDS: bool>(
        &self,
        block: usize,
        rows: Operations<'_, Lanes>,
        free_at: &mut [Lanes],
        release: f32x16<S>,
    ) -> f32x16<S> {
        let block = block * self.machines..(block + 1) * self.machines;
        let (route, setups) = (&rows.route[block.clone()], &rows.setups[block.clone()]);
        let machines = &mut InScenarios(release.simd, &mut free_at[block]);
        let operations = Operations { route, setups };
        append::<_, BACKWARDS>(machines, operations, self.routing, release)
    }
}

struct InScenarios<'a, S>(S, &'a mut [Lanes]);

impl<S: Simd> Machines for InScenarios<'_, S> {
    type Duration = Lanes;
    type Time = f32x16<S>;

    #[inline(always)]
    fn is_skip(time: &Lanes) -> bool {
        time.0[0] < 0.0
    }

    #[inline(always)]
    fn start(&self, machine: usize, setup: &Lanes, arrival: f32x16<S>) -> f32x16<S> {
        arrival.max(self.1[machine].load(self.0) + setup.load(self.0))
    }

    #[inline(always)]
    fn after(&self, start: f32x16<S>, time: &Lanes) -> f32x16<S> {
        start + time.load(self.0)
    }

    #[inline(always)]
    fn free_at(&mut self, machine: usize, time: f32x16<S>) {
        time.store_array(&mut self.1[machine].0);
    }

    #[inline(always)]
    fn skip(&mut self, _: usize) {}
}
