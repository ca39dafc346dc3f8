use dffsp_model::{Decimal, FuzzyTime, Instance};

/// Turns an instance's times into ticks in `f32`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clock {
    pub(super) ticks_per_unit: f64,
    /// No operation starts before this. Moments count from here, so that readings such as Unix time
    /// lose no digits.
    pub(crate) origin: f64,
}

impl Clock {
    pub(crate) fn new(instance: &Instance) -> Self {
        let release = (0..instance.job_count()).map(|job| instance.release(job).best());
        let machines = 0..instance.machine_count();
        let has_ready_times = instance.features().ready_times;
        let factories = (0..instance.factory_count()).filter(|_| has_ready_times);
        let ready = factories.flat_map(|factory| {
            machines
                .clone()
                .map(move |machine| instance.ready(factory, machine).best())
        });
        Self {
            ticks_per_unit: 10u64.pow(instance.decimal_places().into()) as f64,
            origin: release.min().max(ready.min()).unwrap_or_default().to_f64(),
        }
    }

    pub(crate) fn span(self, time: FuzzyTime) -> [f32; 3] {
        (time.to_array()).map(|value| (value.to_f64() * self.ticks_per_unit) as f32)
    }

    pub(crate) fn moment(self, time: Decimal) -> f32 {
        ((time.to_f64() - self.origin) * self.ticks_per_unit) as f32
    }

    pub(crate) fn fuzzy_moment(self, time: FuzzyTime) -> [f32; 3] {
        time.to_array().map(|value| self.moment(value))
    }
}
