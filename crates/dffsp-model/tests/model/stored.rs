#![cfg(feature = "serde")]

use dffsp_model::{
    Criteria, FlowShop, FlowTime, Front, FuzzyTime, Genome, Instance, Maximum, Schedule,
};
use moea_core::{Problem, Rng, SeedableRng};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};

fn round_trip<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: &T) {
    let text = serde_json::to_string(value).unwrap();
    assert_eq!(&serde_json::from_str::<T>(&text).unwrap(), value);
    let bytes = postcard::to_stdvec(value).unwrap();
    assert_eq!(&postcard::from_bytes::<T>(&bytes).unwrap(), value);
}

fn refusal<T: DeserializeOwned>(value: Value) -> String {
    from_value::<T>(value).err().expect("a refusal").to_string()
}

fn front() -> (Front, Vec<Genome>) {
    let instance = Instance::taillard("ta001").unwrap().fuzzify(1).unwrap();
    let criteria = Criteria::new(FlowTime::Sum, Maximum::Componentwise);
    let problem = FlowShop::new(&instance.with_factories(3).unwrap(), criteria);
    let mut rng = Rng::seed_from_u64(1);
    let genomes: Vec<_> = (0..300).map(|_| problem.random_genome(&mut rng)).collect();
    (Front::new(&problem, &genomes).unwrap(), genomes)
}

#[test]
fn everything_comes_back_exactly_from_text_and_binary() {
    let (front, genomes) = front();
    round_trip(&front);
    round_trip(&genomes[0]);
    let (problem, safest) = (
        FlowShop::new(front.instance(), front.criteria()),
        genomes[0].to_schedule(),
    );
    let with_safest = Front::with_safest(&problem, &genomes, &safest).unwrap();
    assert_eq!(with_safest.entries().len(), front.entries().len() + 1);
    assert_eq!(with_safest.safest().unwrap().schedule, safest);
    round_trip(&with_safest);
    let long: FuzzyTime = "0.1, 2.5, 123456789.123456789".parse().unwrap();
    assert_eq!(
        to_value(long).unwrap(),
        json!([0.1, 2.5, "123456789.123456789"])
    );
    let by_factory = Instance::builder().with_job_by_factory("A", [[long], [FuzzyTime::default()]]);
    round_trip(&by_factory.build().unwrap());
}

#[test]
fn every_mix_of_features_comes_back() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..100 {
        let instance = crate::random_shop::shop([6, 3, 2], 9, rng);
        let problem = FlowShop::new(&instance, crate::random_shop::criteria(rng));
        round_trip(&Front::new(&problem, &[problem.random_genome(rng)]).unwrap());
    }
}

#[test]
fn an_instance_has_the_keys_of_its_file() {
    let short = json!({"jobs": [{"name": "Gate", "times": [2, [1, 2.5, 3]]}]});
    assert_eq!(
        to_value(from_value::<Instance>(short).unwrap()).unwrap(),
        json!({"version": 3, "name": "", "factories": 1, "machines": ["M1", "M2"],
               "jobs": [{"name": "Gate", "times": [[2, 2, 2], [1, 2.5, 3]]}]})
    );
}

#[test]
fn what_is_read_is_checked() {
    let job = |times: Value| json!({"jobs": [{"name": "A", "times": [1]}, {"name": "B", "times": times}]});
    for times in [
        json!([[3, 2, 1]]),
        json!([-1]),
        json!([1, 2]),
        json!([[1, 2]]),
        json!(null),
    ] {
        refusal::<Instance>(job(times));
    }
    assert!(refusal::<Instance>(json!({"version": 99, "jobs": []})).contains("version 99"));
    for schedule in [json!([[0, 0]]), json!([[0], [2]]), json!([]), json!([[]])] {
        refusal::<Schedule>(schedule);
    }
    refusal::<Genome>(json!({"order": [0, 1], "factories": [0, 2], "factory_count": 2}));

    let stored = to_value(front().0).unwrap();
    let changed = |change: fn(&mut Value)| {
        let mut stored = stored.clone();
        change(&mut stored);
        refusal::<Front>(stored)
    };
    assert!(
        changed(|it| it["entries"][0]["objectives"]["makespan"] = json!(1)).contains("entry 0")
    );
    changed(|it| it["criteria"]["flow_time"] = json!("max"));
    changed(|it| it["entries"][0]["schedule"] = json!([[0], [1], [2]]));
    changed(|it| it["entries"] = json!([]));
}

#[test]
fn a_binary_instance_of_version_2_ends_after_its_jobs() {
    // Version 2, no name, 1 factory, seven absent keys, and a job "A" with one time; then a 7.
    let bytes = b"\x01\x02\0\x01\x01\0\0\0\0\0\0\0\x01\x01\x01\x01A\x01\x01\x01\x011\x012\x013\0\0\0\0\0\0\x07";
    let expected = Instance::builder()
        .with_job("A", [[1, 2, 3]])
        .build()
        .unwrap();
    assert_eq!(postcard::from_bytes(bytes), Ok((expected, 7u8)));
}
