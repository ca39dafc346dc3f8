//! Files whose objectives must agree with each other's.

use moea_indicators::{MatchError, ObjectiveMatcher, PointFile, PointReader};

use super::file::{self, PointsError};
use super::own_front;

type Parser = fn(&mut ObjectiveMatcher, &PointReader, &str) -> Result<PointFile, MatchError>;

/// Reads the file `name` from its bytes, in any usual encoding, so that its objectives agree with
/// those that `objectives` has seen. A [front's CSV](crate::Solution::write_csv) is one set, in
/// the objectives that it was solved for.
///
/// # Errors
/// If it is too large, in another format, not readable as points, or has other objectives.
pub fn read(
    name: &str,
    bytes: &[u8],
    reader: &PointReader,
    objectives: &mut ObjectiveMatcher,
) -> Result<PointFile, PointsError> {
    read_with(ObjectiveMatcher::parse, name, bytes, reader, objectives)
}

/// [`read`] for a reference front, which may lack the reader's columns.
///
/// # Errors
/// As for [`read`].
pub fn read_reference_front(
    name: &str,
    bytes: &[u8],
    reader: &PointReader,
    objectives: &mut ObjectiveMatcher,
) -> Result<PointFile, PointsError> {
    let parser = ObjectiveMatcher::parse_reference_front;
    read_with(parser, name, bytes, reader, objectives)
}

fn read_with(
    parser: Parser,
    name: &str,
    bytes: &[u8],
    reader: &PointReader,
    objectives: &mut ObjectiveMatcher,
) -> Result<PointFile, PointsError> {
    file::parse(name, bytes, |text| {
        let own = own_front::reader(text, reader);
        let file = match &own {
            Some(own) => objectives.parse(own, text),
            None => parser(objectives, reader, text),
        };
        if let (Some(_), Ok(file)) = (own, &file) {
            own_front::check_same(file.objective_names(), objectives.headings())
                .map_err(|why| PointsError::Content(name.to_owned(), why.into()))?;
        }
        file.map_err(|error| match error {
            MatchError::ObjectiveCount {
                expected, found, ..
            } => PointsError::ObjectiveCount(name.to_owned(), found, expected),
            other => PointsError::Content(name.to_owned(), other.into()),
        })
    })
}
