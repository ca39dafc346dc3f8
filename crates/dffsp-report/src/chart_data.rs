//! The timetables of a page's schedules, small enough to carry hundreds of them.
//!
//! Each number is stored as its difference from a guess, which is mostly right: that a
//! machine takes the job of the next position, starts as soon as it is free, and needs the
//! instance's time for the work. Any timetable can be stored so, and `data.js` gets it back exactly.

use std::collections::{BTreeMap, HashMap};

use dffsp::{ActivityKind, Resource, Timetable};
use serde::Serialize;
use serde_json::{Value, json};

use crate::packed::{Packed, Sparse, near};

#[derive(Default, Serialize)]
pub(crate) struct Timetables {
    /// By factory, each machine's station and name, when it is free, and its family at the start.
    resources: BTreeMap<usize, Vec<Value>>,
    /// Schedules that agree in a factory share its timetable.
    timetables: Vec<FactoryTimetable>,
    #[serde(skip)]
    indices: HashMap<FactoryTimetable, usize>,
    #[serde(skip)]
    pub(crate) bytes: usize,
}

/// A visit is one job's activities on one machine. They are numbered machine by machine.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct FactoryTimetable {
    factory: usize,
    /// By position.
    jobs: Packed,
    /// By machine, its number of visits.
    visits: Packed,
    /// By visit, the job's position.
    positions: Sparse,
    /// For each kind of activity, the idle time before it and its length, in ticks, by visit and case.
    spans: [[Sparse; 2]; 3],
}

impl Timetables {
    /// Adds a schedule's, and returns an index for each factory that has jobs.
    pub(crate) fn add(&mut self, timetable: &Timetable) -> Vec<usize> {
        let describe = |own: &Resource| {
            json!([
                own.station,
                own.name,
                own.ready.usual().to_f64(),
                own.family
            ])
        };
        let add = |resources: &[Resource]| {
            let packed = FactoryTimetable::new(timetable, resources);
            (self.resources.entry(packed.factory))
                .or_insert_with(|| resources.iter().map(describe).collect());
            *self.indices.entry(packed).or_insert_with_key(|new| {
                let numbers = new.spans.iter().flatten().chain([&new.positions]);
                self.bytes += new.jobs.bytes() + numbers.map(Sparse::bytes).sum::<usize>();
                self.timetables.push(new.clone());
                self.timetables.len() - 1
            })
        };
        let all = timetable.resources();
        Vec::from_iter(all.chunk_by(|a, b| a.factory == b.factory).map(add))
    }
}

impl FactoryTimetable {
    fn new(timetable: &Timetable, resources: &[Resource]) -> Self {
        let (instance, factory) = (timetable.instance(), resources[0].factory);
        let ticks = |time| instance.time_to_ticks(time).expect("it is timed in these");
        let (mut positions, mut spans) = <(Sparse, [[Sparse; 2]; 3])>::default();
        let (mut visits, mut index) = (Packed::default(), 0);
        for resource in resources {
            let (first, mut next, mut free) = (index, 0, [0; 3]);
            for visit in resource.visits() {
                let position = timetable.deliveries()[visit[0].job].position as u64;
                positions.set(index, [near(position, next)]);
                for activity in visit {
                    let [start, finish] = [activity.start, activity.finish].map(ticks);
                    let (start, finish) = (start.to_array(), finish.to_array());
                    let time = instance.ticks(factory, activity.job)[resource.station];
                    let guess = (activity.kind == ActivityKind::Work).then_some(time);
                    let guess = guess.unwrap_or_default().to_array();
                    let length = |case: usize| near(finish[case] - start[case], guess[case]);
                    let [idles, lengths] = &mut spans[activity.kind as usize];
                    idles.set(3 * index, (0..3).map(|case| start[case] - free[case]));
                    lengths.set(3 * index, (0..3).map(length));
                    free = finish;
                }
                (index, next) = (index + 1, position + 1);
            }
            visits.push((index - first) as u64);
        }
        let jobs = Packed::from_iter(timetable.jobs(factory).iter().map(|&job| job as u64));
        Self {
            factory,
            jobs,
            visits,
            positions,
            spans,
        }
    }
}
