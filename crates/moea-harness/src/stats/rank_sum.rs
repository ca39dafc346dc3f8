use std::f64::consts::SQRT_2;

use moea_core::{Rng, SeedableRng};

use super::ranks::Ranks;
use super::shuffles::{draw_count, shuffle_start};
use crate::Error;

/// The most values, in both samples together, whose splits are counted. That takes O(n⁴).
pub(crate) const EXACT_LIMIT: usize = 200;

/// How [`rank_sum`] finds its p-value.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Twice the smaller tail of the rank sum over all ways to split the pooled values, ties
    /// included. Beyond 200 values it is estimated: by the normal form if each sample has 50 values
    /// and ties are few, and otherwise from 9,999 or 99,999 seeded splits.
    #[default]
    Exact,
    /// The normal approximation, corrected for ties and for continuity.
    Normal,
}

/// The result of [`rank_sum`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RankSum {
    /// The pairs in which the first sample has the larger value; a tie counts half.
    pub u: f64,
    /// Vargha and Delaney's effect size: `u` as a share of all pairs. 0.5 is no effect.
    pub a12: f64,
    /// The two-sided p-value.
    pub p_value: f64,
}

/// The two-sided Wilcoxon rank-sum (Mann-Whitney) test of two independent samples.
///
/// ```
/// use moea_harness::stats::{Method, rank_sum};
///
/// // Of the 20 ways to split six values, two are as extreme as this one.
/// let test = rank_sum(&[1.0, 2.0, 3.0], &[4.0, 5.0, 6.0], Method::Exact)?;
/// assert_eq!((test.u, test.a12, test.p_value), (0.0, 0.0, 0.1));
/// # Ok::<(), moea_harness::Error>(())
/// ```
///
/// # Errors
/// If a sample is empty or has a NaN.
pub fn rank_sum(first: &[f64], second: &[f64], method: Method) -> Result<RankSum, Error> {
    if first.is_empty() || second.is_empty() {
        return Err(Error::parameter("the size of a sample", "at least 1", 0));
    }
    let ranks = Ranks::of(&[first, second].concat())?;
    let doubled_sum: usize = ranks.doubled[..first.len()].iter().sum();
    let (m, n) = (first.len() as f64, second.len() as f64);
    let u = (doubled_sum as f64 - m * (m + 1.0)) / 2.0;
    let (total, smaller) = (m + n, first.len().min(second.len()));
    // One tie of a fifth of the values comes to about this share.
    let is_nearly_normal = smaller >= 50 && ranks.ties < 0.01 * total * total * total;
    let p_value = match method {
        Method::Exact if ranks.doubled.len() <= EXACT_LIMIT => {
            exact(ranks.doubled, first.len(), doubled_sum)
        }
        Method::Exact if !is_nearly_normal => sampled(ranks.doubled, first.len()),
        _ => {
            let variance = m * n / 12.0 * (total + 1.0 - ranks.ties / (total * (total - 1.0)));
            let excess = (u - m * n / 2.0).abs() - 0.5;
            if excess > 0.0 {
                libm::erfc(excess / variance.sqrt() / SQRT_2)
            } else {
                1.0
            }
        }
    };
    Ok(RankSum {
        u,
        a12: u / (m * n),
        p_value: p_value.min(1.0),
    })
}

/// The same as [`exact`] for the first `size` of the `ranks`, from random splits.
fn sampled(mut ranks: Vec<usize>, mut size: usize) -> f64 {
    if 2 * size > ranks.len() {
        ranks.reverse();
        size = ranks.len() - size;
    }
    let (observed, draws) = (ranks[..size].iter().sum::<usize>(), draw_count(size));
    // The observed split counts as a draw, which keeps the test within its level.
    let (mut rng, mut below, mut above) = (Rng::seed_from_u64(1), 1, 1);
    for _ in 0..draws {
        shuffle_start(&mut ranks, size, &mut rng);
        let sum: usize = ranks[..size].iter().sum();
        below += usize::from(sum <= observed);
        above += usize::from(sum >= observed);
    }
    2.0 * below.min(above) as f64 / (draws + 1) as f64
}

/// Twice the smaller tail, at `observed`, of the sum of `size` of the `ranks`.
fn exact(mut ranks: Vec<usize>, size: usize, observed: usize) -> f64 {
    ranks.sort_unstable();
    let largest_sum = |ranks: &[usize], count| ranks.iter().rev().take(count).sum::<usize>();
    // ways[count][sum]: the subsets of the ranks so far that have this count and sum.
    let mut ways: Vec<Vec<f64>> = (0..=size)
        .map(|count| vec![0.0; largest_sum(&ranks, count) + 1])
        .collect();
    ways[0][0] = 1.0;
    for (seen, &rank) in ranks.iter().enumerate() {
        let fewest_that_can_finish = size.saturating_sub(ranks.len() - seen);
        for count in (fewest_that_can_finish..size.min(seen + 1)).rev() {
            let least: usize = ranks[..count].iter().sum();
            let (smaller, larger) = ways.split_at_mut(count + 1);
            let from = &smaller[count][least..=largest_sum(&ranks[..seen], count)];
            for (to, from) in larger[0][least + rank..].iter_mut().zip(from) {
                *to += from;
            }
        }
    }
    let total = |ways: &[f64]| ways.iter().sum::<f64>();
    let ways = &ways[size];
    2.0 * total(&ways[..=observed]).min(total(&ways[observed..])) / total(ways)
}
