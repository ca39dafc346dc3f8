use std::io::{self, Write};

use dffsp_io::ExactNumber;
use serde::Serialize;

use super::jobs::JobRecord;
use super::json::{ResultHead, by_key, orders, simulated};
use super::moment::Moment;
use super::row::{LEADING_SCORES, NamedRow};
use crate::{Evaluation, FuzzyTime, ObjectiveKind};

#[derive(Serialize)]
struct EvaluationRecord<'a> {
    #[serde(flatten)]
    head: ResultHead<'a>,
    #[serde(flatten, serialize_with = "by_key")]
    scores: Vec<(ObjectiveKind, FuzzyTime)>,
    risk: RiskRecord,
    factories: Vec<Vec<&'a str>>,
    jobs: Vec<JobRecord<'a>>,
}

#[derive(Serialize)]
struct RiskRecord {
    best_case: ExactNumber,
    usual_case: ExactNumber,
    worst_case: ExactNumber,
    runs: usize,
    seed: u64,
    median: f64,
    p90: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    deadline: Option<ExactNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mean_tardiness: Option<f64>,
    #[serde(flatten)]
    dates: Option<RiskDates>,
}

#[derive(Serialize)]
struct RiskDates {
    best_case_date: Moment,
    usual_case_date: Moment,
    worst_case_date: Moment,
    median_date: Moment,
    p90_date: Moment,
    #[serde(skip_serializing_if = "Option::is_none")]
    deadline_date: Option<Moment>,
}

impl Evaluation {
    /// Writes the JSON of `dffsp evaluate`. It is also a schedule file.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let record = EvaluationRecord {
            head: ResultHead::new(&self.instance, self.criteria, &self.dated),
            scores: self.objectives.iter().collect(),
            risk: self.risk_record(),
            factories: orders(&self.instance, &self.schedule)?,
            jobs: Vec::from_iter((0..self.deliveries.len()).map(|job| self.job_record(job))),
        };
        dffsp_io::write_json(out, &record)
    }

    /// Writes the CSV of `dffsp evaluate`: a header and one row.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let (mut row, risk) = (NamedRow::default(), self.risk_record());
        let scores = Vec::from_iter(self.objectives.iter());
        let (first_scores, later_scores) = scores.split_at(LEADING_SCORES);
        first_scores.iter().for_each(|&score| row.push_score(score));
        row.push_cases("*_case", self.risk.finish_range().to_array());
        row.push("runs", risk.runs);
        row.push("seed", risk.seed);
        row.push("median", risk.median);
        row.push("p90", risk.p90);
        row.push_some("deadline", self.deadline);
        row.push_some("chance", risk.chance);
        later_scores.iter().for_each(|&score| row.push_score(score));
        row.push_some("mean_tardiness", risk.mean_tardiness);
        row.push_some("unit", self.dated.unit());
        if let Some(it) = risk.dates {
            let cases = [it.best_case_date, it.usual_case_date, it.worst_case_date];
            row.push_cases("*_case_date", cases);
            row.push("median_date", it.median_date);
            row.push("p90_date", it.p90_date);
            row.push_some("deadline_date", it.deadline_date);
        }
        row.write(&mut out, true)
    }

    fn risk_record(&self) -> RiskRecord {
        let rounded = |time| simulated(time, &self.instance);
        let [median, p90] = [50, 90].map(|percent| rounded(self.risk.percentile(percent)));
        let [best_case, usual_case, worst_case] = ExactNumber::triple(self.risk.finish_range());
        let dates = self.dated.calendar().map(|calendar| {
            let date = |time: f64| Moment(calendar.finish_at(time));
            RiskDates {
                best_case_date: date(best_case.0.to_f64()),
                usual_case_date: date(usual_case.0.to_f64()),
                worst_case_date: date(worst_case.0.to_f64()),
                median_date: date(median),
                p90_date: date(p90),
                deadline_date: self.deadline.map(|it| date(it.to_f64())),
            }
        });
        RiskRecord {
            best_case,
            usual_case,
            worst_case,
            runs: self.risk.runs(),
            seed: self.risk.seed(),
            median,
            p90,
            deadline: self.deadline.map(ExactNumber),
            chance: self.chance(),
            mean_tardiness: self.risk.mean_tardiness().map(rounded),
            dates,
        }
    }
}
