//! The way in: from a file of any layout to an instance.

use std::collections::HashMap;
use std::fmt;
use std::io::Read;
use std::mem;
use std::path::{Path, PathBuf};

use dffsp_model::{Calendar, Instance, Unit};
use jiff::civil::DateTime;

use super::context::ReadContext;
use super::table::paths::propose;
use super::table::sheet::Sheet;
use super::{detect, json};
use crate::error::{Error, ErrorKind, quote_some};
use crate::notes::Note;
use crate::rows::RowKind;
use crate::schedule::reader::ScheduleReader;
use crate::setting::{Setting, Wording};
use crate::source::bytes::{read_path, read_stream};
use crate::source::content::FileContent;

/// Reads an instance from a file of any known layout, or the first from a file of several.
///
/// To choose another, or to see what was assumed and skipped, use an [`InstanceReader`].
///
/// # Errors
/// If the file cannot be read, is ambiguous, or holds no valid instance.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance, Error> {
    Ok(InstanceReader::new().read(path)?.instance)
}

/// Reads instances, telling the layout from the content.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct InstanceReader {
    pick: Option<String>,
    rows: Option<RowKind>,
    folder: Option<PathBuf>,
    wording: Wording,
    skips: Vec<String>,
    skips_setups: bool,
    factory_count: Option<usize>,
    plan: Option<(PathBuf, Option<String>)>,
}

/// An instance, and how it was read. Its text is a one-line summary.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// The file's layout, in words for people.
    pub layout: String,
    /// Whether the number of factories was given. If not, it is 1.
    pub gives_factories: bool,
    /// The unit of all times, if the file gives it.
    pub unit: Option<Unit>,
    /// When the shop works, if the file says. The instance's times are then working time.
    pub calendar: Option<Calendar>,
    /// Each job's due date as it was given, even before the start or in closed time. A date with no
    /// time is the end of that day's work, or 23:59:59 if it has none. Empty without a calendar.
    pub promised: Vec<Option<DateTime>>,
    /// The files that a shop file names, which were read beside it.
    pub other_files: Vec<PathBuf>,
    /// What was assumed, rounded or skipped. Show these to the user.
    pub notes: Vec<Note>,
}

/// A shop file for the user to check and save.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShopProposal {
    /// TOML, with comments. Each assumption has the word `CHECK`.
    pub text: String,
    /// What has to be mended before it can be read, such as a cell that holds no time.
    pub fault: Option<Error>,
}

impl InstanceReader {
    /// A reader that takes a file's first instance, and refuses to guess what its rows are.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses an instance or worksheet by its name, or by its number from 1.
    pub fn with_pick(mut self, name_or_number: impl Into<String>) -> Self {
        self.pick = Some(name_or_number.into());
        self
    }

    /// Says what the rows are, where the file cannot tell.
    pub fn with_rows(mut self, rows: RowKind) -> Self {
        self.rows = Some(rows);
        self
    }

    /// With `false`, leaves out the set-up times that follow a benchmark's matrix, as studies of the
    /// plain flow shop do. Those of a JSON instance or a shop file are always read.
    pub fn with_setups(mut self, wants_setups: bool) -> Self {
        self.skips_setups = !wants_setups;
        self
    }

    /// Leaves out a table's column, or else the rows of this name. Call it once for each.
    pub fn with_skip(mut self, name: impl Into<String>) -> Self {
        self.skips.push(name.into());
        self
    }

    /// Says that the instance will be spread over this many factories. Work under way in a table
    /// that knows of only one then needs its site.
    pub fn with_planned_factories(mut self, count: usize) -> Self {
        self.factory_count = Some(count);
        self
    }

    /// Names an earlier plan, and the `entry` of it if it is a front. A job that has begun stays at
    /// the site that it has there, if its table gives none. Without a plan, such a table is refused.
    pub fn with_plan(mut self, path: impl Into<PathBuf>, entry: Option<&str>) -> Self {
        self.plan = Some((path.into(), entry.map(str::to_owned)));
        self
    }

    /// Says how notes and errors name a setting.
    pub fn with_wording(mut self, wording: Wording) -> Self {
        self.wording = wording;
        self
    }

    /// Lets a shop file that comes as a stream or as bytes open the files that it names, from this
    /// folder. Without it, only [`read`](Self::read) opens any, from the shop file's own.
    pub fn with_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folder = Some(folder.into());
        self
    }

    /// Reads a file.
    ///
    /// # Errors
    /// If the file cannot be read, is ambiguous, or holds no valid instance.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading, Error> {
        let (name, bytes) = read_path(path.as_ref())?;
        let folder = path.as_ref().parent().unwrap_or(Path::new(""));
        self.clone().with_folder(folder).parse(&name, &bytes)
    }

    /// Reads a stream, such as standard input, to its end.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_from(&self, name: &str, source: impl Read) -> Result<Reading, Error> {
        self.parse(name, &read_stream(name, source)?)
    }

    /// Reads a file's content. `name` stands in errors, and names an instance that has no name.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn parse(&self, name: &str, bytes: &[u8]) -> Result<Reading, Error> {
        self.parse_at(name, bytes, HashMap::new())
            .map_err(|error| error.in_file(name))
    }

    /// Proposes a shop file for a table, with a role for each column, also for many tables that are
    /// refused by themselves. It names the table by `path` as it is given.
    ///
    /// # Errors
    /// If the file cannot be read, or holds no table.
    pub fn propose_shop_file(&self, path: impl AsRef<Path>) -> Result<ShopProposal, Error> {
        let (name, bytes) = read_path(path.as_ref())?;
        let mut context = self.context(&name);
        let (text, fault) = FileContent::open(&bytes, &mut context.notes)
            .and_then(|content| propose(Sheet::all_in(content, context.pick)?, &mut context))
            .map_err(|error| error.in_file(&name))?;
        let fault = fault.map(|error| error.in_file(&name));
        Ok(ShopProposal { text, fault })
    }

    fn context<'a>(&'a self, file: &'a str) -> ReadContext<'a> {
        ReadContext {
            file,
            skips: &self.skips,
            factory_count: self.factory_count,
            pick: self.pick.as_deref(),
            rows: self.rows,
            folder: self.folder.as_deref(),
            wording: self.wording,
            skips_setups: self.skips_setups,
            ..ReadContext::default()
        }
    }

    /// Where the earlier plan has each of the jobs that have begun.
    fn planned_sites(
        &self,
        instance: &Instance,
        jobs: Vec<String>,
    ) -> Result<HashMap<String, usize>, Error> {
        let mut sites = HashMap::new();
        if let Some((path, entry)) = &self.plan {
            let reader = ScheduleReader::new(instance)
                .with_replanning(true)
                .with_wording(self.wording);
            let plan = entry
                .iter()
                .fold(reader, ScheduleReader::with_entry)
                .read(path)?;
            for (site, order) in plan.schedule.factories().iter().enumerate() {
                sites.extend(
                    order
                        .iter()
                        .map(|&job| (instance.job_names()[job].clone(), site)),
                );
            }
            for name in plan
                .carry_over
                .iter()
                .flat_map(|changes| changes.added.iter().chain(&changes.moved))
            {
                sites.remove(name);
            }
        }
        match &Vec::from_iter(jobs.iter().filter(|&job| !sites.contains_key(job)))[..] {
            [] => Ok(sites),
            unplaced => Err(Error::new(
                ErrorKind::UnknownSite,
                format!(
                    "these jobs have begun, but nothing says at which site: {}; give each its site in the \
             table, or name a plan that has them with {}",
                    quote_some(unplaced),
                    self.wording.word(Setting::Plan)
                ),
            )),
        }
    }

    fn parse_at(
        &self,
        file: &str,
        bytes: &[u8],
        planned_sites: HashMap<String, usize>,
    ) -> Result<Reading, Error> {
        let mut context = ReadContext {
            planned_sites,
            ..self.context(file)
        };
        let mut reading = match FileContent::open(bytes, &mut context.notes)? {
            FileContent::Json(text) => {
                let (instance, gives_factories) = json::read(&text, &mut context.notes)?;
                context.pick_from(&[instance.name()])?;
                context.known_rows(Some(RowKind::Jobs));
                Reading {
                    gives_factories,
                    ..Reading::new(instance, "JSON")
                }
            }
            content => {
                let mut draft = detect::read(content, &mut context)?;
                mem::take(&mut context.times).finish(&mut context.notes)?;
                if !draft.unplaced.is_empty() {
                    // A plan can only be read for an instance, so the table is read twice.
                    let unplaced = mem::take(&mut draft.unplaced);
                    return self.parse_at(
                        file,
                        bytes,
                        self.planned_sites(&draft.build()?, unplaced)?,
                    );
                }
                let (layout, other_files) = (
                    mem::take(&mut draft.layout),
                    mem::take(&mut draft.other_files),
                );
                Reading {
                    gives_factories: draft.factory_count.is_some(),
                    other_files,
                    ..Reading::new(draft.build()?, layout)
                }
            }
        };
        if reading.instance.name().is_empty() {
            let stem = Path::new(file).file_stem().unwrap_or_default();
            reading.instance = reading.instance.with_name(stem.to_string_lossy());
        }
        context.unused(!context.skips.is_empty(), Setting::Skip);
        reading.notes = context.notes;
        Ok(reading)
    }
}

impl Reading {
    /// An instance that came from elsewhere than a file. `layout` says from where.
    pub fn new(instance: Instance, layout: impl Into<String>) -> Self {
        let dated_jobs = instance.calendar().map_or(0, |_| instance.job_count());
        Self {
            gives_factories: instance.factory_count() > 1,
            unit: instance.unit(),
            calendar: instance.calendar().cloned(),
            promised: Vec::from_iter((0..dated_jobs).map(|job| instance.promised(job))),
            instance,
            layout: layout.into(),
            other_files: Vec::new(),
            notes: Vec::new(),
        }
    }
}

/// Writes one line: the sizes, the layout, the names of the machines and factories, the unit and
/// the features.
impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |count: usize, one: &str, many: &str| {
            format!("{count} {}", if count == 1 { one } else { many })
        };
        let (instance, mut features) = (&self.instance, self.instance.features());
        write!(
            f,
            "{}: {}, {}, {}, {} times ({}); machines {}",
            instance.name().replace(char::is_control, " "),
            count(instance.job_count(), "job", "jobs"),
            count(instance.machine_count(), "machine", "machines"),
            count(instance.factory_count(), "factory", "factories"),
            if instance.is_crisp() {
                "crisp"
            } else {
                "fuzzy"
            },
            self.layout,
            shortened(instance.machine_names())
        )?;
        if mem::take(&mut features.factory_names) {
            write!(f, "; factories {}", shortened(instance.factory_names()))?;
        }
        match self.unit {
            Some(unit) => write!(f, "; times in {unit}")?,
            None => write!(f, "; no unit given")?,
        }
        if let Some(calendar) = &self.calendar {
            write!(f, ", from {}", calendar.start().strftime("%F %R"))?;
        }
        if !features.is_empty() {
            write!(f, "; with {features}")?;
        }
        Ok(())
    }
}

/// The names, or the first and last of many. A column that became a machine by mistake is most often
/// at one of the ends.
fn shortened(names: &[String]) -> String {
    const AT_EACH_END: usize = 6;
    let is_numbered = (names.iter().zip(1..)).all(|(name, number)| *name == format!("M{number}"));
    let text = match names {
        [first, _, .., last] if is_numbered => format!("{first} to {last}"),
        _ if names.len() <= 2 * AT_EACH_END + 1 => names.join(", "),
        _ => format!(
            "{}, ..., {}",
            names[..AT_EACH_END].join(", "),
            names[names.len() - AT_EACH_END..].join(", ")
        ),
    };
    text.replace(char::is_control, " ")
}
