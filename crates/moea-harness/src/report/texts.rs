//! The texts of a report's files.

use std::path::Path;

use serde_json::{Value, json};

use super::analysis::{RUN_FACTS, RUN_KEYS};
use super::scored::Report;
use crate::store::Texts;
use crate::table::{csv, latex, markdown};
use crate::{Error, ReportFiles, file_stem, legible};

impl Report {
    /// Writes `indicators.csv` (a row a run), `summary.csv` (a row a [`Summary`](crate::Summary)),
    /// `tables.md`, `tables.tex`, and each table under `tables/` in three formats.
    ///
    /// # Errors
    /// As for [`ReportFiles::write`], which also says what becomes of edited files.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Option<String>, Error> {
        self.files().write(folder)
    }

    /// The files of [`write`](Self::write), in memory.
    pub fn files(&self) -> ReportFiles {
        ReportFiles {
            manifest: self.results.manifest.clone(),
            analysis: self.analysis.clone(),
            texts: all(self),
            is_forced: false,
        }
    }

    /// The rows of `summary.csv` as a JSON document, with the number of missing runs.
    pub fn summary_json(&self) -> String {
        let (missing, summaries) = (self.results.gaps.len(), summary_rows(self));
        let document = json!({"version": 1, "missing": missing, "summaries": summaries});
        legible(&format!("{document:#}\n"))
    }
}

fn all(report: &Report) -> Texts {
    let (title, method, tables) = (
        &report.results.manifest.title,
        report.method(),
        report.tables(),
    );
    let mut files = Texts::from(
        [
            ("indicators.csv", indicators(report)),
            ("summary.csv", summaries(report)),
            ("tables.md", markdown::document(title, &method, &tables)),
            ("tables.tex", latex::document(title, &method, &tables)),
        ]
        .map(|(name, text)| (name.to_owned(), text)),
    );
    for table in &tables {
        let stem = file_stem(&table.name);
        let formats = [
            ("md", table.to_markdown()),
            ("csv", table.to_csv()),
            ("tex", table.to_latex()),
        ];
        files.extend(formats.map(|(ending, text)| (format!("tables/{stem}.{ending}"), text)));
    }
    files
}

fn indicators(report: &Report) -> String {
    let results = &report.results;
    let names = report.indicators().map(|indicator| indicator.name());
    let headings = RUN_KEYS.into_iter().chain(names).chain(RUN_FACTS);
    let mut text = csv::line(headings.map(csv::text));
    for (at, instance) in results.instances().iter().enumerate() {
        let columns = &report.scores[at].columns;
        for (index, algorithm) in results.algorithms().iter().enumerate() {
            for (place, run) in results.runs[at][index].iter().enumerate() {
                let mut row = vec![csv::text(instance.name()), csv::text(algorithm.name())];
                row.push(run.number.to_string());
                let values = columns.iter().map(|column| column.values[index][place]);
                row.extend(values.map(csv::number));
                row.push(run.front.len().to_string());
                let facts = [run.generations, run.evaluations, run.seed];
                let known = facts.map(|fact| (!run.is_imported()).then(|| fact.to_string()));
                row.extend(known.map(Option::unwrap_or_default));
                text += &csv::line(row);
            }
        }
    }
    text
}

fn summaries(report: &Report) -> String {
    let keys = "indicator,instance,algorithm,runs,undefined,mean,sd,median,a12,p,mark,infeasible";
    let line = |row: Value| {
        csv::line(keys.split(',').map(|key| match &row[key] {
            Value::String(mark) if key == "mark" => mark.clone(),
            Value::String(name) => csv::text(name),
            Value::Null => String::new(),
            number => number.to_string(),
        }))
    };
    format!("{keys}\n") + &String::from_iter(summary_rows(report).into_iter().map(line))
}

fn summary_rows(report: &Report) -> Vec<Value> {
    let (results, mut rows) = (&report.results, Vec::new());
    for (index, indicator) in report.indicators().enumerate() {
        for (instance, scores) in results.instances().iter().zip(&report.scores) {
            let summaries = &scores.columns[index].summaries;
            for (algorithm, summary) in results.algorithms().iter().zip(summaries) {
                rows.push(json!({
                    "indicator": indicator.name(),
                    "instance": instance.name(),
                    "algorithm": algorithm.name(),
                    "runs": summary.values.len() + summary.undefined,
                    "undefined": summary.undefined,
                    "infeasible": summary.infeasible,
                    "mean": summary.mean,
                    "sd": summary.standard_deviation,
                    "median": summary.median,
                    "a12": summary.comparison.map(|test| test.a12),
                    "p": summary.comparison.map(|test| test.p_value),
                    "mark": summary.comparison.map(|test| test.mark.to_string()),
                }));
            }
        }
    }
    rows
}
