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
    "Release: 1 2\n2 1\n4\n3\nSSD\nM1\n0 1\n2 0\nBlocking: yes\nFactories\n2\n",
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
        ("M1 5 8 6 12\nM2 9 3 2 10\nM3 4 7 11 1\nDue dates\n20 30 40 50", "20 30 40 50"),
        ("4 3\n0\n20\n5 9 4\n1\n30\n8 3 7\n2\n40\n6 2 11\n3\n50\n12 10 1\n", "20 30 40 50"),
    ] {
        let instance = parse(sample.replace('*', TIMES)).unwrap().instance;
        assert_eq!((&*times(&instance), &*promises(&instance)), (CRISP, expected), "{sample}");
    }
    let square = parse("3\n3\n90 20 70\n1 2 3\n4 5 6\n7 8 9").unwrap().instance;
    assert_eq!(times(&square) + "; " + &promises(&square), "1 2 3; 4 5 6; 7 8 9; 90 20 70");
    all_refused(&[("3\n3\n9 2 7\n1 2 3\n4 5 6\n7 8 9", "one row too many")]);
}

/// The section above the header, between the header and the times, and after them.
fn everywhere(section: &str) -> [String; 3] {
    [
        format!("{section}\n4 3\n{TIMES}"),
        format!("4 3\n{section}\nProcessing times\n{TIMES}"),
        format!("4 3\n{TIMES}{section}"),
    ]
}

#[test]
fn releases_are_read_wherever_they_stand() {
    let captions = "Release dates|# release dates|Arrivals|r_j|rj|Ready times|Earliest start|Job release times|Release dates (r_j)|[RELEASE_DATES]";
    for caption in captions.split('|') {
        let sections = [":", "\n"].map(|gap| format!("{caption}{gap} 0 100 0 2"));
        for sample in sections.iter().flat_map(|section| everywhere(section)) {
            let reading = parse(&sample).unwrap_or_else(|error| panic!("{sample}: {error}"));
            assert_eq!(
                details(&reading.instance),
                "J1; J2 from 100; J3; J4 from 2",
                "{sample}"
            );
            assert_eq!(
                (&*times(&reading.instance), reading.notes.len()),
                (CRISP, 0)
            );
        }
    }
    let reldue = format!("4 3\n{TIMES}Reldue\n0 -1 -1 1\n100 -1 -1 1\n-1 -1 -1 1\n2 -1 -1 1");
    assert_eq!(
        details(&parse(reldue).unwrap().instance),
        "J1; J2 from 100; J3; J4 from 2"
    );
}

#[test]
fn settings_are_read_wherever_they_stand() {
    for (section, factories, is_blocking) in [
        ("Factories: 2", 2, false),
        ("# factories = 2", 2, false),
        ("Number of factories\n2", 2, false),
        ("Blocking: yes", 1, true),
        ("Blocking", 1, true),
        ("blocking = 0", 1, false),
    ] {
        for sample in everywhere(section) {
            let shop = parse(&sample)
                .unwrap_or_else(|error| panic!("{sample}: {error}"))
                .instance;
            assert_eq!(
                (
                    shop.factory_count(),
                    shop.features().blocking,
                    &*times(&shop)
                ),
                (factories, is_blocking, CRISP),
                "{sample}"
            );
        }
    }
}

#[test]
fn what_is_not_understood_is_refused_by_name_wherever_it_stands() {
    for line in [
        "Machine release dates: 50 50 50",
        "Machine ready times: 1 2 3 4",
        "Transport times: 1 2 3",
        "Release and due dates: 1 2 3 4",
        "Buffer: 2",
        "No-wait",
        "Preemption: yes",
        "Factories: two",
        "Blocking: partly",
    ] {
        everywhere(line)
            .iter()
            .for_each(|sample| all_refused(&[(sample, line)]));
    }
    let matrices = MATRIX.repeat(3);
    for (caption, rows) in [
        ("Setup costs", &*matrices),
        ("Sequence-dependent setup energy", &matrices),
        ("Initial setup times", TIMES),
        ("Machine availability", "50 50"),
        ("Machine setup times", "5 5 5"),
        ("Maintenance", "1 2\n1 3"),
    ] {
        all_refused(&[(&format!("4 3\n{TIMES}{caption}\n{rows}"), caption)]);
    }
}

#[test]
#[rustfmt::skip]
fn a_section_that_does_not_fit_is_refused() {
    for (section, cause) in [
        ("Due dates\n20 -30 40 50", "line 7"),
        ("Due dates\n20 (1,2,3) 40 50", "line 7"),
        ("Due dates\n20 30 40", "line 6: the section \"Due dates\" does not fit"),
        ("Release dates\n20 30", "expected 4 numbers"),
        ("Due dates\n1 1 1 1\nWeights\n1 1 1 1e18", "added up exactly"),
        ("Due dates\n1 1 1 1\nDeadlines\n2 2 2 2", "line 9: an earlier section"),
        ("# machine release dates: 0 0 9", "machine release dates"),
        ("Jobs: 5", "given before as 4"),
        (MATRIX, "more rows"),
        ("20 30 40 50", "more rows"),
        ("20\n30\n40\n50", "more rows"),
        ("2", "more rows"),
        (&format!("# set-up costs\n{}", MATRIX.repeat(3)), "more rows"),
        (&format!("SSD\nM0\n{MATRIX}"), "expected 3 matrices"),
        (&format!("SSD\nM0\n{MATRIX}M2\n{MATRIX}M2\n{MATRIX}"), "number once"),
        (&format!("SSD\n{}", format!("M0\n7 7 7 7\n{MATRIX}").repeat(3)), "first set-up"),
    ] {
        all_refused(&[(&format!("4 3\n{TIMES}{section}"), cause)]);
    }
    all_refused(&[
        ("2 2\n0 1 1 1\n0 1 1 1\nReady times\n0 9", "the jobs' or the machines'"),
        (&format!("4 3\n# tails\n1 2 3 4\n{TIMES}"), "line 3"),
        (&format!("Release dates: 1 2 3\n4 3\n{TIMES}"), "3 numbers for 4 jobs"),
    ]);
}

#[test]
fn bounds_and_solutions_are_skipped_with_a_note() {
    for section in [
        "LB 27",
        "Best known makespan: 50",
        "Optimal sequence\n1 3 2 4",
    ] {
        assert_noted(&format!("4 3\n{TIMES}{section}"), "skipped the section");
    }
}

#[test]
fn set_ups_go_to_the_machine_that_their_label_names() {
    for [second, first] in [
        ["M1", "M0"],
        ["Machine 2:", "Machine 1:"],
        ["# machine 1", "# machine 0"],
    ] {
        let sample = format!("2 2\n0 1 1 1\n0 1 1 1\nSSD\n{second}\n0 7\n7 0\n{first}\n0 5\n5 0");
        let shop = parse(sample).unwrap().instance;
        let setups = [0, 1].map(|machine| shop.setup(machine, 0, 1).unwrap().usual());
        assert_eq!(setups, [5.into(), 7.into()]);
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
#[ignore = "needs the folder DFFSP_TEST_DATA"]
fn the_published_hybrid_shops_are_refused() {
    let folder = PathBuf::from(std::env::var_os("DFFSP_TEST_DATA").unwrap()).join("hybrid");
    let manifest = std::fs::read_to_string(folder.join("manifest.csv")).unwrap();
    assert!(manifest.lines().count() > 80);
    for row in manifest.lines().skip(1) {
        let file = folder.join(row.split(',').next().unwrap());
        let error = InstanceReader::new().read(file).unwrap_err().to_string();
        assert!(error.contains("a hybrid one"), "{error}");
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

#[test]
fn a_set_up_for_each_operation_becomes_part_of_it() {
    for setups in ["1 1\n2 1\n1 0.5", "1 2 1\n1 1 0.5"] {
        let sample = format!("3 2\n4 2\n3 5\n6 1\nSetup times\n{setups}");
        assert_eq!(times(&parse(sample).unwrap().instance), "5 3; 5 6; 7 1.5");
    }
}
