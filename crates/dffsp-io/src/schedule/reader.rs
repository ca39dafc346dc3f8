//! The way in: from a file of any layout to a schedule.

use std::io::Read;
use std::path::Path;

use dffsp_model::{CarryOver, Criteria, Instance, Schedule};

use super::choose::ScheduleChoice;
use super::jobs::JobIndex;
use super::matching::Matched;
use super::stored::StoredSchedule;
use super::{json, table};
use crate::error::Error;
use crate::notes::{Note, Notes};
use crate::setting::Wording;
use crate::source::bytes::{read_path, read_stream};
use crate::source::content::{FileContent, is_shop_file};
#[cfg(feature = "xlsx")]
use crate::source::workbook::Workbook;

/// Reads a schedule for `instance` from JSON, CSV or a workbook; from a front, the first that it
/// marks of the safest, the least late and the balanced.
///
/// # Errors
/// If the file cannot be read, or its schedule does not hold each of the instance's jobs once.
pub fn read_schedule(path: impl AsRef<Path>, instance: &Instance) -> Result<Schedule, Error> {
    Ok(ScheduleReader::new(instance).read(path)?.schedule)
}

/// Reads schedules for one instance: JSON, a list of jobs as CSV, a timetable or a stored front.
///
/// ```
/// let instance = dffsp_model::Instance::builder()
///     .with_job("Gate", [3])
///     .with_job("Rail", [4])
///     .with_factories(2)
///     .build()?;
/// let sheet = b"job,factory\nRail,1\nGate,2\n";
/// let reading = dffsp_io::ScheduleReader::new(&instance).parse("monday.csv", sheet)?;
/// assert_eq!(reading.schedule.names(&instance)?, [["Rail"], ["Gate"]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ScheduleReader<'a> {
    instance: &'a Instance,
    choice: ScheduleChoice,
    is_replanning: bool,
}

/// A schedule, and how it was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScheduleReading {
    /// The schedule.
    pub schedule: Schedule,
    /// What it took to make an [earlier plan](ScheduleReader::with_replanning) suit the instance;
    /// `None` if it suited as it was. The notes say the same in words.
    pub carry_over: Option<CarryOver>,
    /// What was assumed or skipped. Show these to the user.
    pub notes: Vec<Note>,
}

impl<'a> ScheduleReader<'a> {
    /// A reader that takes from a front the first that it marks of the safest, the least late and
    /// the balanced schedule.
    pub fn new(instance: &'a Instance) -> Self {
        Self {
            instance,
            choice: ScheduleChoice {
                criteria: instance.criteria(),
                ..ScheduleChoice::default()
            },
            is_replanning: false,
        }
    }

    /// Chooses from a front: `fastest`, `balanced`, `least-flow-time`, `least-tardiness`, `safest`,
    /// or a number from 1.
    pub fn with_entry(mut self, mark_or_number: impl Into<String>) -> Self {
        self.choice.entry = Some(mark_or_number.into());
        self
    }

    /// Says how the schedule will be scored. A front without marks gets them under these criteria,
    /// and a note tells if the file was scored otherwise.
    pub fn with_criteria(mut self, criteria: Criteria) -> Self {
        self.choice.criteria = criteria;
        self
    }

    /// Takes a plan that lacks new jobs or holds finished ones, as [`Schedule::carry_over`] does.
    /// A plan that shares no job with the instance is still refused.
    ///
    /// ```
    /// let today = dffsp_model::Instance::builder().with_job("Rush", [1]).with_job("Rail", [4]).build()?;
    /// let reader = dffsp_io::ScheduleReader::new(&today).with_replanning(true);
    /// let reading = reader.parse("monday.csv", b"job\nGate\nRail\n")?;
    /// assert_eq!(reading.schedule.names(&today)?, [["Rail", "Rush"]]);
    /// assert_eq!(reading.carry_over.unwrap().dropped, ["Gate"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_replanning(mut self, is_replanning: bool) -> Self {
        self.is_replanning = is_replanning;
        self
    }

    /// Says how notes and errors name a setting.
    pub fn with_wording(mut self, wording: Wording) -> Self {
        self.choice.wording = wording;
        self
    }

    /// Reads a file.
    ///
    /// # Errors
    /// If it cannot be read, or its schedule does not hold each of the instance's jobs once.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<ScheduleReading, Error> {
        let (name, bytes) = read_path(path.as_ref())?;
        self.parse(&name, &bytes)
    }

    /// Reads a stream, such as standard input, to its end.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_from(&self, name: &str, source: impl Read) -> Result<ScheduleReading, Error> {
        self.parse(name, &read_stream(name, source)?)
    }

    /// Reads a file's content. `name` stands in errors.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn parse(&self, name: &str, bytes: &[u8]) -> Result<ScheduleReading, Error> {
        self.parse_content(bytes)
            .map_err(|error| error.in_file(name))
    }

    fn parse_content(&self, bytes: &[u8]) -> Result<ScheduleReading, Error> {
        let mut notes = Notes::new();
        match FileContent::open(bytes, &mut notes)? {
            #[cfg(feature = "xlsx")]
            FileContent::Workbook(mut workbook) => self.read_workbook(&mut workbook),
            FileContent::Json(text) => self.by_name_or_number(&notes, |_, _| json::read(&text)),
            FileContent::Text(text) if is_shop_file(&text) => {
                Err(Error::no_schedule("a shop file"))
            }
            FileContent::Text(text) => self.by_name_or_number(&notes, |jobs, notes| {
                table::read(&table::split(&text, jobs)?, jobs, notes)
            }),
        }
    }

    /// Reads a plan's workbook; or else the first sheet, or if that is only a cover, the first that
    /// names a job.
    #[cfg(feature = "xlsx")]
    fn read_workbook(&self, workbook: &mut Workbook<'_>) -> Result<ScheduleReading, Error> {
        if let Some(plan) = super::plan_workbook::read::EditedPlan::open(workbook)? {
            return self.by_name_or_number(&[], |jobs, notes| plan.read(jobs, notes));
        }
        let read = |sheet: &_, notes: &[Note]| {
            self.by_name_or_number(notes, |jobs, notes| table::read(sheet, jobs, notes))
        };
        read(&workbook.first_sheet()?, &[]).or_else(|error| {
            let jobs = self.jobs().in_any_spelling();
            for name in workbook.sheet_names.clone() {
                let sheet = workbook.sheet(&name)?;
                if sheet.rows().any(|row| jobs.has_any_in(row)) {
                    let subject = format!("sheet {}", crate::error::quote(&name));
                    return read(&sheet, &[Note::assumed(format!("read {subject}"))])
                        .map_err(|error| error.about(subject));
                }
            }
            Err(error)
        })
    }

    fn jobs(&self) -> JobIndex<'_> {
        JobIndex::new(self.instance)
    }

    /// `read` gives the file's schedules, for one way to call the jobs.
    fn by_name_or_number(
        &self,
        notes: &[Note],
        read: impl Fn(&JobIndex<'_>, &mut Notes) -> Result<Vec<StoredSchedule>, Error>,
    ) -> Result<ScheduleReading, Error> {
        let attempt = |jobs: JobIndex<'_>| {
            let mut notes = notes.to_vec();
            let stored = read(&jobs, &mut notes)?;
            let Matched {
                schedule,
                carry_over,
            } = self.choice.choose(&stored, &jobs, &mut notes)?;
            Ok(ScheduleReading {
                schedule,
                carry_over,
                notes,
            })
        };
        let by_number = |base| {
            let mut reading = attempt(self.jobs().by_number(base)?).ok()?;
            reading.notes.push(Note::assumed(format!(
                "the jobs are given by number, and {base} was read as J1"
            )));
            Some(reading)
        };
        let as_it_is = (attempt(self.jobs()).ok())
            .or_else(|| [1, 0].into_iter().find_map(by_number))
            .map_or_else(|| attempt(self.jobs().in_any_spelling()), Ok);
        match as_it_is {
            Err(_) if self.is_replanning => attempt(self.jobs().for_replanning()),
            result => result,
        }
    }
}
