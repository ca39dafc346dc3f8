//! The way in: from a schedule to a workbook.

use std::io::{self, Write};

use dffsp_model::{Delivery, Instance, Maximum, Risk, Schedule, Timetable};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use super::orders;
use super::subject::Subject;
use super::work_lists::WorkLists;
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
pub struct PlanWorkbook<'a>(Subject<'a>);

impl<'a> PlanWorkbook<'a> {
    /// A workbook under the instance's name.
    pub fn new(instance: &'a Instance, schedule: &'a Schedule) -> Self {
        let name = Some(instance.name()).filter(|name| !name.is_empty());
        Self(Subject {
            instance,
            schedule,
            title: name.unwrap_or("Plan").to_owned(),
            clock: instance.into(),
            risk: None,
        })
    }

    /// Sets the title.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.0.title = title.into();
        self
    }

    /// Shows each order's chance of being on time, from a simulation of this schedule.
    pub fn with_risk(mut self, risk: &'a Risk) -> Self {
        self.0.risk = Some(risk);
        self
    }

    /// Writes the xlsx file.
    ///
    /// # Errors
    /// If `out` fails, or the schedule does not suit the instance.
    pub fn write(&self, mut out: impl Write) -> io::Result<()> {
        let (instance, schedule) = (self.0.instance, self.0.schedule);
        let unfit = |cause| io::Error::new(io::ErrorKind::InvalidInput, cause);
        let timetable =
            Timetable::new(instance, schedule, Maximum::Componentwise).map_err(unfit)?;
        let deliveries = schedule.deliveries(instance).map_err(unfit)?;
        let bytes = (self.workbook(timetable, &deliveries)).and_then(|mut it| it.save_to_buffer());
        out.write_all(&bytes.map_err(io::Error::other)?)
    }

    fn workbook(
        &self,
        timetable: Timetable,
        deliveries: &[Delivery],
    ) -> Result<Workbook, XlsxError> {
        let (mut workbook, mut checksums) = (Workbook::new(), Worksheet::new());
        // By default it would be the present moment.
        let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));
        let [orders, original] = orders::sheets(&self.0, &timetable, deliveries)?;
        workbook.push_worksheet(orders);
        for (row, list) in (0..).zip(WorkLists::new(&self.0, &timetable).sheets()?) {
            checksums.write_string(row, 0, list.checksum.text())?;
            workbook.push_worksheet(list.finish()?);
        }
        checksums.set_name(CHECKSUM_SHEET)?.set_hidden(true);
        workbook.push_worksheet(original);
        workbook.push_worksheet(checksums);
        Ok(workbook)
    }
}
