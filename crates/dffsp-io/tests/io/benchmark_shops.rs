//! Benchmark text with due dates and set-ups.

use std::path::PathBuf;

use dffsp_io::{InstanceReader, Reading};
use dffsp_model::Instance;

use crate::support::{CRISP, all_refused, assert_noted, details, parse, times};

const TIMES: &str = "5 9 4\n8 3 7\n6 2 11\n12 10 1\n";
const MATRIX: &str = "0 1 2 3\n4 0 5 6\n7 8 0 9\n1 2 3 0\n";

pub(crate) const SAMPLES: &[&str] = &[
    "2\n2\n1 2\n3 4\n0 1\n2 0\n0 3\n4 0\nReldue\n-1 5 -1 2\n-1 6 -1 1\n",
    "3\n2\n7 8 9\n1 2\n3 4\n5 6\n",
    "Times\n4 2\n3 5\n6 1\nSetup\n1 1\n2 1\n1 2\nDue\n1 2 3\n",
];

/// Each job's due date, times its weight if that is not 1.
fn promises(instance: &Instance) -> String {
    let promise = |job| match (instance.due(job), instance.weight(job)) {
        (None, _) => "-".to_owned(),
        (Some(due), weight) if weight == 1.into() => due.to_string(),
        (Some(due), weight) => format!("{due}x{weight}"),
    };
    Vec::from_iter((0..instance.job_count()).map(promise)).join(" ")
}

fn without_setups(sample: &str) -> Reading {
    let reader = InstanceReader::new().with_setups(false);
    reader.parse("sample", sample.as_bytes()).unwrap()
}

#[test]
#[rustfmt::skip]
fn due_dates_are_read_wherever_benchmarks_put_them() {
    for (sample, expected) in [
        ("4 3\n2\n*Duedate\n20\n30\n40\n50", "20 30 40 50"),
        ("4\n3\n*Duedate\n4\n3\n40\n50", "4 3 40 50"),
        ("4 3\n*# due dates\n20 30 40 50\n", "20 30 40 50"),
        ("4 3\n*Release dates\n1 2 3 4\nDue dates: 20 30 40 50\nWeights: 1 2 1 1", "20 30x2 40 50"),
        ("4 3\n*Reldue\n-1 20 -1 4\n-1 30 -1 2\n-1 -1 -1 1\n-1 8 -1 1\nLB 27\n", "20x4 30x2 - 8"),
        ("4\n3\n20 30 40 0\n*", "20 30 40 0"),
        ("Times\n*\nDue dates\n20 30 40 50", "20 30 40 50"),
        ("5 8 6 12\n9 3 2 10\n4 7 11 1\nDue dates\n20 30 40 50", "20 30 40 50"),
        ("4 3\n0\n20\n5 9 4\n1\n30\n8 3 7\n2\n40\n6 2 11\n3\n50\n12 10 1\n", "20 30 40 50"),
    ] {
        let instance = parse(sample.replace('*', TIMES)).unwrap().instance;
        assert_eq!((&*times(&instance), &*promises(&instance)), (CRISP, expected), "{sample}");
    }
    let square = parse("3\n3\n90 20 70\n1 2 3\n4 5 6\n7 8 9").unwrap().instance;
    assert_eq!(times(&square) + "; " + &promises(&square), "1 2 3; 4 5 6; 7 8 9; 90 20 70");
    all_refused(&[("3\n3\n9 2 7\n1 2 3\n4 5 6\n7 8 9", "does not tell")]);
}

#[test]
fn releases_are_read() {
    for section in [
        "Release dates
0 100 0 2",
        "Arrivals: 0 100 0 2",
        "Reldue
0 -1 -1 1
100 -1 -1 1
-1 -1 -1 1
2 -1 -1 1",
    ] {
        let instance = parse(format!(
            "4 3
{TIMES}{section}"
        ))
        .unwrap()
        .instance;
        assert_eq!(
            details(&instance),
            "J1; J2 from 100; J3; J4 from 2",
            "{section}"
        );
    }
}

#[test]
fn a_section_that_could_change_the_plan_is_used_or_refused() {
    for (section, cause) in [
        (
            "Due dates
20 -30 40 50",
            "line 7: the due dates",
        ),
        (
            "Due dates
20 (1,2,3) 40 50",
            "line 7: the due dates",
        ),
        (
            "Due dates
20 30 40",
            "line 6: the numbers in",
        ),
        (
            "Release dates
20 30",
            "do not fit 4 jobs",
        ),
        (
            "Due dates
1 1 1 1
Weights
1 1 1 1e18",
            "added up exactly",
        ),
        (
            "Transport times
1 2 3",
            "could be part of the problem",
        ),
        (MATRIX, "more rows"),
        ("20 30 40 50", "more rows"),
        (&format!("SSD\nM0\n{MATRIX}"), "do not fit 4 jobs"),
    ] {
        all_refused(&[(
            &format!(
                "4 3
{TIMES}{section}"
            ),
            cause,
        )]);
    }
    for section in [
        "LB 27",
        "Optimal sequence
1 3 2 4",
    ] {
        assert_noted(
            &format!(
                "4 3
{TIMES}{section}"
            ),
            "skipped the section",
        );
    }
}

#[test]
fn set_ups_are_read_unless_they_are_turned_off() {
    let captioned = format!(
        "SSD
M0
{MATRIX}M1
{MATRIX}M2
{MATRIX}Duedate
1 2 3 4"
    );
    for setups in [MATRIX.repeat(3), captioned] {
        let sample = format!(
            "4
3
{TIMES}{setups}"
        );
        assert!(!without_setups(&sample).instance.features().setups);
        let reading = parse(&sample).unwrap();
        assert_eq!(
            (&*times(&reading.instance), reading.notes.len()),
            (CRISP, 0)
        );
        assert_eq!(reading.instance.setup(2, 1, 3), Some(6.try_into().unwrap()));
        assert_eq!(
            reading.instance.features().due_dates,
            setups.starts_with("SSD")
        );
    }
}

#[test]
fn a_set_up_for_each_operation_becomes_part_of_it() {
    for (sample, plain, with) in [
        (
            "Processing time:\n4 2\n3 5\n6 1\n\nSetup time:\n1 1\n2 1\n1 0.5\n",
            "4 2; 3 5; 6 1",
            "5 3; 5 6; 7 1.5",
        ),
        (
            "3 2\n4 3 6\n2 5 1\nSet-ups\n1 2 1\n1 1 2\n",
            "4 2; 3 5; 6 1",
            "5 3; 5 6; 7 3",
        ),
    ] {
        assert_eq!(times(&without_setups(sample).instance), plain);
        assert_eq!(times(&parse(sample).unwrap().instance), with);
    }
}

#[test]
#[ignore = "needs the folder DFFSP_TEST_DATA"]
fn the_published_shops_match_their_manifests() {
    let data = PathBuf::from(std::env::var_os("DFFSP_TEST_DATA").unwrap());
    for (set, features) in [
        ("setups", "set-ups"),
        ("distributed-tardiness", "due dates"),
        ("tardiness", "due dates"),
    ] {
        let folder = data.join("shops").join(set);
        let manifest = std::fs::read_to_string(folder.join("manifest.csv")).unwrap();
        assert!(manifest.lines().count() > 9);
        for row in manifest.lines().skip(1) {
            let cells = Vec::from_iter(row.split(','));
            let reader = InstanceReader::new();
            let shop = reader.read(folder.join(cells[0])).unwrap().instance;
            let sizes = [shop.job_count(), shop.machine_count(), shop.factory_count()];
            assert_eq!(sizes.map(|size| size.to_string()), cells[1..4], "{row}");
            assert_eq!(shop.features().to_string(), features, "{row}");
            let name = cells[0].to_lowercase();
            if let Some(at) = name.find("ta") {
                let taillard = Instance::taillard(&name[at..at + 5]).unwrap();
                assert_eq!(times(&shop), times(&taillard), "{row}");
            }
        }
    }
    for (file, start) in [
        ("instances/25_50_20_01", "1898x4 2069x2 1388x9 "),
        ("more/instances/24_DD_Ta010.txt", "630x3 1187 728 "),
    ] {
        let reading = InstanceReader::new().read(data.join(file)).unwrap();
        assert!(
            promises(&reading.instance).starts_with(start),
            "{:?}",
            reading.notes
        );
    }
}
