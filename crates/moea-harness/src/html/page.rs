use std::collections::HashMap;

use askama::Template;

use super::chart::{COLOURS, Chart, Figure};
use super::curves::Subject;
use super::series::{self, Series};
use super::{box_plot, critical_difference};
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
    program: String,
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
            program: concat!("moea-harness ", env!("CARGO_PKG_VERSION")).to_owned(),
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

    /// Names the program that wrote the page, for its footer.
    pub fn with_program(mut self, name_and_version: impl Into<String>) -> Self {
        self.program = name_and_version.into();
        self
    }

    /// The figures alone: each instance's, and then the critical-difference diagrams.
    ///
    /// # Errors
    /// If an indicator fails on the fronts that a convergence curve is made from.
    pub fn figures(&self) -> Result<Vec<Figure>, Error> {
        let instances = self.draw()?.into_iter();
        Ok(instances
            .flat_map(|it| [it.curves, it.boxes, it.differences].concat())
            .chain(self.diagrams().map(|(_, figure)| figure))
            .collect())
    }

    /// The page.
    ///
    /// # Errors
    /// As for [`figures`](Self::figures).
    pub fn render(&self) -> Result<String, Error> {
        let page = StudyPage {
            report: self.report,
            sections: sections(self.report),
            diagrams: self.diagrams().map(|(_, figure)| figure).collect(),
            figures: self.draw()?,
            series: &self.series,
            notes: &self.notes,
            program: &self.program,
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
                let mut names = own.into_iter().chain(self.objectives.get(at));
                let numbered = format!("objective {}", at + 1);
                (
                    names
                        .find(|name| **name != numbered)
                        .cloned()
                        .unwrap_or(numbered),
                    given.goal(at),
                )
            });
            let subject = Subject {
                report,
                index,
                name,
                caption,
                objectives,
                series: &self.series,
            };
            let (curves, differences) = (subject.curves()?, subject.differences()?);
            let boxes = report
                .indicators()
                .filter_map(|indicator| box_plot::draw(&subject, indicator));
            figures.push(InstanceFigures {
                instance,
                caption,
                curves: curves.into_iter().map(Chart::into_figure).collect(),
                boxes: boxes.map(Chart::into_figure).collect(),
                differences: differences.into_iter().map(Chart::into_figure).collect(),
            });
        }
        Ok(figures)
    }
}

#[derive(Template)]
#[template(path = "page.html")]
struct StudyPage<'a> {
    report: &'a Report,
    sections: Vec<PageSection>,
    diagrams: Vec<Figure>,
    figures: Vec<InstanceFigures<'a>>,
    series: &'a [Series<'a>],
    notes: &'a [String],
    program: &'a str,
}

struct PageSection {
    id: &'static str,
    heading: &'static str,
    tables: Vec<Table>,
}

struct InstanceFigures<'a> {
    instance: &'a Label,
    caption: &'a str,
    curves: Vec<Figure>,
    boxes: Vec<Figure>,
    differences: Vec<Figure>,
}

/// Each section's id and heading, and how the names of its tables begin.
const SECTIONS: [(&str, &str, &[&str]); 7] = [
    ("overview", "Overview", &["marks", "ranks", "places"]),
    ("post-hoc", "Critical differences", &["nemenyi-"]),
    ("indicators", "Indicators", &["mean-"]),
    ("coverage", "Coverage", &["coverage"]),
    ("tests", "Tests", &["test-"]),
    (
        "effort",
        "Effort",
        &["run-counts", "seconds", "evaluations"],
    ),
    ("scaling", "Scaling", &["scaling"]),
];

fn sections(report: &Report) -> Vec<PageSection> {
    let tables = report.tables();
    let sections = SECTIONS.into_iter().map(|(id, heading, starts)| {
        let belongs = |table: &&Table| starts.iter().any(|start| table.name.starts_with(start));
        PageSection {
            id,
            heading,
            tables: tables.iter().filter(belongs).cloned().collect(),
        }
    });
    sections.filter(|it| !it.tables.is_empty()).collect()
}

impl StudyPage<'_> {
    /// The runs, in a few words.
    fn runs(&self) -> String {
        let results = self.report.results();
        let plural = |count| if count == 1 { "run" } else { "runs" };
        if results.manifest.is_all_run_here() {
            let count = results.run_count();
            return format!("{count} {} each of {}", plural(count), results.budget());
        }
        let count = self.report.runs().count();
        let imported = self.report.runs().filter(|run| run.is_imported()).count();
        format!("{count} {} in all, {imported} imported", plural(count))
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
        let shown = label.settings().filter(|it| !it.0.ends_with("checksum"));
        let mut pairs: Vec<_> = shown.map(|(key, value)| format!("{key} {value}")).collect();
        if label.revision() != 1 {
            pairs.push(format!("revision {}", label.revision()));
        }
        pairs.join(", ")
    }
}
