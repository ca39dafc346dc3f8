//! What a header or a label stands for.

use super::vocabulary::{self as known, WordList};
use super::words::{is_total, lower_case, numbered, without_remark};
use crate::rows::RowKind;

/// What a header says that its column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Job,
    /// A name or number that is the job's unless another column says `job`.
    Identifier,
    Machine,
    Factory,
    FactoryCount,
    Time,
    /// A place in an order.
    Position,
    /// Something that planners keep beside times.
    Other,
}

impl Heading {
    const WORDS: [(Self, WordList); 8] = [
        (Self::Job, known::JOB),
        (Self::Identifier, known::IDENTIFIER),
        (Self::Machine, known::MACHINE),
        (Self::Factory, known::FACTORY),
        (Self::FactoryCount, known::FACTORY_COUNT),
        (Self::Time, known::TIME),
        (Self::Position, known::POSITION),
        (Self::Other, known::OTHER),
    ];

    pub(crate) fn of(text: &str) -> Option<Self> {
        if known::NUMBER_SIGNS.has(text) || text.starts_with(known::UNNAMED) {
            return Some(Self::Identifier);
        }
        let words = lower_case(without_remark(text));
        let without = |qualifiers: &[WordList]| {
            let kept = words
                .iter()
                .filter(|word| !qualifiers.iter().any(|list| list.has(word)));
            let name: String = kept.map(String::as_str).collect();
            Self::WORDS
                .into_iter()
                .find_map(|(heading, list)| list.has(&name).then_some(heading))
        };
        // `Machine hours` and `Time in minutes` are times, and `Due time` is not.
        let with_unit = |heading| {
            if heading == Self::Other {
                heading
            } else {
                Self::Time
            }
        };
        without(&[])
            .or_else(|| without(&[known::IDENTIFYING]))
            .or_else(|| without(&[known::COUNTING]))
            .or_else(|| without(&[known::UNITS, known::BEFORE_UNIT]).map(with_unit))
            .or_else(|| {
                (known::SURELY_OTHER.has_any(&words) || is_total(text)).then_some(Self::Other)
            })
    }

    /// What a label such as `J3`, `Job 3` or `M3` numbers.
    pub(crate) fn of_numbered(text: &str) -> Option<Self> {
        match numbered(text)?.0.as_str() {
            stem if known::JOB_STEMS.has(stem) => Some(Self::Job),
            stem if known::MACHINE_STEMS.has(stem) => Some(Self::Machine),
            stem if known::FACTORY_STEMS.has(stem) => Some(Self::Factory),
            stem => match Self::of(stem)? {
                Self::Identifier => Some(Self::Job),
                other => Some(other),
            },
        }
    }

    /// What the rows are, if this heads their labels.
    pub(crate) fn row_kind(self) -> Option<RowKind> {
        match self {
            Self::Job | Self::Identifier => Some(RowKind::Jobs),
            Self::Machine => Some(RowKind::Machines),
            _ => None,
        }
    }
}

/// What labels such as `J1`, `J2` or `Machine 1`, `Machine 2` stand for.
pub(crate) fn numbered_rows<'a>(labels: impl Iterator<Item = &'a str>) -> Option<RowKind> {
    let mut kinds = labels.take(100).map(Heading::of_numbered);
    let first = kinds.next()?;
    first
        .filter(|_| kinds.all(|kind| kind == first))?
        .row_kind()
}
