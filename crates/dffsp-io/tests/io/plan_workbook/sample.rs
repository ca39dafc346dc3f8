//! A small shop's plan.

use dffsp_io::jiff::civil::{Weekday, date, time};
use dffsp_io::{Calendar, PlanWorkbook, Unit};
use dffsp_model::{Instance, InstanceBuilder, Schedule, Simulation};

pub(super) fn bytes(workbook: PlanWorkbook<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    workbook.write(&mut bytes).unwrap();
    bytes
}

pub(super) fn shop() -> Instance {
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

pub(super) fn plan(shop: &Instance) -> Schedule {
    Schedule::from_names(shop, [&["A", "B", "C", "D"][..], &["E", "007"]]).unwrap()
}

pub(super) fn dated_plan() -> Vec<u8> {
    let (shop, days) = (shop(), [Weekday::Monday, Weekday::Wednesday]);
    let shifts = days.map(|day| (day, time(7, 10, 0, 0), time(15, 10, 0, 0)));
    let calendar = Calendar::new(date(2027, 1, 4).into(), Unit::Hours, shifts, []).unwrap();
    let dated = shop.to_builder().with_calendar(calendar);
    let shop = dated
        .with_promised("B", date(2027, 1, 5).at(23, 59, 59, 0))
        .build()
        .unwrap();
    let risk = Simulation::new().run(&shop, &plan(&shop)).unwrap();
    bytes(PlanWorkbook::new(&shop, &plan(&shop)).with_risk(&risk))
}
