use dffsp_io::Reading;
use dffsp_model::{Criteria, Decimal, Delivery, Instance, Objectives, Risk, Schedule, Simulation};

use crate::Error;
use crate::error::check_objectives;

/// One schedule's scores and risk: what `dffsp evaluate` prints.
///
/// ```
/// use dffsp::{Criteria, Evaluation, Instance, Schedule, Simulation};
///
/// let instance = Instance::builder().with_job("Gate", [[1, 2, 3], [2, 3, 6]]).build()?;
/// let schedule = Schedule::from_names(&instance, [["Gate"]])?;
/// let evaluation = Evaluation::new(&instance, &schedule, Criteria::default(), Simulation::new())?;
/// assert_eq!(evaluation.objectives.makespan.to_string(), "(3, 5, 9)");
/// assert_eq!(evaluation.with_deadline(9.into()).chance(), Some(1.0));
/// # Ok::<(), dffsp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The instance.
    pub instance: Instance,
    /// The schedule.
    pub schedule: Schedule,
    /// How it was scored.
    pub criteria: Criteria,
    /// Its makespan, flow time and tardiness.
    pub objectives: Objectives,
    /// Its true range of finishes, the simulated ones, and each job's chance of being on time.
    pub risk: Risk,
    /// The time by which every job should be done.
    pub deadline: Option<Decimal>,
    /// Each job's completion and lateness, in the instance's order of jobs.
    pub deliveries: Vec<Delivery>,
    /// The instance whose unit and dates the results give.
    pub(crate) dated: Instance,
}

impl Evaluation {
    /// Scores and simulates `schedule`.
    ///
    /// # Errors
    /// If the schedule was made for an instance of another size, or tardiness is an objective and
    /// no job has a due date.
    pub fn new(
        instance: &Instance,
        schedule: &Schedule,
        criteria: Criteria,
        simulation: Simulation,
    ) -> Result<Self, Error> {
        check_objectives(instance, criteria)?;
        Ok(Self {
            instance: instance.clone(),
            schedule: schedule.clone(),
            criteria,
            objectives: schedule.evaluate(instance, criteria)?,
            risk: simulation.run(instance, schedule)?,
            deadline: None,
            deliveries: schedule.deliveries(instance)?,
            dated: instance.clone(),
        })
    }

    /// Sets the deadline.
    #[must_use]
    pub fn with_deadline(mut self, deadline: Decimal) -> Self {
        self.deadline = Some(deadline);
        self
    }

    /// Has the JSON and CSV take their unit and dates from this reading of the same jobs. By default
    /// they take those of the instance itself.
    #[must_use]
    pub fn with_reading(mut self, reading: &Reading) -> Self {
        self.dated = reading.instance.clone();
        self
    }

    /// The chance of meeting the deadline, from 0 to 1, if there is one.
    pub fn chance(&self) -> Option<f64> {
        self.deadline
            .map(|deadline| self.risk.chance_of_meeting(deadline))
    }
}
