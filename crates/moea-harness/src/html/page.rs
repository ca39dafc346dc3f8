use std::collections::HashMap;

use askama::Template;

use super::chart::{COLOURS, Figure};
use super::critical_difference;
use super::curves::Subject;
use super::series::{self, Series};
use crate::{Error, Label, Mark, Report, ReportFiles, Table, file_stem, legible};

/// A [`Report`] as one page that needs no other file and no network: its tables, a
/// critical-difference diagram for each indicator, and for each instance convergence curves, box
/// plots and, with two objectives, the median fronts and the differences in attainment.
///
/// [`Report::html`] makes one. Its settings only name things.
#[derive(Clone, Debug)]
#[must_use]
pub struct HtmlReport<'a> {
    report: &'a Report,
    objectives: Vec<String>,
    /// By the instance's name.
    captions: HashMap<String, String>,
    series: Vec<Series<'a>>,
    notes: Vec<String>,
}

impl Report {
    /// The report as a page with figures. It needs the feature `html`.
    pub fn html(&self) -> HtmlReport<'_> {
        HtmlReport {
            report: self,
            objectives: Vec::new(),
            captions: HashMap::new(),
            series: series::of(self),
            notes: Vec::new(),
        }
    }
}

impl HtmlReport<'_> {
    /// Names the objectives of the instances that have no
    /// [names of their own](crate::Study::with_objectives). Otherwise they are numbered.
    pub fn with_objective_names(
        mut self,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        self.objectives = names.into_iter().map(Into::into).collect();
        self
    }

    /// Sets what headings and figures call an instance, in place of its name.
    pub fn with_caption(mut self, instance: impl Into<String>, caption: impl Into<String>) -> Self {
        self.captions.insert(instance.into(), caption.into());
        self
    }

    /// Adds a paragraph of plain text to the method.
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// The figures alone: each instance's, and then the critical-difference diagrams.
    ///
    /// # Errors
    /// If an indicator fails on the fronts that a convergence curve is made from.
    pub fn figures(&self) -> Result<Vec<Figure>, Error> {
        let rows = self.draw()?.into_iter().flat_map(|instance| instance.rows);
        let diagrams = self.diagrams().map(|(_, figure)| figure);
        Ok(rows.flatten().chain(diagrams).collect())
    }

    /// The page.
    ///
    /// # Errors
    /// As for [`figures`](Self::figures).
    pub fn render(&self) -> Result<String, Error> {
        let page = StudyPage {
            html: self,
            tables: self.report.tables(),
            diagrams: self.diagrams().map(|(_, figure)| figure).collect(),
            figures: self.draw()?,
        };
        Ok(legible(&page.to_string()))
    }

    /// The [report's files](Report::files), with the page as `report.html`, and each
    /// critical-difference diagram as `figures/critical-difference-INDICATOR.svg`.
    ///
    /// # Errors
    /// As for [`figures`](Self::figures).
    pub fn files(&self) -> Result<ReportFiles, Error> {
        let mut files = self.report.files();
        for (indicator, figure) in self.diagrams() {
            let path = format!("figures/critical-difference-{}.svg", file_stem(indicator));
            files.texts.insert(path, figure.svg);
        }
        files.texts.insert("report.html".to_owned(), self.render()?);
        Ok(files)
    }

    /// Each with the name of its indicator.
    fn diagrams(&self) -> impl Iterator<Item = (&str, Figure)> {
        let draw = |name, test| critical_difference::draw(self.report, name, test, &self.series);
        (self.report.post_hoc_tests()).map(move |(name, test)| (name, draw(name, test)))
    }

    fn draw(&self) -> Result<Vec<InstanceFigures<'_>>, Error> {
        let (report, mut figures) = (self.report, Vec::new());
        for (index, instance) in report.results().instances().iter().enumerate() {
            let (name, given) = (instance.name(), report.results().manifest.reference(index));
            let caption = self.captions.get(name).map_or(name, String::as_str);
            let objectives = [0, 1].map(|at| {
                let own = given.objectives.get(at).map(|objective| &objective.name);
                let numbered = format!("objective {}", at + 1);
                let name = own
                    .filter(|name| **name != numbered)
                    .or(self.objectives.get(at));
                (name.cloned().unwrap_or(numbered), given.goal(at))
            });
            let subject = Subject {
                report,
                index,
                name,
                caption,
                objectives,
                series: &self.series,
            };
            let rows = subject.figures()?;
            figures.push(InstanceFigures { caption, rows });
        }
        Ok(figures)
    }
}

#[derive(Template)]
#[template(path = "page.html")]
struct StudyPage<'a> {
    html: &'a HtmlReport<'a>,
    tables: Vec<Table>,
    diagrams: Vec<Figure>,
    figures: Vec<InstanceFigures<'a>>,
}

struct InstanceFigures<'a> {
    caption: &'a str,
    rows: [Vec<Figure>; 3],
}

/// Each section's id and heading, and how the names of its tables begin.
const SECTIONS: [(&str, &str, &str); 7] = [
    ("overview", "Overview", "marks ranks places"),
    ("post-hoc", "Critical differences", "nemenyi-"),
    ("indicators", "Indicators", "mean-"),
    ("coverage", "Coverage", "coverage"),
    ("tests", "Tests", "test-"),
    ("effort", "Effort", "run-counts seconds evaluations"),
    ("scaling", "Scaling", "scaling"),
];

impl StudyPage<'_> {
    fn tables_of(&self, starts: &str) -> Vec<&Table> {
        let belongs = |table: &&Table| starts.split(' ').any(|start| table.name.starts_with(start));
        self.tables.iter().filter(belongs).collect()
    }

    fn imported_count(&self) -> usize {
        let runs = self.html.report.runs();
        runs.filter(|run| run.is_imported()).count()
    }

    /// A mark's class, and its sign in print.
    fn mark(mark: &Mark) -> (&'static str, char) {
        match mark {
            Mark::Worse => ("worse", '−'),
            Mark::Similar => ("similar", '∗'),
            Mark::Better => ("better", '+'),
        }
    }

    fn settings(label: &Label) -> String {
        let shown = label
            .settings
            .iter()
            .filter(|(key, _)| !key.ends_with("checksum"));
        let mut pairs: Vec<_> = shown.map(|(key, value)| format!("{key} {value}")).collect();
        if label.revision != 1 {
            pairs.push(format!("revision {}", label.revision));
        }
        pairs.join(", ")
    }
}
