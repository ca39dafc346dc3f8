//! MSHEA-SDDE stays as good as the published method is.

use dffsp::{AlgorithmSpec, Options};

#[test]
fn mshea_sdde_comes_within_twelve_percent_of_the_reference_front() {
    let instance = dffsp::io::read_instance(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/data/fronts/ta081.instance.json"
    ))
    .unwrap();
    let reference: Vec<f64> = include_str!("../data/fronts/ta081.front.txt")
        .split_whitespace()
        .map(|value| value.parse().unwrap())
        .collect();
    let [mut makespan, mut flow_time, mut points] = [0.0; 3];
    for seed in 1..=20 {
        let options = Options::new()
            .with_algorithm(AlgorithmSpec::new("mshea-sdde").unwrap())
            .with_seed(seed);
        let front = dffsp::solve(&instance, &options).unwrap().front;
        makespan += front.fastest().objectives.makespan.f1() / reference[0] / 20.0;
        flow_time += front.least_flow_time().objectives.flow_time.f1()
            / reference[reference.len() - 1]
            / 20.0;
        points += front.entries().len() as f64 / 20.0;
    }
    println!("makespan {makespan:.4}, flow time {flow_time:.4}, {points:.1} points");
    assert!(makespan <= 1.115 && flow_time <= 1.12 && points >= 5.0);
}
