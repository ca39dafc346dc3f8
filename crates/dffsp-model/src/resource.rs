use crate::FuzzyTime;

/// What a machine does for a job, in the order in which the job meets them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ActivityKind {
    /// It is changed over to the job's family.
    Setup,
    /// It works on the job.
    Work,
    /// Under blocking, it keeps the finished job, for which there is no room.
    Hold,
}

/// A span of one machine's time that goes to one job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Activity {
    /// What the machine does.
    pub kind: ActivityKind,
    /// The job, from 0.
    pub job: usize,
    /// When it starts.
    pub start: FuzzyTime,
    /// When it finishes.
    pub finish: FuzzyTime,
}

/// A physical machine, and all that it does in a [`Timetable`](crate::Timetable).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resource {
    /// Its factory, from 0.
    pub factory: usize,
    /// The step of the route that it serves: an index into the instance's machines.
    pub station: usize,
    /// What people call it.
    pub name: String,
    /// When it is first free.
    pub ready: FuzzyTime,
    /// The family for which it is set up at the start.
    pub family: Option<usize>,
    /// In order. A set-up or hold that takes no time in any case is left out.
    pub activities: Vec<Activity>,
}

impl Resource {
    /// Its activities, in a slice for each job: the work, and any set-up before or hold after it.
    pub fn visits(&self) -> impl Iterator<Item = &[Activity]> {
        self.activities.chunk_by(|a, b| a.job == b.job)
    }
}
