//! Reads the times of one file.

use std::borrow::Cow;

use dffsp_model::{Decimal, FuzzyTime, TimeError};

use super::date::is_date;
use super::number::{OPENING, is_grouped, is_number, plain_spelling, split_triple, whole_number};
use crate::error::{Error, Place, quote};
use crate::notes::{Note, Notes};

/// A number with more places than a time may have is rounded to this many, which leaves room for
/// exact sums over many jobs.
const ROUNDED_PLACES: usize = 6;

/// What is known of the sign before a fraction.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum DecimalMark {
    /// The other sign then groups thousands.
    Given(char),
    /// The file's separator suggests it.
    Likely(char),
    Unknown,
}

/// Reads one file's times, and keeps what it takes to judge them together.
pub(crate) struct TimeParser {
    mark: DecimalMark,
    point: Usage,
    comma: Usage,
    /// Commas or spaces between the numbers of a triple.
    triple: Usage,
    first_rounded: Option<String>,
}

/// How a sign that could also group thousands was used.
#[derive(Default)]
struct Usage {
    is_proven: bool,
    /// The first text like `1,234`, which could be either.
    doubtful: Option<(String, Place)>,
    /// That text counts pieces, which seldom come in thousandths.
    is_quantity: bool,
}

impl Usage {
    fn record(&mut self, text: &str, place: Place, is_doubtful: bool) {
        self.is_proven |= !is_doubtful;
        if is_doubtful && self.doubtful.is_none() {
            self.doubtful = Some((text.to_owned(), place));
        }
    }
}

impl Default for TimeParser {
    fn default() -> Self {
        Self::new(DecimalMark::Likely('.'))
    }
}

impl TimeParser {
    pub(crate) fn new(mark: DecimalMark) -> Self {
        let [point, comma, triple] = Default::default();
        Self {
            mark,
            point,
            comma,
            triple,
            first_rounded: None,
        }
    }

    /// One number, or a triple such as `(1, 2, 3)` or `1/2/3`.
    pub(crate) fn time(&mut self, text: &str, place: Place) -> Result<FuzzyTime, Error> {
        if let Some(whole) = whole_number(text) {
            return Ok(Decimal::from(whole).into());
        }
        match self.parts(text, place)? {
            Some(parts) => self.triple(parts.map(|part| (part, place))),
            None => Ok(self.number(text, place)?.into()),
        }
    }

    /// The numbers of a triple, or nothing for a single number.
    pub(crate) fn parts<'t>(
        &mut self,
        text: &'t str,
        place: Place,
    ) -> Result<Option<[&'t str; 3]>, Error> {
        let found = || quote(text);
        let is_grouped = is_grouped(text, &[',', ' ', '\u{a0}', '\u{202f}']);
        let error = match split_triple(text) {
            Some(_) if is_grouped && matches!(self.mark, DecimalMark::Given(_)) => return Ok(None),
            Some(parts) if is_former_triple(text, parts) => Error::ambiguous(format!(
                "found the date {} among times; if it is a triple or a range that a spreadsheet \
                 turned into a date, write it as (1, 2, 3)",
                found()
            )),
            Some(parts) => {
                self.triple.record(text, place, is_grouped);
                return Ok(Some(parts));
            }
            None if is_number(text) || text.is_empty() => return Ok(None),
            None if text.starts_with('=') => Error::value(format!(
                "found the formula {} without its value; open the file in a spreadsheet and save it",
                found()
            )),
            None => Error::value(format!(
                "expected a number or a triple such as (1, 2, 3), but found {}",
                found()
            )),
        };
        Err(error.at(place))
    }

    /// Best, usual and worst, each with its place.
    pub(crate) fn triple(&mut self, parts: [(&str, Place); 3]) -> Result<FuzzyTime, Error> {
        let [best, usual, worst] = parts.map(|(text, place)| self.number(text, place));
        FuzzyTime::new(best?, usual?, worst?).map_err(|error| Error::value(error).at(parts[0].1))
    }

    pub(crate) fn number(&mut self, text: &str, place: Place) -> Result<Decimal, Error> {
        if let Some(whole) = whole_number(text) {
            return Ok(whole.into());
        }
        let plain = self.plain(text, place);
        let number = match plain.parse() {
            Err(TimeError::TooPrecise(_)) => {
                let float: f64 = plain
                    .parse()
                    .map_err(|error| Error::value(error).at(place))?;
                let rounded = format!("{float:.ROUNDED_PLACES$}");
                (self.first_rounded)
                    .get_or_insert_with(|| format!("{} became {rounded}", quote(text)));
                rounded.parse()
            }
            number => number,
        };
        number.map_err(|error| Error::value(error).at(place))
    }

    /// A number of pieces. `1.200` is a fraction only if the file shows it.
    pub(crate) fn quantity(&mut self, text: &str, place: Place) -> Result<Decimal, Error> {
        for (sign, usage) in [('.', &mut self.point), (',', &mut self.comma)] {
            if text.matches(sign).count() == 1 && is_grouped(text, &[sign]) && !usage.is_quantity {
                (usage.doubtful, usage.is_quantity) = (Some((text.to_owned(), place)), true);
            }
        }
        self.number(text, place)
    }

    /// A number as Rust spells it.
    pub(crate) fn plain<'t>(&mut self, text: &'t str, place: Place) -> Cow<'t, str> {
        let marks = text.matches(['.', ',']).count();
        for (sign, usage) in [('.', &mut self.point), (',', &mut self.comma)] {
            if !text.contains(sign) {
                continue;
            }
            let is_grouped = is_grouped(text, &[sign]);
            let groups = marks > 1 || matches!(self.mark, DecimalMark::Given(mark) if mark != sign);
            if is_grouped && groups {
                return text.replace(sign, "").into();
            } else if marks == 1 {
                usage.record(text, place, is_grouped);
            }
        }
        if text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            return text.into();
        }
        plain_spelling(text).map_or(text.into(), Cow::Owned)
    }

    /// Notes what was rounded, and refuses `1,234` unless the file shows that it means 1.234.
    pub(crate) fn finish(self, notes: &mut Notes) -> Result<(), Error> {
        let is_given = matches!(self.mark, DecimalMark::Given(_));
        let open = |usage: &Usage| {
            usage
                .doubtful
                .clone()
                .filter(|_| !usage.is_proven && !is_given)
        };
        for (sign, usage, other) in [
            ('.', &self.point, &self.comma),
            (',', &self.comma, &self.point),
        ] {
            let is_likely =
                self.mark == DecimalMark::Likely(sign) && !other.is_proven && !usage.is_quantity;
            if let Some((text, place)) = open(usage).filter(|_| !is_likely) {
                let (whole, decimal) = (text.replace(sign, ""), text.replace(sign, "."));
                let message = format!(
                    "found {text}, which could be {whole} or the fraction {decimal}; write \
                     {whole}, or {text}0 for the fraction"
                );
                return Err(Error::ambiguous(message).at(place));
            }
        }
        if let Some((text, place)) = open(&self.triple) {
            let message = format!(
                "found {text}, which could be one number or a triple; write it with digits alone, \
                 or as ({text})"
            );
            return Err(Error::ambiguous(message).at(place));
        }
        notes.extend(self.first_rounded.map(|first| {
            let most = Decimal::MAX_PLACES;
            Note::rounded(format!(
                "numbers with more than {most} decimal places were rounded: {first}"
            ))
        }));
        Ok(())
    }
}

/// Typed into a spreadsheet, `1/2/3` comes back as `1/2/2003`, `01/02/03` or `2003-02-01`.
pub(crate) fn is_former_triple(text: &str, parts: [&str; 3]) -> bool {
    let is_padded = |part: &&str| part.len() == 2 && part.starts_with('0') || part.len() == 4;
    !text.starts_with(OPENING)
        && text.contains(['/', '-'])
        && parts.iter().any(is_padded)
        && is_date(text)
}
