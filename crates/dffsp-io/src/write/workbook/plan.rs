//! The way in: from a schedule to a workbook.

use std::borrow::Cow;
use std::io::{self, Write};

use dffsp_model::{Instance, Maximum, Risk, Schedule, Timetable};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use super::subject::Subject;
use super::{orders, work_lists};
use crate::lexicon::plan_workbook::CHECKSUM_SHEET;

/// A schedule as an Excel workbook: a sheet of the orders, and a work list for each station.
/// It needs the feature `xlsx`.
///
/// The same plan gives the same bytes. A [`ScheduleReader`](crate::ScheduleReader) reads it back with
/// the sites and the sequence as they were edited, and notes any other edit. Above 100 stations the
/// lists share a sheet, and above 250,000 rows in all they are cut short and say so.
///
/// ```
/// use dffsp_io::{PlanWorkbook, ScheduleReader};
/// use dffsp_model::{Instance, Schedule};
///
/// let instance = Instance::builder().with_job("Gate", [3]).with_job("Rail", [4]).build()?;
/// let schedule = Schedule::from_names(&instance, [["Rail", "Gate"]])?;
/// let mut bytes = Vec::new();
/// PlanWorkbook::new(&instance, &schedule).write(&mut bytes)?;
/// assert_eq!(ScheduleReader::new(&instance).parse("plan.xlsx", &bytes)?.schedule, schedule);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PlanWorkbook<'a> {
    timetable: Result<Cow<'a, Timetable>, dffsp_model::Error>,
    title: Option<String>,
    risk: Option<&'a Risk>,
}

impl<'a> PlanWorkbook<'a> {
    /// A workbook under the instance's name.
    pub fn new(instance: &Instance, schedule: &Schedule) -> Self {
        let timetable = Timetable::new(instance, schedule, Maximum::Componentwise).map(Cow::Owned);
        Self {
            timetable,
            title: None,
            risk: None,
        }
    }

    /// The workbook of a schedule that is already timed.
    pub fn of(timetable: &'a Timetable) -> Self {
        Self {
            timetable: Ok(Cow::Borrowed(timetable)),
            title: None,
            risk: None,
        }
    }

    /// Sets the title.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Shows each order's chance of being on time, from a simulation of this schedule.
    pub fn with_risk(mut self, risk: impl Into<Option<&'a Risk>>) -> Self {
        self.risk = risk.into();
        self
    }

    /// Writes the xlsx file.
    ///
    /// # Errors
    /// If `out` fails, or the schedule does not suit the instance.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let unfit = |cause| io::Error::new(io::ErrorKind::InvalidInput, Clone::clone(cause));
        let bytes = self.bytes(self.timetable.as_deref().map_err(unfit)?);
        out.write_all(&bytes.map_err(io::Error::other)?)
    }

    fn bytes(&self, timetable: &Timetable) -> Result<Vec<u8>, XlsxError> {
        let instance = timetable.instance();
        let title = Some(self.title.as_deref().unwrap_or(instance.name()));
        let (clock, title) = (
            instance.into(),
            title.filter(|title| !title.is_empty()).unwrap_or("Plan"),
        );
        let subject = Subject {
            timetable,
            instance,
            clock,
            title,
        };
        let (mut workbook, mut checksums) = (Workbook::new(), Worksheet::new());
        // By default it would be the present moment.
        let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
        let [orders, original] = orders::sheets(&subject, self.risk)?;
        workbook.push_worksheet(orders);
        for (row, list) in (0..).zip(work_lists::sheets(&subject)?) {
            checksums.write_string(row, 0, list.checksum.text())?;
            workbook.push_worksheet(list.finish()?);
        }
        checksums.set_name(CHECKSUM_SHEET)?.set_hidden(true);
        workbook.push_worksheet(original);
        workbook.push_worksheet(checksums);
        workbook.save_to_buffer()
    }
}
