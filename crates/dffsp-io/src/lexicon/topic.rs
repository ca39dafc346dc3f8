//! What a planner's column is about, going by its name.

use super::planning_words as known;
use super::vocabulary::{FACTORY_COUNT, JOB, MACHINE, TOTALS, WordList};
use super::words::{lower_case, split, without_remark};

/// The first five can name a job, the likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Job,
    Order,
    Item,
    Index,
    /// The number of something else, as in `Drawing no.`
    Reference,
    Machine,
    Step,
    Site,
    PerhapsSite,
    FactoryCount,
    Quantity,
    Due,
    Release,
    LatenessWeight,
    /// That, or a mass.
    Weight,
    Family,
    Status,
    Started,
    Finished,
    Total,
    /// Nothing that a plan depends on.
    Remark,
    /// A plan could depend on it, but no role takes it.
    Unusable,
}

impl Topic {
    /// These count anywhere in a name, and the first that does holds.
    const HINTS: [(Self, WordList); 9] = [
        (Self::Due, known::DUE),
        (Self::Release, known::RELEASE),
        (Self::Status, known::STATUS),
        (Self::Unusable, known::UNUSABLE),
        (Self::Finished, known::FINISHED),
        (Self::Quantity, known::QUANTITY),
        (Self::Total, TOTALS),
        (Self::Remark, known::REMARK),
        (Self::Remark, known::MONEY),
    ];
    const WHOLE_NAMES: [(Self, WordList); 18] = [
        (Self::Job, JOB),
        (Self::Order, known::ORDER),
        (Self::Item, known::ITEM),
        (Self::Index, known::INDEX),
        (Self::Index, known::NUMBERING),
        (Self::Machine, MACHINE),
        (Self::Machine, known::STATION),
        (Self::Step, known::STEP),
        (Self::Site, known::SITE),
        (Self::PerhapsSite, known::PERHAPS_SITE),
        (Self::FactoryCount, FACTORY_COUNT),
        (Self::Due, WordList("d dd dj")),
        (Self::Release, WordList("r rj")),
        (Self::LatenessWeight, known::LATENESS_WEIGHT),
        (Self::Weight, WordList("weight weights")),
        (Self::Family, known::FAMILY),
        (Self::Started, known::STARTED),
        (Self::Unusable, known::UNUSABLE_ALONE),
    ];

    /// What the whole of a name says.
    pub(crate) fn of(name: &str) -> Option<Self> {
        let named = |word: &str| {
            let found = Self::WHOLE_NAMES
                .iter()
                .chain(&Self::HINTS)
                .find(|(_, list)| list.has(word));
            found.map(|&(topic, _)| topic)
        };
        let words = lower_case(without_remark(name));
        let last = words.last().map_or(name, String::as_str);
        let hint = Self::within(name);
        if names_measure(name) && hint != Some(Self::Quantity)
            || words.len() > 1 && known::MONEY.has(last)
        {
            return Some(Self::Remark);
        }

        let without = |list: WordList| {
            String::from_iter(words.iter().filter(|word| !list.has(word)).cloned())
        };
        let joined = if words.is_empty() {
            name.to_owned()
        } else {
            words.concat()
        };
        let stem = ["no", "nr", "id", "nummer"]
            .iter()
            .find_map(|end| joined.strip_suffix(end));
        let is_numbering = words.len() > 1 && known::NUMBERING.has(last) || joined.ends_with("nr");
        named(&joined)
            .or_else(|| named(&without(known::NUMBERING)))
            .or_else(|| named(&without(WordList("name"))))
            .or_else(|| named(stem.filter(|stem| stem.len() > 1)?))
            .or_else(|| {
                named(&without(known::BESIDE_TOPIC)).filter(|&topic| topic > Self::FactoryCount)
            })
            .or_else(|| {
                named(last).filter(|&topic| {
                    topic <= Self::Order
                        && hint.is_none_or(|hint| hint == Self::Remark)
                        && last != "of"
                })
            })
            .or_else(|| (words.first()? == "unnamed").then_some(Self::Index))
            .or(is_numbering.then_some(Self::Reference))
    }

    /// What one of a name's words, or two in a row, hint at.
    pub(crate) fn within(name: &str) -> Option<Self> {
        let mut words = lower_case(name);
        words.extend(Vec::from_iter(words.windows(2).map(<[String]>::concat)));
        let found = Self::HINTS.iter().find(|(_, list)| list.has_any(&words));
        found.map(|&(topic, _)| topic)
    }

    pub(crate) fn names_jobs(self) -> bool {
        self <= Self::Index
    }
}

/// Whether a name ends in a unit that is none of time, as `Length (mm)` does and `Saw 300 mm` does not.
fn names_measure(name: &str) -> bool {
    let is_ratio = name.contains([':', '/']) || name.contains(" per ");
    let has_unit = match split(name)[..] {
        [_, .., unit]
            if name.ends_with([')', ']'])
                && name[..name.len() - 1]
                    .trim_end_matches(unit)
                    .ends_with(['(', '[']) =>
        {
            known::OTHER_UNITS.has(&unit.to_lowercase()) || known::SHORT_OTHER_UNITS.has(unit)
        }
        [.., before, unit] => known::OTHER_UNITS.has(unit) && !before.ends_with(char::is_numeric),
        _ => false,
    };
    name.contains(known::CURRENCIES) || has_unit && !is_ratio
}

/// Whether a cell is like `240 mm` or `12 €`.
pub(crate) fn is_measure(cell: &str) -> bool {
    let unit = cell.trim_start_matches(|sign: char| !sign.is_alphabetic());
    cell.contains(known::CURRENCIES) || unit != cell && known::OTHER_UNITS.has(&unit.to_lowercase())
}
