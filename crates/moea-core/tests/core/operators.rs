use moea_core::{
    Error, Operator, OrderCrossover, Permutation, Rng, SeedableRng, SwapMutation, Variation,
    tournament,
};
use proptest::prelude::*;

#[test]
fn a_permutation_names_its_first_fault() {
    assert!(matches!(
        Permutation::new(vec![0, 1, 1]),
        Err(Error::NotAPermutation {
            position: 2,
            item: 1,
            ..
        })
    ));
    assert!(matches!(
        Permutation::new(vec![0, 2]),
        Err(Error::NotAPermutation {
            position: 1,
            item: 2,
            ..
        })
    ));
}

#[test]
fn all_orders_are_equally_likely() {
    let mut rng = Rng::seed_from_u64(1);
    let mut counts = std::collections::HashMap::new();
    (0..6000).for_each(|_| *counts.entry(Permutation::random(3, &mut rng)).or_insert(0) += 1);
    assert_eq!(counts.len(), 6);
    assert!(
        counts.values().all(|count| (880..1120).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn the_better_of_two_wins_three_tournaments_in_four() {
    let mut rng = Rng::seed_from_u64(1);
    let wins: usize = (0..4000).map(|_| tournament(&[5, 2], &mut rng)).sum();
    assert!((2880..3120).contains(&wins), "{wins}");
}

struct Add(u32);

impl<const MATES: usize> Operator<u32, MATES> for Add {
    fn apply(&self, child: &mut u32, _: [&u32; MATES], _: &mut Rng) {
        *child += self.0;
    }
}

#[test]
fn variation_applies_each_operator_at_its_rate() {
    let (mut rng, mut tally) = (Rng::seed_from_u64(1), 0);
    (0..5000).for_each(|_| Variation::new(Add(10_000), Add(1)).apply(&mut tally, [&0], &mut rng));
    assert!(
        (3880..4120).contains(&(tally / 10_000)) && (1380..1620).contains(&(tally % 10_000)),
        "{tally}"
    );
}

#[test]
fn a_rate_outside_its_range_is_refused() {
    for rate in [-0.1, 1.5, f64::NAN] {
        let error = Variation::new((), ())
            .with_crossover_rate(rate)
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("the crossover rate must be from 0 to 1, but is {rate}")
        );
        assert!(Variation::new((), ()).with_mutation_rate(rate).is_err());
    }
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn order_crossover_follows_its_definition(len in 1..70u32, cuts in any::<[usize; 2]>(), seed: u64) {
        let mut rng = Rng::seed_from_u64(seed);
        let (mut child, mate) = (Permutation::random(len, &mut rng), Permutation::random(len, &mut rng));
        let len = len as usize;
        let [a, b] = cuts.map(|cut| cut % len);
        let (kept, after) = (a.min(b)..=a.max(b), a.max(b) + 1);
        let mut expected = child.to_vec();
        let others = (after..after + len).map(|place| mate[place % len]).filter(|item| !child[kept.clone()].contains(item));
        others.zip(after..).for_each(|(item, place)| expected[place % len] = item);
        OrderCrossover::cross(&mut child, &mate, kept);
        prop_assert_eq!(child.to_vec(), expected);
    }

    #[test]
    fn operators_keep_permutations_valid(len in 0..12u32, mate_len in 0..12u32, seed: u64) {
        let mut rng = Rng::seed_from_u64(seed);
        let mut child = Permutation::random(len, &mut rng);
        for mate_len in [len, mate_len] {
            OrderCrossover.apply(&mut child, [&Permutation::random(mate_len, &mut rng)], &mut rng);
        }
        let before = child.clone();
        SwapMutation.apply(&mut child, [], &mut rng);
        prop_assert_eq!(child.iter().zip(&*before).filter(|(a, b)| a != b).count(), if len > 1 { 2 } else { 0 });
        prop_assert!(child.len() == len as usize && Permutation::new(child.to_vec()).is_ok());
    }
}
