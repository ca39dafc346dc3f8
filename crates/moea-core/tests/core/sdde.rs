use moea_core::{Operator, Permutation, Rng, Sdde, SeedableRng, Share};
use proptest::prelude::*;

fn plain_difference(target: &[u32], source: &[u32], start: usize) -> Vec<[u32; 2]> {
    let (mut current, mut swaps) = (source.to_vec(), Vec::new());
    for position in (start..target.len()).chain(0..start) {
        let other = current
            .iter()
            .position(|&item| item == target[position])
            .unwrap();
        if other != position {
            swaps.push([current[position], current[other]]);
            current.swap(position, other);
        }
    }
    swaps
}

/// How many swaps each of many trials applies, where the difference is 25 separate pairs.
fn swaps_applied(sdde: Sdde) -> Vec<usize> {
    let source = Permutation::identity(50);
    let target = Permutation::new((0..50).map(|item| item ^ 1).collect()).unwrap();
    let mut rng = Rng::seed_from_u64(1);
    let trial = |_| {
        let mut child = source.clone();
        sdde.apply(&mut child, [&target, &source], &mut rng);
        child
            .iter()
            .zip(0..)
            .filter(|&(&item, place)| item != place)
            .count()
            / 2
    };
    (0..1000).map(trial).collect()
}

#[test]
fn the_share_decides_how_many_swaps_are_applied() {
    let fixed = |scale| {
        swaps_applied(
            Sdde::new()
                .with_share(Share::Fixed)
                .with_scale(scale)
                .unwrap(),
        )
    };
    for (scale, expected) in [(0.0, 0), (0.5, 13), (0.56, 14), (0.8, 20), (1.0, 25)] {
        assert_eq!(fixed(scale), [expected; 1000]);
    }
    let mut random = swaps_applied(Sdde::new());
    random.sort_unstable();
    random.dedup();
    assert_eq!(random, (1..=20).collect::<Vec<_>>());
}

#[test]
fn swaps_name_items_and_not_positions() {
    let mut order = Permutation::new(vec![3, 1, 2, 0]).unwrap();
    Sdde::add(&mut order, &[[0, 1], [7, 2]]);
    assert_eq!(*order, [3, 0, 2, 1]);
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn the_difference_is_the_cyclic_scan(len in 1..40u32, start: usize, seed: u64) {
        let mut rng = Rng::seed_from_u64(seed);
        let (target, mut source) = (Permutation::random(len, &mut rng), Permutation::random(len, &mut rng));
        let swaps = Sdde::difference(&target, &source, start);
        prop_assert_eq!(&swaps, &plain_difference(&target, &source, start % len as usize));
        Sdde::add(&mut source, &swaps);
        prop_assert_eq!(source, target);
    }

    #[test]
    fn a_trial_adds_a_prefix_of_some_scan(lens in [0..9u32, 7..9, 7..9], seed: u64) {
        let mut rng = Rng::seed_from_u64(seed);
        let [base, best, middle] = lens.map(|len| Permutation::random(len, &mut rng));
        let mut child = base.clone();
        Sdde::new().apply(&mut child, [&best, &middle], &mut rng);
        let explains = |start: usize, count: usize| {
            let (mut expected, swaps) = (base.clone(), Sdde::difference(&best, &middle, start));
            Sdde::add(&mut expected, &swaps[..count.min(swaps.len())]);
            expected == child
        };
        prop_assert!((0..8).any(|start| (0..8).any(|count| explains(start, count))));
    }
}
