//! Benchmark text.

use dffsp_io::{ErrorKind, InstanceReader, RowKind};

use crate::support::{CRISP, FUZZY, all_give, all_refused, assert_noted, parse, times};

pub(crate) const CRISP_SAMPLES: &[&str] = &[
    "4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "4 3\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "4 3\n0 5 1 9 2 4\n0 8 1 3 2 7\n0 6 1 2 2 11\n0 12 1 10 2 1\n",
    "4 3\n1 5 2 9 3 4\n1 8 2 3 3 7\n1 6 2 2 3 11\n1 12 2 10 3 1\n",
    "4\n3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "4 3 873654221 50 40\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "4 3 873654221\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "4 3 50 40\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "number of jobs, number of machines, initial seed, upper bound and lower bound :\n 4 3 873654221 50 40\nprocessing times :\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "number of jobs, number of machines, initial seed, upper bound and lower bound :\n4 3 2\nprocessing times :\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "#number of jobs, number of machines, initial seed, upper bound and lower bound :\n# 4 3 1 50 40\n4 3\n#processing times :\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "number of jobs, number of machines:\n4\t3\nprocessing times :\n5\t8\t6\t12\n9\t3\t2\t10\n4\t7\t11\t1\n",
    "4\t3\n5\t9\t4\n8\t3\t7\n6\t2\t11\n12\t10\t1\n",
    "4\t3\t\n5\t9\t4\n8\t3\t7\n6\t2\t11\n12\t10\t1\n",
    "4 3\n5\t9\t4\n8\t3\t7\n6\t2\t11\n12\t10\t1\n",
    "4,3\n5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "4,3,\n5,9,4\n8,3,7\n6,2,11\n12,10,1\n",
    "4;3;;\n5;8;6;12\n9;3;2;10\n4;7;11;1\n",
    "4, 3\n5, 9, 4\n8, 3, 7\n6, 2, 11\n12, 10, 1\n",
    "4 3\n5,8,6,12\n9,3,2,10\n4,7,11,1\n",
    "4 3 # jobs, machines\n5 9 4 // row\n8 3 7 // row\n6 2 11 // row\n12 10 1 // row\n",
    "% made by hand\n\n4 3\n\n5 9 4\n\n8 3 7\n\n6 2 11\n\n12 10 1\n\n",
    "4 3\n5 9 4\n# half way\n8 3 7\n6 2 11\n12 10 1\n",
    "jobs: 4\nmachines: 3\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "n=4 m=3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "machines = 3\njobs = 4\ntimes:\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "Number of jobs:\n4\nNumber of machines:\n3\nTimes:\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "# machines jobs\n3 4\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "4 jobs 3 machines\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "n_jobs 4\nn_machines 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "Date: 2019-01-05\n4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n57 50\n",
    "Nb of jobs, Nb of Machines, Time seed, Upper bound, Lower bound\n4 3 1234 50 40\nTimes\n5 8 6 12\n9 3 2 10\n4 7 11 1\n-1\n",
    "4 jobs, 3 machines\n4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "Instance 7\n4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "A set from 2019\n4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\nEOF\n",
    "4 3\n1 5 9 4\n2 8 3 7\n3 6 2 11\n4 12 10 1\n",
    "4 3\n0 5 8 6 12\n1 9 3 2 10\n2 4 7 11 1\n",
    "4 3\nJ1: 5 9 4\nJ2: 8 3 7\nJ3: 6 2 11\nJ4: 12 10 1\n",
    "4 3\nMachine 1 5 8 6 12\nMachine 2 9 3 2 10\nMachine 3 4 7 11 1\n",
    "4 3\n1: 5 9 4\n2: 8 3 7\n3: 6 2 11\n4: 12 10 1\n",
    "4 3\n1 0 5 1 9 2 4\n2 0 8 1 3 2 7\n3 0 6 1 2 2 11\n4 0 12 1 10 2 1\n",
    "4 3\nJob M1 M2 M3\n1 5 9 4\n2 8 3 7\n3 6 2 11\n4 12 10 1\n",
    "4 3\n0\n5\n1\n9\n2\n4\n0\n8\n1\n3\n2\n7\n0\n6\n1\n2\n2\n11\n0\n12\n1\n10\n2\n1\n",
    "4 3 \n1 5 2 9 3 4 1 8 2 3 3 7 1 6 2 2 3 11 1 12 2 10 3 1 ",
    "4 3\n5 8 6\n12\n9 3 2\n10\n4 7 11\n1\n",
    "4 3\n(0,5) (1,9) (2,4)\n(0,8) (1,3) (2,7)\n(0, 6) (1, 2) (2, 11)\n(0,12) (1,10) (2,1)\n",
    "4 3\n[[5, 8, 6, 12],\n[9, 3, 2, 10],\n[4, 7, 11, 1]]\n",
    "4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n57\n",
    "4 3\n5 8 6 12\n9 3 2 10\n4 7 11 1\nDue dates\n20 30 40 50\n",
    "4 3\n1 5 2 9 3 4\n1 8 2 3 3 7\n1 6 2 2 3 11\n1 12 2 10 3 1\nReldue\n-1 20 -1 4\n-1 30 -1 2\n-1 9 -1 1\n-1 8 -1 1\nLB 27\n",
    "4 3\n5 8 6 12\n9 3 2 10\n4 7 11 1\n# due dates\n20 30 40 50\n",
    "M1: 5 8 6 12\nM2: 9 3 2 10\nM3: 4 7 11 1\n",
    "M1 5 8 6 12\nM2 9 3 2 10\nM3 4 7 11 1\n",
    "M1: 5, 8, 6, 12\nM2: 9, 3, 2, 10\nM3: 4, 7, 11, 1\n",
    "M1: 5,8,6,12\nM2: 9,3,2,10\nM3: 4,7,11,1\n",
    "M1:\t5\t8\t6\t12\nM2:\t9\t3\t2\t10\nM3:\t4\t7\t11\t1\n",
    "Job 1: 5 9 4\nJob 2: 8 3 7\nJob 3: 6 2 11\nJob 4: 12 10 1\n",
    "job 0 5 9 4\njob 1 8 3 7\njob 2 6 2 11\njob 3 12 10 1\n",
    "# times by machine\nMachine 1: 5 8 6 12\nMachine 2: 9 3 2 10\nMachine 3: 4 7 11 1\n",
    "Job M1 M2 M3\n1 5 9 4\n2 8 3 7\n3 6 2 11\n4 12 10 1\n",
    "M1 M2 M3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "   M1 M2 M3\nJ1 5 9 4\nJ2 8 3 7\nJ3 6 2 11\nJ4 12 10 1\n",
    "J1 J2 J3 J4\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "Job Cut Weld Paint\nGate 5 9 4\nRail 8 3 7\nStair 6 2 11\nRamp 12 10 1\n",
    "0 5 1 9 2 4\n0 8 1 3 2 7\n0 6 1 2 2 11\n0 12 1 10 2 1\n",
    "1 5 2 9 3 4\n1 8 2 3 3 7\n1 6 2 2 3 11\n1 12 2 10 3 1\n",
    "4 3\n5.0 9.0 4.0\n8e0 3 7\n6 2 11\n1.2e1 10 1\n",
    "1\n4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
];

pub(crate) const TWO_FACTORY_SAMPLES: &[&str] = &[
    "4 3 2\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "4 3 2\n5 8 6 12\n9 3 2 10\n4 7 11 1\n",
    "4 3\n2\n0 5 1 9 2 4\n0 8 1 3 2 7\n0 6 1 2 2 11\n0 12 1 10 2 1\n",
    "4\n3\n2\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "4\n3\n2\n\n0\n\t5\n\t1\n\t9\n\t2\n\t4\n\n0\n\t8\n\t1\n\t3\n\t2\n\t7\n\n0\n\t6\n\t1\n\t2\n\t2\n\t11\n\n0\n\t12\n\t1\n\t10\n\t2\n\t1\n\n",
    "4\t3\t2\n5\t9\t4\n8\t3\t7\n6\t2\t11\n12\t10\t1\n",
    "4  3\n2\n\t0\t5\t1\t9\t2\t4\n\t0\t8\t1\t3\t2\t7\n\t0\t6\t1\t2\t2\t11\n\t0\t12\t1\t10\t2\t1\nDuedate\n20\n30\n40\n50\n",
    "# n m\n4 3\n2\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "jobs factories machines\n4 2 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "jobs: 4\nmachines: 3\nfactories: 2\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n",
    "4 3\n2\n0 5 1 9 2 4\n0 8 1 3 2 7\n0 6 1 2 2 11\n0 12 1 10 2 1\nDuedate\n20\n30\n40\n50\n",
    "4 3 2\n5 9 4\n8 3 7\n6 2 11\n12 10 1\nDuedate\n20\n30\n40\n50\n",
    "4,3,2\n5,8,6,12\n9,3,2,10\n4,7,11,1\n",
];

pub(crate) const FUZZY_SAMPLES: &[&str] = &[
    "3 2\n(1,2,3) (2,3,6)\n(1,2,4) (2,5,8)\n(2,7,8) (5,8,9)\n",
    "3 2\n(1, 2, 3) (1, 2, 4) (2, 7, 8)\n(2, 3, 6) (2, 5, 8) (5, 8, 9)\n",
    "3 2\n1 2 3 2 3 6\n1 2 4 2 5 8\n2 7 8 5 8 9\n",
    "3 2\n1 2 3 1 2 4 2 7 8\n2 3 6 2 5 8 5 8 9\n",
    "3 2\n1,2,3 2,3,6\n1,2,4 2,5,8\n2,7,8 5,8,9\n",
    "3 2\n1,2,3\t2,3,6\n1,2,4\t2,5,8\n2,7,8\t5,8,9\n",
    "3 2\n1/2/3 2/3/6\n1/2/4 2/5/8\n2/7/8 5/8/9\n",
    "3 2\n0 1 2 3 1 2 3 6\n0 1 2 4 1 2 5 8\n0 2 7 8 1 5 8 9\n",
    "3 2\n1 (1,2,3) 2 (2,3,6)\n1 (1,2,4) 2 (2,5,8)\n1 (2,7,8) 2 (5,8,9)\n",
    "3 2 2\n[1 2 3], [2 3 6]\n[1 2 4], [2 5 8]\n[2 7 8], [5 8 9]\n",
    "3 2\n(1,2,3)(2,3,6)\n(1,2,4)(2,5,8)\n(2,7,8)(5,8,9)\n",
    "M1: (1, 2, 3) (1, 2, 4) (2, 7, 8)\nM2: (2, 3, 6) (2, 5, 8) (5, 8, 9)\n",
    "J1 1,2,3 2,3,6\nJ2 1,2,4 2,5,8\nJ3 2,7,8 5,8,9\n",
    "J1: 1/2/3 2/3/6\nJ2: 1/2/4 2/5/8\nJ3: 2/7/8 5/8/9\n",
    "3 2\nJ1: 1 2 3 2 3 6\nJ2: 1 2 4 2 5 8\nJ3: 2 7 8 5 8 9\n",
    "job machine best usual worst\nA Cut 1 2 3\nA Weld 2 3 6\nB Cut 1 2 4\nB Weld 2 5 8\nC Cut 2 7 8\nC Weld 5 8 9\n",
];

#[test]
#[rustfmt::skip]
fn a_broken_file_is_refused_with_its_place() {
    all_refused(&[
        ("4 2\n0 6 1 8\n0 2 1 4\n", "expected 4 rows"),
        ("4 3\n5 9 4\n8 3\n6 2 11\n12 10 1\n", "line 3: found 2 values, but expected 4 rows of 3"),
        ("4 3\n5 9 4\n8 3\n6 2 11 7\n12 10 1\n", "line 3: found 2 values"),
        ("4 3\n5 9\n8 3 7\n6 2 11\n12 10 1\n", "line 2: found 2 values"),
        ("4 3\n5 9 4\n8 3 7\n6 2 11\n", "found 3 rows, but expected 4"),
        ("4 3 2\n5 9 4\n8 3 7\n6 2 11\n", "with_rows"),
        ("4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n1 1 1\n", "one row too many"),
        ("4\n3\n2 1 2\n5 3 6\n7 2 4\n3 4 8\n6 5 2\n", "line 3: found one row too many"),
        ("4 3\n2 1 2\n5 7 3 6\n3 2 4 5\n6 4 8 2\n", "a hybrid one"),
        ("4 3\n1 1 5\n1 2 9\n1 3 4\n2 1 8\n2 2 3\n2 3 7\n3 1 6\n3 2 2\n3 3 11\n4 1 12\n4 2 10\n4 3 1\n", "more rows"),
        ("4 3 2 50\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n", "expected a header of"),
        ("2\n4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n", "line 1: expected the numbers"),
        ("M2: 1 2 3\nM1: 4 5 6\n", "line 2: the machines' numbers do not rise"),
        ("M1: 1 2 3\nM2: 4 5 6\nTails: 7 8 9\n", "Tails"),
        ("Week 12\nJob r p1 p2\n1 0 3 2\n2 9 1 4\n", "Job r p1 p2"),
        ("nbJobs = 2; duration = [[3,2],[1,4]];", "OPL"),
        (r#"{"jobs": 2, "times": [[3, 2], [1, 4]]}"#, "expected a list of \"jobs\""),
        ("4 3\n5 8 6 12\n9 3 2 10\n4 7 11 1\n1 1 1 1\n", "more rows"),
        ("4 3\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n", "more rows"),
        ("4 3\nbest\n5 9 4\n8 3 7\n6 2 11\n12 10 1\nusual\n5 9 4\n8 3 7\n6 2 11\n12 10 1\nworst\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n", "could be part of the problem"),
        ("4 3 2\nFactory 1\n5 9 4\n8 3 7\n6 2 11\n12 10 1\nFactory 2\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n", "could be part of the problem"),
        ("4 3\n5 9 4\n8 3x 7\n6 2 11\n12 10 1\n", "line 3: time 2: expected a number or a triple such as (1, 2, 3), but found \"3x\""),
        ("4 3\n5 9 4\nx 3 7\n6 2 11\n12 10 1\n", "line 3"),
        ("4 3\n5 9 4\n8 -3 7\n6 2 11\n12 10 1\n", "negative"),
        ("4 3\n5 9 4\n8 NaN 7\n6 2 11\n12 10 1\n", "line 3"),
        ("4 3\n0 5 1 9 2 4\n1 8 0 3 2 7\n0 6 1 2 2 11\n0 12 1 10 2 1\n", "job shop"),
        ("2 1\n(3,2,1)\n(1,2,3)\n", "out of order"),
        ("4 3\n", "no times follow"),
        ("0 3\n1 2 3\n", "size of 0"),
        ("4 3\n0\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n", "size of 0"),
        ("4000000000 4000000000\n1 2 3\n", "the limit is"),
        ("900000 900\n1 2 3\n", "the limit is"),
        ("99999999999999999999999 3\n1 2 3\n", "line 1"),
        ("Dear planner,\nhere is the file.\n", "found no times"),
        (" \n", "empty"),
        ("M1: 1 2 3\nM2: 4 5\nM3: 1 2 3\n", "line 2"),
        ("M1: 1 2 3\nM2: 4 5 6 7\nM3: 1 2 3\n", "line 2"),
        ("M1: 1 2\nM2: 4 5 6\nM3: 1 2 3\n", "line 1"),
    ]);
}

#[test]
fn every_layout_gives_the_same_times() {
    all_give(CRISP, CRISP_SAMPLES);
    all_give(CRISP, TWO_FACTORY_SAMPLES);
    all_give(FUZZY, FUZZY_SAMPLES);
    all_give(
        "1.5 2.25; 3 0.5; 4 1",
        &["3 2\n1,5 2,25\n3 0,5\n4 1\n", "3 2\n1.5 2.25\n3 .5\n4 1\n"],
    );
    all_give("7", &["1 1\n7\n"]);
    all_give(
        "7; 8; 9",
        &["3 1\n7\n8\n9\n", "3 1\n7 8 9\n", "3 1\n0 7\n0 8\n0 9\n"],
    );
    all_give(
        "7 8; 9 4; 5 6",
        &["3 2\n7 8\n9 4\n5 6\n", "3\t2\n7\t8\n9\t4\n5\t6\n"],
    );
}

#[test]
fn only_a_header_that_gives_factories_sets_them() {
    for (samples, count) in [(CRISP_SAMPLES, 1), (TWO_FACTORY_SAMPLES, 2)] {
        for sample in samples {
            let reading = parse(sample).unwrap();
            assert_eq!(
                (reading.instance.factory_count(), reading.gives_factories),
                (count, count > 1),
                "{sample:?}"
            );
        }
    }
}

fn with_rows(rows: RowKind, sample: &str) -> String {
    times(
        &InstanceReader::new()
            .with_rows(rows)
            .parse("sample", sample.as_bytes())
            .unwrap()
            .instance,
    )
}

#[test]
fn a_square_or_bare_matrix_needs_its_direction() {
    for sample in [
        "2 2\n7 8\n9 4\n",
        "7 8\n9 4\n",
        "2 2\n7\n8\n9\n4\n",
        "a 7 8\nb 9 4\n",
    ] {
        let error = parse(sample).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Ambiguous && error.to_string().contains("with_rows"),
            "{sample:?}: {error}"
        );
        assert_eq!(with_rows(RowKind::Jobs, sample), "7 8; 9 4");
        assert_eq!(with_rows(RowKind::Machines, sample), "7 9; 8 4");
    }
}

#[test]
fn taillards_header_pairs_and_labels_settle_a_square() {
    let captioned = "number of jobs, number of machines :\n2 2\nprocessing times :\n7 9\n8 4\n";
    all_give(
        "7 8; 9 4",
        &[
            captioned,
            "2 2 123456 30 20\n7 9\n8 4\n",
            "2 2\n0 7 1 8\n0 9 1 4\n",
            "2 2\nM1 7 9\nM2 8 4\n",
        ],
    );
}

#[test]
fn more_machines_than_jobs_names_the_setting_that_transposes_it() {
    let by_machine = "3 4\n5 8 6 12\n9 3 2 10\n4 7 11 1\n";
    assert_eq!(parse(by_machine).unwrap().instance.job_count(), 3);
    assert_noted(by_machine, "`with_rows(RowKind::Machines)`");
    assert_eq!(with_rows(RowKind::Machines, by_machine), CRISP);
    let by_job = "3 4\n5 9 4\n8 3 7\n6 2 11\n12 10 1\n";
    assert_noted(by_job, "`with_rows(RowKind::Jobs)`");
    assert_eq!(with_rows(RowKind::Jobs, by_job), CRISP);
}

#[test]
fn a_known_solution_is_skipped_with_a_note() {
    assert_noted(
        "3 2\n0 7 1 8\n0 9 1 4\n0 1 1 1\nBest sequence\n1\n3\n2\n",
        "line 5 with \"Best sequence\"",
    );
    assert_eq!(parse(CRISP_SAMPLES[0]).unwrap().notes, [""; 0]);
}

#[test]
fn one_of_several_instances_is_picked_by_name_or_number() {
    let pick = |pick: &str, sample: &str| {
        InstanceReader::new()
            .with_pick(pick)
            .parse("sample", sample.as_bytes())
    };
    let named = "Two sets.\n++++\ninstance car1\n++++\nCarlier 2x1 (exemple 1)\n2 1\n0 7\n0 8\n++++\ninstance reC03\nReeves\n3 2\n0 1 1 2\n0 3 1 4\n0 5 1 6\n+++ END +++\n";
    let captioned = "number of jobs, number of machines:\n2 1\nprocessing times:\n7 8\nnumber of jobs, number of machines:\n3 2\nprocessing times:\n1 3 5\n2 4 6\n";
    for sample in [
        named,
        captioned,
        "2 1 99 9 9\n7 8\n3 2 99 9 9\n1 3 5\n2 4 6\n",
        "2 1\n7\n8\n\n3 2\n1 2\n3 4\n5 6\n",
    ] {
        all_give("7; 8", &[sample]);
        assert_noted(sample, "holds 2 instances");
        assert_eq!(times(&pick("2", sample).unwrap().instance), "1 2; 3 4; 5 6");
        assert_eq!(pick("3", sample).unwrap_err().kind(), ErrorKind::NotFound);
    }
    assert_eq!(pick("rec03", named).unwrap().instance.name(), "reC03");
    assert!(
        pick("0", named)
            .unwrap_err()
            .to_string()
            .contains("\"car1\", \"reC03\"")
    );

    let broken_middle = "3 1\n7 8 9\n\n4 2\n1 2 3 4\n1 2 3\n\n3 1\n4 5 6\n";
    all_refused(&[(broken_middle, "line 6")]);
}
