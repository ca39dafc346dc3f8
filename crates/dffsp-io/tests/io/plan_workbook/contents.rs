//! What a workbook holds.

use calamine::Data;
use dffsp_io::{PlanWorkbook, ScheduleReader, Unit};
use dffsp_model::{Instance, InstanceBuilder, Schedule};

use super::book::{Book, FIRST};
use super::sample::{bytes, dated_plan, plan, shop};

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
        orders[1].starts_with("All done on Wed 6 Jan 2027 15:10 (at best "),
        "{}",
        orders[1]
    );
    assert_eq!(
        orders[FIRST - 1..FIRST + 2],
        [
            "Order|Site|Sequence|Family|Planned start|Planned finish|Promised|Chance on time|Late by (days)|Finish at best|Finish at worst",
            "A|North|1|red|<4 7:10>|<4 12:10>|<4 15:10>|1||<4 10:10>|<4 15:10>",
            "B|North|2|white|<4 9:10>|<6 8:40>|<5 23:59>|0.01|0.3611226851851852|<4 13:40>|<6 12:40>",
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
        .with_unit(Unit::Minutes)
        .build()
        .unwrap();
    let plan = Schedule::from_names(&shop, [["A", "B"]]).unwrap();
    let mut book = Book::open(&bytes(PlanWorkbook::new(&shop, &plan)));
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
fn a_first_set_up_names_the_family_that_the_machine_holds() {
    let builder = shop().to_builder().with_present_family(0, 1, "white");
    let shop = builder.build().unwrap();
    let mut book = Book::open(&bytes(PlanWorkbook::new(&shop, &plan(&shop))));
    assert_eq!(
        book.lines("North Paint")[4],
        "|A|Set-up: white to red|0|0.5|0.5"
    );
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
