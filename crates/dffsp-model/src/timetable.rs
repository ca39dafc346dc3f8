use std::mem::take;
use std::sync::OnceLock;

use fuzzy_tfn::Tfn;

use crate::recurrence::Recurrence;
use crate::{
    Activity, ActivityKind, Delivery, Error, FuzzyTime, Instance, Maximum, Resource, Schedule,
};

/// One job's work at one station. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Operation {
    /// The job.
    pub job: usize,
    /// The factory that makes it.
    pub factory: usize,
    /// The station: an index into the instance's machines.
    pub machine: usize,
    /// When it starts.
    pub start: FuzzyTime,
    /// When it finishes.
    pub finish: FuzzyTime,
}

/// A timed plan: what each machine does and when, and when each job is complete.
#[derive(Clone, Debug)]
pub struct Timetable {
    instance: Instance,
    /// By factory, then by position.
    jobs: Vec<usize>,
    resources: Vec<Resource>,
    deliveries: Vec<Delivery>,
    operations: OnceLock<Vec<Operation>>,
}

impl Timetable {
    /// Times `schedule`, with everything as early as possible. Only [`Maximum::Componentwise`] gives
    /// the true best, usual and worst case, each of which can be followed.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn new(instance: &Instance, schedule: &Schedule, maximum: Maximum) -> Result<Self, Error> {
        schedule.check_fit(instance)?;
        let (mut resources, mut recurrence) = (Vec::new(), Recurrence::new(instance, maximum));
        let mut completions = vec![Tfn::default(); instance.job_count()];
        for (factory, jobs) in schedule.used_factories() {
            let first = resources.len();
            for (station, name) in instance.machine_names().iter().enumerate() {
                resources.push(Resource {
                    factory,
                    station,
                    name: name.clone(),
                    ready: instance.ready(factory, station),
                    family: instance.present_family(factory, station),
                    activities: Vec::with_capacity(jobs.len()),
                });
            }
            for (job, station) in jobs
                .iter()
                .filter_map(|&job| Some((job, instance.running_on(job)?)))
            {
                let resource = &mut resources[first + station];
                let (kind, start, finish) = (
                    ActivityKind::Work,
                    FuzzyTime::default(),
                    take(&mut resource.ready),
                );
                resource
                    .activities
                    .extend((finish > start).then_some(Activity {
                        kind,
                        job,
                        start,
                        finish,
                    }));
            }
            recurrence.begin_factory(factory);
            for &job in jobs {
                let record = |kind, station: usize, start, finish| {
                    if kind == ActivityKind::Work || start != finish {
                        resources[first + station].activities.push(Activity {
                            kind,
                            job,
                            start: instance.time_from_ticks(start),
                            finish: instance.time_from_ticks(finish),
                        });
                    }
                };
                completions[job] = recurrence.append_observed(job, record);
            }
        }
        Ok(Self {
            instance: instance.clone(),
            jobs: schedule.factories().concat(),
            resources,
            deliveries: schedule.deliveries_at(instance, &completions),
            operations: OnceLock::new(),
        })
    }

    /// The instance that it is for.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The machines of the factories that have jobs, by factory and then by station.
    pub fn resources(&self) -> &[Resource] {
        &self.resources
    }

    /// Each job's delivery, in the instance's order of jobs.
    pub fn deliveries(&self) -> &[Delivery] {
        &self.deliveries
    }

    /// A factory's jobs, by their [position](Delivery::position). Each machine has its own order.
    pub fn jobs(&self, factory: usize) -> &[usize] {
        let own = |&job: &usize| self.deliveries[job].factory;
        let from = self.jobs.partition_point(|job| own(job) < factory);
        &self.jobs[from..self.jobs.partition_point(|job| own(job) <= factory)]
    }

    /// Every machine's [visits](Resource::visits), job by job: by factory, then by the job's
    /// position, then by station.
    pub fn routes(&self) -> Vec<(&Resource, &[Activity])> {
        let mut routes = vec![Vec::new(); self.jobs.len()];
        for resource in &self.resources {
            for visit in resource.visits() {
                routes[visit[0].job].push((resource, visit));
            }
        }
        Vec::from_iter(self.jobs.iter().flat_map(|&job| take(&mut routes[job])))
    }

    /// The work alone, in the order of the [routes](Self::routes). A job has none at a station that
    /// it does not visit.
    pub fn operations(&self) -> &[Operation] {
        self.operations.get_or_init(|| {
            let operations = self.routes().into_iter().filter_map(|(resource, visit)| {
                let work = visit.iter().find(|own| own.kind == ActivityKind::Work)?;
                Some(Operation {
                    job: work.job,
                    factory: resource.factory,
                    machine: resource.station,
                    start: work.start,
                    finish: work.finish,
                })
            });
            operations.collect()
        })
    }
}
