//! The timetables of a page's schedules, small enough to carry hundreds of them.
//!
//! The page has each operation's duration once. A machine's row is then its set-ups, idle times,
//! work and holds, laid end to end, and in a plain shop few operations have any but the work.

use std::collections::HashMap;

use dffsp::{FuzzyTime, Instance, Maximum, Operation, Schedule, Timetable};
use serde::Serialize;

use crate::Error;
use crate::packed::{Packed, Sparse};

/// Schedules that agree in a factory share its timetable.
#[derive(Default, Serialize)]
#[serde(transparent)]
pub(crate) struct Timetables {
    all: Vec<FactoryTimetable>,
    #[serde(skip)]
    indices: HashMap<FactoryTimetable, usize>,
    #[serde(skip)]
    bytes: usize,
}

/// But for the order, each is [`Sparse`] ticks by position, then machine, then case.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct FactoryTimetable {
    order: Packed,
    setups: Packed,
    /// From the end of the machine's last work or hold to the operation's start. A set-up opens it.
    leads: Packed,
    holds: Packed,
}

impl Timetables {
    /// Adds a schedule, and returns the index of each factory's timetable.
    pub(crate) fn add(
        &mut self,
        instance: &Instance,
        schedule: &Schedule,
    ) -> Result<Vec<usize>, Error> {
        let timetable = Timetable::new(instance, schedule, Maximum::Componentwise)?;
        let add = |(factory, order): (usize, &Vec<usize>)| {
            let packed = FactoryTimetable::new(instance, &timetable, factory, order);
            *self.indices.entry(packed).or_insert_with_key(|new| {
                let parts = [&new.order, &new.setups, &new.leads, &new.holds];
                self.bytes += parts.map(Packed::bytes).iter().sum::<usize>();
                self.all.push(new.clone());
                self.all.len() - 1
            })
        };
        Ok(schedule.factories().iter().enumerate().map(add).collect())
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}

impl FactoryTimetable {
    fn new(instance: &Instance, timetable: &Timetable, factory: usize, order: &[usize]) -> Self {
        let [work, setups, holds] = [
            timetable.operations(),
            timetable.setups(),
            timetable.holds(),
        ]
        .map(|all| {
            let [from, to] =
                [factory, factory + 1].map(|at| all.partition_point(|it| it.factory < at));
            &all[from..to]
        });
        let (mut setups, mut holds) = (setups.iter().peekable(), holds.iter().peekable());
        let [mut setup_ticks, mut leads, mut hold_ticks] = [(); 3].map(|()| Sparse::default());
        let mut ends = vec![FuzzyTime::default(); instance.machine_count()];
        let between = |from, to| {
            let [from, to] = [from, to].map(|time| ticks(instance, time));
            [0, 1, 2].map(|case| to[case] - from[case])
        };
        for (position, route) in work.chunk_by(|a, b| a.job == b.job).enumerate() {
            for operation in route {
                let index = 3 * (position * ends.len() + operation.machine);
                let is_its =
                    |it: &&Operation| (it.job, it.machine) == (operation.job, operation.machine);
                if let Some(setup) = setups.next_if(is_its) {
                    setup_ticks.set(index, between(setup.start, setup.finish));
                }
                let end = &mut ends[operation.machine];
                leads.set(index, between(*end, operation.start));
                *end = operation.finish;
                if let Some(hold) = holds.next_if(is_its) {
                    hold_ticks.set(index, between(hold.start, hold.finish));
                    *end = hold.finish;
                }
            }
        }
        Self {
            order: order.iter().map(|&job| job as u64).collect(),
            setups: setup_ticks.packed,
            leads: leads.packed,
            holds: hold_ticks.packed,
        }
    }
}

fn ticks(instance: &Instance, time: FuzzyTime) -> [u64; 3] {
    let ticks = instance.time_to_ticks(time);
    ticks
        .expect("a timetable counts in its instance's ticks")
        .to_array()
}
