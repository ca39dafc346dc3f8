//! Simulates a front's schedules, and chooses the safest of them.

use dffsp_model::{
    Decimal, Error, FlowShop, Front, Genome, Instance, ObjectiveKind, Schedule, Simulation,
};

/// About how many times are drawn to look over all schedules, and then to settle the safest.
const SCREENING_DRAWS: usize = 100_000_000;
const SETTLING_DRAWS: usize = 400_000_000;
const LEAST_RUNS: usize = 32;

/// What a simulation expects of a schedule.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast {
    /// The finish that 9 of 10 runs meet.
    pub p90: f64,
    /// The mean of the runs' tardiness; `None` if no job has a due date.
    pub mean_tardiness: Option<f64>,
    /// The chance, from 0 to 1, of meeting the deadline; `None` if there is none.
    pub chance: Option<f64>,
    /// The number of runs. On a large front, a schedule that is not marked gets fewer.
    pub runs: usize,
}

/// The simulated figure in which a front's safest schedule is best.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RiskMeasure {
    /// The mean tardiness. Of equals, the better worst case wins.
    MeanTardiness,
    /// The chance of meeting the deadline.
    Deadline,
    /// The finish that 9 of 10 runs meet.
    LateFinish,
}

pub(crate) struct Forecaster<'a> {
    instance: &'a Instance,
    deadline: Option<Decimal>,
    simulation: Simulation,
    /// Those of a whole simulation.
    runs: usize,
}

impl<'a> Forecaster<'a> {
    pub(crate) fn new(
        instance: &'a Instance,
        deadline: Option<Decimal>,
        simulation: Simulation,
    ) -> Self {
        let runs = if instance.is_crisp() {
            1
        } else {
            simulation.runs(instance)
        };
        Self {
            instance,
            deadline,
            simulation,
            runs,
        }
    }

    /// A forecast for each entry of the front.
    pub(crate) fn of_front(&self, front: &Front) -> Result<Vec<Option<Forecast>>, Error> {
        let (schedules, marked) = marked_first(front, &[]);
        Ok(by_entry(
            front,
            &schedules,
            &self.screen(&schedules, marked)?,
        ))
    }

    /// The front with its safest schedule, which may be one of `rivals`, and a forecast for each entry.
    pub(crate) fn with_safest(
        &self,
        front: &Front,
        rivals: &[Schedule],
        measure: RiskMeasure,
    ) -> Result<(Front, Vec<Option<Forecast>>), Error> {
        let (schedules, marked) = marked_first(front, rivals);
        let mut forecasts = self.screen(&schedules, marked)?;
        let safest = schedules[self.safest(&schedules, &mut forecasts, measure)?];
        let genomes = Vec::from_iter(front.into_iter().map(|entry| Genome::from(&entry.schedule)));
        let chosen = Front::with_safest(
            &FlowShop::new(self.instance, front.criteria()),
            &genomes,
            safest,
        )?;
        let forecasts = by_entry(&chosen, &schedules, &forecasts);
        Ok((chosen, forecasts))
    }

    /// The first `marked` schedules get the whole simulation, and the others share a fixed amount
    /// of work. On a very large front, the last get none.
    fn screen(
        &self,
        schedules: &[&Schedule],
        marked: usize,
    ) -> Result<Vec<Option<Forecast>>, Error> {
        let all_runs = SCREENING_DRAWS / self.operations();
        let runs = (all_runs / schedules.len()).max(LEAST_RUNS).min(self.runs);
        let forecast = |(index, schedule): (usize, &&Schedule)| match index.checked_sub(marked) {
            None => self.run(schedule, self.runs).map(Some),
            Some(earlier) if earlier * runs < all_runs => self.run(schedule, runs).map(Some),
            Some(_) => Ok(None),
        };
        schedules.iter().enumerate().map(forecast).collect()
    }

    /// The index of the safest schedule. Whichever looks safest gets the whole simulation, until one
    /// that has had it still does, so that no figure which is shown contradicts the choice.
    fn safest(
        &self,
        schedules: &[&Schedule],
        forecasts: &mut [Option<Forecast>],
        measure: RiskMeasure,
    ) -> Result<usize, Error> {
        let worst_case = |schedule: &&Schedule| {
            let scores = schedule.evaluate(self.instance, self.instance.criteria())?;
            let worst = [
                scores.tardiness.unwrap_or_default(),
                schedule.finish_range(self.instance)?,
            ];
            Ok(worst.map(|time| time.worst().to_f64()))
        };
        let worst_cases: Vec<_> = schedules
            .iter()
            .map(worst_case)
            .collect::<Result<_, Error>>()?;
        let mut runs_left = SETTLING_DRAWS / self.operations();
        loop {
            let known = (0..)
                .zip(&*forecasts)
                .filter_map(|(index, forecast)| Some((index, (*forecast)?)));
            let risk =
                |&(index, forecast): &(usize, Forecast)| measure.risk(forecast, worst_cases[index]);
            let safest =
                known.min_by(|a, b| risk(a).partial_cmp(&risk(b)).expect("no figure is NaN"));
            let (index, forecast) = safest.expect("a marked schedule has a forecast");
            if forecast.runs == self.runs {
                return Ok(index);
            }
            let is_affordable = runs_left >= self.runs;
            runs_left = runs_left.saturating_sub(self.runs);
            forecasts[index] = is_affordable
                .then(|| self.run(schedules[index], self.runs))
                .transpose()?;
        }
    }

    fn run(&self, schedule: &Schedule, runs: usize) -> Result<Forecast, Error> {
        let risk = self
            .simulation
            .with_runs(runs)?
            .run(self.instance, schedule)?;
        Ok(Forecast {
            p90: risk.percentile(90),
            mean_tardiness: risk.mean_tardiness(),
            chance: self
                .deadline
                .map(|deadline| risk.chance_of_meeting(deadline)),
            runs,
        })
    }

    fn operations(&self) -> usize {
        self.instance.job_count() * self.instance.machine_count()
    }
}

/// The front's marked schedules and the rivals, with their number, and then its other schedules.
fn marked_first<'a>(front: &'a Front, rivals: &'a [Schedule]) -> (Vec<&'a Schedule>, usize) {
    let entries = front
        .into_iter()
        .map(|entry| &entry.schedule)
        .zip(dffsp_io::marks(front));
    let (marked, others): (Vec<_>, Vec<_>) = entries.partition(|(_, marks)| !marks.is_empty());
    let mut schedules = Vec::from_iter(marked.into_iter().map(|(schedule, _)| schedule));
    for rival in rivals {
        schedules.extend((!schedules.contains(&rival)).then_some(rival));
    }
    let count = schedules.len();
    schedules.extend(
        others
            .into_iter()
            .map(|(schedule, _)| schedule)
            .filter(|other| !rivals.contains(other)),
    );
    (schedules, count)
}

fn by_entry(
    front: &Front,
    schedules: &[&Schedule],
    forecasts: &[Option<Forecast>],
) -> Vec<Option<Forecast>> {
    let index = |schedule| schedules.iter().position(|&known| known == schedule);
    front
        .into_iter()
        .map(|entry| forecasts[index(&entry.schedule)?])
        .collect()
}

impl RiskMeasure {
    /// The score in which a safe schedule is likely to be good.
    pub(crate) fn score(self) -> ObjectiveKind {
        match self {
            Self::MeanTardiness => ObjectiveKind::Tardiness,
            Self::Deadline | Self::LateFinish => ObjectiveKind::Makespan,
        }
    }

    /// Less is safer, and each later figure breaks ties.
    fn risk(self, forecast: Forecast, [worst_tardiness, worst_finish]: [f64; 2]) -> [f64; 3] {
        match self {
            Self::MeanTardiness => [
                forecast.mean_tardiness.unwrap_or(0.0),
                worst_tardiness,
                worst_finish,
            ],
            Self::Deadline => [-forecast.chance.unwrap_or(0.0), forecast.p90, worst_finish],
            Self::LateFinish => [forecast.p90, worst_finish, 0.0],
        }
    }
}
