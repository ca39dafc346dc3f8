//! The page's packed times, read here without its script.

use dffsp::moea_core::{Rng, RngExt, SeedableRng};
use dffsp::{Maximum, Timetable};
use dffsp_report::PlannerReport;
use serde_json::Value;

use crate::support::{random_shop, script_data, solved, unpack};

/// A job, a machine, a start and a finish.
type Span = (usize, usize, u64, u64);

fn unpack_sparse(data: &Value, text: &Value, length: usize) -> Vec<u64> {
    let pairs = unpack(data, text);
    let runs = pairs
        .chunks(2)
        .map(|pair| (0..pair[0]).map(|_| 0).chain([pair[1]]));
    runs.flatten()
        .chain(std::iter::repeat(0))
        .take(length)
        .collect()
}

/// The operations, set-ups and holds that take time in one case, in the order of a timetable.
fn spans(data: &Value, entry: usize, case: usize) -> [Vec<Span>; 3] {
    let [jobs, machines] = ["jobs", "machines"].map(|key| data[key].as_array().unwrap().len());
    let durations = unpack(data, &data["routes"][0]["durations"]);
    let skips = unpack_sparse(data, &data["routes"][0]["skips"], jobs * machines);
    let mut all = [(); 3].map(|()| Vec::new());
    for index in data["entries"][entry]["detail"]["timetables"]
        .as_array()
        .unwrap()
    {
        let timetable = &data["timetables"][index.as_u64().unwrap() as usize];
        let [setups, leads, holds] = ["setups", "leads", "holds"]
            .map(|key| unpack_sparse(data, &timetable[key], 3 * jobs * machines));
        let mut ends = vec![0; machines];
        for (position, job) in unpack(data, &timetable["order"]).into_iter().enumerate() {
            let job = job as usize;
            for machine in (0..machines).filter(|machine| skips[job * machines + machine] == 0) {
                let at = |row: usize| 3 * (row * machines + machine) + case;
                let (free, start) = (ends[machine], ends[machine] + leads[at(position)]);
                let finish = start + durations[at(job)];
                ends[machine] = finish + holds[at(position)];
                all[0].push((job, machine, start, finish));
                all[1].push((job, machine, free, free + setups[at(position)]));
                all[2].push((job, machine, finish, ends[machine]));
            }
        }
    }
    all.map(|spans| spans.into_iter().filter(|it| it.2 < it.3).collect())
}

#[test]
fn the_page_carries_the_exact_timetable_of_every_schedule() {
    let (mut rng, mut counts) = (Rng::seed_from_u64(1), [0; 3]);
    for _ in 0..24 {
        let (longest, places) = (10u64.pow(rng.random_range(1..13)), rng.random_range(0..10));
        let size = |rng: &mut Rng| rng.random_range(0..longest) as f64 / 10f64.powi(places);
        let instance = random_shop(&mut rng, size).instance;
        let solution = solved(&instance);
        let data = script_data(&PlannerReport::of_solution(&solution).to_html().unwrap());
        for (index, entry) in solution.front.entries().iter().enumerate() {
            let times = Timetable::new(&instance, &entry.schedule, Maximum::Componentwise).unwrap();
            for case in 0..3 {
                let ticks = |time| instance.time_to_ticks(time).unwrap().to_array()[case];
                let expected = [times.operations(), times.setups(), times.holds()].map(|all| {
                    let spans = all
                        .iter()
                        .map(|it| (it.job, it.machine, ticks(it.start), ticks(it.finish)));
                    Vec::from_iter(spans.filter(|it| it.2 < it.3))
                });
                assert_eq!(spans(&data, index, case), expected);
                counts = [0, 1, 2].map(|kind| counts[kind] + expected[kind].len());
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 1000), "{counts:?}");
}
