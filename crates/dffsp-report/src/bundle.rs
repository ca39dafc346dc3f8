use std::fmt;
use std::io::{self, Write};

use dffsp::io::{PlanWorkbook, marked_entries, write_instance_json, write_timetable_csv};

use crate::Error;
use crate::candidates::Candidate;
use crate::page::chart;
use crate::report::{PlannerReport, Subject};
use crate::wording::marks_in_words;

type WriteContent<'a> = dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'a;

/// The page of a [`PlannerReport`], and the files that go with it.
#[derive(Debug)]
pub struct Bundle<'a> {
    files: Vec<BundleFile<'a>>,
    /// Those that a bundle of its kind can have.
    pub(crate) possible_names: &'static [&'static str],
}

/// One file of a [`Bundle`]. But for the page, its content is made while it is written.
pub struct BundleFile<'a> {
    name: String,
    write: Box<WriteContent<'a>>,
}

impl<'a> PlannerReport<'a> {
    /// The page, the results as JSON and CSV, each marked schedule's timetable and chart, and the
    /// workbook of the one with which the page opens.
    ///
    /// # Errors
    /// As for [`to_html`](Self::to_html).
    pub fn bundle(&self) -> Result<Bundle<'a>, Error> {
        let (instance, deadline) = (self.instance, self.deadline);
        let (mut candidates, leader) = Candidate::all(self.subject);
        let mut bundle = Bundle {
            files: Vec::new(),
            possible_names: Bundle::SOLUTION_FILES,
        };
        let (mut title, mut charted) = (instance.name().to_owned(), Vec::new());
        match self.subject {
            Subject::Solution(solution) => {
                bundle.add("front.json", |out| solution.write_json(out));
                bundle.add("front.csv", |out| solution.write_csv(out));
                bundle.add("instance.json", |out| write_instance_json(out, instance));
                // Which schedules have files does not depend on the objectives, so that a second
                // run into the same folder replaces the first's.
                let scores = Vec::from_iter(instance.scores());
                for (mark, index) in marked_entries(&solution.front, &scores) {
                    let words = marks_in_words(&[mark], instance);
                    charted.push((
                        format!("-{mark}"),
                        format!("{title}: schedule {} ({words})", index + 1),
                        index,
                    ));
                }
                let marks = marks_in_words(&candidates[leader].marks, instance);
                title = format!("{title}: schedule {} ({marks})", leader + 1);
            }
            Subject::Evaluation(evaluation) => {
                bundle.possible_names = Bundle::EVALUATION_FILES;
                bundle.add("evaluation.json", |out| evaluation.write_json(out));
                charted.push((String::new(), title.clone(), leader));
            }
        }
        for (suffix, title, index) in charted {
            let timetable = candidates[index].keep_timetable(instance)?;
            let same = timetable.clone();
            bundle.add(format!("timetable{suffix}.csv"), move |out| {
                write_timetable_csv(out, &same)
            });
            bundle.add(format!("gantt{suffix}.svg"), move |out| {
                write!(out, "{}", chart(&timetable, deadline).with_title(&title))
            });
        }
        let timetable = candidates[leader].keep_timetable(instance)?;
        let page = self.page(&mut candidates, leader)?;
        let risk = candidates[leader].risk.take();
        bundle.add("plan.xlsx", move |out| {
            let workbook = PlanWorkbook::of(&timetable).with_title(&title);
            workbook.with_risk(risk.as_deref()).write(out)
        });
        bundle.add("report.html", move |out| out.write_all(page.as_bytes()));
        Ok(bundle)
    }
}

impl<'a> Bundle<'a> {
    /// The names of a solution's files; those of least tardiness are only for a shop with due
    /// dates, and those of the safest for a front that has one. A later release may add to them.
    pub const SOLUTION_FILES: &'static [&'static str] = &[
        "front.json",
        "front.csv",
        "instance.json",
        "timetable-fastest.csv",
        "gantt-fastest.svg",
        "timetable-balanced.csv",
        "gantt-balanced.svg",
        "timetable-least-flow-time.csv",
        "gantt-least-flow-time.svg",
        "timetable-least-tardiness.csv",
        "gantt-least-tardiness.svg",
        "timetable-safest.csv",
        "gantt-safest.svg",
        "plan.xlsx",
        "report.html",
    ];

    /// The names of an evaluation's files. A later release may add to them.
    pub const EVALUATION_FILES: &'static [&'static str] = &[
        "evaluation.json",
        "timetable.csv",
        "gantt.svg",
        "plan.xlsx",
        "report.html",
    ];

    /// The files.
    pub fn files(&self) -> &[BundleFile<'a>] {
        &self.files
    }

    fn add(
        &mut self,
        name: impl Into<String>,
        write: impl Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'a,
    ) {
        let (name, write) = (name.into(), Box::new(write));
        self.files.push(BundleFile { name, write });
    }
}

impl BundleFile<'_> {
    /// Its name, which has no folder.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Writes its content in many small pieces, so give it a buffer.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_to(&self, mut out: impl Write) -> io::Result<()> {
        (self.write)(&mut out)
    }
}

impl fmt::Debug for BundleFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}
