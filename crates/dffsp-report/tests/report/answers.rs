//! What the page says, and of which schedules.

use dffsp::model::{FlowShop, Genome};
use dffsp::moea_core::{Rng, RngExt, SeedableRng};
use dffsp::{Criteria, Evaluation, Front, Instance, Schedule, Simulation};
use dffsp_report::PlannerReport;
use dffsp_report::wording::{Chance, folded};
use serde_json::{Value, json};

use crate::support::{dated, read, script_data, solved, solved_for, unpack};

/// On one machine, in this order, the jobs are done at (3, 4, 5), (6, 8, 12), (11, 16, 22) and
/// (12, 17, 23).
fn orders() -> Value {
    json!({"version": 2, "jobs": [
        {"name": "Safe", "times": [[3, 4, 5]], "due": 5},
        {"name": "Tight", "times": [[3, 4, 7]], "due": 8},
        {"name": "Late", "times": [[5, 8, 10]], "due": 10},
        {"name": "Stock", "times": [1]},
    ]})
}

fn in_order(instance: &Instance) -> Evaluation {
    let schedule = Schedule::new(instance, vec![(0..instance.job_count()).collect()]).unwrap();
    Evaluation::new(instance, &schedule, Criteria::default(), Simulation::new()).unwrap()
}

fn answers(report: &PlannerReport<'_>) -> Vec<String> {
    let data = script_data(&report.to_html().unwrap());
    let words = |it: &Value| {
        ["question", "figure", "detail"]
            .map(|key| it[key].as_str().unwrap())
            .join(" | ")
    };
    data["entries"][0]["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(words)
        .collect()
}

#[test]
fn the_page_opens_with_one_finish_the_late_orders_and_the_deadline() {
    let of = |reading: dffsp::io::Reading| {
        let evaluation = in_order(&reading.instance).with_deadline(24.into());
        answers(&PlannerReport::of_evaluation(&evaluation))
    };
    assert_eq!(
        of(read(&orders()))[0],
        "All done, with the usual times | 17 | At best 12\nAt worst 23"
    );
    assert_eq!(
        of(dated(read(&orders()))),
        [
            "All done, with the usual times | Thu 7 Jan 2027 08:00 | At best Tue 5 Jan 2027 11:00\n\
             At worst Thu 7 Jan 2027 15:00",
            "Late orders | 1 of 3 | 1 more may be late if times run long: 1 is unlikely to be on time.",
            "The deadline Thu 7 Jan 2027 16:00 | Certain to be met | The chance is 100%: even the worst case meets it.",
        ]
    );
}

#[test]
fn a_deadlines_verdict_fits_its_chance() {
    // The chance of a deadline of up to 50 is its square over 5,000.
    let evaluation = in_order(
        &read(
            &json!({"jobs": [{"name": "A", "times": [[0, 50, 100]]}, {"name": "B", "times": [1]}]}),
        )
        .instance,
    );
    for (deadline, verdict) in [
        (0, "Cannot be met | The chance is 0%: even the best"),
        (2, "Very unlikely to be met | The chance is <1%"),
        (11, "Very unlikely to be met | The chance is 2%"),
        (36, "Unlikely to be met"),
        (50, "As likely as not to be met"),
        (74, "Likely to be met | The chance is 8"),
        (100, "Very likely to be met | The chance is >99%"),
        (101, "Certain to be met | The chance is 100%"),
    ] {
        let evaluation = evaluation.clone().with_deadline(deadline.into());
        let answer = &answers(&PlannerReport::of_evaluation(&evaluation))[1];
        assert!(answer.contains(&format!("| {verdict}")), "{answer}");
    }
}

#[test]
fn the_page_shows_the_figures_by_which_the_safest_was_chosen() {
    let solution = solved_for(&read(&orders()).instance, "tardiness,flow-time");
    // No simulation of the page's own would give the figures of so few runs.
    let few_runs = Simulation::new().with_runs(7).unwrap();
    let solution = solution.with_deadline(17.into(), few_runs).unwrap();
    let page = PlannerReport::of_solution(&solution).to_html().unwrap();
    assert!(
        page.contains("The safest schedule has, over simulated runs, the least mean tardiness")
    );
    assert!(page.contains("<th>Mean tardiness</th><th>Chance by deadline</th>"));
    let data = script_data(&page);
    let entries = data["entries"].as_array().unwrap();
    assert!(entries.len() > 1 && entries[solution.recommended()]["isSafest"] == true);
    assert_eq!(data["selected"], solution.recommended());
    for (index, entry) in entries.iter().enumerate() {
        let forecast = solution.forecast(index).unwrap();
        let schedule = &solution.front.entries()[index].schedule;
        let range = schedule.finish_range(solution.front.instance()).unwrap();
        let chance = Chance::of_meeting(17.into(), range, forecast.chance).unwrap();
        let cell = chance
            .to_string()
            .replace('<', "&#60;")
            .replace('>', "&#62;");
        let mean = forecast.mean_tardiness.unwrap();
        assert!(
            page.contains(&format!("<td>{mean:.2}</td><td>{cell}</td>")),
            "{mean} {cell}"
        );
        let says = |text: &Value, part: String| text.as_str().unwrap().contains(&part);
        assert!(says(&entry["answers"][2]["detail"], format!("is {chance}")));
        assert!(says(
            &entry["simulated"],
            format!("by {:.2}.", forecast.p90)
        ));
    }
}

#[test]
fn orders_at_risk_go_from_the_least_chance_up() {
    let evaluation = in_order(&read(&orders()).instance);
    let data = script_data(&PlannerReport::of_evaluation(&evaluation).to_html().unwrap());
    let detail = &data["entries"][0]["detail"];
    assert_eq!(unpack(&data, &detail["atRisk"]), [2, 1]);
    let tight = (evaluation.risk.chance_on_time(1).unwrap() * 100.0).round() as u64;
    assert_eq!(unpack(&data, &detail["chances"]), [0, tight]);
}

#[test]
fn the_objectives_lead_the_scores() {
    let instance = read(&orders()).instance;
    for (objectives, names) in [
        ("tardiness", ["Tardiness", "Makespan", "Flow time"]),
        (
            "flow-time,tardiness",
            ["Flow time", "Tardiness", "Makespan"],
        ),
        (
            "makespan,tardiness,flow-time",
            ["Makespan", "Tardiness", "Flow time"],
        ),
    ] {
        let solution = solved_for(&instance, objectives);
        let data = script_data(&PlannerReport::of_solution(&solution).to_html().unwrap());
        assert_eq!(data["scoreNames"], json!(names));
        assert_eq!(data["objectiveCount"], objectives.split(',').count());
    }
}

#[test]
fn only_unmarked_rows_that_look_dominated_are_folded() {
    let (mut rng, mut count) = (Rng::seed_from_u64(1), 0);
    for _ in 0..60 {
        let mut time = || [3 - rng.random_range(0..3), 3, 3 + rng.random_range(0..5)];
        let jobs =
            (0..7).map(|job| json!({"name": job.to_string(), "times": [time(), time(), time()]}));
        let front = solved(&read(&json!({"jobs": Vec::from_iter(jobs)})).instance).front;
        let points = Vec::from_iter(
            front
                .into_iter()
                .map(|it| it.objectives.to_array().map(|it| it.f1())),
        );
        let (folded, marks) = (folded(&front), dffsp::io::marks(&front));
        for own in 0..points.len() {
            let covers = |other: usize| {
                other != own && (0..2).all(|it| points[other][it] <= points[own][it])
            };
            let is_covered = (0..points.len()).any(|other| !folded[other] && covers(other));
            assert_eq!(
                folded[own],
                is_covered && marks[own].is_empty(),
                "{points:?}"
            );
            count += usize::from(folded[own]);
        }
    }
    assert!(count > 0);
}

#[test]
fn a_large_front_keeps_its_marked_schedules_in_a_page_of_bounded_size() {
    // Each step from the order of rising times towards that of falling ones is on the front.
    let jobs = 600;
    let job = |job: u64| {
        let times = (0..10).map(|machine| 10_000_019 + job * 10_007 * (10 - machine));
        json!({"name": job.to_string(), "times": Vec::from_iter(times), "due": 0, "weight": job * job / 1000 + job * 3})
    };
    let shop = json!({"version": 2, "blocking": true, "jobs": Vec::from_iter((0..jobs).map(job))});
    let instance = read(&shop).instance;
    let mut solution = solved_for(&instance, "flow-time,tardiness");
    let genome = |step: usize| {
        let mut order = Vec::from_iter(0..jobs as usize);
        order[jobs as usize - 2 * step..].reverse();
        Genome::from(&Schedule::new(&instance, vec![order]).unwrap())
    };
    let problem = FlowShop::new(&instance, solution.front.criteria());
    solution.front = Front::new(&problem, &Vec::from_iter((0..300).map(genome))).unwrap();

    let page = PlannerReport::of_solution(&solution).to_html().unwrap();
    let data = script_data(&page);
    let entries = data["entries"].as_array().unwrap();
    let has_detail = |entry: &Value| !entry["detail"].is_null();
    assert!(
        page.len() < 7_000_000 && !entries.iter().all(has_detail),
        "{} {}",
        page.len(),
        entries.len()
    );
    assert!(
        entries
            .iter()
            .filter(|it| it["marks"] != "")
            .all(has_detail)
    );
    assert!(
        entries
            .chunks_exact(16)
            .all(|near| near.iter().any(has_detail))
    );
}
