//! What is written reads back the same, and names stay text.

use dffsp_io::{
    Gantt, ScheduleReader, write_instance_csv, write_instance_json, write_timetable_csv,
};
use dffsp_model::{Instance, Maximum, Schedule, Timetable};
use proptest::prelude::*;
use proptest::sample::select;

use crate::mangled::config;
use crate::support::{example, parse, written};

#[rustfmt::skip]
const AWKWARD: &[&str] = &[
    "<script>", "=1+1", "a,\"b\"", "'=x", "-5", "@x", " padded ", "it's '", "'", "7", "1,5", "(1, 2, 3)", "a;b", "a\tb",
    "two\nlines", "#1", "# note", "job", "machine", "best", "Total", "M1", "J2", "min", "門", "sep=;", "a|b", "Factory 1", "jobs 4", "h",
];

#[rustfmt::skip]
const ODD_PIECES: &[&str] = &[
    "\u{feff}", "\0", "\x1a", "\u{200b}", "\u{a0}", "\u{85}", "\u{2028}", "\u{fffd}", "\u{ffff}", "\x7f", "\x0b", "\r", "\n", "\r\n", "\t", " ",
    "\"", "'", "\\", ",", ";", "|", "(", ")", "[", "{", "#", "=", "-", ":", "---", "/", ">", "sep=", "1", "2", "a", "a", "😀",
    "a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0a\0", "|a|a|a|",
];

fn name() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        8 => select(ODD_PIECES).prop_map(str::to_owned),
        1 => any::<char>().prop_map(String::from),
    ];
    prop_oneof![
        1 => select(AWKWARD).prop_map(str::to_owned),
        2 => prop::collection::vec(piece, 1..5).prop_map(|pieces| pieces.concat()),
    ]
    .prop_filter("a name is not blank", |name| !name.trim().is_empty())
}

fn names(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<String>> {
    prop::collection::btree_set(name(), count)
        .prop_map(Vec::from_iter)
        .prop_shuffle()
}

fn instances() -> impl Strategy<Value = Instance> {
    (
        names(1..6),
        names(1..4),
        1..4usize,
        any::<bool>(),
        any::<u32>(),
    )
        .prop_map(|(jobs, machines, factories, differ, seed)| {
            let mut builder = Instance::builder()
                .with_name("sample")
                .with_machines(machines.clone())
                .with_factories(factories);
            for (job, name) in jobs.into_iter().enumerate() {
                let time = |factory: usize, machine: usize| {
                    let usual = ((seed as usize
                        + 7919 * job
                        + 613 * machine
                        + 31 * factory * usize::from(differ))
                        % 5000) as f64
                        / 1000.0;
                    [usual, usual + 0.5, usual + 2.0]
                };
                builder = builder.with_job_by_factory(
                    name,
                    (0..factories).map(|factory| {
                        (0..machines.len()).map(move |machine| time(factory, machine))
                    }),
                );
            }
            builder.build().unwrap()
        })
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn instances_and_schedules_survive_every_format(instance in instances(), name in name()) {
        let named = instance.clone().with_name(name);
        prop_assert_eq!(parse(written(|out| write_instance_json(out, &named))).map(|reading| reading.instance), Ok(named));
        for text in [written(|out| write_instance_json(out, &instance)), written(|out| write_instance_csv(out, &instance))] {
            prop_assert_eq!(parse(&text).map(|reading| reading.instance), Ok(instance.clone()), "{}", text);
        }
        let order = |factory| (0..instance.job_count()).rev().filter(|job| (job + 1) % instance.factory_count() == factory).collect();
        let schedule = Schedule::new(&instance, (0..instance.factory_count()).map(order).collect()).unwrap();
        let timetable = Timetable::new(&instance, &schedule, Maximum::Ranking).unwrap();
        let text = written(|out| write_timetable_csv(out, &timetable));
        let reading = ScheduleReader::new(&instance).parse("", text.as_bytes());
        prop_assert_eq!(reading.map(|reading| (reading.schedule, reading.notes)), Ok((schedule, vec![])), "{}", text);
    }
}

#[test]
fn names_stay_text_in_csv_and_svg() {
    let builder = Instance::builder().with_name("a&b").with_machines(["@<m>"]);
    let instance = builder
        .with_job("<script>", [5])
        .with_job("=1+1", [5])
        .with_job("a,\"b\"\u{1}", [5])
        .build()
        .unwrap();
    let csv = written(|out| write_instance_csv(out, &instance));
    assert!(
        csv.contains("\n'=1+1,'@<m>,5,5,5\n\"a,\"\"b\"\"\u{1}\","),
        "{csv}"
    );
    let svg = Gantt::new(
        &instance,
        &Schedule::new(&instance, vec![vec![0, 1, 2]]).unwrap(),
    )
    .unwrap()
    .to_string();
    assert!(svg.contains(">&lt;script&gt;</text>") && svg.contains("a&amp;b"));
    assert!(!svg.contains("<script") && !svg.contains("<m>") && !svg.contains('\u{1}'));
}

#[test]
fn the_timetable_and_the_chart_show_the_worked_example() {
    let instance = example();
    let schedule = Schedule::new(&instance, vec![vec![0, 3], vec![1, 2]]).unwrap();
    let timetable = Timetable::new(&instance, &schedule, Maximum::Ranking).unwrap();
    assert!(
        written(|out| write_timetable_csv(out, &timetable))
            .ends_with("\nJ3,2,Weld,3,9,12,8,17,21,2\n")
    );
    let svg = Gantt::new(&instance, &schedule).unwrap().to_string();
    assert_eq!(svg.matches("</title></path>").count(), 8);
    assert!(svg.contains("2 jobs, done at 17 (at best 8, at worst 21)"));
}

#[test]
fn an_idle_machine_looks_idle_however_thin_its_bars() {
    let instance = (0..5000).fold(Instance::builder(), |builder, job| {
        builder.with_job(job.to_string(), [50, 5])
    });
    let instance = instance.build().unwrap();
    let svg = Gantt::new(
        &instance,
        &Schedule::new(&instance, vec![(0..5000).collect()]).unwrap(),
    )
    .unwrap()
    .to_string();
    let width = |line: &str| {
        line.split(['h', 'v'])
            .nth(2)
            .unwrap()
            .parse::<f64>()
            .unwrap()
    };
    let bars = |part: &str| {
        let work = part
            .lines()
            .filter(|line| line.starts_with(r#"<path class="work"#));
        work.map(width).sum::<f64>()
    };
    let (busy, idle) = svg.split_once(">M2<").unwrap();
    assert!((bars(idle) / bars(busy) - 0.1).abs() < 0.01);
}

#[test]
fn a_chart_of_zero_times_or_of_very_many_jobs_stays_sound() {
    let chart = |jobs: usize, time: u32| {
        let instance = (0..jobs).fold(Instance::builder(), |builder, job| {
            builder.with_job(job.to_string(), [time; 2])
        });
        let instance = instance.with_factories(3).build().unwrap();
        Gantt::new(
            &instance,
            &Schedule::new(&instance, vec![(0..jobs).collect()]).unwrap(),
        )
        .unwrap()
        .to_string()
    };
    assert!(!chart(2, 0).contains("NaN"));
    assert!(chart(50_000, 3).len() < 200_000);
}
