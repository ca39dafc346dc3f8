use crate::{Error, Instance, Schedule};

/// An earlier plan made to suit an instance, and what that took. Jobs are listed by name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CarryOver {
    /// The schedule, which keeps the plan's order wherever it can.
    pub schedule: Schedule,
    /// The plan's jobs that the instance does not have.
    pub dropped: Vec<String>,
    /// The instance's jobs that the plan did not have.
    pub added: Vec<String>,
    /// Jobs that are fixed in another place than the plan's.
    pub fixed: Vec<String>,
    /// Jobs whose factory in the plan is gone, or is not one that they may use.
    pub moved: Vec<String>,
}

impl Schedule {
    /// Makes a schedule from each factory's job names in an earlier plan, which may lack new jobs
    /// and hold finished ones. Fixed jobs go first. A job that is new or must move goes last in the
    /// allowed factory that then has the least work.
    ///
    /// ```
    /// use dffsp_model::{Instance, Schedule};
    ///
    /// let instance = Instance::builder().with_job("Rush", [1]).with_job("Rail", [3]).build()?;
    /// let plan = Schedule::carry_over(&instance, [["Gate", "Rail"]])?;
    /// assert_eq!(plan.schedule.names(&instance)?, [["Rail", "Rush"]]);
    /// assert_eq!([plan.dropped, plan.added], [["Gate"], ["Rush"]]);
    /// # Ok::<(), dffsp_model::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the plan holds one of the instance's jobs twice.
    pub fn carry_over(
        instance: &Instance,
        plan: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    ) -> Result<CarryOver, Error> {
        let (names, indices) = (instance.job_names(), instance.job_indices());
        let fixed_jobs = |factory| instance.fixed_jobs(factory).to_vec();
        let mut orders = Vec::from_iter((0..instance.factory_count()).map(fixed_jobs));
        let (mut dropped, mut fixed, mut homeless) = (Vec::new(), Vec::new(), Vec::new());
        let mut is_planned = vec![false; names.len()];
        for (factory, order) in plan.into_iter().enumerate() {
            let mut kept = 0;
            for (position, name) in order.into_iter().enumerate() {
                let name = name.as_ref().to_owned();
                let Some(&job) = indices.get(name.as_str()) else {
                    dropped.push(name);
                    continue;
                };
                if std::mem::replace(&mut is_planned[job], true) {
                    return Err(Error::RepeatedJob {
                        job: name,
                        factory,
                        position,
                    });
                }
                if instance.fixed_in(job).is_some() {
                    if instance.fixed_jobs(factory).get(kept) != Some(&job) {
                        fixed.push(name);
                    }
                } else if factory < orders.len() && instance.may_use(job, factory) {
                    orders[factory].push(job);
                } else {
                    homeless.push(job);
                }
                kept += 1;
            }
        }
        let new = Vec::from_iter((0..names.len()).filter(|&job| !is_planned[job]));
        let free = new.iter().filter(|&&job| instance.fixed_in(job).is_none());
        append_by_load(instance, &mut orders, homeless.iter().chain(free).copied());
        let named = |jobs: &[usize]| jobs.iter().map(|&job| names[job].clone()).collect();
        Ok(CarryOver {
            schedule: Self::new(instance, orders)?,
            dropped,
            added: named(&new),
            fixed,
            moved: named(&homeless),
        })
    }
}

fn append_by_load(
    instance: &Instance,
    orders: &mut [Vec<usize>],
    jobs: impl Iterator<Item = usize>,
) {
    let work = |factory, job| -> u128 {
        let times = instance.ticks(factory, job).iter();
        times.map(|time| u128::from(time.peak())).sum()
    };
    let load = |(factory, order): (usize, &Vec<usize>)| -> u128 {
        order.iter().map(|&job| work(factory, job)).sum()
    };
    let mut loads = Vec::from_iter(orders.iter().enumerate().map(load));
    for job in jobs {
        let factory = (0..orders.len())
            .filter(|&factory| instance.may_use(job, factory))
            .min_by_key(|&factory| loads[factory] + work(factory, job))
            .expect("a job has a factory");
        loads[factory] += work(factory, job);
        orders[factory].push(job);
    }
}
