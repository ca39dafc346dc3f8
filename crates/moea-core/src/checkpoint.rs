use std::time::Duration;

use crate::Rng;
use crate::stagnation::LastGain;

/// A run between two generations, with its algorithm's state `S`.
///
/// [`Driver::resume`](crate::Driver::resume) goes on from it to the very result that the run would
/// have had, given the same problem, algorithm, rules and counted budget. It refuses a problem that
/// gives other scores.
///
/// With the feature `serde` it can be stored, in a format that keeps every bit of a float:
/// `serde_json` needs its feature `float_roundtrip` for that.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub struct Checkpoint<S> {
    #[cfg(feature = "serde")]
    pub(crate) version: crate::stored::Version,
    pub(crate) position: Position,
    pub(crate) last_gains: Vec<LastGain>,
    pub(crate) state: S,
}

impl<S> Checkpoint<S> {
    /// The algorithm's state.
    pub fn state(&self) -> &S {
        &self.state
    }
}

/// What a context has drawn and counted.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
pub(crate) struct Position {
    #[cfg_attr(feature = "serde", serde(with = "crate::stored::generator"))]
    pub(crate) rng: Rng,
    pub(crate) generations: u64,
    pub(crate) evaluations: u64,
    pub(crate) failures: u64,
    pub(crate) elapsed: Duration,
    pub(crate) is_proved: bool,
}

impl Position {
    pub(crate) fn new(rng: Rng) -> Self {
        Self {
            rng,
            generations: 0,
            evaluations: 0,
            failures: 0,
            elapsed: Duration::ZERO,
            is_proved: false,
        }
    }
}
