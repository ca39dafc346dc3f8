//! The point files that a plan names, and their copies in a study's folder.

use std::error::Error;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use moea_core::Points;
use moea_harness::file_stem;
use moea_indicators::{PointFile, PointReader};

use crate::points::{MAX_BYTES, PointText, PointsError};

const COPY_ENDING: &str = ".points.json";
const COPY_VERSION: u64 = 1;

pub(super) type PointLoader<'a> =
    dyn FnMut(&Path, &PointReader) -> Result<Option<PointFile>, Box<dyn Error>> + 'a;

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(super) struct SourcedSet {
    /// Its file as seen from the plan, and its place there if the file has several sets.
    pub(super) source: String,
    pub(super) points: Points,
}

/// What a file holds.
pub(super) struct FileSets {
    /// As seen from the plan.
    pub(super) name: String,
    /// Empty for a copy, which has neither headings nor labels.
    pub(super) file: PointFile,
    pub(super) sets: Vec<SourcedSet>,
}

#[derive(serde::Serialize, serde::Deserialize)]
struct CopyRecord {
    version: u64,
    sets: Vec<SourcedSet>,
}

/// A plan's folder, with a way to read point files.
pub(super) struct PointFolder<'a> {
    pub(super) path: &'a Path,
    /// Without one, files are plain text, and their notes join these.
    pub(super) load: Option<&'a mut PointLoader<'a>>,
    pub(super) notes: Vec<String>,
}

impl PointFolder<'_> {
    /// A file with no point gives one empty set.
    pub(super) fn read(&mut self, path: &Path, reader: &PointReader) -> Result<FileSets, String> {
        let relative = path.strip_prefix(self.path).unwrap_or(path);
        let name = relative.display().to_string();
        if name.ends_with(COPY_ENDING) {
            let sets = read_copy(path).map_err(|why| format!("{name}: {why}"))?;
            let file = PointFile::default();
            return Ok(FileSets { name, file, sets });
        }
        let file = match &mut self.load {
            Some(load) => load(path, reader),
            None => read_plain(path, reader).map(Some),
        };
        let file = file.map_err(|why| why.to_string())?.unwrap_or_default();
        let notes = file.notes().iter().filter(|_| self.load.is_none());
        self.notes
            .extend(notes.map(|note| format!("{name}: {note}")));
        let set = |index: usize| SourcedSet {
            source: match file.sets().len() {
                0 | 1 => name.clone(),
                _ => format!("{name}, set {}", index + 1),
            },
            points: file
                .sets()
                .get(index)
                .map_or_else(Points::default, |set| set.points().clone()),
        };
        let sets = (0..file.sets().len().max(1)).map(set).collect();
        Ok(FileSets { name, file, sets })
    }
}

fn read_plain(path: &Path, reader: &PointReader) -> Result<PointFile, Box<dyn Error>> {
    let name = path.display().to_string();
    let source = File::open(path).map_err(|why| PointsError::Io(name.clone(), why))?;
    let file = PointText::read(&name, source)?.parse(reader, PointReader::parse);
    Ok(file.map_err(|why| why.explain(|key| format!("`{key}`")))?)
}

/// The name of the copy of an algorithm's runs on an instance, or of that instance's known front.
pub(super) fn copy_name(instance: &str, algorithm: Option<&str>) -> String {
    let stems = [instance].into_iter().chain(algorithm).map(file_stem);
    Vec::from_iter(stems).join(".") + COPY_ENDING
}

pub(super) fn copy_text(sets: Vec<SourcedSet>) -> Result<String, moea_core::Error> {
    let version = COPY_VERSION;
    let text = serde_json::to_string(&CopyRecord { version, sets });
    Ok(text.map_err(moea_core::Error::custom)? + "\n")
}

fn read_copy(path: &Path) -> Result<Vec<SourcedSet>, Box<dyn Error>> {
    // The digits of a copy may be more than those of its originals.
    let text = BufReader::new(File::open(path)?.take(16 * MAX_BYTES));
    let copy: CopyRecord = serde_json::from_reader(text)?;
    if copy.version > COPY_VERSION {
        return Err(format!("it has version {}; use a later release", copy.version).into());
    }
    Ok(copy.sets)
}
