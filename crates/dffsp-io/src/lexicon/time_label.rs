//! What the name of a column of times says, as `Cut set-up, worst (min/pc)` does.

use super::estimate::Estimate;
use super::number::whole_number;
use super::planning_words as known;
use super::units::unit_word;
use super::vocabulary::{CLOCKS, EACH, PER, PIECES, UNITS_ONLY_IN_BRACKETS};
use super::words::{split, without_remark};
use crate::Unit;

/// What a time is for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Basis {
    #[default]
    Job,
    Pieces(u32),
    /// It is no time, but the pieces made in one unit.
    Rate,
    /// Such as `min/m` or `kg/h`.
    Unknown,
}

#[derive(Clone, Default)]
pub(crate) struct TimeLabel {
    /// The name without any word that this understands.
    pub(crate) machine: String,
    /// The name without its unit, for a machine that is called `Test run`.
    pub(crate) plain: String,
    pub(crate) site: String,
    pub(crate) estimate: Option<Estimate>,
    pub(crate) is_setup: bool,
    pub(crate) is_run: bool,
    pub(crate) unit: Option<Unit>,
    pub(crate) basis: Basis,
    pub(crate) says_time: bool,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Word {
    Name,
    /// It says which of a machine's times this is.
    Part,
    Measure,
}

impl TimeLabel {
    /// Without `has_estimates`, `min` is minutes and `High gloss` a name. Sites count only with
    /// `has_sites`.
    pub(crate) fn parse(name: &str, has_estimates: bool, has_sites: bool) -> Self {
        let clock = CLOCKS
            .iter()
            .find(|(format, _)| name.to_lowercase().contains(format));
        let name = if clock.is_some() {
            without_remark(name)
        } else {
            name
        };
        let mut label = Self {
            unit: clock.map(|&(_, unit)| unit),
            ..Self::default()
        };
        let words = split(name);
        let lower = Vec::from_iter(words.iter().map(|word| word.to_lowercase()));
        let start = |index: usize| words[index].as_ptr().addr() - name.as_ptr().addr();
        let word = |index: usize| lower.get(index).map_or("", String::as_str);
        let follows_per = |index: usize| {
            let before = || name[..start(index)].trim_end();
            (1..words.len()).contains(&index)
                && (before().ends_with('/') || PER.has(word(index - 1)))
        };
        let estimates =
            || (0..words.len()).filter(|&index| Estimate::of_word(word(index)).is_some());
        let estimate = estimates()
            .find(|&index| word(index) != "min")
            .or(estimates().next());
        let mut kinds = vec![Word::Name; words.len()];
        for (index, own) in lower.iter().enumerate() {
            let is_last =
                index + 1 == words.len() || follows_per(index + 1) || PER.has(word(index + 1));
            let is_clear = start(index) > without_remark(name).len()
                || follows_per(index + 1)
                || words[index] != "H"
                    && !UNITS_ONLY_IN_BRACKETS.has(own)
                    && (is_last || own.len() > 2);
            let count = whole_number(own).filter(|_| PIECES.has(word(index + 1)));
            let after_measure = index > 0 && kinds[index - 1] == Word::Measure;
            let kind = if kinds[index] != Word::Name {
                continue;
            } else if has_estimates && Some(index) == estimate {
                label.estimate = Estimate::of_word(own);
                Word::Part
            } else if let Some(unit) = unit_word(own).filter(|_| is_clear && own != "m") {
                label.unit = Some(unit);
                let counted =
                    index.saturating_sub(1 + usize::from(index > 0 && PER.has(word(index - 1))));
                if follows_per(index) && PIECES.has(word(counted)) {
                    label.basis = Basis::Rate;
                    kinds[counted..index].fill(Word::Measure);
                } else if follows_per(index) && counted > 0 {
                    label.basis = Basis::Unknown;
                }
                Word::Measure
            } else if follows_per(index) && (count.is_some() || PIECES.has(own)) || EACH.has(own) {
                let count = count.map_or(Ok(1), u32::try_from);
                label.basis = count.map_or(Basis::Unknown, Basis::Pieces);
                let first = index - usize::from(index > 0 && PER.has(word(index - 1)));
                kinds[first..=index + usize::from(whole_number(own).is_some())].fill(Word::Measure);
                Word::Measure
            } else if follows_per(index) && (after_measure || word(index - 1) == "per") {
                label.basis = Basis::Unknown;
                Word::Name
            } else if known::SETUP.has(own) || own == "set" && word(index + 1) == "up" {
                label.is_setup = true;
                kinds[index + usize::from(own == "set")] = Word::Part;
                Word::Part
            } else if known::TIMING.has(own)
                || known::RUN.has(own) && known::TIMING.has(word(index + 1))
            {
                label.says_time = true;
                Word::Measure
            } else if known::RUN.has(own) {
                label.is_run = true;
                Word::Part
            } else if after_measure && ["on", "at"].contains(&own.as_str()) {
                Word::Measure
            } else if has_sites && known::SITE_NAMES.has(own) {
                words[index].clone_into(&mut label.site);
                Word::Part
            } else if known::BESIDE_TIMING.has(own)
                && (has_estimates || own == "in" && unit_word(word(index + 1)).is_some())
            {
                Word::Measure
            } else {
                Word::Name
            };
            kinds[index] = kind;
        }
        let text = |most: Word| {
            let indices = Vec::from_iter((0..words.len()).filter(|&index| kinds[index] <= most));
            let runs = indices
                .chunk_by(|before, after| before + 1 == *after)
                .map(|run| {
                    let (first, last) = (run[0], run[run.len() - 1]);
                    let end = if last + 1 == words.len() {
                        name.len()
                    } else {
                        start(last) + words[last].len()
                    };
                    let end = end
                        + usize::from(
                            name[end..].starts_with(')') && name[start(first)..end].contains('('),
                        );
                    &name[if first == 0 { 0 } else { start(first) }..end]
                });
            Vec::from_iter(runs).join(" ")
        };
        (label.machine, label.plain) = (text(Word::Name), text(Word::Part));
        label.says_time |= label.unit.is_some() || label.basis != Basis::Job;
        label
    }
}
