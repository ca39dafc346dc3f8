//! The page's packed times, read here without its script.

use dffsp::moea_core::{Rng, RngExt, SeedableRng};
use dffsp::{ActivityKind, Maximum, Timetable};
use dffsp_report::PlannerReport;
use serde_json::Value;

use crate::support::{random_shop, script_data, solved, unpack};

/// An activity's factory, station, kind and job, and its start and finish in each case.
type Span = ([usize; 4], [[u64; 2]; 3]);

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

fn from_near(code: u64, guess: u64) -> u64 {
    match code % 2 {
        _ if code > 2 * guess => code,
        0 => guess + code / 2,
        _ => guess - code.div_ceil(2),
    }
}

/// The activities of one factory's timetable, machine by machine.
fn spans(data: &Value, packed: &Value) -> Vec<Span> {
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let (factory, stations) = (number(&packed["factory"]), number(&data["stationCount"]));
    let (durations, jobs) = (
        unpack(data, &data["durations"][0]),
        unpack(data, &packed["jobs"]),
    );
    let sparse = |text: &Value| unpack_sparse(data, text, 3 * jobs.len() * stations);
    let numbers = [0, 1, 2].map(|kind| [0, 1].map(|part| sparse(&packed["spans"][kind][part])));
    let (mut visits, mut all) = (
        sparse(&packed["positions"]).into_iter().enumerate(),
        Vec::new(),
    );
    for (row, count) in unpack(data, &packed["visits"]).into_iter().enumerate() {
        let station = number(&data["resources"][factory.to_string()][row][0]);
        let (mut next, mut free) = (0, [0; 3]);
        for (visit, code) in visits.by_ref().take(count as usize) {
            next = from_near(code, next) + 1;
            let job = jobs[next as usize - 1] as usize;
            for (kind, [idles, lengths]) in numbers.iter().enumerate() {
                let is_work = kind == ActivityKind::Work as usize;
                let times = [0, 1, 2].map(|case| {
                    let guess =
                        durations[3 * (job * stations + station) + case] * u64::from(is_work);
                    let start = free[case] + idles[3 * visit + case];
                    free[case] = start + from_near(lengths[3 * visit + case], guess);
                    [start, free[case]]
                });
                if is_work || times.iter().any(|[start, finish]| start < finish) {
                    all.push(([factory, station, kind, job], times));
                }
            }
        }
    }
    all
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
            let ticks = |time| instance.time_to_ticks(time).unwrap().to_array();
            let mut expected = Vec::new();
            for resource in times.resources() {
                for own in &resource.activities {
                    let what = [
                        resource.factory,
                        resource.station,
                        own.kind as usize,
                        own.job,
                    ];
                    let span = |case: usize| [own.start, own.finish].map(|time| ticks(time)[case]);
                    expected.push((what, [0, 1, 2].map(span)));
                    counts[own.kind as usize] += 1;
                }
            }
            let indices = data["entries"][index]["detail"]["timetables"]
                .as_array()
                .unwrap();
            let packed = indices
                .iter()
                .map(|at| &data["timetables"][at.as_u64().unwrap() as usize]);
            assert_eq!(
                Vec::from_iter(packed.flat_map(|own| spans(&data, own))),
                expected
            );
        }
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}
