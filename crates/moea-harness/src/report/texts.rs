//! The texts of a report's files.

use std::path::Path;

use super::analysis::{RUN_FACTS, RUN_KEYS};
use super::scored::Report;
use crate::store::Texts;
use crate::table::{csv, latex, markdown};
use crate::{Error, ReportFiles, file_stem};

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
}

fn all(report: &Report) -> Texts {
    let (title, method, tables) = (report.results.title(), report.method(), report.tables());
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
                row.extend(
                    columns
                        .iter()
                        .map(|it| csv::number(it.values[index][place])),
                );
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
    let results = &report.results;
    let has_infeasible = report.infeasible_count() > 0;
    let last = if has_infeasible { ",infeasible" } else { "" };
    let mut text =
        format!("indicator,instance,algorithm,runs,undefined,mean,sd,median,a12,p,mark{last}\n");
    for (index, indicator) in report.indicators().enumerate() {
        for (instance, scores) in results.instances().iter().zip(&report.scores) {
            let summaries = &scores.columns[index].summaries;
            for (algorithm, summary) in results.algorithms().iter().zip(summaries) {
                let names = [indicator.name(), instance.name(), algorithm.name()];
                let counts = [summary.values.len() + summary.undefined, summary.undefined];
                let test = summary.comparison;
                let numbers = [
                    summary.mean,
                    summary.standard_deviation,
                    summary.median,
                    test.map(|test| test.a12),
                    test.map(|test| test.p_value),
                ];
                let mut row = names.map(csv::text).to_vec();
                row.extend(counts.map(|count| count.to_string()));
                row.extend(numbers.map(csv::number));
                row.push(csv::mark(test.map(|test| test.mark)));
                row.extend(has_infeasible.then(|| summary.infeasible.to_string()));
                text += &csv::line(row);
            }
        }
    }
    text
}
