use std::io::{self, Write};

use dffsp_io::{ExactNumber, csv_cell};
use moea_core::{Budget, StopReason};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::json::{ResultHead, as_text, by_key, orders, simulated};
use super::moment::Moment;
use super::row::{LEADING_SCORES, NamedRow, or_empty};
use crate::{FuzzyTime, ObjectiveKind, ObjectiveList, Parameter, Schedule, Solution};

#[derive(Serialize)]
struct SolutionRecord<'a> {
    #[serde(flatten)]
    head: ResultHead<'a>,
    algorithm: &'a str,
    #[serde(serialize_with = "by_name")]
    parameters: &'a [Parameter],
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<Vec<Vec<&'a str>>>,
    seed: u64,
    budget: BudgetRecord,
    #[serde(serialize_with = "as_text")]
    stop_reason: StopReason,
    generations: u64,
    evaluations: u64,
    seconds: f64,
    makespan_bound: ExactNumber,
    makespan_gap: f64,
    proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    deadline: Option<ExactNumber>,
    #[serde(skip_serializing_if = "Option::is_none")]
    deadline_date: Option<Moment>,
    front: Vec<FrontEntryRecord<'a>>,
}

#[derive(Serialize)]
struct FrontEntryRecord<'a> {
    #[serde(flatten, serialize_with = "by_key")]
    scores: Vec<(ObjectiveKind, FuzzyTime)>,
    marks: Vec<&'static str>,
    factories: Vec<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    late_jobs: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chance: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    finish_date: Option<[Moment; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    p90: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mean_tardiness: Option<f64>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum BudgetRecord {
    Generations { generations: u64 },
    Evaluations { evaluations: u64 },
    Time { seconds: f64 },
    Other {},
}

#[derive(Serialize)]
#[serde(untagged)]
enum ParameterValue<'a> {
    /// A number or a switch, digit for digit.
    Bare(&'a RawValue),
    Word(&'a str),
}

impl Solution {
    /// How far the fastest schedule's expected makespan lies above
    /// [`makespan_bound`](Self::makespan_bound), as a share of the bound. At 0 it is proven optimal.
    pub fn makespan_gap(&self) -> f64 {
        let (found, bound) = (
            self.front.fastest().objectives.makespan.f1(),
            self.makespan_bound.to_f64(),
        );
        if bound > 0.0 {
            ((found - bound) / bound).max(0.0)
        } else {
            0.0
        }
    }

    /// Writes the run and its front as JSON, as `dffsp solve` does.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_json(&self, out: impl Write) -> io::Result<()> {
        let instance = self.front.instance();
        let mut front = Vec::new();
        let entries = self.front.into_iter().zip(dffsp_io::marks(&self.front));
        for (index, (entry, marks)) in entries.enumerate() {
            let forecast = self.forecast(index).filter(|_| self.risk_measure.is_some());
            let rounded = |time| simulated(time, instance);
            front.push(FrontEntryRecord {
                p90: forecast.map(|forecast| rounded(forecast.p90)),
                mean_tardiness: forecast
                    .and_then(|forecast| forecast.mean_tardiness)
                    .map(rounded),
                scores: entry.objectives.iter().collect(),
                marks,
                factories: orders(instance, &entry.schedule)?,
                late_jobs: self.late_jobs(&entry.schedule)?,
                chance: self.chance(index),
                finish_date: self.finish_dates(&entry.schedule)?,
            });
        }
        let start = self.start.as_ref().map(|start| orders(instance, start));
        let record = SolutionRecord {
            head: ResultHead::new(instance, self.front.criteria(), &self.dated),
            algorithm: self.algorithm.name(),
            parameters: self.algorithm.parameters(),
            start: start.transpose()?,
            seed: self.seed,
            budget: match self.budget {
                Budget::Generations(generations) => BudgetRecord::Generations { generations },
                Budget::Evaluations(evaluations) => BudgetRecord::Evaluations { evaluations },
                Budget::Time(limit) => BudgetRecord::Time {
                    seconds: limit.as_secs_f64(),
                },
                _ => BudgetRecord::Other {},
            },
            stop_reason: self.stop_reason,
            generations: self.generations,
            evaluations: self.evaluations,
            seconds: self.elapsed.as_micros() as f64 / 1e6,
            makespan_bound: ExactNumber(self.makespan_bound),
            makespan_gap: self.makespan_gap(),
            proved: self.is_proved(),
            deadline: self.deadline().map(ExactNumber),
            deadline_date: self.deadline_date(),
            front,
        };
        dffsp_io::write_json(out, &record)
    }

    /// Writes the front as CSV, as `dffsp solve` does.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let (instance, objectives) = (self.front.instance(), self.front.criteria().objectives);
        // A list is itself a CSV row, so that any name can be told from the next.
        let list = |names: &[&str]| {
            csv_cell(&Vec::from_iter(names.iter().map(|name| csv_cell(name))).join(","))
                .into_owned()
        };
        let factory_names = Vec::from_iter(instance.factory_names().iter().map(String::as_str));
        for (index, (entry, marks)) in self
            .front
            .into_iter()
            .zip(dffsp_io::marks(&self.front))
            .enumerate()
        {
            let (mut row, scores) = (NamedRow::default(), Vec::from_iter(entry.objectives.iter()));
            let (first_scores, later_scores) = scores.split_at(LEADING_SCORES);
            row.push("schedule", index + 1);
            first_scores
                .iter()
                .for_each(|(kind, time)| row.push(&kind.key(), time.f1()));
            first_scores.iter().for_each(|&score| row.push_score(score));
            row.push("marks", marks.join(" "));
            for (order, number) in orders(instance, &entry.schedule)?.iter().zip(1..) {
                row.push(&format!("factory_{number}"), list(order));
            }
            for &(kind, time) in later_scores {
                row.push(&kind.key(), time.f1());
                row.push_score((kind, time));
            }
            row.push_some(
                "factory_names",
                (!factory_names.is_empty()).then(|| list(&factory_names)),
            );
            let chosen = (objectives != ObjectiveList::default()).then(|| objectives.to_string());
            row.push_some("objectives", chosen.as_deref().map(csv_cell));
            row.push_some("deadline", self.deadline);
            row.push_some(
                "chance",
                self.deadline.map(|_| or_empty(self.chance(index))),
            );
            row.push_some("unit", self.dated.unit());
            if let Some(dates) = self.finish_dates(&entry.schedule)? {
                row.push_cases("finish_*_date", dates);
            }
            row.push_some("deadline_date", self.deadline_date());
            row.write(&mut out, index == 0)?;
        }
        Ok(())
    }

    /// Those that are late in the usual case; `None` without due dates.
    fn late_jobs(&self, schedule: &Schedule) -> io::Result<Option<Vec<&str>>> {
        let instance = self.front.instance();
        if !instance.features().due_dates {
            return Ok(None);
        }
        let deliveries = schedule.deliveries(instance).map_err(io::Error::other)?;
        let jobs = deliveries.iter().zip(instance.job_names());
        let late = jobs.filter(|job| job.0.lateness.is_some_and(|it| it.usual() > 0.into()));
        Ok(Some(late.map(|job| job.1.as_str()).collect()))
    }

    /// The true best, usual and worst finish; `None` without a calendar.
    fn finish_dates(&self, schedule: &Schedule) -> io::Result<Option<[Moment; 3]>> {
        if self.dated.calendar().is_none() {
            return Ok(None);
        }
        let range = schedule.finish_range(self.front.instance());
        Ok(Moment::finishes(
            &self.dated,
            range.map_err(io::Error::other)?,
        ))
    }

    fn deadline_date(&self) -> Option<Moment> {
        Moment::finish(&self.dated, self.deadline()?)
    }
}

fn by_name<S: Serializer>(parameters: &[Parameter], serializer: S) -> Result<S::Ok, S::Error> {
    let is_bare = |text: &str| {
        serde_json::from_str(text)
            .is_ok_and(|value: serde_json::Value| value.is_number() || value.is_boolean())
    };
    serializer.collect_map(parameters.iter().map(|parameter| {
        let value = match serde_json::from_str(parameter.value()) {
            Ok(raw) if is_bare(parameter.value()) => ParameterValue::Bare(raw),
            _ => ParameterValue::Word(parameter.value()),
        };
        (parameter.name(), value)
    }))
}
