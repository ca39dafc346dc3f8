//! Rank tests and descriptive statistics, on plain numbers.

mod describe;
mod friedman;
mod holm;
mod nemenyi;
mod range;
mod rank_sum;
mod ranks;
mod shuffles;

pub use describe::{mean, quantile, standard_deviation};
pub use friedman::{Friedman, friedman};
pub use holm::holm;
pub use nemenyi::{Nemenyi, nemenyi};
pub(crate) use rank_sum::EXACT_LIMIT;
pub use rank_sum::{Method, RankSum, rank_sum};

/// Whether `p_value` is below `alpha` by more than rounding.
pub(crate) fn is_significant(p_value: f64, alpha: f64) -> bool {
    p_value < alpha * (1.0 - 1e-9)
}
