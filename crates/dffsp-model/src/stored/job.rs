use super::name::{Name, NumberOrName};
use super::record::record;
use super::time::ShortTime;
use crate::{Decimal, FuzzyTime, Instance, InstanceBuilder};

type Route = Vec<Option<FuzzyTime>>;

record!(StoredJob as "Job" {
    name: Name,
    times: Route,
    times_by_factory: Vec<Route>,
    family: Name,
    release: ShortTime,
    due: Decimal,
    weight: Decimal,
    factories: Vec<NumberOrName>,
});

impl StoredJob {
    pub(super) fn new(instance: &Instance, job: usize) -> Self {
        let (differ, factories) = (instance.times_differ_by_factory(), instance.factory_count());
        let route = |factory| instance.route(factory, job).collect();
        let family = instance
            .family(job)
            .and_then(|family| instance.family_names().get(family));
        let number = |&index: &usize| NumberOrName::Number(index as u64 + 1);
        Self {
            name: Some(Name(instance.job_names()[job].clone())),
            times: (!differ).then(|| route(0)),
            times_by_factory: differ.then(|| (0..factories).map(route).collect()),
            family: family.cloned().map(Name),
            release: Some(instance.release(job))
                .filter(|time| *time != FuzzyTime::default())
                .map(ShortTime),
            due: instance.due(job),
            weight: Some(instance.weight(job)).filter(|weight| *weight != 1.into()),
            factories: instance
                .allowed_factories(job)
                .map(|allowed| allowed.iter().map(number).collect()),
        }
    }

    pub(super) fn machine_count(&self) -> usize {
        let first_row = self.times_by_factory.iter().flatten().next();
        self.times.as_ref().or(first_row).map_or(0, Vec::len)
    }

    pub(super) fn add_to(
        self,
        builder: InstanceBuilder,
        name: &str,
        factory_names: &[String],
    ) -> Result<InstanceBuilder, String> {
        let mut builder = match (self.times, self.times_by_factory) {
            (Some(times), None) => builder.with_route(name, times),
            (None, Some(rows)) => builder.with_route_by_factory(name, rows),
            _ => {
                return Err(format!(
                    r#"job {name:?} needs either "times" or "times_by_factory""#
                ));
            }
        };
        if let Some(family) = self.family {
            builder = builder.with_family(name, family);
        }
        if let Some(ShortTime(time)) = self.release {
            builder = builder.with_release(name, time);
        }
        if let Some(date) = self.due {
            builder = builder.with_due(name, date);
        }
        if let Some(weight) = self.weight {
            builder = builder.with_weight(name, weight);
        }
        if let Some(factories) = self.factories {
            let index = |factory| match factory {
                NumberOrName::Number(number) => usize::try_from(number).ok()?.checked_sub(1),
                NumberOrName::Name(name) => factory_names.iter().position(|known| *known == name),
            };
            let indices: Option<Vec<_>> = factories.into_iter().map(index).collect();
            let unknown = || {
                format!(
                    r#"job {name:?}, factories: expected a number from 1, or one of "factory_names""#
                )
            };
            builder = builder.with_allowed_factories(name, indices.ok_or_else(unknown)?);
        }
        Ok(builder)
    }
}
