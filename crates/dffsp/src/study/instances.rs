//! A plan's instances.

use std::collections::BTreeMap;
use std::path::Path;

use dffsp_io::{Setting, Wording};
use dffsp_model::Instance;
use toml::Spanned;

use super::document::{InstanceKeys, NameOrTable, PlanDocument, scalar, scalars, word};
use super::error::PlanFault;
use super::objectives::Objectives;
use super::point_sets::SourcedSet;
use crate::InstanceSource;

const AS_KEYS: Wording = Wording::new(|setting| match setting.value() {
    None if setting == Setting::ShopFile => "a shop file from `dffsp init`".to_owned(),
    Some(value) => format!("the key `{}` {value}", setting.name()),
    None => format!("the key `{}`", setting.name()),
});

/// An instance of a plan, with all that is known of it.
#[derive(Clone, Debug)]
pub(super) struct PlanInstance {
    pub(super) label: String,
    /// Named by the label; `None` for a problem that is not run here.
    pub(super) shop: Option<Instance>,
    pub(super) objectives: Objectives,
    /// Whether the plan settles their directions.
    pub(super) has_goals: bool,
    pub(super) front: Option<SourcedSet>,
    /// The lower and the upper ones.
    pub(super) bounds: Option<[Vec<f64>; 2]>,
    /// By the algorithm's label.
    pub(super) imports: BTreeMap<String, Vec<SourcedSet>>,
}

pub(super) fn keys(entry: &Spanned<NameOrTable<InstanceKeys>>) -> InstanceKeys {
    match entry.get_ref() {
        NameOrTable::Table(table) => table.clone(),
        NameOrTable::Name(name) => InstanceKeys {
            name: Some(name.clone()),
            ..InstanceKeys::default()
        },
    }
}

/// Reads an instance, but no point file yet.
pub(super) fn load(
    entry: &Spanned<NameOrTable<InstanceKeys>>,
    plan: &PlanDocument,
    folder: &Path,
    notes: &mut Vec<String>,
) -> Result<PlanInstance, PlanFault> {
    let table = keys(entry);
    let (label, shop, objectives) = match (&table.name, &table.label) {
        (Some(name), _) => {
            if let Some(key) = table.objectives.as_ref().or(table.maximise.as_ref()) {
                let cause = "flow shops minimise the `objectives` at the top of the plan; here, \
                             `objectives` and `maximise` are for an instance with no `name`";
                return Err(PlanFault::at(key, cause));
            }
            let shop = load_shop(name, &table, entry, plan, folder, notes)?;
            // The plan names the objectives once it has seen all its shops.
            (
                shop.name().to_owned(),
                Some(shop),
                Objectives::named(Vec::new()),
            )
        }
        (None, Some(label)) => {
            let counts = table.factories.is_some() || table.fuzzify.is_some();
            let switches = table.blocking.or(table.setups).is_some();
            if counts || switches || table.pick.is_some() || table.rows.is_some() {
                return Err(PlanFault::at(entry, "missing key `name`"));
            }
            let names = table.objectives.as_ref();
            let names =
                names.map(|key| scalars(key.get_ref()).map_err(|why| PlanFault::at(key, why)));
            let objectives = Objectives::named(names.transpose()?.unwrap_or_default());
            (label.clone(), None, objectives)
        }
        (None, None) => return Err(PlanFault::at(entry, "missing key `name`")),
    };
    Ok(PlanInstance {
        label,
        has_goals: shop.is_some() || table.maximise.is_some(),
        shop,
        objectives,
        front: None,
        bounds: None,
        imports: BTreeMap::new(),
    })
}

/// Reads a flow shop and names it by its label. The entry's own keys come before the plan's.
fn load_shop(
    name: &str,
    table: &InstanceKeys,
    entry: &Spanned<NameOrTable<InstanceKeys>>,
    plan: &PlanDocument,
    folder: &Path,
    notes: &mut Vec<String>,
) -> Result<Instance, PlanFault> {
    let mut source = InstanceSource::new(name)
        .with_folder(folder)
        .with_blocking(table.blocking.or(plan.blocking) == Some(true))
        .with_setups(table.setups.or(plan.setups) != Some(false))
        .with_wording(AS_KEYS);
    if let Some(count) = table.factories.or(plan.factories) {
        source = source.with_factories(count);
    }
    if let Some(seed) = table.fuzzify.or(plan.fuzzify) {
        source = source.with_fuzzify(seed);
    }
    if let Some(pick) = table.pick.as_ref().or(plan.pick.as_ref()) {
        source = source.with_pick(scalar(pick.get_ref()).map_err(|why| PlanFault::at(pick, why))?);
    }
    if let Some(rows) = word(table.rows.as_ref().or(plan.rows.as_ref()))? {
        source = source.with_rows(rows);
    }
    let skips = table
        .skip
        .as_ref()
        .or(plan.skip.as_ref())
        .into_iter()
        .flatten();
    let reading = skips
        .fold(source, InstanceSource::with_skip)
        .load()
        .map_err(|why| PlanFault::at(entry, why))?;
    let label = table
        .label
        .clone()
        .unwrap_or_else(|| match reading.instance.name() {
            "" => name.to_owned(),
            name => name.to_owned(),
        });
    let about = |note| format!("{label}: {note}");
    notes.extend(reading.notes.into_iter().map(about));
    Ok(reading.instance.with_name(label))
}
