//! Whatever holds a schedule reads back, under any names and after the sites have changed.

use dffsp::io::{ScheduleReader, write_timetable_csv};
use dffsp::{Budget, Evaluation, Instance, Maximum, Options, Schedule, Simulation, Timetable};

/// The schedule that leads, and each file that holds it.
fn files(instance: &Instance) -> (Schedule, Vec<(&'static str, Vec<u8>)>) {
    let solution = dffsp::solve(
        instance,
        &Options::new()
            .with_budget(Budget::Generations(1))
            .with_threads(1),
    )
    .unwrap();
    let schedule = solution.front.entries()[solution.recommended()]
        .schedule
        .clone();
    let simulation = Simulation::new().with_runs(1).unwrap();
    let evaluation = Evaluation::new(instance, &schedule, instance.criteria(), simulation).unwrap();
    let timetable = Timetable::new(instance, &schedule, Maximum::Componentwise).unwrap();
    let file = |name, write: &dyn Fn(&mut Vec<u8>) -> std::io::Result<()>| {
        let mut bytes = Vec::new();
        write(&mut bytes).unwrap();
        (name, bytes)
    };
    let files = vec![
        file("front.json", &|out| solution.write_json(out)),
        file("front.csv", &|out| solution.write_csv(out)),
        file("evaluation.json", &|out| evaluation.write_json(out)),
        file("jobs.csv", &|out| evaluation.write_jobs_csv(out)),
        file("timetable.csv", &|out| write_timetable_csv(out, &timetable)),
        #[cfg(feature = "xlsx")]
        file("plan.xlsx", &|out| {
            dffsp::io::PlanWorkbook::new(instance, &schedule).write(out)
        }),
    ];
    (schedule, files)
}

fn shop(title: &str, jobs: [&str; 2], sites: [&str; 2]) -> Instance {
    let builder = Instance::builder()
        .with_name(title)
        .with_machines([title])
        .with_factory_names(sites);
    builder
        .with_job(jobs[0], [2])
        .with_job(jobs[1], [1])
        .build()
        .unwrap()
}

#[test]
fn any_word_may_name_the_plan_a_job_a_station_or_a_site() {
    let words = [
        "Order",
        "order",
        "Site",
        "Sequence",
        "job",
        "factory",
        "Factory 2",
        "machine",
        "position",
        "Total",
        "makespan",
        "1",
        "2",
        "0",
        "# note",
        "=1+1",
        "a,b",
        "a;b",
        "sep=;",
        "none",
        "-",
        "2027-01-04",
        "Orders",
        "\"",
        " a ",
        "\u{feff}a",
        "a\r\nb\0",
        "'",
        "'=",
        "(1",
        "é\t|",
    ];
    let mut faults = Vec::new();
    for word in words {
        for instance in [
            shop(word, ["a", "b"], ["N", "S"]),
            shop("x", [word, "b"], ["N", "S"]),
            shop("x", ["a", "b"], [word, "S"]),
        ] {
            let (schedule, files) = files(&instance);
            for (name, bytes) in files {
                let read = ScheduleReader::new(&instance)
                    .parse(name, &bytes)
                    .map(|reading| reading.schedule);
                faults.extend(
                    (read.as_ref() != Ok(&schedule))
                        .then(|| format!("{word:?} in {name}: {read:?}")),
                );
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_site_whose_name_holds_a_number_is_no_position() {
    for [first, second, third] in [["Plant 1", "Plant 2", "Plant 3"], ["1", "2", "3"]] {
        let tuesday = shop("x", ["a", "b"], [second, third]);
        let mut files = files(&shop("x", ["a", "b"], [first, second])).1;
        files.push((
            "list.csv",
            format!("Job,Site\na,{first}\nb,{second}").into_bytes(),
        ));
        for (name, bytes) in files {
            assert!(
                ScheduleReader::new(&tuesday).parse(name, &bytes).is_err(),
                "{name}"
            );
        }
    }
}

#[test]
fn sites_go_by_name_and_one_that_is_gone_is_refused_or_in_replanning_left() {
    let monday = shop("x", ["a", "b"], ["North", "South"]);
    let (schedule, mut files) = files(&monday);
    let [north, south] =
        [0, 1].map(|site| monday.job_names()[schedule.factories()[site][0]].as_str());
    files.push((
        "list.csv",
        format!("Job,Site\n{north},North\n{south},South").into_bytes(),
    ));
    for (name, bytes) in files {
        let read = |sites, is_replanning| {
            let tuesday = shop("x", ["a", "b"], sites);
            let reading = ScheduleReader::new(&tuesday)
                .with_replanning(is_replanning)
                .parse(name, &bytes)?;
            let moved = reading
                .carry_over
                .map(|changes| changes.moved)
                .unwrap_or_default();
            Ok::<_, dffsp::io::Error>((
                reading.schedule.names(&tuesday).unwrap()[0].join(" "),
                moved,
            ))
        };
        assert_eq!(
            read(["South", "North"], false),
            Ok((south.to_owned(), vec![])),
            "{name}"
        );
        for sites in [["South", "West"], ["East", "West"]] {
            assert!(
                read(sites, false)
                    .unwrap_err()
                    .to_string()
                    .contains("North"),
                "{name}"
            );
        }
        assert_eq!(
            read(["South", "West"], true),
            Ok((south.to_owned(), vec![north.to_owned()])),
            "{name}"
        );
        assert_eq!(read(["East", "West"], true).unwrap().1.len(), 2, "{name}");
    }
}
