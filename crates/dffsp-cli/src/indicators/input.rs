//! Reads the sets and the reference front, and settles their directions.

use std::path::Path;

use dffsp::indicators::{
    Goal, MatchError, ObjectiveMatcher, ParseFault, PointFile, PointReader, Points,
};
use dffsp::points::NamedSet;

use super::Args;
use crate::Failure;
use crate::point_files::PointLoader;

pub(super) struct PointInput {
    pub(super) sets: Vec<NamedSet>,
    pub(super) reference_front: Option<Points>,
    pub(super) headings: Vec<String>,
    pub(super) goals: Vec<Goal>,
}

impl PointInput {
    pub(super) fn read(args: &Args) -> Result<Self, Failure> {
        let reader = reader(args);
        let (mut loader, mut objectives) = (PointLoader::default(), ObjectiveMatcher::new());
        let mut read = |path: &Path,
                        parse: fn(
            &mut ObjectiveMatcher,
            &PointReader,
            &str,
        ) -> Result<PointFile, MatchError>| {
            let matched = |reader: &PointReader, text: &str| parse(&mut objectives, reader, text);
            let file = loader.read(path, |text| text.parse(&reader, matched));
            match file.map_err(|error| error.explain(|flag| format!("--{flag}")))? {
                file if file.goals().is_empty() => {
                    Err(format!("{}: {}", path.display(), ParseFault::NoPoint))
                }
                file => Ok(file),
            }
        };
        let files = args
            .files
            .iter()
            .map(|path| read(path, ObjectiveMatcher::parse));
        let files = files.collect::<Result<Vec<_>, _>>()?;
        let front = args.reference_front.as_deref();
        let front = front
            .map(|path| read(path, ObjectiveMatcher::parse_reference_front))
            .transpose()?;

        let goals = objectives
            .goals(&args.maximise)
            .map_err(|error| format!("--maximise: {error}"))?;
        let mut sets = Vec::new();
        for (path, file) in args.files.iter().zip(&files) {
            sets.extend(NamedSet::all_of(&path.display().to_string(), file, &goals)?);
        }
        if sets.iter().all(|set| set.points.is_empty()) {
            return Err(format!("{} with --violation", ParseFault::NoPointLeft).into());
        }
        Ok(Self {
            sets,
            reference_front: front.map(|file| file.pooled(&goals)).transpose()?,
            headings: objectives.headings().to_vec(),
            goals,
        })
    }

    /// The sets that have points. Only they can be scored.
    pub(super) fn filled_sets(&self) -> impl Iterator<Item = &NamedSet> {
        self.sets.iter().filter(|set| !set.points.is_empty())
    }
}

fn reader(args: &Args) -> PointReader {
    let reader = PointReader::new()
        .with_empty_sets(true)
        .with_own_goals(!args.maximise.is_empty());
    let reader = args
        .objectives
        .iter()
        .fold(reader, PointReader::with_objectives);
    let reader = args.labels.iter().fold(reader, PointReader::with_labels);
    let reader = args
        .violation
        .iter()
        .fold(reader, PointReader::with_violations);
    match args.reference_point.len() {
        0 => reader,
        count => reader.with_objective_count(count),
    }
}
