//! The algorithms' names and parameters.

use moea_core::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Search,
    MsheaSdde,
    HmoeaDe,
    Mohea,
    Nsga2,
    Spea2,
    Moead,
    Nsga3,
    SmsEmoa,
}

impl Kind {
    /// Raised by each release that changes the algorithm's seeded results, so that a study never
    /// mixes runs from before and after.
    pub(super) fn revision(self) -> u32 {
        match self {
            Self::Search => 3,
            Self::MsheaSdde
            | Self::HmoeaDe
            | Self::Mohea
            | Self::Nsga2
            | Self::Spea2
            | Self::Moead
            | Self::Nsga3
            | Self::SmsEmoa => 1,
        }
    }
}

/// New algorithms and parameters go last, so that none changes its index.
pub(super) const CATALOGUE: [(&str, Kind, &[&[Definition]]); 9] = [
    ("search", Kind::Search, &[SEARCH]),
    (
        "mshea-sdde",
        Kind::MsheaSdde,
        &[BREEDING, SAMPLING, SDDE, STAGES, CROWDING, DISTINCT],
    ),
    (
        "hmoea-de",
        Kind::HmoeaDe,
        &[BREEDING, SAMPLING, SDDE, CROWDING, DISTINCT],
    ),
    (
        "mohea",
        Kind::Mohea,
        &[BREEDING, SAMPLING, CROWDING, DISTINCT],
    ),
    ("nsga2", Kind::Nsga2, &[BREEDING, DISTINCT]),
    ("spea2", Kind::Spea2, &[BREEDING, ARCHIVE, DISTINCT]),
    ("moead", Kind::Moead, &[BREEDING, DECOMPOSITION, DISTINCT]),
    ("nsga3", Kind::Nsga3, &[BREEDING, DISTINCT]),
    ("sms-emoa", Kind::SmsEmoa, &[BREEDING, DISTINCT]),
];

pub(super) const NAMES: [&str; CATALOGUE.len()] = {
    let mut names = [""; CATALOGUE.len()];
    let mut index = 0;
    while index < names.len() {
        names[index] = CATALOGUE[index].0;
        index += 1;
    }
    names
};

const SEARCH: &[Definition] = &[
    define(
        "focus",
        Values::Words(&["both", "makespan", "flow-time", "tardiness", "risk"]),
        "both",
        "where to spend the effort: both (the whole front), makespan, flow-time, tardiness or risk",
    ),
    define(
        "walks",
        Values::CountOrAuto,
        "auto",
        "walks that share the budget, and the most threads used",
    ),
];
const BREEDING: &[Definition] = &[
    define(
        "population",
        Values::CountFrom(1),
        "100",
        "children in a generation",
    ),
    define(
        "crossover-rate",
        Values::Share,
        "0.8",
        "chance that a mating is crossed",
    ),
    define(
        "mutation-rate",
        Values::Share,
        "0.3",
        "chance that a child is mutated",
    ),
    define(
        "keep-equal",
        Values::Words(&["false", "true"]),
        "false",
        "keep members with equal objectives",
    ),
];
const SAMPLING: &[Definition] = &[
    define(
        "elite",
        Values::CountFrom(1),
        "50",
        "most members of the elite",
    ),
    define(
        "subpopulation",
        Values::CountFrom(0),
        "50",
        "members sampled for each objective",
    ),
];
const CROWDING: &[Definition] = &[define(
    "crowding",
    Values::Words(&["false", "true"]),
    "false",
    "break ties in the number of dominators by crowding distance",
)];
const DISTINCT: &[Definition] = &[define(
    "distinct",
    Values::Words(&["false", "true"]),
    "false",
    "breed again in place of a repeated genome",
)];
const SDDE: &[Definition] = &[
    define("scale", Values::Share, "0.8", "the scale factor F"),
    define(
        "share",
        Values::Words(&["random", "fixed"]),
        "random",
        "apply a random share of the swaps up to F, or a fixed share F",
    ),
];
const STAGES: &[Definition] = &[
    define(
        "sdde1-from",
        Values::Share,
        "0.15",
        "share of the budget at which SDDE_1 begins",
    ),
    define(
        "sdde2-from",
        Values::Share,
        "0.9",
        "share of the budget at which SDDE_2 takes over",
    ),
];
const ARCHIVE: &[Definition] = &[define(
    "archive",
    Values::CountFrom(1),
    "50",
    "most members of the archive",
)];
const DECOMPOSITION: &[Definition] = &[
    define(
        "neighbours",
        Values::CountFrom(1),
        "20",
        "size of a neighbourhood",
    ),
    define(
        "replacements",
        Values::CountFrom(1),
        "2",
        "most members that one child replaces",
    ),
    define(
        "scaling",
        Values::Words(&["population", "damped", "off"]),
        "population",
        "how objectives are scaled: population, damped or off",
    ),
];

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Definition {
    pub(super) name: &'static str,
    values: Values,
    pub(super) default: &'static str,
    pub(super) description: &'static str,
}

#[derive(Debug, PartialEq, Eq)]
enum Values {
    CountFrom(usize),
    CountOrAuto,
    Share,
    Words(&'static [&'static str]),
}

const fn define(
    name: &'static str,
    values: Values,
    default: &'static str,
    description: &'static str,
) -> Definition {
    Definition {
        name,
        values,
        default,
        description,
    }
}

impl Definition {
    /// Checks a value and returns its one spelling.
    pub(super) fn read(&self, text: &str) -> Result<String, Error> {
        let text = text.trim();
        let refuse = |allowed: &str| Error::parameter(self.name, allowed, format!("{text:?}"));
        Ok(match self.values {
            Values::CountFrom(least) => Error::check_size(
                self.name,
                text.parse().map_err(|_| refuse("a whole number"))?,
                least,
            )?
            .to_string(),
            Values::CountOrAuto if text == "auto" => text.to_owned(),
            Values::CountOrAuto => text
                .parse::<usize>()
                .map_err(|_| refuse("a whole number or auto"))?
                .to_string(),
            Values::Share => {
                let share: f64 = text.parse().map_err(|_| refuse("a number from 0 to 1"))?;
                Error::check_range(self.name, share, 0.0..=1.0)?
                    .abs()
                    .to_string()
            }
            Values::Words(words) if words.contains(&text) => text.to_owned(),
            Values::Words(words) => return Err(refuse(&words.join(" or "))),
        })
    }
}
