//! The flags that say which instance to read, and how to score it.

use std::path::{Path, PathBuf};

use dffsp::io::{Note, Reading, RowKind, ScheduleReader, Setting, Wording};
use dffsp::{Criteria, FlowTime, InstanceSource, Maximum, ObjectiveList, Schedule};

use crate::Failure;
use crate::output::note;

pub(crate) const AS_FLAGS: Wording = Wording::new(|setting| match setting.value() {
    _ if matches!(setting, Setting::Replanning | Setting::Plan) => "solve --start".to_owned(),
    None if setting == Setting::ShopFile => "a shop file from `dffsp init`".to_owned(),
    Some(value) => format!("--{} {value}", setting.name()),
    None => format!("--{}", setting.name()),
});

#[derive(clap::Args)]
pub(crate) struct InstanceArgs {
    /// A file (a table, a shop file, benchmark text or JSON), - for standard input, or ta001 to ta120
    pub(crate) instance: PathBuf,
    /// The number of factories [default: the file's, or 1]
    #[arg(long, value_name = "F", help_heading = "Instance")]
    factories: Option<usize>,
    /// Make crisp times fuzzy by the paper's rule, with this seed
    #[arg(long, value_name = "SEED", help_heading = "Instance")]
    fuzzify: Option<u64>,
    /// Which instance or worksheet of a file that holds several, counted from 1
    #[arg(long, value_name = "NAME_OR_NUMBER", help_heading = "Instance")]
    pick: Option<String>,
    /// What the file's rows are, where it cannot tell
    #[arg(long, value_name = "jobs|machines", help_heading = "Instance")]
    rows: Option<RowKind>,
    /// Leave out this column of a table, or the rows of this name; may be given several times
    #[arg(long, value_name = "COLUMN", help_heading = "Instance")]
    skip: Vec<String>,
    /// No room between machines: a job holds its machine until it starts on its next
    #[arg(long, help_heading = "Instance")]
    blocking: bool,
    /// Whether to read the set-up times that follow a benchmark file's matrix; --setups=no leaves
    /// them out
    #[arg(long, value_name = "yes|no", help_heading = "Instance", default_value = "yes", num_args = 0..=1,
        require_equals = true, default_missing_value = "yes", hide_possible_values = true,
        value_parser = clap::builder::BoolishValueParser::new(), action = clap::ArgAction::Set)]
    setups: bool,
}

impl InstanceArgs {
    /// Reads the instance, and says on standard error what was read.
    pub(crate) fn load(&self) -> Result<Reading, Failure> {
        load(&self.source())
    }

    fn source(&self) -> InstanceSource {
        let mut source = InstanceSource::new(&self.instance)
            .with_wording(AS_FLAGS)
            .with_blocking(self.blocking)
            .with_setups(self.setups);
        if let Some(count) = self.factories {
            source = source.with_factories(count);
        }
        if let Some(seed) = self.fuzzify {
            source = source.with_fuzzify(seed);
        }
        if let Some(pick) = &self.pick {
            source = source.with_pick(pick);
        }
        if let Some(rows) = self.rows {
            source = source.with_rows(rows);
        }
        self.skip.iter().fold(source, InstanceSource::with_skip)
    }

    /// The files that no output may replace.
    pub(crate) fn files<'a>(&'a self, reading: &'a Reading) -> Vec<&'a Path> {
        let files = reading.other_files.iter().chain([&self.instance]);
        files.map(PathBuf::as_path).collect()
    }

    /// Reads the instance and then a schedule for it. `entry` chooses from a front.
    pub(crate) fn load_with_schedule(
        &self,
        path: &Path,
        entry: Option<&str>,
        scoring: &CriteriaArgs,
        is_replanning: bool,
    ) -> Result<(Reading, Schedule), Failure> {
        let is_piped = path == Path::new("-");
        if is_piped && self.instance == path {
            return Err(
                "the instance and the schedule cannot both come from standard input; name a file \
                 for one"
                    .into(),
            );
        }
        let reading = if is_piped {
            self.load()
        } else {
            load(&self.source().with_plan(path, entry))
        }?;
        let mut reader = ScheduleReader::new(&reading.instance)
            .with_criteria(scoring.criteria(reading.instance.criteria()))
            .with_replanning(is_replanning)
            .with_wording(AS_FLAGS);
        if let Some(entry) = entry {
            reader = reader.with_entry(entry);
        }
        let found = if is_piped {
            reader.read_from("standard input", std::io::stdin().lock())
        } else {
            reader.read(path)
        }?;
        show(&found.notes);
        Ok((reading, found.schedule))
    }
}

fn load(source: &InstanceSource) -> Result<Reading, Failure> {
    let reading = source.load()?;
    note(format_args!("read {reading}"));
    show(&reading.notes);
    Ok(reading)
}

fn show(notes: &[Note]) {
    for text in notes {
        note(format_args!("note: {text}"));
    }
}

#[derive(clap::Args)]
pub(crate) struct CriteriaArgs {
    /// What to minimise: one to three of makespan, flow-time and tardiness, with commas [default: the
    /// file's; with due dates tardiness,makespan; or else makespan,flow-time]
    #[arg(long, value_name = "LIST", help_heading = "Scoring")]
    objectives: Option<ObjectiveList>,
    /// Flow time is the largest of the factories' flow times, or their sum
    #[arg(
        long,
        value_name = "max|sum",
        default_value_t,
        help_heading = "Scoring"
    )]
    flow_time: FlowTime,
    /// The later of two fuzzy times is the one that ranks higher, or is taken by component
    /// [default: ranking, or componentwise with tardiness]
    #[arg(long, value_name = "ranking|componentwise", help_heading = "Scoring")]
    max: Option<Maximum>,
}

impl CriteriaArgs {
    /// The `usual` criteria, as the flags change them.
    pub(crate) fn criteria(&self, usual: Criteria) -> Criteria {
        let mut criteria = self.objectives.map_or(usual, Criteria::for_objectives);
        criteria.flow_time = self.flow_time;
        criteria.maximum = self.max.unwrap_or(criteria.maximum);
        criteria
    }
}
