use crate::recurrence::{Activity, Recurrence};
use crate::{Error, FuzzyTime, Instance, Maximum, Schedule};

/// A span of one machine's time that goes to one job. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Operation {
    /// The job.
    pub job: usize,
    /// The factory that makes it.
    pub factory: usize,
    /// The machine.
    pub machine: usize,
    /// When it starts.
    pub start: FuzzyTime,
    /// When it finishes.
    pub finish: FuzzyTime,
}

/// The fuzzy start and finish of every operation of a schedule, each as early as possible.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timetable {
    operations: Vec<Operation>,
    setups: Vec<Operation>,
    holds: Vec<Operation>,
}

impl Timetable {
    /// Times `schedule` under one of the two maxima.
    ///
    /// # Errors
    /// If the schedule was made for another instance, and does not suit this one.
    pub fn new(instance: &Instance, schedule: &Schedule, maximum: Maximum) -> Result<Self, Error> {
        schedule.check_fit(instance)?;
        let mut timetable = Self {
            operations: Vec::with_capacity(instance.job_count() * instance.machine_count()),
            setups: Vec::new(),
            holds: Vec::new(),
        };
        let mut recurrence = Recurrence::new(instance, maximum);
        for (factory, jobs) in schedule.used_factories() {
            recurrence.begin_factory(factory);
            for &job in jobs {
                recurrence.append_observed(job, |activity, machine, start, finish| {
                    let list = match activity {
                        Activity::Work => &mut timetable.operations,
                        _ if start == finish => return,
                        Activity::Setup => &mut timetable.setups,
                        Activity::Hold => &mut timetable.holds,
                    };
                    list.push(Operation {
                        job,
                        factory,
                        machine,
                        start: instance.time_from_ticks(start),
                        finish: instance.time_from_ticks(finish),
                    });
                });
            }
        }
        Ok(timetable)
    }

    /// The operations by factory, then by their job's place in its order, then by machine. A job
    /// has none on a machine that it does not visit.
    pub fn operations(&self) -> &[Operation] {
        &self.operations
    }

    /// The set-ups that take any time, in the same order, each with the job that it prepares for.
    /// One starts as soon as its machine is free.
    pub fn setups(&self) -> &[Operation] {
        &self.setups
    }

    /// Under blocking, the spans in which a finished job keeps its machine, in the same order.
    pub fn holds(&self) -> &[Operation] {
        &self.holds
    }
}
