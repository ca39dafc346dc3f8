//! A plan's workbook: what it holds, and how an edited copy reads back.

use std::io::Cursor;

use calamine::{Data, Reader, SheetVisible, Xlsx};
use dffsp_io::jiff::civil::{Weekday, date, time};
use dffsp_io::{Calendar, PlanWorkbook, Reading, ScheduleReader, Unit};
use dffsp_model::{Instance, InstanceBuilder, Schedule, Simulation};

/// The first row of orders, from 0.
const FIRST: usize = 5;
const SITE: usize = 1;
const SEQUENCE: usize = 2;

type Rows = Vec<Vec<Data>>;

/// A workbook's values, as a spreadsheet would hold them.
struct Book(Vec<(String, bool, Rows)>);

impl Book {
    fn open(bytes: &[u8]) -> Self {
        let mut xlsx = Xlsx::new(Cursor::new(bytes)).unwrap();
        let sheets = xlsx.sheets_metadata().to_vec().into_iter().map(|sheet| {
            let range = xlsx.worksheet_range(&sheet.name).unwrap();
            let rows = range.rows().map(<[Data]>::to_vec).collect();
            (sheet.name, sheet.visible == SheetVisible::Visible, rows)
        });
        Self(sheets.collect())
    }

    fn save(&self) -> Vec<u8> {
        let mut workbook = rust_xlsxwriter::Workbook::new();
        let dated = rust_xlsxwriter::Format::new().set_num_format("dd/mm/yy hh:mm");
        let fifteen_digits = |number: f64| format!("{number:.14e}").parse::<f64>().unwrap();
        for (name, is_visible, rows) in &self.0 {
            let sheet = workbook
                .add_worksheet()
                .set_name(name)
                .unwrap()
                .set_hidden(!is_visible);
            for (row, cells) in (0..).zip(rows) {
                for (column, cell) in (0..).zip(cells) {
                    match cell {
                        Data::Float(number) => sheet.write(row, column, fifteen_digits(*number)),
                        Data::DateTime(it) => sheet.write_with_format(
                            row,
                            column,
                            fifteen_digits(it.as_f64()),
                            &dated,
                        ),
                        other => sheet.write(row, column, other.to_string()),
                    }
                    .unwrap();
                }
            }
        }
        workbook.save_to_buffer().unwrap()
    }

    fn names(&self) -> Vec<&str> {
        self.0.iter().filter(|it| it.1).map(|it| &*it.0).collect()
    }

    fn rows(&mut self, name: &str) -> &mut Rows {
        &mut self.0.iter_mut().find(|it| it.0 == name).unwrap().2
    }

    fn orders(&mut self) -> &mut Rows {
        self.rows("Orders")
    }

    fn set(&mut self, order: &str, column: usize, value: impl Into<Data>) {
        let row = self.orders().iter_mut().find(|row| row[0] == order);
        row.unwrap()[column] = value.into();
    }

    /// Real dates are shown as `<day hour:minute>`.
    fn lines(&mut self, name: &str) -> Vec<String> {
        let text = |cell: &Data| match cell {
            Data::DateTime(moment) => {
                let (_, _, day, hour, minute, ..) = moment.to_ymd_hms_milli();
                format!("<{day} {hour}:{minute:02}>")
            }
            other => other.to_string(),
        };
        let line = |row: &Vec<Data>| Vec::from_iter(row.iter().map(text)).join("|");
        self.rows(name)
            .iter()
            .map(|row| line(row).trim_end_matches('|').to_owned())
            .collect()
    }
}

fn bytes(workbook: PlanWorkbook<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    workbook.write(&mut bytes).unwrap();
    bytes
}

fn shop() -> Instance {
    let builder = Instance::builder()
        .with_machines(["Cut", "Paint"])
        .with_factories(2)
        .with_factory_names(["North", "South"])
        .with_families(["red", "white"])
        .with_setups(1, [[0.0, 1.5], [0.5, 0.0]])
        .with_due("A", 8)
        .with_due("B", 8);
    let add = |builder: InstanceBuilder, (name, family): (&str, &str)| {
        builder
            .with_job(name, [[1, 2, 4], [2, 3, 4]])
            .with_family(name, family)
    };
    let families = ["red", "white", "white", "red", "red", "red"];
    ["A", "B", "C", "D", "E", "007"]
        .into_iter()
        .zip(families)
        .fold(builder, add)
        .build()
        .unwrap()
}

fn plan(shop: &Instance) -> Schedule {
    Schedule::from_names(shop, [&["A", "B", "C", "D"][..], &["E", "007"]]).unwrap()
}

fn dated_plan() -> Vec<u8> {
    let (shop, days) = (shop(), [Weekday::Monday, Weekday::Wednesday]);
    let shifts = days.map(|day| (day, time(7, 10, 0, 0), time(15, 10, 0, 0)));
    let mut reading = Reading::new(shop.clone(), "");
    reading.calendar = Calendar::new(date(2027, 1, 4).into(), Unit::Hours, shifts, []).ok();
    reading.promised = vec![None, Some(date(2027, 1, 5).at(23, 59, 59, 0))];
    let risk = Simulation::new().run(&shop, &plan(&shop)).unwrap();
    bytes(
        PlanWorkbook::new(&shop, &plan(&shop))
            .with_reading(&reading)
            .with_risk(&risk),
    )
}

/// The schedule as `A B | C`, or the error; and the notes.
fn edited(edit: impl FnOnce(&mut Book)) -> (String, String) {
    let (shop, mut book) = (shop(), Book::open(&dated_plan()));
    edit(&mut book);
    match ScheduleReader::new(&shop).parse("plan.xlsx", &book.save()) {
        Ok(reading) => {
            let names = reading.schedule.names(&shop).unwrap();
            let sites = Vec::from_iter(names.iter().map(|it| it.join(" ")));
            (sites.join(" | "), reading.notes.join("\n"))
        }
        Err(error) => (error.to_string(), String::new()),
    }
}

#[test]
fn a_calendar_gives_real_dates() {
    let mut book = Book::open(&dated_plan());
    assert_eq!(
        book.names(),
        [
            "Orders",
            "North Cut",
            "North Paint",
            "South Cut",
            "South Paint"
        ]
    );
    let orders = book.lines("Orders");
    assert!(
        orders[1].starts_with("All done: Wed 6 Jan 2027 15:10 at the usual times"),
        "{}",
        orders[1]
    );
    assert_eq!(
        orders[FIRST - 1..FIRST + 2],
        [
            "Order|Site|Sequence|Family|Planned start|Planned finish|Promised|Chance on time|Late by (h)|Finish at best|Finish at worst",
            "A|North|1|red|<4 7:10>|<4 12:10>|<4 15:10>|1||<4 10:10>|<4 15:10>",
            "B|North|2|white|<4 9:10>|<6 8:40>|<5 23:59>|0.01|1.5|<4 13:40>|<6 12:40>",
        ]
    );
    assert_eq!(book.orders()[FIRST + 5][0], Data::String("007".to_owned()));
    assert_eq!(
        book.lines("North Paint")[3..7],
        [
            "No.|Order|What|Start|Finish|Takes (h)",
            "1|A|red|<4 9:10>|<4 12:10>|3",
            "|B|Set-up: red to white|<4 12:10>|<4 13:40>|1.5",
            "2|B|white|<4 13:40>|<6 8:40>|3",
        ]
    );
    assert_eq!(dated_plan(), dated_plan());
}

#[test]
fn without_a_calendar_times_are_numbers_and_a_list_has_only_what_its_station_sees() {
    let builder = Instance::builder()
        .with_machines(["Cut", "Idle", "Weld"])
        .with_blocking(true);
    let shop = (builder.with_route("A", [None, None, Some(5)]))
        .with_route("B", [Some(2), None, Some(1)])
        .build()
        .unwrap();
    let mut reading = Reading::new(shop.clone(), "");
    reading.unit = Some(Unit::Minutes);
    let plan = Schedule::from_names(&shop, [["A", "B"]]).unwrap();
    let mut book = Book::open(&bytes(
        PlanWorkbook::new(&shop, &plan).with_reading(&reading),
    ));
    assert_eq!(book.names(), ["Orders", "Cut", "Weld"]);
    assert_eq!(
        book.lines("Orders")[FIRST - 1..],
        [
            "Order|Sequence|Planned start (min)|Planned finish (min)",
            "A|1|0|5",
            "B|2|0|6"
        ]
    );
    assert_eq!(
        book.lines("Cut")[4..],
        ["2|B||0|2|2", "|B|Waits to move on|2|5|3"]
    );
}

#[test]
fn an_edited_site_or_sequence_counts_and_needs_no_note() {
    let gives = |expected: &str, edit: fn(&mut Book)| {
        assert_eq!(edited(edit), (expected.to_owned(), String::new()));
    };
    gives("A B C D | E 007", |_| {});
    gives("A D B C | E 007", |book| book.set("D", SEQUENCE, 2.0));
    gives("B C A D | E 007", |book| book.set("A", SEQUENCE, 3.0));
    gives("A D B C | E 007", |book| book.set("D", SEQUENCE, "1,5"));
    gives("A C D | E B 007", |book| book.set("B", SITE, " south"));
    gives("E A B C D | 007", |book| book.set("E", SITE, 1.0));
    gives("D A B C | E 007", |book| {
        book.set("D", SEQUENCE, Data::Empty);
        book.orders()[FIRST..FIRST + 4].rotate_right(1);
    });
    gives("A B C D | E 007", |book| {
        book.orders()[FIRST - 1..]
            .iter_mut()
            .for_each(|row| row.reverse());
        book.orders().drain(..2);
        book.0[0].0 = "Monday".to_owned();
        book.0.swap(1, 2);
        book.0.remove(3);
    });
    gives("A B C | E D 007", |book| {
        book.orders().remove(FIRST + 3);
        book.orders()
            .insert(FIRST + 4, vec!["D".into(), "South".into()]);
    });
}

#[test]
fn an_edit_that_cannot_count_is_noted() {
    let notes = |expected: &str, edit: fn(&mut Book)| {
        let (schedule, notes) = edited(edit);
        assert_eq!(schedule, "A B C D | E 007");
        assert!(notes.contains(expected) && !notes.contains('\n'), "{notes}");
    };
    notes("rows were moved or sorted", |book| {
        book.orders()[FIRST..].reverse()
    });
    // Into the other site's rows, which keeps each site's order.
    notes("rows were moved or sorted", |book| {
        book.orders().swap(FIRST + 3, FIRST + 4)
    });
    notes(
        r#""C" do not count; the first is under "Promised", at line 8, column 7"#,
        |book| book.set("C", 6, 3.0),
    );
    notes(r#"under "Planned start""#, |book| {
        book.set("C", 4, Data::Empty)
    });
    notes(r#"other edits to "A""#, |book| {
        book.orders()[FIRST].push("rush!".into())
    });
    notes("row 12 names no order", |book| {
        book.orders().push(vec![Data::Empty, "North".into()])
    });
    notes(r#"edits in "North Cut" do"#, |book| {
        book.rows("North Cut").swap(4, 5)
    });
    notes(r#"edits in "South Paint" do"#, |book| {
        book.rows("South Paint")[4][5] = 4.0.into()
    });
    notes(r#"edits in "Orders (2)" do"#, |book| {
        let copy = book.orders().clone();
        book.0.insert(0, ("Orders (2)".to_owned(), true, copy));
    });
    notes("the order of the rows counts", |book| {
        book.orders()
            .iter_mut()
            .for_each(|row| drop(row.remove(SEQUENCE)));
    });
}

#[test]
fn an_edit_that_gives_no_schedule_is_refused_with_its_place() {
    let says = |expected: &str, edit: fn(&mut Book)| {
        let (error, _) = edited(edit);
        assert!(error.contains(expected), "{error}");
    };
    says(
        r#"(cell B7): sheet "Orders": expected a site ("North", "South"), but found "Suoth""#,
        |book| book.set("B", SITE, "Suoth"),
    );
    says("the cell is empty", |book| book.set("B", SITE, Data::Empty));
    says(r#"(cell C7): sheet "Orders": expected a number"#, |book| {
        book.set("B", SEQUENCE, "first")
    });
    says(r#"(cell A11): the instance has no job "8""#, |book| {
        book.set("007", 0, 8.0)
    });
    says("cell A7", |book| book.set("B", 0, "A"));
    says(r#""C""#, |book| drop(book.orders().remove(FIRST + 2)));
    says(r#"expected a column "Site""#, |book| {
        book.set("Order", SITE, "Where")
    });
}

#[test]
fn any_names_stay_text_and_read_back() {
    let names = [
        "=1+1",
        "'=1+1",
        "007",
        "7",
        "1e3",
        "2027-01-04",
        "TRUE",
        " a",
        "a",
        "a ",
        "A",
        "'a'",
        "Order",
        "History",
        "orders",
        "a\u{1}b",
        "a\0b",
        "a\r\nb",
        "a\tb",
        "_x0041_",
        "a\u{ffff}",
        "<&>\"",
        "[a]:*?/\\",
        "# a",
        "---",
        "R1C1",
        "&P",
        "工件",
        &"😀".repeat(20),
        &"😀".repeat(21),
    ];
    for factories in [1, names.len()] {
        let machines = &names[..if factories == 1 { names.len() } else { 2 }];
        let builder = Instance::builder()
            .with_name("=2")
            .with_machines(machines.iter().copied());
        let builder = builder.with_factories(factories);
        let builder =
            builder.with_factory_names(names.into_iter().take(factories).filter(|_| factories > 1));
        let add = |builder: InstanceBuilder, name| builder.with_job(name, vec![1; machines.len()]);
        let shop = names.into_iter().fold(builder, add).build().unwrap();
        let plan = Schedule::from_names(&shop, names.chunks(names.len() / factories)).unwrap();
        let bytes = bytes(PlanWorkbook::new(&shop, &plan));
        let reading = ScheduleReader::new(&shop)
            .parse("plan.xlsx", &bytes)
            .unwrap();
        assert_eq!((reading.schedule, reading.notes), (plan, Vec::new()));
        let mut book = Book::open(&bytes);
        assert_eq!(book.names().len(), 1 + factories * machines.len());
        assert!(
            book.orders()[FIRST..]
                .iter()
                .all(|row| matches!(row[0], Data::String(_)))
        );
        assert_eq!(book.orders()[FIRST][0], "=1+1");
    }
}

#[test]
fn very_many_stations_share_a_sheet() {
    // The second has more than Excel has page breaks.
    for machines in [101, 1100] {
        let builder = Instance::builder().with_job("A", vec![1; machines]);
        let shop = builder.with_job("B", vec![2; machines]).build().unwrap();
        let plan = Schedule::from_names(&shop, [["B", "A"]]).unwrap();
        let bytes = bytes(PlanWorkbook::new(&shop, &plan));
        let mut book = Book::open(&bytes);
        assert_eq!(book.names(), ["Orders", "Work lists"]);
        let lines = book.lines("Work lists");
        assert_eq!(lines.len(), 4 + 2 * machines);
        assert_eq!(lines[6..8], ["1|M2|1|B|2|4|2", "1|M2|2|A|4|5|1"]);
        let reading = ScheduleReader::new(&shop)
            .parse("plan.xlsx", &bytes)
            .unwrap();
        assert_eq!((reading.schedule, reading.notes), (plan, Vec::new()));
    }
}

#[test]
fn an_earlier_plan_may_hold_a_site_that_is_gone_but_no_mistyped_one() {
    let builder = Instance::builder().with_factory_names(["South"]);
    let later = builder
        .with_job("B", [1])
        .with_job("E", [1])
        .build()
        .unwrap();
    let reader = ScheduleReader::new(&later).with_replanning(true);
    let mut book = Book::open(&dated_plan());
    let changes = reader
        .parse("plan.xlsx", &book.save())
        .unwrap()
        .carry_over
        .unwrap();
    assert_eq!(changes.schedule.names(&later).unwrap(), [["E", "B"]]);
    assert_eq!(changes.moved, ["B"]);
    book.set("E", SITE, "Suoth");
    assert!(reader.parse("plan.xlsx", &book.save()).is_err());
}

#[test]
fn work_that_ends_at_midnight_is_no_edit() {
    let shop = shop();
    let mut reading = Reading::new(shop.clone(), "");
    let shifts = [(Weekday::Monday, time(22, 0, 0, 0), time(6, 0, 0, 0))];
    reading.calendar = Calendar::new(date(2027, 1, 4).into(), Unit::Hours, shifts, []).ok();
    let bytes = bytes(PlanWorkbook::new(&shop, &plan(&shop)).with_reading(&reading));
    assert_eq!(
        Book::open(&bytes).lines("North Cut")[4],
        "1|A|red|<4 22:00>|<5 0:00>|2"
    );
    let notes = ScheduleReader::new(&shop)
        .parse("plan.xlsx", &bytes)
        .unwrap()
        .notes;
    assert_eq!(notes, [""; 0]);
}

/// The plan of `examples/orders`, with two edits that count and two that do not.
#[test]
fn a_copy_that_libreoffice_saved_reads_back() {
    let north =
        "0419 Bracket,0416 Fence panel,0418 Door frame,0421 Bench,0424 Bike rack,0415 Stairs";
    let south = "0413 Railing,0412 Gate,0425 Planter,0422 Ladder";
    let orders = [north, south].map(|names| Vec::from_iter(names.split(',')));
    let builder = Instance::builder()
        .with_factories(2)
        .with_factory_names(["North", "South"]);
    let shop = (orders.iter().flatten()).fold(builder, |it, name| it.with_job(*name, [1]));
    let (shop, bytes) = (
        shop.build().unwrap(),
        include_bytes!("../fixtures/edited-plan.xlsx"),
    );
    let reading = ScheduleReader::new(&shop)
        .parse("plan.xlsx", bytes)
        .unwrap();
    assert_eq!(reading.schedule.names(&shop).unwrap(), orders);
    let [cell, sheet] = &reading.notes[..] else {
        panic!("{:?}", reading.notes);
    };
    assert!(
        cell.contains(r#"edits to "0418 Door frame" do not"#),
        "{cell}"
    );
    assert!(sheet.contains(r#"edits in "South Cut" do not"#), "{sheet}");
}
