//! What an evaluation says of each job.

use std::io::{self, Write};

use dffsp_io::{ExactNumber, csv_cell};
use serde::Serialize;

use super::moment::Moment;
use super::row::{NamedRow, or_empty};
use crate::Evaluation;

#[derive(Serialize)]
pub(super) struct JobRecord<'a> {
    name: &'a str,
    factory: usize,
    completion: [ExactNumber; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    due: Option<ExactNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lateness: Option<[ExactNumber; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chance_on_time: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    completion_date: Option<[Moment; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    due_date: Option<Moment>,
}

impl Evaluation {
    /// Writes CSV with a row for each job, in the schedule's order: its factory, position and
    /// completion, and its due date, lateness and chance of being on time. It is also a schedule file.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_jobs_csv(&self, mut out: impl Write) -> io::Result<()> {
        let (has_due_dates, names) = (
            self.instance.features().due_dates,
            self.instance.factory_names(),
        );
        let places = self
            .schedule
            .factories()
            .iter()
            .flat_map(|order| order.iter().zip(1..));
        for (index, (&job, position)) in places.enumerate() {
            let (job, mut row) = (self.job_record(job), NamedRow::default());
            row.push("job", csv_cell(job.name));
            row.push("factory", job.factory);
            row.push("position", position);
            row.push_cases("completion_*", job.completion.map(|it| it.0));
            if has_due_dates {
                row.push("due", or_empty(job.due.map(|it| it.0)));
                let lateness = [0, 1, 2].map(|case| or_empty(job.lateness.map(|it| it[case].0)));
                row.push_cases("lateness_*", lateness);
                row.push("chance_on_time", or_empty(job.chance_on_time));
            }
            row.push_some(
                "factory_name",
                names.get(job.factory - 1).map(|it| csv_cell(it)),
            );
            row.push_some("unit", self.dated.unit());
            if let Some(dates) = job.completion_date {
                row.push_cases("completion_*_date", dates);
                row.push_some("due_date", has_due_dates.then(|| or_empty(job.due_date)));
            }
            row.write(&mut out, index == 0)?;
        }
        Ok(())
    }

    pub(super) fn job_record(&self, job: usize) -> JobRecord<'_> {
        let (delivery, due, dated) = (self.deliveries[job], self.instance.due(job), &self.dated);
        let promised = dated.promised(job).map(Moment);
        JobRecord {
            name: &self.instance.job_names()[job],
            factory: delivery.factory + 1,
            completion: ExactNumber::triple(delivery.completion),
            due: due.map(ExactNumber),
            lateness: delivery.lateness.map(ExactNumber::triple),
            chance_on_time: self.risk.chance_on_time(job),
            completion_date: Moment::finishes(dated, delivery.completion),
            due_date: promised.or_else(|| Moment::finish(dated, due?)),
        }
    }
}
