use dffsp::io::jiff::civil::{Weekday, date, time};
use dffsp::io::{Calendar, InstanceReader, Reading, Unit};
use dffsp::moea_core::{Rng, RngExt};
use dffsp::{AlgorithmSpec, Budget, Criteria, Instance, ObjectiveList, Options, Solution};
use serde_json::{Value, json};

pub(crate) fn solved(instance: &Instance) -> Solution {
    solved_for(instance, "makespan,flow-time")
}

pub(crate) fn solved_for(instance: &Instance, objectives: &str) -> Solution {
    let criteria = Criteria::for_objectives(objectives.parse::<ObjectiveList>().unwrap());
    let options = Options::new().with_algorithm(AlgorithmSpec::new("nsga2").unwrap());
    let options = options.with_criteria(criteria);
    dffsp::solve(instance, &options.with_budget(Budget::Generations(3))).unwrap()
}

pub(crate) fn read(instance: &Value) -> Reading {
    let text = instance.to_string();
    InstanceReader::new()
        .parse("shop.json", text.as_bytes())
        .unwrap()
}

/// A shop with each feature by chance. `size` draws one value of a time.
pub(crate) fn random_shop(rng: &mut Rng, size: impl Fn(&mut Rng) -> f64) -> Reading {
    let time = |rng: &mut Rng| {
        let mut values = [(); 3].map(|()| size(rng));
        values.sort_by(f64::total_cmp);
        json!(values)
    };
    let times = |rng: &mut Rng, count: usize| Vec::from_iter((0..count).map(|_| time(rng)));
    let [jobs, machines, factories] = [40, 6, 4].map(|most| rng.random_range(1..most));
    let [skips, setups, ready, releases, due, blocking] = [(); 6].map(|()| rng.random_bool(0.6));
    let mut shop =
        json!({"version": 2, "factories": factories, "blocking": blocking, "families": ["a", "b"]});
    let job = |job: usize| {
        let mut route = times(rng, machines);
        if skips && machines > 1 && rng.random_bool(0.5) {
            route[rng.random_range(0..machines)] = Value::Null;
        }
        let family = ["a", "b"][job % 2];
        let mut job = json!({"name": format!("J{job}"), "times": route, "family": family});
        if releases {
            job["release"] = time(rng);
        }
        if due {
            job["due"] = json!((size(rng) * jobs as f64).round());
        }
        job
    };
    shop["jobs"] = (0..jobs).map(job).collect();
    if setups {
        let matrix = |_| json!([times(rng, 2), times(rng, 2)]);
        shop["setups"] = (0..machines).map(matrix).collect();
    }
    if ready {
        shop["ready"] = (0..factories)
            .map(|_| json!(times(rng, machines)))
            .collect();
    }
    read(&shop)
}

/// From Monday 4 January 2027 at 07:00, 8 hours on each weekday but the first Wednesday.
pub(crate) fn dated(reading: Reading) -> Reading {
    let weekdays = Weekday::Monday.cycle_forward().take(5);
    let hours = [(7, 12), (13, 16)].map(|(from, to)| (time(from, 0, 0, 0), time(to, 0, 0, 0)));
    let shifts = weekdays.flat_map(|day| hours.map(|(from, to)| (day, from, to)));
    let (start, closed) = (date(2027, 1, 4).at(7, 0, 0, 0), [date(2027, 1, 6)]);
    with_calendar(
        &reading,
        Calendar::new(start, Unit::Hours, shifts, closed).unwrap(),
    )
}

pub(crate) fn with_calendar(reading: &Reading, calendar: Calendar) -> Reading {
    let builder = reading.instance.to_builder().with_calendar(calendar);
    Reading::new(builder.build().unwrap(), "")
}

/// What a page carries for its script.
pub(crate) fn script_data(page: &str) -> Value {
    let json = page.split_once("application/json\">").unwrap().1;
    serde_json::from_str(json.split_once("</script>").unwrap().0).unwrap()
}

pub(crate) fn unpack(data: &Value, text: &Value) -> Vec<u64> {
    let (digits, finals) = (
        data["digits"].as_str().unwrap(),
        data["finalDigits"].as_u64().unwrap(),
    );
    let (mut numbers, mut quotient) = (Vec::new(), 0);
    for digit in text.as_str().unwrap().chars() {
        let value = digits.find(digit).unwrap() as u64;
        if value < finals {
            numbers.push(std::mem::take(&mut quotient) * finals + value);
        } else {
            quotient = quotient * 10 + value - finals;
        }
    }
    numbers
}
