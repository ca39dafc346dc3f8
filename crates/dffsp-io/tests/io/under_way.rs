//! Work under way is planned where it really is.

use std::fs;

use dffsp_io::{ErrorKind, InstanceReader, NoteKind, Reading, write_instance_json};
use dffsp_model::{Criteria, Instance, Maximum, Schedule, Timetable};

use crate::shop_files::{read, try_read};
use crate::support::{details, parse, written};

const STATUS: &str = "Status = { waiting = ['open'], started = ['running'], finished = ['done'] }";

fn long_keys(top: &str) -> String {
    format!("{top}\n[columns]\nJob = 'job'\nAt = 'machine'\nTime = 'time'\n{STATUS}")
}

fn long_table(rows: &str) -> String {
    format!("Job,At,Time,Status\n{}", rows.replace(' ', "\n"))
}

/// As `A B | C`.
fn fixed(instance: &Instance) -> String {
    let names = |site| {
        Vec::from_iter(
            instance
                .fixed_jobs(site)
                .iter()
                .map(|&job| &*instance.job_names()[job]),
        )
    };
    Vec::from_iter((0..instance.factory_count()).map(|site| names(site).join(" "))).join(" | ")
}

/// Of the fixed jobs in their order, and then the others.
fn makespan(instance: &Instance) -> f64 {
    let mut order = instance.fixed_jobs(0).to_vec();
    order.extend((0..instance.job_count()).filter(|&job| instance.fixed_in(job).is_none()));
    let scores = Schedule::new(instance, vec![order])
        .unwrap()
        .evaluate(instance, Criteria::default());
    scores.unwrap().makespan.usual().to_f64()
}

#[test]
#[rustfmt::skip]
fn the_job_that_is_further_along_comes_first() {
    for (top, rows, order, length) in [
        ("", "B,Cut,3,running B,Weld,2,open B,Paint,1,open A,Cut,2,done A,Weld,5,running A,Paint,1,open", "A B", 8.0),
        ("", "A,Cut,2,done A,Weld,5,open B,Cut,3,running B,Weld,1,open", "A B", 6.0),
        ("fixed = ['B']", "B,Cut,3,open B,Weld,1,open A,Cut,2,done A,Weld,5,open", "A B", 6.0),
        // Nothing runs behind these, so the solver is free.
        ("", "A,Cut,2,done A,Weld,5,open B,Cut,3,open B,Weld,1,open", "", 6.0),
        ("", "A,Cut,2,done A,Weld,5,open B,Cut,3,done B,Weld,1,running", "B", 6.0),
        ("", "A,Cut,2,done A,Weld,5,open B,Cut,3,running", "B", 5.0),
    ] {
        let instance = read(&long_keys(top), &long_table(rows)).instance;
        assert_eq!((fixed(&instance).as_str(), makespan(&instance)), (order, length), "{rows}");
    }
    let keys = format!("[columns]\nJob = 'job'\nCut = 'time'\nWeld = 'time'\n{STATUS}");
    for done in ["", "0"] {
        let table = format!("Job,Cut,Weld,Status\nB,3,1,running\nA,{done},5,running\n");
        assert_eq!(fixed(&read(&keys, &table).instance), "A B");
    }
}

#[test]
fn jobs_that_wait_beyond_a_running_one_may_go_in_any_order() {
    let keys =
        format!("[columns]\nJob = 'job'\nCut = 'time'\nPaint = 'time'\nFrom = 'release'\n{STATUS}");
    let table =
        "Job,Cut,Paint,From,Status\nA,,2,,open\nB,0,2,,open\nD,3,1,9,running\nE,1,1,,open\n";
    let instance = read(&keys, table).instance;
    for order in [
        ["A", "B", "D", "E"],
        ["B", "A", "D", "E"],
        ["B", "A", "E", "D"],
    ] {
        let schedule = Schedule::from_names(&instance, [order]).unwrap();
        let timetable = Timetable::new(&instance, &schedule, Maximum::Componentwise).unwrap();
        let work = |station: usize| {
            let activities = timetable.resources()[station].activities.iter();
            Vec::from_iter(
                activities.map(|work| (&*instance.job_names()[work.job], work.start.f1())),
            )
        };
        assert_eq!(work(0), [("D", 0.0), ("E", 3.0)]);
        assert_eq!(
            work(1),
            Vec::from_iter(order.into_iter().zip([0.0, 2.0, 4.0, 5.0]))
        );
    }
    let json = written(|out| write_instance_json(out, &instance));
    assert_eq!(parse(json).unwrap().instance, instance);
}

#[test]
fn a_running_job_waits_for_no_release_and_no_stale_family() {
    let keys = format!(
        "present-family = {{ Paint = 'black' }}\n[columns]\nJob = 'job'\nPaint = 'time'\nFrom = 'release'\n\
         Colour = 'family'\n{STATUS}\n[setups.Paint]\ntime = 2"
    );
    let table = "Job,Paint,From,Colour,Status\nB,1,5,white,running\nC,1,,black,open\n";
    assert_eq!(makespan(&read(&keys, table).instance), 4.0);
}

#[test]
fn a_job_that_has_begun_stays_at_its_site() {
    let folder = tempfile::tempdir().unwrap();
    let [shop, table, plan] =
        ["shop.toml", "t.csv", "plan.csv"].map(|name| folder.path().join(name));
    fs::write(
        &shop,
        long_keys("table = 't.csv'\nfactories = ['North', 'South']"),
    )
    .unwrap();
    let rows =
        "Gate,Cut,2,done Gate,Weld,5,open Rail,Cut,1,running Rail,Weld,5,open Cage,Cut,1,open";
    fs::write(&table, long_table(rows)).unwrap();
    assert_eq!(
        dffsp_io::read_instance(&shop).unwrap_err().kind(),
        ErrorKind::UnknownSite
    );
    let with_plan = |rows: &str| {
        fs::write(&plan, format!("Job,Site\n{rows}")).unwrap();
        InstanceReader::new().with_plan(&plan, None).read(&shop)
    };
    let instance = with_plan("Gate,North\nRail,South\nOld,South")
        .unwrap()
        .instance;
    assert_eq!(
        [details(&instance), fixed(&instance)],
        ["Gate at [0]; Rail; Cage", " | Rail"]
    );
    assert_eq!(
        fixed(&with_plan("Rail,South\nGate,South").unwrap().instance),
        " | Gate Rail"
    );
    assert_eq!(
        with_plan("Rail,South\nCage,North").unwrap_err().kind(),
        ErrorKind::UnknownSite
    );
}

#[test]
fn a_factory_that_the_caller_adds_takes_no_work_under_way() {
    let table = "Job,Machine,Time,Status\nGate,Cut,2,done\nGate,Weld,5,open\n";
    let read = |count| {
        InstanceReader::new()
            .with_planned_factories(count)
            .parse("", table.as_bytes())
    };
    assert_eq!(details(&read(1).unwrap().instance), "Gate");
    assert_eq!(read(2).unwrap_err().kind(), ErrorKind::UnknownSite);
}

fn painted(top: &str, rows: &str) -> Reading {
    let keys = format!(
        "{top}\nsetups.Paint = 1.5\n[columns]\nJob = 'job'\nColour = 'family'\nPaint = 'time'\nDone = 'finished'\nGo = 'started'"
    );
    read(
        &keys,
        &format!(
            "Job,Colour,Paint,Done,Go\n{}\nRail,white,1,,",
            rows.replace(' ', "\n")
        ),
    )
}

#[test]
#[rustfmt::skip]
fn a_machine_remembers_its_family() {
    for (top, rows, length) in [
        ("", "Gate,black,1,yes,", 2.5),
        ("", "Gate,black,,yes, Post,Black,,yes,", 2.5),
        ("", "Gate,black,1,2027-01-05, Post,white,1,2027-01-04,", 2.5),
        ("", "Gate,black,1,2027-01-03, Post,white,1,2027-01-04,", 1.0),
        ("", "Gate,black,1,yes, Post,white,1,,yes", 2.0),
        ("present-family = { Paint = 'black' }", "Gate,black,1,yes, Post,white,1,yes,", 2.5),
        ("present-family = { 1 = { Paint = 'red' } }", "", 2.5),
    ] {
        let reading = painted(top, rows);
        assert_eq!(makespan(&reading.instance), length, "{top} {rows}");
        assert!(!reading.notes.iter().any(|note| note.kind() == NoteKind::Assumed));
    }
    let unclear = painted("", "Gate,black,1,yes, Post,white,1,yes,");
    assert!(unclear.notes.iter().any(|note| note.kind() == NoteKind::Assumed));
}

#[test]
fn a_shop_file_may_choose_the_objectives() {
    let with = |list: &str| {
        try_read(
            &long_keys(&format!("objectives = {list}")),
            &long_table("A,Cut,1,open"),
        )
    };
    for list in ["['flow-time', 'makespan']", "'flow-time,makespan'"] {
        assert_eq!(
            with(list)
                .unwrap()
                .instance
                .criteria()
                .objectives
                .to_string(),
            "flow-time,makespan"
        );
    }
    assert_eq!(with("['speed']").unwrap_err().kind(), ErrorKind::Value);
}
