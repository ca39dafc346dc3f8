//! Releases, ready times, skipped machines, set-ups, blocking and fixed jobs, case by case.
//!
//! Fixed jobs are timed once, and leave a [`Start`] like that of ready times. A row of *families*
//! says whose job was last on each machine, or is next. Unless machines are skipped or hold
//! families at the start, all agree, and the row has one entry.

use dffsp_model::{FlowTime, FuzzyTime, Instance};

use super::append::{NextRow, Operations, Routing, append};
use super::cases::{CrispCases, DueDates};
use super::numbering::{Numbering, table_count};
use crate::lanes::later;

/// Rows of machines are read four at a time, so one may run on into the next.
const READ_WIDTH: usize = 4;

#[derive(Debug)]
pub(crate) struct Rules {
    pub(crate) machines: usize,
    /// The machines, rounded up to whole reads.
    pub(crate) width: usize,
    /// The length of a row of families.
    pub(crate) family_width: usize,
    /// The family of no job, before and after which there is no set-up.
    pub(crate) no_family: u32,
    pub(crate) routing: Routing,
    /// By job.
    pub(crate) families: Vec<u32>,
    /// Whether some family has several jobs, so that they gain from running together.
    pub(crate) shares_families: bool,
    /// The mean over the machines, of all components together.
    pub(crate) typical_setup: f32,
    cases: Vec<CaseRules>,
    /// By factory, the family last on each machine.
    pub(crate) first_families: Vec<Vec<u32>>,
}

#[derive(Debug)]
struct CaseRules {
    /// By table, then job and machine. A skipped machine has a negative time.
    routes: Vec<Vec<f32>>,
    /// By job.
    releases: Vec<f32>,
    /// By the family before, the family after, and machine.
    setups: Vec<f32>,
    /// What a job adds to its factory's flow time besides its completion. Factories with different
    /// numbers of jobs compare rightly only from time zero.
    flow_offset: f32,
    /// By factory.
    starts: Vec<Start>,
}

/// A factory before its first free job.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    pub(crate) free_at: Vec<f32>,
    pub(crate) prefix: Prefix,
}

/// What the first so many jobs of an order come to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Prefix {
    /// That of the last of them, which need not be the latest.
    pub(crate) completion: f32,
    pub(crate) makespan: f32,
    pub(crate) flow_time: f64,
    pub(crate) tardiness: f64,
}

/// One case's rules in one factory.
#[derive(Clone, Copy)]
pub(crate) struct FactoryRules<'a> {
    pub(crate) shop: &'a Rules,
    pub(crate) routes: &'a [f32],
    pub(crate) releases: &'a [f32],
    pub(crate) setups: &'a [f32],
    pub(crate) flow_offset: f32,
    pub(crate) due_dates: Option<DueDates<'a>>,
}

impl Rules {
    pub(super) fn new(numbering: &Numbering, cases: &CrispCases, flow_time: FlowTime) -> Self {
        let (instance, has) = (&numbering.instance, numbering.instance.features());
        let machines = instance.machine_count();
        let family = |&job: &usize| instance.family(job).filter(|_| has.setups).unwrap_or(0) as u32;
        let family_count = usize::from(has.setups) * instance.family_count();
        let case = |case| {
            let mut rules = CaseRules::new(numbering, cases, case, family_count);
            if flow_time != FlowTime::Sum {
                rules.flow_offset = -cases.moment(case, FuzzyTime::default());
            }
            rules
        };
        let families_differ = has.setups && has.skips || has.present_families;
        let mut rules = Self {
            machines,
            width: machines.next_multiple_of(READ_WIDTH),
            family_width: if families_differ { machines } else { 1 },
            no_family: family_count as u32,
            routing: Routing {
                skips: has.skips,
                is_blocking: has.blocking,
            },
            families: numbering.jobs.iter().map(family).collect(),
            shares_families: has.setups && family_count < numbering.jobs.len(),
            typical_setup: typical_setup(instance, cases),
            cases: (0..cases.count()).map(case).collect(),
            first_families: Vec::new(),
        };
        for factory in 0..numbering.factories.len() {
            rules.add_start(numbering, cases, factory);
        }
        rules
    }

    fn add_start(&mut self, numbering: &Numbering, cases: &CrispCases, factory: usize) {
        let (instance, number) = (&numbering.instance, numbering.factories[factory]);
        let (mut families, mut spare) = (Vec::new(), vec![0.0; self.width]);
        for case in 0..cases.count() {
            let rules = self.of(factory, case, cases.due_dates(case));
            let (mut free_at, mut prefix) = (vec![0.0; 2 * self.width], Prefix::default());
            for (machine, free_at) in free_at[..self.machines].iter_mut().enumerate() {
                *free_at = cases.moment(case, instance.ready(number, machine)).max(0.0);
            }
            let present = |machine| instance.present_family(number, machine);
            let family = |machine| present(machine).map_or(self.no_family, |family| family as u32);
            families = (0..self.family_width).map(family).collect();
            for &fixed in instance.fixed_jobs(number) {
                let job = numbering.job_places[fixed];
                let setups = rules.setups_between(&families, rules.family(job), &mut spare);
                prefix = rules.extend(prefix, &mut free_at, job, setups);
                free_at.copy_within(self.width.., 0);
                rules.mark_visits(&mut families, job);
            }
            free_at.truncate(self.width);
            self.cases[case].starts.push(Start { free_at, prefix });
        }
        self.first_families.push(families);
    }

    #[inline]
    pub(super) fn of<'a>(
        &'a self,
        factory: usize,
        case: usize,
        due_dates: Option<DueDates<'a>>,
    ) -> FactoryRules<'a> {
        let case = &self.cases[case];
        FactoryRules {
            shop: self,
            routes: &case.routes[factory.min(case.routes.len() - 1)],
            releases: &case.releases,
            setups: &case.setups,
            flow_offset: case.flow_offset,
            due_dates,
        }
    }

    pub(crate) fn start(&self, factory: usize, case: usize) -> &Start {
        &self.cases[case].starts[factory]
    }

    /// Whether what a job costs depends on which comes just before it.
    pub(crate) fn links_neighbours(&self) -> bool {
        self.routing.is_blocking || self.no_family > 0
    }
}

/// Twice the lower quartile of a sample of the changes of family. For even spreads that is the mean,
/// but huge times that stand for "never" do not move it.
fn typical_setup(instance: &Instance, cases: &CrispCases) -> f32 {
    let families = instance.family_count().min(32);
    let quartile = |machine| {
        let changes =
            (0..families).flat_map(|a| (0..families).filter(move |&b| a != b).map(move |b| (a, b)));
        let mut times: Vec<_> = changes
            .map_while(|(a, b)| instance.setup(machine, a, b))
            .collect();
        times.sort_unstable();
        let quartile = times.get(times.len() / 4);
        quartile.map_or(0.0, |time| cases.total_of(time, 0))
    };
    2.0 * (0..instance.machine_count()).map(quartile).sum::<f32>() / instance.machine_count() as f32
}

impl CaseRules {
    fn new(numbering: &Numbering, cases: &CrispCases, case: usize, families: usize) -> Self {
        let (instance, of) = (&numbering.instance, |time| cases.of(case, time));
        let (jobs, machines) = (&numbering.jobs, instance.machine_count());
        let tables = table_count(instance, numbering.factories.len());
        let table = |&factory: &usize| {
            let times = jobs.iter().flat_map(|&job| instance.route(factory, job));
            let times = times.map(|time| time.map_or(-1.0, of));
            times.chain([0.0; READ_WIDTH]).collect()
        };
        let release = |&job: &usize| cases.moment(case, instance.release(job)).max(0.0);
        let mut setups = vec![0.0; (families + 1).pow(2) * machines + READ_WIDTH];
        for machine in (0..machines).filter(|&machine| instance.setup(machine, 0, 0).is_some()) {
            for (before, after) in (0..families).flat_map(|a| (0..families).map(move |b| (a, b))) {
                let setup = instance.setup(machine, before, after).map_or(0.0, of);
                setups[(before * (families + 1) + after) * machines + machine] = setup;
            }
        }
        Self {
            routes: numbering.factories[..tables].iter().map(table).collect(),
            releases: jobs.iter().map(release).collect(),
            setups,
            flow_offset: 0.0,
            starts: Vec::new(),
        }
    }
}

impl<'a> FactoryRules<'a> {
    #[inline(always)]
    pub(crate) fn route(&self, job: u32) -> &'a [f32] {
        &self.routes[job as usize * self.shop.machines..][..self.shop.machines]
    }

    /// Where the row of set-ups between two families begins.
    #[inline(always)]
    pub(crate) fn first_setup(&self, before: u32, after: u32) -> usize {
        (before * (self.shop.no_family + 1) + after) as usize * self.shop.machines
    }

    /// A job's family, as a row that stands for every machine.
    #[inline(always)]
    pub(crate) fn family(&self, job: u32) -> &'a [u32] {
        std::slice::from_ref(&self.shop.families[job as usize])
    }

    /// Puts the job's family in a row, for the machines that it visits.
    #[inline(always)]
    pub(crate) fn mark_visits(&self, families: &mut [u32], job: u32) {
        let own = self.shop.families[job as usize];
        if let [only] = families {
            *only = own;
            return;
        }
        for (family, time) in families.iter_mut().zip(self.route(job)) {
            let skips = time.is_sign_negative();
            *family = if skips { *family } else { own };
        }
    }

    /// Each machine's set-up between two rows of families, up to the width. If the machines differ,
    /// they are gathered in `spare`.
    #[inline(always)]
    pub(crate) fn setups_between<'s>(
        &self,
        before: &[u32],
        after: &[u32],
        spare: &'s mut [f32],
    ) -> &'s [f32]
    where
        'a: 's,
    {
        let (machines, width) = (self.shop.machines, self.shop.width);
        if let ([before], [after]) = (before, after) {
            return &self.setups[self.first_setup(*before, *after)..][..width];
        }
        for (machine, setup) in spare[..machines].iter_mut().enumerate() {
            let on_machine = |row: &[u32]| row[machine.min(row.len() - 1)];
            *setup = self.setups[self.first_setup(on_machine(before), on_machine(after)) + machine];
        }
        &spare[..width]
    }

    /// Appends a job to a prefix. `rows` begins with when that leaves each machine, and the next row
    /// gets when the job does.
    #[inline(always)]
    pub(crate) fn extend(
        &self,
        prefix: Prefix,
        rows: &mut [f32],
        job: u32,
        setups: &[f32],
    ) -> Prefix {
        let mut machines = NextRow::new(rows, self.shop.width, self.shop.machines);
        let (route, release) = (self.route(job), self.releases[job as usize]);
        let operations = Operations { route, setups };
        let completion = append::<_, false>(&mut machines, operations, self.shop.routing, release);
        let tardiness = (self.due_dates).map_or(0.0, |dates| dates.tardiness(job, completion));
        Prefix {
            completion,
            makespan: later(prefix.makespan, completion),
            flow_time: prefix.flow_time + f64::from(completion + self.flow_offset),
            tardiness: prefix.tardiness + f64::from(tardiness),
        }
    }
}
