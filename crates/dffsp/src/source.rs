use std::path::{Path, PathBuf};

use dffsp_io::{InstanceReader, Note, NoteKind, Reading, RowKind, Setting, Wording};
use dffsp_model::Instance;

use crate::Error;

/// An instance as a command line or a study plan names it: a file, `-` for standard input, or
/// `ta001` to `ta120`, with the choices that go with it.
///
/// ```
/// let reading = dffsp::InstanceSource::new("ta001").with_fuzzify(1).with_factories(3).load()?;
/// assert_eq!(reading.instance.factory_count(), 3);
/// assert!(reading.notes.is_empty());
/// # Ok::<(), dffsp::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct InstanceSource {
    name: PathBuf,
    folder: PathBuf,
    reader: InstanceReader,
    factory_count: Option<usize>,
    fuzzify_seed: Option<u64>,
    is_blocking: bool,
    has_file_choice: bool,
    wording: Wording,
}

impl InstanceSource {
    /// A path, `-`, or a name of Taillard's. A file of such a name comes before the benchmark.
    pub fn new(name: impl Into<PathBuf>) -> Self {
        Self {
            name: name.into(),
            folder: PathBuf::new(),
            reader: InstanceReader::new(),
            factory_count: None,
            fuzzify_seed: None,
            is_blocking: false,
            has_file_choice: false,
            wording: Wording::default(),
        }
    }

    /// Looks for a relative path in `folder`, not in the working directory.
    pub fn with_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folder = folder.into();
        self
    }

    /// Overrides the file's number of factories.
    pub fn with_factories(mut self, count: usize) -> Self {
        self.factory_count = Some(count);
        self.reader = self.reader.with_planned_factories(count);
        self
    }

    /// Makes crisp times fuzzy: see [`Instance::fuzzify`].
    pub fn with_fuzzify(mut self, seed: u64) -> Self {
        self.fuzzify_seed = Some(seed);
        self
    }

    /// Leaves no room between the machines. With `false`, the file decides.
    pub fn with_blocking(mut self, is_blocking: bool) -> Self {
        self.is_blocking = is_blocking;
        self
    }

    /// With `false`, leaves out a benchmark file's set-up times: see [`InstanceReader::with_setups`].
    pub fn with_setups(mut self, wants_setups: bool) -> Self {
        self.reader = self.reader.with_setups(wants_setups);
        self
    }

    /// Chooses from a file of several instances, by name or by number from 1.
    pub fn with_pick(mut self, name_or_number: impl Into<String>) -> Self {
        self.reader = self.reader.with_pick(name_or_number);
        self.has_file_choice = true;
        self
    }

    /// Says what the file's rows are, where it cannot tell.
    pub fn with_rows(mut self, rows: RowKind) -> Self {
        self.reader = self.reader.with_rows(rows);
        self.has_file_choice = true;
        self
    }

    /// Leaves out a table's column: see [`InstanceReader::with_skip`].
    pub fn with_skip(mut self, name: impl Into<String>) -> Self {
        self.reader = self.reader.with_skip(name);
        self
    }

    /// Names an earlier plan: see [`InstanceReader::with_plan`].
    pub fn with_plan(mut self, path: impl Into<PathBuf>, entry: Option<&str>) -> Self {
        self.reader = self.reader.with_plan(path, entry);
        self
    }

    /// Says how notes and errors name a setting.
    pub fn with_wording(mut self, wording: Wording) -> Self {
        self.wording = wording;
        self
    }

    /// Reads or generates the instance, and applies the choices.
    ///
    /// # Errors
    /// If the file is refused, or its times differ by factory and are for another number of them.
    pub fn load(&self) -> Result<Reading, Error> {
        let mut reading = self.read()?;
        match self.factory_count {
            Some(count) => {
                let own = reading.instance.factory_count();
                if own != count && reading.instance.features().ready_times {
                    return Err(Error::ReadyByFactory(own));
                }
                reading.instance = reading.instance.with_factories(count)?;
                if reading.gives_factories && own != count {
                    reading.notes.push(Note::new(
                        NoteKind::Adjusted,
                        format!("the file's number of factories, {own}, was replaced by {count}"),
                    ));
                }
                reading.gives_factories = true;
            }
            None if reading.gives_factories => {}
            None => reading.notes.push(Note::new(
                NoteKind::Assumed,
                format!(
                    "nothing gives the number of factories, so it is 1; set it with {}",
                    self.wording.word(Setting::Factories(None))
                ),
            )),
        }
        if self.is_blocking {
            reading.instance = reading.instance.with_blocking(true)?;
        }
        if let Some(seed) = self.fuzzify_seed {
            reading.instance = reading.instance.fuzzify(seed)?;
        }
        Ok(reading)
    }

    fn read(&self) -> Result<Reading, Error> {
        let reader = self.reader.clone().with_wording(self.wording);
        if self.name == Path::new("-") {
            let reader = reader.with_folder(&self.folder);
            return Ok(reader.read_from("standard input", std::io::stdin().lock())?);
        }
        let path = self.folder.join(&self.name);
        match self
            .name
            .to_str()
            .filter(|name| is_taillard_name(name) && !path.is_file())
        {
            Some(name) => {
                let mut reading = Reading::new(Instance::taillard(name)?, "Taillard's generator");
                if self.has_file_choice {
                    let [pick, rows] =
                        [Setting::Pick, Setting::Rows(None)].map(|it| self.wording.word(it));
                    reading.notes.push(Note::new(
                        NoteKind::Unused,
                        format!("{pick} and {rows} are for files, and were not used for {name}"),
                    ));
                }
                Ok(reading)
            }
            None => Ok(reader.read(path)?),
        }
    }
}

/// Also true of `ta1` and `ta121`, which then get the list of names and not "no such file".
fn is_taillard_name(name: &str) -> bool {
    name.to_ascii_lowercase()
        .strip_prefix("ta")
        .is_some_and(|number| number.parse::<u32>().is_ok())
}
