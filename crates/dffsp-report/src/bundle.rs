use std::fmt;
use std::io::{self, Write};

use dffsp::io::{Gantt, PlanWorkbook, Reading, write_instance_json, write_timetable_csv};
use dffsp::{Evaluation, Instance, Maximum, Schedule, Simulation, Solution, Timetable};

use crate::Error;
use crate::report::{PlannerReport, Subject};

type WriteContent<'a> = dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync + 'a;

/// The page of a [`PlannerReport`], and the files that go with it.
#[derive(Debug)]
pub struct Bundle<'a> {
    files: Vec<BundleFile<'a>>,
}

/// One file of a [`Bundle`]. But for the page, its content is made while it is written.
pub struct BundleFile<'a> {
    name: String,
    write: Box<WriteContent<'a>>,
}

impl<'a> PlannerReport<'a> {
    /// The page, the results as JSON and CSV, each marked schedule's timetable and chart, and the
    /// balanced one's workbook.
    ///
    /// # Errors
    /// As for [`to_html`](Self::to_html).
    pub fn bundle(&self) -> Result<Bundle<'a>, Error> {
        let (page, mut bundle) = (self.to_html()?, Bundle { files: Vec::new() });
        match self.subject {
            Subject::Solution(solution) => bundle.add_solution(solution),
            Subject::Evaluation(evaluation) => bundle.add_evaluation(evaluation),
        }
        let (subject, reading) = (self.subject, self.reading);
        bundle.add("plan.xlsx", move |out| {
            write_workbook(out, subject, reading)
        });
        bundle.add("report.html", move |out| out.write_all(page.as_bytes()));
        Ok(bundle)
    }
}

impl<'a> Bundle<'a> {
    /// The names of a solution's files. A later release may add to them.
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

    fn add_solution(&mut self, solution: &'a Solution) {
        let (front, instance) = (&solution.front, solution.front.instance());
        self.add("front.json", |out| solution.write_json(out));
        self.add("front.csv", |out| solution.write_csv(out));
        self.add("instance.json", |out| write_instance_json(out, instance));
        for (suffix, title, entry) in [
            ("-fastest", "the fastest schedule", front.fastest()),
            ("-balanced", "the balanced schedule", front.balanced()),
            (
                "-least-flow-time",
                "the schedule with least flow time",
                front.least_flow_time(),
            ),
        ] {
            let title = format!("{}: {title}", instance.name());
            self.add_schedule(suffix, title, instance, &entry.schedule);
        }
    }

    fn add_evaluation(&mut self, evaluation: &'a Evaluation) {
        let instance = &evaluation.instance;
        self.add("evaluation.json", |out| evaluation.write_json(out));
        self.add_schedule(
            "",
            instance.name().to_owned(),
            instance,
            &evaluation.schedule,
        );
    }

    fn add_schedule(
        &mut self,
        suffix: &str,
        title: String,
        instance: &'a Instance,
        schedule: &'a Schedule,
    ) {
        self.add(format!("timetable{suffix}.csv"), |out| {
            // Under the ranking maximum, a job can start before it is free in one of the cases.
            let timetable = Timetable::new(instance, schedule, Maximum::Componentwise);
            write_timetable_csv(out, instance, &timetable.map_err(io::Error::other)?)
        });
        self.add(format!("gantt{suffix}.svg"), move |out| {
            let chart = Gantt::new(instance, schedule).map_err(io::Error::other)?;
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

fn write_workbook(
    out: &mut dyn Write,
    subject: Subject<'_>,
    reading: Option<&Reading>,
) -> io::Result<()> {
    let simulated;
    let (instance, schedule, risk) = match subject {
        Subject::Evaluation(it) => (&it.instance, &it.schedule, Some(&it.risk)),
        Subject::Solution(Solution { front, .. }) => {
            let (instance, schedule) = (front.instance(), &front.balanced().schedule);
            let risk = instance
                .features()
                .due_dates
                .then(|| Simulation::new().run(instance, schedule));
            simulated = risk.transpose().map_err(io::Error::other)?;
            (instance, schedule, simulated.as_ref())
        }
    };
    let workbook = reading.into_iter().fold(
        PlanWorkbook::new(instance, schedule),
        PlanWorkbook::with_reading,
    );
    risk.into_iter()
        .fold(workbook, PlanWorkbook::with_risk)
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
