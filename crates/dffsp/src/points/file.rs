//! What comes before and after the parser: limits, encoding, and the names of other formats.

use std::io::{self, Read};

use moea_indicators::{MatchError, PointFile, PointReader};

use super::foreign::{self, ForeignFormat};
use super::own_front;

pub(crate) const MAX_BYTES: u64 = 256 << 20;
const MAX_LINES: usize = 10_000_000;

/// Why a point file was refused. Each variant has the file's name first.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PointsError {
    /// Its bytes cannot be read.
    #[error("cannot read {0}: {1}")]
    Io(String, io::Error),
    /// It is over this limit.
    #[error("cannot read {0}: it is over a point file's limit of {1}")]
    TooLarge(String, &'static str),
    /// It is in another format: which, and how to get the points out.
    #[error("{0} is {1}; {2}")]
    Foreign(String, &'static str, &'static str),
    /// Its text cannot be read as points, or disagrees with the files before it.
    #[error("{0}: {1}")]
    Content(String, MatchError),
}

impl PointsError {
    /// The message, with any settings that mend it, as `spell` writes them.
    pub fn explain(&self, spell: impl Fn(&str) -> String) -> String {
        match self {
            Self::Content(_, error) if !error.remedies().is_empty() => {
                let settings = Vec::from_iter(error.remedies().iter().map(|name| spell(name)));
                format!("{self} with {}", settings.join(" or "))
            }
            _ => self.to_string(),
        }
    }
}

/// The text of a point file.
#[derive(Debug)]
pub struct PointText {
    name: String,
    text: String,
}

impl PointText {
    /// Reads the file `name` from `source`, in any usual encoding. It stops at the first limit that
    /// is passed, so a small packed file cannot fill the memory with one line.
    ///
    /// # Errors
    /// If `source` fails, is in a known binary format, or has over 256 MiB, 10,000,000 lines, or
    /// 1 MiB in a line.
    pub fn read(name: &str, mut source: impl Read) -> Result<Self, PointsError> {
        let (mut bytes, mut line_start, mut feeds, mut returns) = (Vec::new(), 0, 0, 0);
        let name = name.to_owned();
        loop {
            let start = bytes.len();
            match source.by_ref().take(1 << 16).read_to_end(&mut bytes) {
                Ok(0) => break,
                Ok(_) => {}
                Err(error) => return Err(PointsError::Io(name, error)),
            }
            if let Some(ForeignFormat(kind, remedy)) = (start == 0)
                .then(|| foreign::by_signature(&bytes))
                .flatten()
            {
                return Err(PointsError::Foreign(name, kind, remedy));
            }
            for (end, byte) in (start + 1..).zip(&bytes[start..]) {
                match byte {
                    b'\n' => (feeds, line_start) = (feeds + 1, end),
                    b'\r' => (returns, line_start) = (returns + 1, end),
                    _ => {}
                }
            }
            if bytes.len() - line_start > PointReader::MAX_LINE_BYTES {
                return Err(PointsError::TooLarge(
                    name,
                    "1 MiB in a line; write one point a line",
                ));
            } else if bytes.len() as u64 > MAX_BYTES || feeds.max(returns) > MAX_LINES {
                return Err(PointsError::TooLarge(
                    name,
                    "256 MiB or 10,000,000 lines; split it",
                ));
            }
        }
        let text = dffsp_io::decode_text(&bytes).into_owned();
        Ok(Self { name, text })
    }

    /// Its sets, as `parse` reads them with `reader`: [`PointReader::parse`], or a method of an
    /// [`ObjectiveMatcher`](moea_indicators::ObjectiveMatcher). A
    /// [front's CSV](crate::Solution::write_csv) is one set, in the objectives it was solved for.
    ///
    /// # Errors
    /// If `parse` fails, or the text is in another format.
    pub fn parse<E: Into<MatchError>>(
        self,
        reader: &PointReader,
        parse: impl FnOnce(&PointReader, &str) -> Result<PointFile, E>,
    ) -> Result<PointFile, PointsError> {
        let Self { name, text } = self;
        let own = own_front::reader(&text, reader);
        let result = parse(own.as_ref().unwrap_or(reader), &text);
        // A short text in another format may pass for a header without rows.
        let has_rows = result.as_ref().is_ok_and(|file| !file.goals().is_empty());
        match foreign::by_look(&text).filter(|_| !has_rows) {
            Some(ForeignFormat(kind, remedy)) => Err(PointsError::Foreign(name, kind, remedy)),
            None => result.map_err(|error| PointsError::Content(name, error.into())),
        }
    }
}
