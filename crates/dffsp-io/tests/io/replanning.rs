//! Schedules for real shops: earlier plans, named factories, and timetables with skipped machines.

use dffsp_io::{ScheduleReader, write_timetable_csv};
use dffsp_model::{Instance, InstanceBuilder, Maximum, Schedule, Timetable};
use proptest::prelude::*;

use crate::support::written;

fn shop(jobs: &[&str]) -> InstanceBuilder {
    let builder = Instance::builder().with_factory_names(["North", "South"]);
    (jobs.iter()).fold(builder, |builder, &job| builder.with_job(job, [1]))
}

/// The orders as `A B | C` and then the notes, or else the error.
fn read(instance: &Instance, is_replanning: bool, file: &str) -> String {
    let reader = ScheduleReader::new(instance).with_replanning(is_replanning);
    match reader.parse("plan", file.as_bytes()) {
        Ok(reading) => {
            let orders = reading.schedule.names(instance).unwrap();
            let orders = Vec::from_iter(orders.iter().map(|order| order.join(" ")));
            format!("{}; {}", orders.join(" | "), reading.notes.join("; "))
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn finished_jobs_at_the_top_mislead_no_layout() {
    let today = shop(&["Rail", "Post", "Rush", "Door"]).build().unwrap();
    let expected = "Post Rush | Door Rail; dropped 3 jobs that the instance does not have: \"Gate\", \
        \"Step\", \"Beam\"; added 1 job that the plan did not have: \"Rush\"";
    for plan in [
        r#"{"factories": [["Gate", "Step", "Post"], ["Beam", "Door", "Rail"]]}"#,
        r#"{"factory_names": ["South", "North"], "factories": [["Beam", "Door", "Rail"], ["Gate", "Step", "Post"]]}"#,
        "makespan,factory_1,factory_2,factory_names\n3,\"Beam,Door,Rail\",\"Gate,Step,Post\",\"South,North\"",
        "Monday\njob,factory\nGate,1\nBeam,2\nStep,1\nDoor,2\nPost,1\nRail,2",
        "factory,job\nnorth,Gate\nSouth,Beam\nNorth,Step\nSouth,Door\nNorth,Post\nSouth,Rail",
    ] {
        assert_eq!(read(&today, true, plan), expected, "{plan}");
        assert!(read(&today, false, plan).starts_with("plan"), "{plan}");
    }
    let emptied = read(
        &today,
        true,
        r#"{"factories": [["Gate", "Step"], ["Door", "Rail", "Post", "Rush"]]}"#,
    );
    assert!(
        emptied.starts_with(" | Door Rail Post Rush; dropped 2"),
        "{emptied}"
    );
}

#[test]
fn a_plan_yields_to_the_instances_rules() {
    let today = shop(&["A", "B", "C", "D"])
        .with_fixed(0, ["B"])
        .with_allowed_factories("C", [1]);
    let today = today.build().unwrap();
    let plan = "job,factory\nA,North\nB,North\nC,North\nD,East";
    assert_eq!(
        read(&today, true, plan),
        "B A | C D; moved 1 job that the instance fixes in another place: \"B\"; moved 2 jobs \
         whose factory is gone or not allowed: \"C\", \"D\""
    );
    assert!(
        read(&today, false, plan)
            .starts_with("plan, line 5, column 2 (cell B5): expected a factory")
    );
    assert!(read(&today, false, &plan.replace("East", "2")).starts_with("plan, line 3, column 1"));
    assert!(read(&today, true, r#"{"factories": [["X"]]}"#).contains("shares no job"));
    assert!(read(&today, true, "job,factory\nA,1\nA,2").contains("line 3"));
}

#[test]
fn a_name_is_found_in_another_spelling_unless_that_is_ambiguous() {
    let instance = shop(&["Big gate", "007", "A-1"]).build().unwrap();
    assert_eq!(
        read(&instance, false, "job,factory\nBIG  gate,1\n7,2\na–1,1"),
        "Big gate A-1 | 007; line 2, column 1 (cell A2): \"BIG  gate\" was read as the job \"Big \
         gate\", and 2 more alike"
    );
    let accented = shop(&["Tür"]).build().unwrap();
    assert!(
        read(&accented, false, "```csv\njob,factory\nTu\u{308}r,1\n```")
            .starts_with("Tür | ; line 3")
    );
    let twins = shop(&["ab", "AB"]).build().unwrap();
    assert!(read(&twins, false, "job,factory\nab,1\nAb,2").contains("no job \"Ab\""));
    let one = shop(&["AB"]).build().unwrap();
    assert!(read(&one, true, "job,factory\nab,1\nAB,2").starts_with(" | AB; dropped 1"));
}

#[test]
fn a_cell_that_is_no_factory_is_named() {
    let instance = shop(&["A", "B"])
        .with_factory_names([""; 0])
        .with_factories(2);
    let instance = instance.build().unwrap();
    for (first, second) in [("1", "n/a"), ("1", "soon"), ("East", "#N/A"), ("F1", "?")] {
        let message = read(
            &instance,
            false,
            &format!("job,factory\nA,{first}\nB,{second}"),
        );
        assert!(
            message.contains("(cell B3): expected a factory (a number from 1 to 2)"),
            "{message}"
        );
    }
}

#[test]
fn a_timetables_factories_go_by_name() {
    let instance = shop(&["A", "B", "C"]).build().unwrap();
    let reordered = "job,factory,factory_name\nA,1,South\nB,1,South\nC,2,North";
    assert_eq!(read(&instance, false, reordered), "C | A B; ");
    let renamed = "job,factory,factory_name
A,1,Nord
B,1,Nord
C,2,South";
    assert!(read(&instance, false, renamed).contains("uses the factory \"Nord\""));
    let edited = "job,factory,factory_name
A,1,North
B,2,North
C,2,South";
    assert!(read(&instance, false, edited).contains("names and numbers disagree"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_timetable_reads_back_from_its_starts_alone(
        jobs in prop::collection::vec(([prop::option::of(1..9u32), prop::option::of(1..9), prop::option::of(1..9)], 0..20u32, 0..2usize), 1..9),
        is_blocking: bool,
    ) {
        let (mut builder, mut orders) = (shop(&[]).with_blocking(is_blocking), vec![Vec::new(); 2]);
        for (index, &(mut route, release, factory)) in jobs.iter().enumerate() {
            route[index % 3].get_or_insert(2);
            builder = builder.with_route(format!("J{index}"), route).with_release(format!("J{index}"), release);
            orders[factory].insert(0, index);
        }
        let first = orders[0].first().map(|job| format!("J{job}"));
        let instance = builder.with_fixed(0, first).build().unwrap();
        let schedule = Schedule::new(&instance, orders).unwrap();
        let timetable = |schedule: &Schedule| Timetable::new(&instance, schedule, Maximum::Componentwise).unwrap();
        let read = |text: &str| ScheduleReader::new(&instance).parse("", text.as_bytes()).unwrap().schedule;
        let csv = written(|out| write_timetable_csv(out, &timetable(&schedule)));
        prop_assert_eq!(&read(&csv), &schedule);

        let mut rows = Vec::from_iter(csv.lines().map(|row| Vec::from_iter(row.split(',').take(9)).join(",")));
        prop_assert_eq!(&read(&rows.join("\n")), &schedule);
        rows[1..].reverse();
        let times = |schedule: &Schedule| {
            let mut operations = timetable(schedule).operations().to_vec();
            operations.sort_by_key(|it| (it.job, it.machine));
            operations
        };
        prop_assert_eq!(times(&read(&rows.join("\n"))), times(&schedule));
    }
}
