//! How an edited copy reads back.

use calamine::Data;
use dffsp_io::jiff::civil::{Weekday, date, time};
use dffsp_io::{Calendar, PlanWorkbook, ScheduleReader, Unit};
use dffsp_model::Instance;

use super::book::{Book, FIRST};
use super::sample::{bytes, dated_plan, plan, shop};

const SITE: usize = 1;
const SEQUENCE: usize = 2;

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
    let shifts = [(Weekday::Monday, time(22, 0, 0, 0), time(6, 0, 0, 0))];
    let calendar = Calendar::new(date(2027, 1, 4).into(), Unit::Hours, shifts, []).unwrap();
    let shop = shop().to_builder().with_calendar(calendar).build().unwrap();
    let bytes = bytes(PlanWorkbook::new(&shop, &plan(&shop)));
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
        include_bytes!("../../fixtures/edited-plan.xlsx"),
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
