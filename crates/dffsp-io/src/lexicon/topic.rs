//! What planners keep beside processing times, going by a column's or a row's name.

use super::heading::Heading;
use super::planning_words as known;
use super::units::{unit_in, unit_word, without_unit};
use super::vocabulary::{MACHINE, WordList};
use super::words::{lower_case, split, without_remark};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Due,
    Release,
    Weight,
    Quantity,
    Family,
    Site,
    Status,
    Started,
    Finished,
    /// A size, a number on a drawing, or the like.
    Attribute,
}

impl Topic {
    const WORDS: [(Self, WordList); 10] = [
        (Self::Due, known::DUE),
        (Self::Release, known::RELEASE),
        (Self::Weight, known::WEIGHT),
        (Self::Quantity, known::QUANTITY),
        (Self::Family, known::FAMILY),
        (Self::Site, known::SITE),
        (Self::Status, known::STATUS),
        (Self::Started, known::STARTED),
        (Self::Finished, known::FINISHED),
        (Self::Attribute, known::ATTRIBUTE),
    ];

    fn of_word(word: &str) -> Option<Self> {
        (Self::WORDS.into_iter()).find_map(|(topic, list)| list.has(word).then_some(topic))
    }

    /// What the whole of a name says.
    pub(crate) fn of(name: &str) -> Option<Self> {
        let start = without_remark(name);
        let words = lower_case(start);
        let core = words.iter().filter(|word| !known::BESIDE_TOPIC.has(word));
        let numbers_something = match &words[..] {
            [_, .., last] if known::NUMBERING.has(last) => true,
            [only] => known::NUMBERING_ENDS.iter().any(|end| only.ends_with(end)),
            _ => false,
        };
        if is_other_unit(name[start.len()..].trim_matches(['(', ')', '[', ']', ' '])) {
            return Some(Self::Attribute);
        }
        Self::of_word(&words.concat())
            .or_else(|| Self::of_word(&core.map(String::as_str).collect::<String>()))
            .or(numbers_something.then_some(Self::Attribute))
    }

    /// What the whole of a name says, or else one of its words.
    pub(crate) fn within(name: &str) -> Option<Self> {
        Self::of(name).or_else(|| lower_case(name).iter().find_map(|word| Self::of_word(word)))
    }

    /// Whether no station is called so. One may well be called `Colour` or `Workshop`.
    pub(crate) fn is_no_machine(self) -> bool {
        !matches!(self, Self::Family | Self::Site)
    }
}

/// Such as `mm`, `kg` or `€`.
pub(crate) fn is_other_unit(text: &str) -> bool {
    known::OTHER_UNITS.has(&text.trim().to_lowercase())
}

/// Whether a name has a word that seldom belongs to a processing time.
pub(crate) fn is_doubtful(name: &str) -> bool {
    let words = lower_case(name);
    Topic::within(name).is_some()
        || [
            known::DOUBTFUL,
            known::SETUP,
            known::SITE_NAMES,
            known::CAPACITY,
        ]
        .iter()
        .any(|list| list.has_any(&words))
        || Heading::of(name) == Some(Heading::Factory)
}

/// Whether a name is like `Bore mm`, `Span (m)`, `Freight €` or `No. of bends`, unlike `Press 50 ton`.
pub(crate) fn hints_at_measure(name: &str) -> bool {
    let remark = name[without_remark(name).len()..].trim_matches(['(', ')', '[', ']', ' ']);
    let words = lower_case(name);
    let is_measure = match &words[..] {
        [first, of, _, ..] if known::NUMBERING.has(first) && of == "of" => true,
        [.., before, last] => is_other_unit(last) && !before.ends_with(char::is_numeric),
        _ => false,
    };
    let has_sign = name.contains(known::MEASURE_SIGNS)
        && !words.iter().any(|it| it.starts_with('ø') && it != "ø");
    unit_in(name).is_none() && (is_measure || has_sign || known::SHORT_OTHER_UNITS.has(remark))
}

/// Whether a name is like `Saw (x2)` or `2x Saw`.
pub(crate) fn hints_at_several(name: &str) -> bool {
    let is_count = |word: &str| {
        let count = word
            .strip_prefix(['x', '×'])
            .or(word.strip_suffix(['x', '×']));
        matches!(count.map(str::as_bytes), Some([b'2'..=b'9']))
    };
    let words = || name.split([' ', '(', ')', '[', ']']);
    words().count() > 1 && words().any(is_count)
}

/// Whether a name is like `North` or `Plant 2`.
pub(crate) fn names_site(name: &str) -> bool {
    let words = lower_case(name);
    [known::SITE_NAMES, known::SITE]
        .iter()
        .any(|list| list.has_any(&words))
        || Heading::of_numbered(name) == Some(Heading::Factory)
}

/// The two parts of an operation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum OperationPart {
    Setup,
    Run,
}

impl OperationPart {
    /// The part that a name gives, and what it says beside that and its unit: `Cut` of `Cut set-up (h)`.
    pub(crate) fn split(name: &str) -> (Option<Self>, String) {
        let (words, mut part, mut rest) = (split(without_unit(name)), None, Vec::new());
        let mut index = 0;
        while let Some(&word) = words.get(index) {
            // `Set up` and `mise en route` are one word in the lists.
            let phrase =
                |length: usize| Some(words.get(index..index + length)?.concat().to_lowercase());
            let says = |list: WordList| {
                (1..=3)
                    .rev()
                    .find(|&it| phrase(it).is_some_and(|it| list.has(&it)))
            };
            match (says(known::SETUP), says(known::RUN)) {
                (Some(length), _) => (part, index) = (Some(Self::Setup), index + length),
                (_, Some(length)) => (part, index) = (part.or(Some(Self::Run)), index + length),
                _ => {
                    rest.extend((!known::BESIDE_PART.has(&word.to_lowercase())).then_some(word));
                    index += 1;
                }
            }
        }
        (part, rest.join(" "))
    }
}

/// Whether a row's label is like `Available hours` or `Capacity per week`.
pub(crate) fn is_capacity(label: &str) -> bool {
    let words = lower_case(without_remark(label));
    let is_filler = |word: &String| {
        known::BESIDE_CAPACITY.has(word) || word.len() > 1 && unit_word(word).is_some()
    };
    let is_rate = words.len() > 1
        && words
            .iter()
            .any(|it| it.len() > 1 && unit_word(it).is_some());
    label.ends_with('%')
        || (known::CAPACITY.has_any(&words) || is_rate)
            && words
                .iter()
                .all(|word| known::CAPACITY.has(word) || is_filler(word))
}

/// Whether a row's label is like `Max load` or `Capacity left`, which a job could also be called.
pub(crate) fn hints_at_capacity(label: &str) -> bool {
    let words = lower_case(label);
    known::CAPACITY.has_any(&words) || words.len() > 1 && known::BEFORE_CAPACITY.has(&words[0])
}

/// Whether a label is like `Machines` or `No. of parallel machines`.
pub(crate) fn counts_machines(label: &str) -> bool {
    let words = lower_case(without_remark(label));
    let fits = |word: &String| {
        [known::MACHINES, known::BESIDE_COUNT, MACHINE]
            .iter()
            .any(|it| it.has(word))
    };
    (known::MACHINES.has_any(&words)
        || words.len() > 1 && MACHINE.has_any(&words) && known::QUANTITY.has_any(&words))
        && words.iter().all(fits)
}
