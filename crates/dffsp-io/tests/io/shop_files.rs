//! Shop files, and the tables that they name.

use std::fs;
use std::path::Path;

use dffsp_io::jiff::civil::date;
use dffsp_io::{Error, ErrorKind, InstanceReader, NoteKind, Reading, Unit};
use dffsp_model::Instance;

use crate::support::{cell, details, times};

const EXAMPLE: &str = r#"table = "orders.csv"
unit = "h"
factories = ["North", "South"]

[columns]
"Order" = "job"
"Qty" = "quantity"
"Cut (min/pc)" = { machine = "Cut", unit = "min", per-piece = true }
"Promised" = "due"
"Colour" = "family"
"Length (mm)" = "skip"

[calendar]
start = 2027-01-04T07:00:00
hours = { mon-fri = ["07:00-12:00", "12:30-16:00"] }
closed = [2027-01-06]
"#;
const ORDERS: &str = "Order,Qty,Cut (min/pc),Promised,Colour,Length (mm)\n\
                      Gate,10,3,2027-01-05,red,2400\nRail,20,1,2027-01-07 09:00,white,6000\n";
pub(crate) const JOB_AND_CUT: &str = "[columns]\nJob = 'job'\nCut = 'time'\n";

/// Reads a shop file beside other files.
pub(crate) fn read_beside(shop: &str, files: &[(&str, &[u8])]) -> Result<Reading, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files.iter().chain(&[("shop.toml", shop.as_bytes())]) {
        fs::write(folder.path().join(name), content).unwrap();
    }
    InstanceReader::new().read(folder.path().join("shop.toml"))
}

/// The shop file that is proposed for a table, and what it gives.
pub(crate) fn propose(table: &[u8]) -> (String, Result<Reading, Error>) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, table).unwrap();
    match InstanceReader::new().propose_shop_file(&file) {
        Ok(proposal) => (proposal.text.clone(), read_beside(&proposal.text, &[])),
        Err(error) => (String::new(), Err(error)),
    }
}

#[track_caller]
pub(crate) fn read_proposal(table: &[u8]) -> Reading {
    let (text, reading) = propose(table);
    reading.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub(crate) fn try_read(keys: &str, table: &str) -> Result<Reading, Error> {
    read_beside(
        &format!("table = 't.csv'\n{keys}"),
        &[("t.csv", table.as_bytes())],
    )
}

#[track_caller]
pub(crate) fn read(keys: &str, table: &str) -> Reading {
    try_read(keys, table).unwrap_or_else(|error| panic!("{error}"))
}

/// `place` is like `t.csv B3`.
#[track_caller]
pub(crate) fn assert_refused(result: Result<Reading, Error>, kind: ErrorKind, place: &str) {
    let error = result.unwrap_err();
    let file = Path::new(error.file())
        .file_name()
        .unwrap()
        .to_string_lossy();
    assert_eq!(
        (error.kind(), format!("{file} {}", cell(&error)).trim()),
        (kind, place),
        "{error}"
    );
}

fn example(orders: &str) -> Result<Reading, Error> {
    read_beside(EXAMPLE, &[("orders.csv", orders.as_bytes())])
}

fn setups(instance: &Instance, machine: usize) -> String {
    let all = || 0..instance.family_count();
    let time = |from, to| {
        instance
            .setup(machine, from, to)
            .unwrap_or_default()
            .usual()
            .to_string()
    };
    let row = |from| Vec::from_iter(all().map(|to| time(from, to))).join(" ");
    Vec::from_iter(all().map(row)).join("; ")
}

#[test]
fn the_example_gives_working_times_and_keeps_its_dates() {
    let reading = example(ORDERS).unwrap();
    assert_eq!(times(&reading.instance), "0.5; 0.333333");
    assert_eq!(
        details(&reading.instance),
        "Gate due 17 red; Rail due 19 white"
    );
    assert_eq!(reading.instance.factory_names(), ["North", "South"]);
    let dates = [
        date(2027, 1, 5).at(16, 0, 0, 0),
        date(2027, 1, 7).at(9, 0, 0, 0),
    ];
    assert_eq!(reading.promised, dates.map(Some));
    assert_eq!(reading.unit, Some(Unit::Hours));
    assert!(matches!(&reading.other_files[..], [only] if only.ends_with("orders.csv")));
    assert!(reading.notes.is_empty(), "{:?}", reading.notes);
}

#[test]
fn next_weeks_export_may_differ_in_all_but_its_columns() {
    let export = "Export of 3 January\n\nlength (mm);Colour;\"Cut\n(min/pc)\";Promised;Qty;Order\n\
                  1;red;3,0;05.01.2027;10 pcs;Gate\n2;white;1;7 Jan 2027 9:00;20;Rail\n";
    assert_eq!(
        example(export).unwrap().instance,
        example(ORDERS).unwrap().instance
    );
    assert_refused(
        example(&ORDERS.replace("(mm)", "(mm),Price")),
        ErrorKind::Unaccounted,
        "orders.csv G1",
    );
    assert_refused(
        example(&ORDERS.replace("6000", "6000,x")),
        ErrorKind::Unaccounted,
        "orders.csv G3",
    );
    assert_refused(
        example(&ORDERS.replace("Qty", "Count")),
        ErrorKind::NotFound,
        "shop.toml 7",
    );
}

#[test]
fn machines_follow_the_shop_file_and_not_the_table() {
    let keys = "[columns]\nJob = 'job'\nCut = 'machine'\nW = { machine = 'Weld' }";
    let reading = read(keys, "W,Cut,Job\n1,2,A\n-,4,A\n5,,B\n");
    assert_eq!(reading.instance.machine_names(), ["Cut", "Weld"]);
    assert_eq!(reading.instance.job_names(), ["A", "A (2)", "B"]);
    assert_eq!(times(&reading.instance), "2 1; 4 -; - 5");
}

#[test]
fn a_time_is_its_set_up_and_so_many_pieces_with_a_spread() {
    let keys = "unit = 'min'\nspread = { best = '-10%', worst = '+40%', Weld = { worst = '100%' } }\n\
                [columns]\nOrder = 'job'\nItem = 'job'\nQty = 'quantity'\n\
                'Cut Set' = { machine = 'Cut', setup = true, unit = 'h' }\n\
                'Cut Run' = { machine = 'Cut', unit = 's', per-piece = true }\nWeld = 'time'\n\
                'Paint lo' = { machine = 'Paint', estimate = 'best' }\n\
                'Paint hi' = { machine = 'Paint', estimate = 'worst' }";
    let table = "Order,Item,Qty,Cut,,Weld,Paint,\n,,,Set,Run,,lo,hi\n7,10,40,0.5,15,1 h,2,5\n7,20,2.5,,24,2-4,,\n";
    let instance = read(keys, table).instance;
    assert_eq!(
        times(&instance),
        "36/40/56 60/60/120 2/3.5/5; 0.9/1/1.4 2/3/4 -"
    );
    assert_eq!(instance.job_names(), ["7 10", "7 20"]);
}

#[test]
fn a_long_table_may_have_units_quantities_and_finished_operations() {
    let keys = "unit = 'h'\nhours-per-day = 7.5\nmachines = ['Cut', 'Drill', 'Weld']\n[columns]\n\
                Job = 'job'\nQty = 'quantity'\nAt = 'machine'\nSet = 'setup'\n\
                Run = { per-piece = true }\nIn = 'unit'\nDone = 'finished'";
    let table = "Job,Qty,At,Set,Run,In,Done\nA,3,Cut,1,1,h,x\n,,weld,30,10,min,\nB,2,Drill,,1,d,no\nC,1,Cut,1,1,h,2027-01-01\n";
    let reading = read(keys, table);
    assert_eq!(times(&reading.instance), "- - 1; - 15 -");
    assert!(
        reading
            .notes
            .iter()
            .any(|note| note.kind() == NoteKind::Skipped)
    );
    assert_refused(
        try_read(keys, &table.replace("Drill", "Bend")),
        ErrorKind::Value,
        "t.csv C4",
    );
    assert_refused(
        try_read(keys, &table.replace("no", "open")),
        ErrorKind::Value,
        "t.csv G4",
    );
}

#[test]
fn a_job_may_use_the_sites_for_which_it_has_times() {
    let keys = format!("factories = ['North', 'South', 'East']\n{JOB_AND_CUT}Site = 'site'");
    let table =
        "Job,Site,Cut\nA,south,1\nB,,2\nC,North/East,3\nD,North,4\nD,South,5\nE,any,6\nE,3,7\n";
    let instance = read(&keys, table).instance;
    assert_eq!(
        details(&instance),
        "A at [1]; B; C at [0, 2]; D at [0, 1]; E"
    );
    assert_eq!(
        times(&instance),
        "1; 2; 3; 4; 6 | 1; 2; 3; 5; 6 | 1; 2; 3; 4; 7"
    );
    assert_refused(
        try_read(&keys, "Job,Site,Cut\nA,West,1\n"),
        ErrorKind::Value,
        "t.csv B2",
    );

    let keys = "factories = 2\n[columns]\nJob = 'job'\nA = { machine = 'Cut', site = 1 }\nB = { machine = 'Cut', site = 2 }";
    let instance = read(keys, "Job,A,B\nX,1,2\nY,,3\n").instance;
    assert_eq!(
        (times(&instance), details(&instance)),
        ("1; 3 | 2; 3".into(), "X; Y at [1]".into())
    );
}

#[test]
fn work_that_has_begun_comes_first() {
    let fixed = |reading: Reading| {
        let instance = reading.instance;
        Vec::from_iter((0..instance.factory_count()).map(|it| instance.fixed_jobs(it).to_vec()))
    };
    let keys = format!("{JOB_AND_CUT}Go = 'started'");
    assert_eq!(
        fixed(read(&keys, "Job,Cut,Go\nA,1,2\nB,1,\nC,1,1\n")),
        [[2, 0]]
    );
    assert_eq!(
        fixed(read(&keys, "Job,Cut,Go\nA,1,x\nB,1,no\nC,1,yes\n")),
        [[0, 2]]
    );
    assert_eq!(
        fixed(read(
            &format!("fixed = ['B']\n{keys}"),
            "Job,Cut,Go\nA,1,x\nB,1,x\n"
        )),
        [[1, 0]]
    );

    let keys = format!(
        "factories = ['N', 'S']\nfixed = {{ N = ['Old', 'C'] }}\n{JOB_AND_CUT}Site = 'site'\n\
         State = {{ waiting = ['open'], started = ['running'], finished = ['done'] }}"
    );
    let table = "Job,Cut,Site,State\nOld,1,N,Done\nA,1,S,running\nB,1,,open\nC,1,,\n";
    assert_eq!(fixed(read(&keys, table)), [[2], [0]]);
    assert_refused(
        try_read(&keys, &table.replace(",S,", ",,")),
        ErrorKind::UnknownSite,
        "shop.toml",
    );
    assert_refused(
        try_read(&keys, &table.replace("open", "held")),
        ErrorKind::Value,
        "t.csv D4",
    );
    assert_refused(
        try_read(&keys, &table.replace("C,1", "Z,1")),
        ErrorKind::Value,
        "shop.toml 3",
    );
}

#[test]
fn set_ups_come_inline_or_from_a_table() {
    let orders = "Job,Cut,Colour\nA,1,red\nB,1,White\nC,1,RED\n";
    let with = |keys: &str, file: &str| {
        let shop = format!("table = 't.csv'\nunit = 'h'\n{keys}\n{JOB_AND_CUT}Colour = 'family'");
        read_beside(
            &shop,
            &[("t.csv", orders.as_bytes()), ("s.csv", file.as_bytes())],
        )
    };
    let in_file = "setups.Cut = { table = 's.csv', unit = 'min' }";
    for (keys, file) in [
        (
            "families = ['red', 'white']\nsetups.Cut = [[0, 0.5], ['15 min', 0]]",
            "",
        ),
        (
            "setups.Cut = { time = 0.5, from.white = { red = 0.25 } }",
            "",
        ),
        (
            in_file,
            "Changeovers\nfrom \\ to;white;blue;red\nred;30;1;x\nwhite;-;1;15,0\n",
        ),
        (
            in_file,
            "To,Remark,Time,From\nwhite,slow,30,red\nred,,15,white\n",
        ),
        (in_file, ",red,white,Remark\nred,0,30,slow\nwhite,15,0,\n"),
        (in_file, "white,red,\n0,15,white\n30,0,red\n"),
        (in_file, "white,Before,red\n30,red,0\n0,white,15\n"),
        (in_file, "white,red\nred,30,0\nwhite,0,15\n"),
        (in_file, ",red,white\nred,,0:30:00\nwhite,15,\n"),
        (in_file, "From,To,Minutes\nred,white,30\nwhite,red,15\n"),
        (
            in_file,
            "Oven,red,white,9\nCut,red,white,30\nCut,white,red,15\n",
        ),
    ] {
        let instance = with(keys, file)
            .unwrap_or_else(|error| panic!("{error}"))
            .instance;
        assert_eq!(setups(&instance, 0), "0 0.5; 0.25 0", "{keys} {file}");
    }
    assert_eq!(
        setups(&with("setups.Cut = '6 min'", "").unwrap().instance, 0),
        "0 0.1; 0.1 0"
    );
    assert_refused(with("families = ['red']", ""), ErrorKind::Value, "t.csv 3");
    assert_refused(
        with(in_file, ",red,blue\nred,0,1\nblue,1,0\n"),
        ErrorKind::Value,
        "shop.toml 3",
    );
    assert_refused(
        with(in_file, ",red,white\nred,0,?\nwhite,1,0\n"),
        ErrorKind::Value,
        "s.csv C2",
    );
    assert_refused(with("setups.Oven = 1", ""), ErrorKind::Value, "shop.toml 3");
}

#[test]
fn only_totals_units_and_named_rows_are_left_out() {
    let table = "Job,Cut\nA,1\nJob,Cut\nTotal,1\n,7\nPrinted on Monday,\n";
    let reading = read(
        &format!("skip-rows = ['total', '', 'Printed*']\n{JOB_AND_CUT}"),
        table,
    );
    assert_eq!(reading.instance.job_names(), ["A"]);
    assert_refused(
        try_read(JOB_AND_CUT, table),
        ErrorKind::Unaccounted,
        "t.csv A5",
    );
    let with_units = |unit| {
        try_read(
            &format!("unit = 'h'\n{JOB_AND_CUT}"),
            &format!("Job,Cut\n,{unit}\nA,1\nTotal,1\n"),
        )
    };
    assert_eq!(details(&with_units("hours").unwrap().instance), "A");
    assert_refused(with_units("min"), ErrorKind::Unaccounted, "t.csv A2");
    assert_refused(
        try_read(JOB_AND_CUT, "Job,Cut\nA,1\nB,\n"),
        ErrorKind::Value,
        "t.csv B3",
    );
}

#[test]
fn numbers_and_weights_are_read_as_the_shop_file_says() {
    let keys =
        format!("{JOB_AND_CUT}Due = 'due'\nP = {{ role = 'weight', values = {{ rush = 5 }} }}");
    let table = "Job;Cut;Due;P\nA;1.200;2,5;Rush\nB;1;;\n";
    assert_refused(try_read(&keys, table), ErrorKind::Ambiguous, "t.csv B2");
    let instance = read(
        &format!("decimal-mark = ','\nblocking = true\n{keys}"),
        table,
    )
    .instance;
    assert_eq!(
        (times(&instance), details(&instance)),
        ("1200; 1".into(), "A due 2.5 x5; B".into())
    );
    assert!(instance.features().blocking);
}

#[test]
#[rustfmt::skip]
fn a_fault_in_the_shop_file_has_its_line() {
    let line = |keys: String| {
        let error = try_read(&keys, "Job,Cut,X\nA,1,1\n").expect_err(&keys);
        assert!(error.file().ends_with("shop.toml"), "{error}");
        cell(&error)
    };
    for keys in [
        "units = 'h'", "unit = 'weeks'", "unit = h", "factories = 0", "factories = ['A', 'A']", "spread = { best = '10%' }",
        "spread.Oven.best = '-1%'", "blocking = 'yes'", "ready = { Cut = 2027-01-04 }", "hours-per-day = 25", "decimal-mark = ';'",
        "calendar = { start = 2027-01-04, hours.mo-fr = '7:00-8:00' }\nunit = 'h'",
        "calendar = { start = 2027-01-04, hours.mon = ['7:00-9:00', '8:00-10:00'] }\nunit = 'h'",
        "calendar = { start = 2027-01-04, hours.mon = '7:00-9:00', time-zone = 'Mars' }\nunit = 'h'",
        "calendar = { start = 2027-01-04, hours.mon = '7:00-9:00' }", "setups.Cut = { tim = 1 }", "fixed = ['Z']",
    ] {
        assert_eq!(line(format!("{keys}\n{JOB_AND_CUT}X = 'skip'")), "2", "{keys}");
    }
    for role in [
        "'colour'", "{ machine = 'X', per_piece = true }", "{ machine = 'X', per-piece = true }", "{ machine = 'X', unit = 'min' }",
        "{ machine = 'X', setup = true }", "{ machine = 'X', estimate = 'best' }", "{ machine = 'Cut' }", "{ role = 'family', unit = 'h' }",
    ] {
        assert_eq!(line(format!("{JOB_AND_CUT}X = {role}")), "5", "{role}");
    }
    assert_eq!(cell(&read_beside(EXAMPLE, &[]).unwrap_err()), "1");
}

#[test]
fn a_status_that_no_list_names_is_an_error() {
    let keys = format!("{JOB_AND_CUT}Status = {{ finished = ['done'] }}");
    assert_eq!(
        details(&read(&keys, "Job,Cut,Status\nA,1,\nB,1,Done\n").instance),
        "A"
    );
    assert_refused(
        try_read(&keys, "Job,Cut,Status\nA,1,cancelled\n"),
        ErrorKind::Value,
        "t.csv C2",
    );
}

#[test]
fn a_typed_triple_keeps_its_spread_and_a_zero_may_mean_no_visit() {
    let keys = format!("spread = {{ best = '-10%', worst = '+30%' }}\n{JOB_AND_CUT}Weld = 'time'");
    let table = "Job,Cut,Weld\nA,\"(4,4,4)\",0\nB,0,10\n";
    assert_eq!(times(&read(&keys, table).instance), "4 0; 0 9/10/13");
    assert_eq!(
        times(&read(&format!("zero = 'skip'\n{keys}"), table).instance),
        "4 -; - 9/10/13"
    );
}

#[test]
fn times_are_rounded_once_and_last() {
    let columns =
        "unit = 'h'\n[columns]\nJob = 'job'\nQty = 'quantity'\nDue = 'due'\nW = 'weight'\nCut";
    let with = |cut: &str, row: &str| {
        read(
            &format!("{columns} = {cut}"),
            &format!("Job,Qty,Cut,Due,W\nA,{row}\n"),
        )
        .instance
    };
    assert_eq!(
        times(&with(
            "{ per-piece = true }",
            "1080000,0.0000138888888889,,"
        )),
        "15"
    );
    assert_eq!(times(&with("{ rate = true }", "100,30,,")), "3.333333");
    let weighted = with("{ unit = 'min' }", "1,20,1,0.3333");
    assert_eq!(
        [times(&weighted), details(&weighted)],
        ["0.33333", "A due 1 x0.3333"]
    );
}

#[test]
fn bytes_open_other_files_only_if_the_caller_allows_it() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("orders.csv"), ORDERS).unwrap();
    let name = folder.path().join("shop.toml").display().to_string();
    assert_refused(
        InstanceReader::new().parse(&name, EXAMPLE.as_bytes()),
        ErrorKind::Layout,
        "shop.toml",
    );
    let reader = InstanceReader::new().with_folder(folder.path());
    assert_eq!(
        reader.parse("shop", EXAMPLE.as_bytes()).unwrap().instance,
        example(ORDERS).unwrap().instance
    );
}

#[test]
fn a_job_that_meets_no_set_up_needs_no_family() {
    let keys = format!("{JOB_AND_CUT}Paint = 'time'\nColour = 'family'\n[setups]\nPaint = 2");
    let table = "Job,Cut,Paint,Colour\nA,1,1,red\nB,1,,\nC,1,1,white\n";
    assert_eq!(details(&read(&keys, table).instance), "A red; B -; C white");
    let painted = try_read(&keys, &table.replace("B,1,,", "B,1,1,"));
    assert_refused(painted, ErrorKind::Value, "t.csv 3");
}
