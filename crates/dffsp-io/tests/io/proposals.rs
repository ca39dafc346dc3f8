//! A proposed shop file reads as it is.

use crate::shop_files::{propose, read_proposal};
use crate::support::{CRISP, FUZZY, details, times};
use crate::tables::{CRISP_SAMPLES, FUZZY_SAMPLES};

#[test]
fn it_gives_the_times_that_the_bare_table_gives() {
    // A shop file has no way to join three rows into one.
    let is_covered = |sample: &&&str| !sample.contains("\nCut min,");
    let mut wrong = String::new();
    for (samples, expected) in [(CRISP_SAMPLES, CRISP), (FUZZY_SAMPLES, FUZZY)] {
        for sample in samples.iter().filter(is_covered) {
            let (_, reading) = propose(sample.as_bytes());
            let found = reading.map_or_else(|error| error.to_string(), |it| times(&it.instance));
            if found != expected {
                wrong += &format!("{sample:?} gave {found}\n");
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn it_uses_what_the_bare_table_leaves_out() {
    let table = "Order,Ordered,Cut (h),Promised,Colour,Plant,Status,Material date\n\
                 \"A \"\"1\"\"\",1/2/2027,2,1/13/2027,red,North,running,\n\
                 B,1/2/2027,3,1/12/2027,white,South,open,1/11/2027\n\
                 C,1/2/2027,1,1/12/2027,red,,done,\n";
    let instance = read_proposal(table.as_bytes()).instance;
    assert_eq!(
        details(&instance),
        "A \"1\" due 64 red at [0]; B from 40 due 56 white at [1]"
    );
    assert_eq!(instance.fixed_jobs(0), [0]);
}

#[test]
fn what_it_assumes_is_marked() {
    for (table, line) in [
        (
            "Job,Cut,Due\nA,1,3/4/26\n",
            "dates = \"day-first\"   # CHECK",
        ),
        (
            "Job,Cut,Due\nA,1,20270105\n",
            "\n[calendar]\nstart = 2026-12-28",
        ),
        (
            "Job,Qty,Cut (pcs/h),Weld (h)\nA,100,50,3\n",
            "CHECK: a rate is not read",
        ),
        (
            "Order,Item,Cut\n0412,Gate,1\n",
            "0412   CHECK: if this names the job",
        ),
        (
            "Job,M1,M2,Coats\nA,1,2,3\n",
            "3   CHECK: is this a processing time?",
        ),
        ("Job,Cut (h),Weld\nA,1,2\n", "2   CHECK: it has no unit"),
        (
            "Job,Site,Cut\nA,North,1\nB,,2\n",
            "North   CHECK: an empty cell",
        ),
        (
            "Job,Cut,Weld\nA,1,2\nB,2,3\nMax load,4,4\n",
            "CHECK: are [\"Max load\"] jobs?",
        ),
        ("Job,Cut,Due\nA,1,3/4/26\n", "unit = \"h\"   # CHECK"),
        (
            "Job,Cut (h),Dry (days)\nA,1,2\n",
            "hours-per-day = 8   # CHECK",
        ),
        (
            "Job,Cut,Weld\nMachines,1,2\nA,1,2\n",
            "skip-rows = [\"Machines\"]   # CHECK",
        ),
        (
            "Job,Cut,Due\nA,1,2027-01-04\nB,1,soon\n",
            "CHECK: \"due\" does not fit",
        ),
        (
            "Job,Machine,Foo,Bar\nA,Cut,1,2\nA,Weld,3,1\n",
            "CHECK: is this a processing time?",
        ),
    ] {
        let (text, reading) = propose(table.as_bytes());
        assert!(
            text.contains(line) && reading.is_ok(),
            "{text}\n{reading:?}"
        );
    }
}
