use std::fmt;

use moea_indicators::{Error, Goal, PointFile, Points};

/// A set of points, and where it came from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NamedSet {
    /// The file's name.
    pub file: String,
    /// Its place in the file, from 1.
    pub number: usize,
    /// Each label's heading and value.
    pub labels: Vec<(String, String)>,
    /// The points.
    pub points: Points,
}

impl NamedSet {
    /// The [results](moea_indicators::PointSet::result) in the file `name`.
    ///
    /// # Errors
    /// If a history has not one goal for each objective.
    pub fn all_of(name: &str, file: &PointFile, goals: &[Goal]) -> Result<Vec<Self>, Error> {
        let headings = file.label_names().iter().cloned();
        let named = (1..).zip(file.sets()).map(|(number, set)| {
            Ok(Self {
                file: name.to_owned(),
                number,
                labels: headings.clone().zip(set.labels().to_vec()).collect(),
                points: set.result(goals)?,
            })
        });
        named.collect()
    }
}

impl fmt::Display for NamedSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}, set {}", self.file, self.number)
    }
}
