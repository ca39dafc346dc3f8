use std::collections::{BTreeSet, HashSet};
use std::sync::Mutex;

use moea::{Bits, Budget, Choices, Goal, Integers, Options, Permutations, Reals};

use crate::support::{each_method, unit};

#[test]
fn every_method_solves_a_mix_of_all_kinds() {
    let variables = (
        Reals::new([-5.0..=5.0]).unwrap(),
        Integers::new([-50..=50]).unwrap(),
        Bits::new(8).unwrap(),
        Choices::new([5, 5]).unwrap(),
        Permutations::new(5).unwrap(),
    );
    let model = moea::minimise(variables, |(x, whole, bits, picks, order)| {
        let wrong = bits.iter().filter(|&&bit| !bit).count()
            + picks.iter().filter(|&&pick| pick != 3).count()
            + order
                .iter()
                .zip(0..)
                .filter(|&(&item, place)| item != place)
                .count()
            + whole[0].abs_diff(17) as usize;
        [x[0].abs(), (x[0] - 1.0).abs()].map(|it| it + wrong as f64)
    });
    for (method, options) in each_method(10_000) {
        let solution = moea::solve(&model, &options).unwrap();
        let best = solution.balanced().unwrap();
        assert!(
            best.objectives.iter().all(|it| (it - 0.5).abs() < 0.2),
            "{method}: {best:?}"
        );
    }
}

#[test]
fn a_knapsack_gives_its_exact_front() {
    let items =
        |which: u32| (1..=12u32).map(move |item| f64::from((item * item * which + 3) % 17 + 1));
    let total = |bits: &[bool], which| -> f64 {
        items(which)
            .zip(bits)
            .filter(|it| *it.1)
            .map(|it| it.0)
            .sum()
    };
    let model = moea::maximise(Bits::new(12).unwrap(), |bits| {
        [total(bits, 2), total(bits, 5)]
    })
    .subject_to(|bits| total(bits, 7) - 45.0);
    let found = moea::solve(
        &model,
        &Options::new().with_budget(Budget::Evaluations(3000)),
    )
    .unwrap();

    let all = (0..1 << 12).map(|mask| (0..12).map(|bit| mask >> bit & 1 == 1).collect::<Vec<_>>());
    let allowed = all.filter(|bits| total(bits, 7) <= 45.0);
    let points: BTreeSet<_> = allowed
        .map(|bits| [2, 5].map(|it| total(&bits, it) as u32))
        .collect();
    let is_best = |a: &&[u32; 2]| {
        !points
            .iter()
            .any(|b| b != *a && b[0] >= a[0] && b[1] >= a[1])
    };
    let exact: Vec<_> = points
        .iter()
        .rev()
        .filter(is_best)
        .map(|it| it.map(f64::from))
        .collect();
    assert!(exact.len() > 2);
    assert!(found.front.iter().map(|it| &it.objectives).eq(&exact));
}

#[test]
fn distinct_breeds_no_genome_twice_in_a_generation_and_a_tiny_space_still_ends() {
    let seen = Mutex::new(Vec::new());
    let model = moea::minimise(Bits::new(16).unwrap(), |bits| {
        seen.lock().unwrap().push(bits.clone());
        [true, false].map(|bit| bits.iter().take_while(|&&it| it == bit).count() as f64)
    });
    for (method, options) in each_method(1000) {
        let has_repeats = |distinct| {
            moea::solve(&model, &options.clone().with_distinct(distinct)).unwrap();
            let seen = std::mem::take(&mut *seen.lock().unwrap());
            seen.windows(20)
                .any(|it| HashSet::<_>::from_iter(it).len() < 20)
        };
        assert!(has_repeats(false) && !has_repeats(true), "{method}");

        let tiny = moea::minimise(Bits::new(1).unwrap(), |bit| {
            [0.0, 1.0].map(|it| (it - f64::from(bit[0])).abs())
        });
        let solution = moea::solve(&tiny, &options).unwrap();
        assert_eq!((solution.evaluations, solution.front.len()), (1000, 2));
    }
}

#[test]
fn any_number_and_size_of_objectives_runs() {
    for (count, scale) in [
        (1, 1.0),
        (2, 1e308),
        (3, 1e-310),
        (4, 0.0),
        (4, 1e308),
        (15, 1.0),
    ] {
        let objectives = |x: &Vec<f64>| -> Vec<f64> {
            (0..count)
                .map(|it| scale * (x[it] - x[(it + 1) % 15]))
                .collect()
        };
        let model = moea::minimise(unit(15), objectives).with_goals(vec![Goal::Minimise; count]);
        for (method, options) in each_method(200) {
            for size in [1, 2, 20] {
                let solution =
                    moea::solve(&model, &options.clone().with_population_size(size)).unwrap();
                let best = solution.balanced().unwrap();
                assert_eq!(best.objectives, objectives(&best.variables), "{method}");
            }
        }
    }
}

#[test]
fn goals_must_match_the_objectives() {
    let refusal = |model: moea::Model<Reals>| {
        moea::solve(&model, &Options::new())
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(moea::minimise(unit(2), |x| x.clone())).contains("with_goals"));
    for model in [
        moea::minimise(unit(2), |x| x.clone()),
        moea::minimise(unit(2), |x| [x[0], x[1]]),
    ] {
        assert_eq!(
            refusal(model.with_goals([Goal::Maximise; 3])),
            "the number of objectives, as that of the goals, must be 3, but is 2"
        );
    }
}
