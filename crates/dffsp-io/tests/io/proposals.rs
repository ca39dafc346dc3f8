//! A proposed shop file reads as it is.

use dffsp_io::ErrorKind;

use crate::shop_files::{propose, read_beside, read_proposal};
use crate::support::{CRISP, FUZZY, details, times};
use crate::tables::{CRISP_SAMPLES, FUZZY_SAMPLES};

#[test]
fn it_gives_the_times_that_the_bare_table_gives() {
    let mut wrong = String::new();
    for (samples, expected) in [(CRISP_SAMPLES, CRISP), (FUZZY_SAMPLES, FUZZY)] {
        for sample in samples {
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
#[rustfmt::skip]
fn what_is_unsure_is_marked_and_still_reads() {
    for (table, key) in [
        ("Job,Cut,Due\nA,1,3/4/26\n", "dates ="), ("Job,Cut,Due\nA,1,3/4/26\n", "unit ="),
        ("Job,Cut,Due\nA,1,20270105\n", "start ="), ("Job,Cut,Due\nA,1,2027-01-05T10:00Z\n", "time-zone ="),
        ("Job,Cut,Weld\nA,1,0\n", "zero ="), ("Job,Cut (h),Dry (days)\nA,1,2\n", "hours-per-day ="),
        ("Job,M1,M2,Coats\nA,1,2,3\n", "\"Coats\" ="), ("Job,Qty,Cut\nA,5,2\n", "\"Qty\" ="),
        ("Job,Machine,Foo,Bar\nA,Cut,1,2\nA,Weld,3,1\n", "\"Bar\" ="),
        ("Job,Station,Start,RunSec\nW1,Press,2027-01-04 08:00:00,3000\n", "\"Start\" ="),
        ("Job,Cut,Weld\nMachines,1,2\nA,1,2\n", "# CHECK"),
    ] {
        let (text, reading) = propose(table.as_bytes());
        let is_marked = text.lines().any(|line| line.starts_with(key) && line.contains("CHECK"));
        assert!(is_marked && reading.is_ok(), "{text}\n{reading:?}");
    }
}

#[test]
fn routes_that_differ_are_a_fault_that_no_order_of_machines_mends() {
    let table = "Order,Op,Station,Time\nA,10,Mill,1\nA,20,Drill,1\nC,10,Drill,1\nC,20,Mill,1\n";
    let (text, reading) = propose(table.as_bytes());
    let ordered = read_beside(
        &format!("machines = ['Mill', 'Drill']\n{text}").replace("table =", "table = 't.csv' #"),
        &[("t.csv", table.as_bytes())],
    );
    assert_eq!(
        [reading, ordered].map(|reading| reading.unwrap_err().kind()),
        [ErrorKind::Routes; 2]
    );
}
