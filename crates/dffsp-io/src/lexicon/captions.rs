//! What a caption in benchmark text announces.

use super::heading::Heading;
use super::number::is_number;
use super::vocabulary::{self as known, WordList};
use super::words::lower_case;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Caption {
    Times,
    DueDates,
    Weights,
    Releases,
    /// The jobs' releases, unless there are as many machines.
    Ready,
    Reldue,
    Setups,
    /// A bound, a known solution, or when the file was made.
    Result,
    /// Such as `instance car1`.
    Name,
    Blocking(bool),
}

/// What a section says of each job.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum JobField {
    Release,
    DueDate,
    EarlinessWeight,
    Weight,
}

impl Caption {
    const WORDS: [(Self, WordList); 8] = [
        (Self::Times, known::TIMES_SECTION),
        (Self::DueDates, known::DUE_SECTION),
        (Self::Weights, known::WEIGHT_SECTION),
        (Self::Releases, known::RELEASE_SECTION),
        (Self::Ready, known::READY_SECTION),
        (Self::Reldue, known::RELDUE_SECTION),
        (Self::Setups, known::SETUP_SECTION),
        (Self::Result, known::RESULT_SECTION),
    ];

    /// What a line announces, if every word of its `label` is understood and all agree.
    pub(crate) fn of(label: &str, line: &str) -> Option<Self> {
        match &lower_case(line)[..] {
            [key] if key == "blocking" => Some(Self::Blocking(true)),
            [key, value] if key == "blocking" => {
                let is_on = known::YES.has(value);
                (is_on || known::NO.has(value)).then_some(Self::Blocking(is_on))
            }
            _ if label.eq_ignore_ascii_case("date") && label != line => Some(Self::Result),
            _ if instance_name(line).is_some() && !names_constraint(line) => Some(Self::Name),
            _ => Self::of_words(&lower_case(label)),
        }
    }

    fn of_words(mut words: &[String]) -> Option<Self> {
        let (mut found, mut of_jobs, mut of_machines) = (None, false, false);
        while let [word, rest @ ..] = words {
            let pair = rest
                .first()
                .and_then(|next| Self::of_word(&format!("{word}{next}")));
            words = &rest[usize::from(pair.is_some())..];
            let caption = pair.or_else(|| Self::of_word(word));
            let numbered = Heading::of_numbered(word);
            // `Best` and the like only count beside a word such as `bound`.
            let is_of_result = || {
                let is_result = |word: &String| known::RESULT_SECTION.has(word);
                found == Some(Self::Result) || rest.iter().take(4).any(is_result)
            };
            if caption.is_some() && (found.is_none() || found == caption) {
                found = caption;
            } else if known::JOB.has(word) || numbered == Some(Heading::Job) {
                of_jobs = true;
            } else if known::MACHINE.has(word) || numbered == Some(Heading::Machine) {
                of_machines = true;
            } else if !(known::BESIDE_CAPTION.has(word)
                || known::BESIDE_RESULT.has(word) && is_of_result())
            {
                return None;
            }
        }
        match (found.unwrap_or(Self::Times), of_jobs, of_machines) {
            (Self::Ready, true, false) => Some(Self::Releases),
            (caption @ (Self::Times | Self::Setups), ..) | (caption, _, false) => Some(caption),
            _ => None,
        }
    }

    fn of_word(word: &str) -> Option<Self> {
        let mut lists = Self::WORDS.into_iter();
        lists.find_map(|(caption, list)| list.has(word).then_some(caption))
    }

    /// The numbers that its section holds for each job.
    pub(crate) fn fields(self) -> &'static [JobField] {
        use JobField::{DueDate, EarlinessWeight, Release, Weight};
        match self {
            Self::DueDates => &[DueDate],
            Self::Weights => &[Weight],
            Self::Releases | Self::Ready => &[Release],
            Self::Reldue => &[Release, DueDate, EarlinessWeight, Weight],
            _ => &[],
        }
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self == other
            || self
                .fields()
                .iter()
                .any(|field| other.fields().contains(field))
    }

    pub(crate) fn has_values(self) -> bool {
        !matches!(self, Self::Name | Self::Blocking(_))
    }
}

/// The `car1` of `instance car1`.
pub(crate) fn instance_name(line: &str) -> Option<&str> {
    let mut words = line
        .split([' ', '\t', '#', ':', '='])
        .filter(|word| !word.is_empty());
    let (first, name) = (words.next()?, words.next()?);
    (known::BEFORE_INSTANCE_NAME.has(&first.to_lowercase()) && words.next().is_none())
        .then_some(name)
}

/// The number in `M0`, `Machine 1` or `Set-ups of machine 1`.
pub(crate) fn machine_number(line: &str) -> Option<u64> {
    let line = line.trim_end_matches([':', ' ']);
    let stem = line.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let words = lower_case(stem);
    let (last, before) = words.split_last()?;
    let is_label = (known::MACHINE_STEMS.has(last) || known::MACHINE.has(last))
        && (before.is_empty() || Caption::of_words(before) == Some(Caption::Setups));
    line[stem.len()..].parse().ok().filter(|_| is_label)
}

/// Whether a label is like `Job` or `Machine`, which a number completes.
pub(crate) fn takes_number(label: &str) -> bool {
    let is_kind = |word: &str| known::JOB.has(word) || known::MACHINE.has(word);
    matches!(&lower_case(label)[..], [word] if !word.ends_with('s') && is_kind(word))
}

/// Whether a line is like `No-wait` or `Type: blocking`.
fn names_constraint(line: &str) -> bool {
    let words = lower_case(line);
    words.len() <= 4 && known::CONSTRAINTS.has_any(&words)
}

/// Whether a line that is no caption still sets something, as `Buffer: 2` or `Due dates: none` do.
pub(crate) fn is_setting(line: &str) -> bool {
    let is_assignment = line.split_once([':', '=']).is_some_and(|(key, value)| {
        let (key, value) = (lower_case(key), value.trim().to_lowercase());
        let is_known = |word: &String| {
            known::SIZE_FACTORIES.has(word)
                || Caption::of_word(word)
                    .is_some_and(|caption| !matches!(caption, Caption::Result | Caption::Times))
        };
        let is_value = known::YES.has(&value) || known::NO.has(&value) || is_number(&value);
        key.len() <= 4
            && (is_value
                || !value.is_empty() && key.iter().any(|word| word.len() > 1 && is_known(word)))
    });
    is_assignment || names_constraint(line)
}
