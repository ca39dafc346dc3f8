use std::fmt;
use std::io::{self, Write};

use dffsp::io::{PlanWorkbook, write_instance_json, write_timetable_csv};
use dffsp::{Maximum, ObjectiveKind, Schedule, Simulation, Solution, Timetable};

use crate::Error;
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
        let possible_names = match self.subject {
            Subject::Solution(_) => Bundle::SOLUTION_FILES,
            Subject::Evaluation(_) => Bundle::EVALUATION_FILES,
        };
        let (page, mut bundle) = (
            self.to_html()?,
            Bundle {
                files: Vec::new(),
                possible_names,
            },
        );
        match self.subject {
            Subject::Solution(solution) => bundle.add_solution(self, solution),
            Subject::Evaluation(it) => {
                bundle.add("evaluation.json", |out| it.write_json(out));
                bundle.add_schedule(self, "", it.instance.name().to_owned(), &it.schedule);
            }
        }
        let report = self.clone();
        bundle.add("plan.xlsx", move |out| write_workbook(out, &report));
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

    /// Which files there are does not depend on the objectives, so that a second run into the same
    /// folder replaces the first's.
    fn add_solution(&mut self, report: &PlannerReport<'a>, solution: &'a Solution) {
        let (front, instance) = (&solution.front, solution.front.instance());
        self.add("front.json", |out| solution.write_json(out));
        self.add("front.csv", |out| solution.write_csv(out));
        self.add("instance.json", |out| write_instance_json(out, instance));
        let least_late =
            (instance.features().due_dates).then(|| front.least(ObjectiveKind::Tardiness));
        for (mark, entry) in [
            ("fastest", Some(front.fastest())),
            ("balanced", Some(front.balanced())),
            ("least-flow-time", Some(front.least_flow_time())),
            ("least-tardiness", least_late),
            ("safest", front.safest()),
        ] {
            let Some(entry) = entry else { continue };
            let title = match marks_in_words(&[mark], instance) {
                words if words.starts_with("least") => format!("the schedule with {words}"),
                words => format!("the {words} schedule"),
            };
            let title = format!("{}: {title}", instance.name());
            self.add_schedule(report, &format!("-{mark}"), title, &entry.schedule);
        }
    }

    fn add_schedule(
        &mut self,
        report: &PlannerReport<'a>,
        suffix: &str,
        title: String,
        schedule: &'a Schedule,
    ) {
        let (instance, report) = (report.instance(), report.clone());
        self.add(format!("timetable{suffix}.csv"), move |out| {
            // Under the ranking maximum, a job can start before it is free in one of the cases.
            let timetable = Timetable::new(instance, schedule, Maximum::Componentwise);
            write_timetable_csv(out, instance, &timetable.map_err(io::Error::other)?)
        });
        self.add(format!("gantt{suffix}.svg"), move |out| {
            let chart = report.gantt(schedule).map_err(io::Error::other)?;
            write!(out, "{}", chart.with_title(&title))
        });
    }

    fn add(
        &mut self,
        name: impl Into<String>,
        write: impl Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'a,
    ) {
        self.files.push(BundleFile {
            name: name.into(),
            write: Box::new(write),
        });
    }
}

fn write_workbook(out: &mut dyn Write, report: &PlannerReport<'_>) -> io::Result<()> {
    let simulated;
    let (instance, schedule, risk) = match report.subject {
        Subject::Evaluation(it) => (&it.instance, &it.schedule, Some(&it.risk)),
        Subject::Solution(solution) => {
            let entry = &solution.front.entries()[solution.recommended()];
            let (instance, schedule) = (report.instance(), &entry.schedule);
            let risk = instance
                .features()
                .due_dates
                .then(|| Simulation::new().run(instance, schedule));
            simulated = risk.transpose().map_err(io::Error::other)?;
            (instance, schedule, simulated.as_ref())
        }
    };
    risk.into_iter()
        .fold(
            PlanWorkbook::new(instance, schedule),
            PlanWorkbook::with_risk,
        )
        .write(out)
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
        f.debug_struct("BundleFile")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
