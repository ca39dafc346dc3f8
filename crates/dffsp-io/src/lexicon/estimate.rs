//! Best, usual and worst, in a header or a label.

use std::fmt;

use super::vocabulary::{BEST, USUAL, WORST};

/// One of a fuzzy time's three numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Estimate {
    Best,
    Usual,
    Worst,
}

impl Estimate {
    pub(crate) const ALL: [Self; 3] = [Self::Best, Self::Usual, Self::Worst];

    pub(crate) fn of_word(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        let mut lists = Self::ALL.into_iter().zip([BEST, USUAL, WORST]);
        lists.find_map(|(estimate, list)| list.has(&word).then_some(estimate))
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Best => "best",
            Self::Usual => "usual",
            Self::Worst => "worst",
        })
    }
}
