//! The charts of a bundle.

use std::collections::BTreeSet;

use dffsp::io::jiff::civil::{Weekday, date, time};
use dffsp::io::{Calendar, Gantt, Reading, Unit};
use dffsp::moea_core::{Rng, RngExt, SeedableRng};
use dffsp::{Maximum, Schedule, Timetable};
use serde_json::json;

use crate::support::{dated, random_shop, read, solved};

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element
        .split_once(&format!(" {name}=\""))?
        .1
        .split('"')
        .next()
}

/// A shape's first class. A second is its job's colour.
fn mark(shape: &str) -> &str {
    attribute(shape, "class")
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
}

/// The legend and the bands.
fn parts(svg: &str) -> (&str, &str) {
    let legend = svg.split_once(r#"<g class="legend""#).unwrap().1;
    legend.split_once(r#"<g class="bands""#).unwrap()
}

fn marks(part: &str) -> BTreeSet<&str> {
    let shapes = part.split('<').filter(|it| it.starts_with("path"));
    let classes = shapes.map(mark);
    classes
        .filter(|class| !["plot", "grid"].contains(class))
        .collect()
}

/// The left and right edge of each rectangle of some classes.
fn edges(bands: &str, classes: &[&str]) -> Vec<[f64; 2]> {
    let shapes = bands
        .lines()
        .filter(|line| line.starts_with("<path") && classes.contains(&mark(line)));
    let edges = |rectangle: &str| {
        let [x, width] = [0, 2].map(|at| {
            rectangle
                .split([' ', 'h', 'v'])
                .nth(at)
                .unwrap()
                .parse::<f64>()
                .unwrap()
        });
        [x, x + width]
    };
    shapes
        .flat_map(|shape| attribute(shape, "d").unwrap().split('M').skip(1))
        .map(edges)
        .collect()
}

fn in_order(reading: &Reading) -> Gantt<'_> {
    let instance = &reading.instance;
    let schedule = Schedule::new(instance, vec![(0..instance.job_count()).collect()]).unwrap();
    Gantt::new(instance, &schedule).unwrap()
}

#[test]
fn the_legend_explains_each_mark_that_is_drawn_and_no_other() {
    let (mut rng, mut seen) = (Rng::seed_from_u64(1), BTreeSet::new());
    for round in 0..30 {
        let shop = random_shop(&mut rng, |rng| rng.random_range(0..3).into());
        let reading = if round % 2 == 0 { dated(shop) } else { shop };
        let schedule = solved(&reading.instance).front.balanced().schedule.clone();
        let chart = Gantt::new(&reading.instance, &schedule).unwrap();
        let svg = chart.with_deadline((5 * round).into()).to_string();
        let (legend, bands) = parts(&svg);
        assert_eq!(marks(legend), marks(bands));
        seen.extend(marks(bands).into_iter().map(str::to_owned));
    }
    assert_eq!(seen.len(), 15, "all but fixed jobs: {seen:?}");
    let plain =
        read(&json!({"version": 2, "fixed": [["A"]], "jobs": [{"name": "A", "times": [1]}]}));
    let svg = in_order(&plain).to_string();
    assert_eq!(
        Vec::from_iter(marks(parts(&svg).0)),
        ["finish", "fixed", "work"]
    );
}

#[test]
fn work_is_cut_at_each_closure_and_none_lies_in_one() {
    let mut rng = Rng::seed_from_u64(2);
    for _ in 0..20 {
        let reading = dated(random_shop(&mut rng, |rng| {
            f64::from(rng.random_range(1..8)) / 4.0
        }));
        let (instance, calendar) = (&reading.instance, reading.calendar.as_ref().unwrap());
        let schedule = solved(instance).front.balanced().schedule.clone();
        let svg = Gantt::new(instance, &schedule).unwrap().to_string();
        assert!(!svg.contains("take no room"));
        let bands = parts(&svg).1;
        for closed in edges(bands, &["break", "night", "days-off"]) {
            for bar in edges(bands, &["work", "setup", "hold"]) {
                assert!(bar[1] <= closed[0] + 0.11 || closed[1] <= bar[0] + 0.11);
            }
        }
        let timetable = Timetable::new(instance, &schedule, Maximum::Componentwise).unwrap();
        let shifts = timetable.operations().iter().map(|it| {
            let start = calendar.start_at(it.start.usual().to_f64());
            let finish = calendar.finish_at(it.finish.usual().to_f64());
            let periods = calendar
                .open_periods()
                .take_while(|open| open.start < finish);
            periods.filter(|open| open.end > start).count()
        });
        assert_eq!(edges(bands, &["work"]).len(), shifts.sum::<usize>());
    }
}

#[test]
fn the_axis_speaks_of_days_months_or_working_time_as_the_plan_grows() {
    let chart = |hours: u64| {
        let reading = dated(read(&json!({"jobs": [{"name": "A", "times": [hours]}]})));
        in_order(&reading).to_string()
    };
    let week = chart(30);
    for text in [
        ">Thu 7 Jan<",
        ">13:00<",
        "Closed from Tue 5 Jan 2027 16:00 to Thu 7 Jan 2027 07:00",
        "done on Fri 8 Jan 2027 14:00",
    ] {
        assert!(week.contains(text), "{text}");
    }
    assert!(!week.contains("Wed 6"));
    let months = chart(1200);
    assert!(months.contains(">Jun 2027<") && months.contains("shorter closures take no room"));
    assert_eq!(
        Vec::from_iter(marks(parts(&months).0)),
        ["days-off", "finish", "work"]
    );
    assert!(chart(1_000_000).contains("Working time in h."));
}

#[test]
fn a_late_job_a_far_deadline_and_names_are_told_as_they_are() {
    let reading = read(
        &json!({"unit": "min", "factory_names": ["<North>"], "jobs": [
            {"name": "Just", "times": [2], "due": 2},
            {"name": "A&B", "times": [2], "due": 3.5},
        ]}),
    );
    let svg = in_order(&reading).with_deadline(7.into()).to_string();
    for text in [
        "&lt;North&gt;",
        "2 jobs, 1 late, done at 4 min",
        "A&amp;B: due 3.5 min, done at 4 min, late by 0.5 min",
        "The deadline is 7 min, beyond the chart.",
    ] {
        assert!(svg.contains(text), "{text}");
    }
    assert_eq!(edges(&svg, &["late"]), edges(&svg, &["work"])[1..]);
}

#[test]
fn a_short_first_day_does_not_lend_its_date_to_the_next() {
    let reading = read(&json!({"jobs": [{"name": "A", "times": [40]}]}));
    let nights = Weekday::Monday.cycle_forward().take(7);
    let nights = nights.map(|day| (day, time(22, 0, 0, 0), time(6, 0, 0, 0)));
    let calendar = Calendar::new(
        date(2027, 1, 4).into(),
        Unit::Hours,
        nights,
        [date(2027, 1, 3)],
    );
    let reading = crate::support::with_calendar(&reading, calendar.unwrap());
    let svg = in_order(&reading).to_string();
    assert!(svg.contains(">Mon<") && svg.contains(">Tue 5 Jan<"));
}

#[test]
fn a_name_that_is_cut_keeps_its_number() {
    let jobs = [
        ("Order 2027-00123", 5),
        ("Staircase with landing", 5),
        ("Rest", 80),
    ];
    let jobs = jobs.map(|(name, time)| json!({"name": name, "times": [time]}));
    let svg = in_order(&read(&json!({"jobs": jobs}))).to_string();
    assert!(svg.contains("…00123</text>") && svg.contains(">Stair"));
}

/// The labels of bars on which about nine letters fit.
fn labels(names: &[String]) -> Vec<String> {
    let rest = json!({"name": "~", "times": [150 - 10 * names.len()]});
    let jobs = names
        .iter()
        .map(|name| json!({"name": name, "times": [10]}));
    let svg = in_order(&read(&json!({"jobs": Vec::from_iter(jobs.chain([rest]))}))).to_string();
    let texts = svg
        .lines()
        .filter(|line| line.starts_with(r#"<text class="job""#));
    let labels = texts.map(|line| line.split(['>', '<']).nth(2).unwrap().to_owned());
    labels.take(names.len()).collect()
}

#[test]
fn labels_keep_what_tells_names_apart() {
    let numbered = |name: &dyn Fn(usize) -> String| Vec::from_iter((0..12).map(name));
    let words = |names: &str| Vec::from_iter(names.split(';').map(str::to_owned));
    for (names, part) in [
        (
            numbered(&|job| format!("SO-2027-{} Fence panel", 1000 + job)),
            "1001",
        ),
        (
            numbered(&|job| format!("Fence panel SO-{}/2027 black", 1000 + job)),
            "1001",
        ),
        (
            numbered(&|job| format!("Customer order {} item {} of many", job / 3, job % 3)),
            "0…1",
        ),
        (words("Befestigungswinkel;Befestigungsplatte"), "platte"),
        (
            words("Staircase with landing;Staircase with landing left"),
            "left",
        ),
        (words("不锈钢护栏甲型加长版;不锈钢护栏乙型加长版"), "乙"),
    ] {
        let labels = labels(&names);
        assert!(labels[1].contains(part), "{labels:?}");
        assert_eq!(
            BTreeSet::from_iter(&labels).len(),
            names.len(),
            "{labels:?}"
        );
    }
}

#[test]
fn a_job_keeps_its_colour_in_every_schedule() {
    let jobs = ["A", "B", "C"].map(|name| json!({"name": name, "times": [1]}));
    let instance = read(&json!({"factories": 2, "jobs": jobs})).instance;
    let colours = |orders: Vec<Vec<usize>>| {
        let svg = Gantt::new(&instance, &Schedule::new(&instance, orders).unwrap());
        let svg = svg.unwrap().to_string();
        ["A", "B", "C"].map(|job| {
            let bar = svg
                .lines()
                .find(|line| line.contains(&format!("<title>{job} on")));
            attribute(bar.unwrap(), "class").unwrap().to_owned()
        })
    };
    let first = colours(vec![vec![0, 1, 2], vec![]]);
    assert_eq!(first, colours(vec![vec![2], vec![1, 0]]));
    assert_eq!(BTreeSet::from(first).len(), 3);
}
