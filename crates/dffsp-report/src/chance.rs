//! A chance in words.

use std::fmt;

use dffsp::{Decimal, FuzzyTime};

/// The least percentage of each verdict. A chance below the first is pointed out.
pub(crate) const VERDICTS: [(u64, &str); 5] = [
    (90, "very likely"),
    (60, "likely"),
    (40, "as likely as not"),
    (10, "unlikely"),
    (0, "very unlikely"),
];

/// The chance of being done in time. Its text is a whole percentage, which is 0 or 100 only if the
/// exact range of finishes settles the outcome.
#[derive(Clone, Copy, Debug)]
pub struct Chance {
    pub(crate) percent: u64,
    pub(crate) is_certain: bool,
}

impl Chance {
    /// From the range of `finishes` if that settles it, or else from the simulated `share`, if any.
    pub fn of_meeting(limit: Decimal, finishes: FuzzyTime, share: Option<f64>) -> Option<Self> {
        let is_certain = !(finishes.best()..finishes.worst()).contains(&limit);
        let settled = is_certain.then(|| f64::from(limit >= finishes.worst()));
        let percent = (settled.or(share)? * 100.0).round() as u64;
        Some(Self {
            percent,
            is_certain,
        })
    }

    pub(crate) fn verdict(self) -> &'static str {
        VERDICTS[VERDICTS.partition_point(|&(least, _)| self.percent < least)].1
    }

    /// The percentage, and why it is certain or how likely it is.
    pub fn explained(self) -> String {
        match (self.is_certain, self.percent) {
            (true, 0) => format!("{self}: even the best case misses it"),
            (true, _) => format!("{self}: even the worst case meets it"),
            (false, _) => format!("{self}, {}", self.verdict()),
        }
    }
}

impl fmt::Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.is_certain, self.percent) {
            (false, 0) => f.write_str("<1%"),
            (false, 100) => f.write_str(">99%"),
            (_, percent) => write!(f, "{percent}%"),
        }
    }
}
