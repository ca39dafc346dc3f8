//! What the columns' rank sums would be if every order of every row were equally likely.

use std::collections::BTreeMap;

use moea_core::{Rng, RngExt, SeedableRng};

/// The most steps that an exact distribution may take.
const MOST_STEPS: usize = 200_000;

/// A permutation distribution of the columns' rank sums.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Shuffles {
    /// How many random tables it rests on; `None` if it is exact.
    pub(super) draws: Option<usize>,
    /// The chance of a sum of squares at least as large as the observed one.
    pub(super) p_value: f64,
    /// The chance of each difference between the largest and the smallest sum.
    pub(super) ranges: BTreeMap<usize, f64>,
}

impl Shuffles {
    /// `rows` hold whole ranks, whose sums by column are `observed`.
    pub(super) fn of(rows: &[Vec<usize>], observed: &[usize]) -> Self {
        let squares = |sums: &[usize]| sums.iter().map(|&sum| (sum as u128).pow(2)).sum::<u128>();
        let (least, mut p_value, mut ranges) = (squares(observed), 0.0, BTreeMap::new());
        let mut count = |sums: &[usize], chance: f64| {
            let ends = sums.iter().min().zip(sums.iter().max());
            let range = ends.map_or(0, |(low, high)| high - low);
            *ranges.entry(range).or_default() += chance;
            if squares(sums) >= least {
                p_value += chance;
            }
        };
        let mut draws = None;
        if let Some(outcomes) = exact(rows) {
            outcomes
                .iter()
                .for_each(|(sums, &chance)| count(sums, chance));
        } else {
            let wanted = *draws.insert(draw_count(rows.len() * observed.len()));
            let chance = 1.0 / (wanted + 1) as f64;
            // The observed table counts as a draw, which keeps the test within its level.
            count(observed, chance);
            let (mut rng, mut rows) = (Rng::seed_from_u64(1), rows.to_vec());
            for _ in 0..wanted {
                let mut sums = vec![0; observed.len()];
                for row in &mut rows {
                    shuffle_start(row, observed.len(), &mut rng);
                    sums.iter_mut()
                        .zip(row)
                        .for_each(|(sum, rank)| *sum += *rank);
                }
                count(&sums, chance);
            }
        }
        Self {
            draws,
            p_value: p_value.min(1.0),
            ranges,
        }
    }

    /// The chance that the largest and the smallest sum are at least `range` apart.
    pub(super) fn range_tail(&self, range: usize) -> f64 {
        let wider = self.ranges.range(range..).map(|(_, chance)| chance);
        wider.sum::<f64>().min(1.0)
    }
}

/// The chance of each list of sums, sorted since the columns are alike; `None` if that takes long.
fn exact(rows: &[Vec<usize>]) -> Option<BTreeMap<Vec<usize>, f64>> {
    let (first, others) = rows.split_first()?;
    let order_count = (1..=first.len()).fold(1, usize::saturating_mul);
    let (mut outcomes, mut steps) = (BTreeMap::from([(first.clone(), 1.0)]), 0_usize);
    for row in others {
        steps = steps.saturating_add(order_count.saturating_mul(outcomes.len()));
        if steps > MOST_STEPS {
            return None;
        }
        let mut next = BTreeMap::new();
        for (sums, chance) in outcomes {
            for order in 0..order_count {
                // Each digit of `order`, in the factorial base, picks one of the ranks left.
                let (mut ranks, mut digits, mut sums) = (row.clone(), order, sums.clone());
                for (left, sum) in (1..=row.len()).rev().zip(&mut sums) {
                    *sum += ranks.swap_remove(digits % left);
                    digits /= left;
                }
                sums.sort_unstable();
                *next.entry(sums).or_default() += chance / order_count as f64;
            }
        }
        outcomes = next;
    }
    Some(outcomes)
}

/// How many random draws a test makes if each takes this many steps.
pub(super) fn draw_count(steps: usize) -> usize {
    if steps <= 100 { 99_999 } else { 9_999 }
}

/// Puts a random choice of `count` values first, in random order.
pub(super) fn shuffle_start(values: &mut [usize], count: usize, rng: &mut Rng) {
    for place in 0..count {
        values.swap(place, rng.random_range(place..values.len()));
    }
}
