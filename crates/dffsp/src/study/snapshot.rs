//! `snapshot/plan.toml`: a plan with its defaults spelled out, naming the copies of its files.

use moea_core::{Budget, Goal};
use toml::Value;

use super::document::VERSION;
use super::instances::PlanInstance;
use super::point_sets::copy_name;
use super::{Plan, stored};
use crate::AlgorithmSpec;

pub(super) fn plan(plan: &Plan) -> String {
    let mut lines = vec![format!("version = {VERSION}"), line("title", &*plan.title)];
    let makes_runs = plan.specs().next().is_some();
    if makes_runs {
        lines.push(format!("runs = {}\nseed = {}", plan.runs, plan.seed));
    }
    if plan.instances.iter().any(|own| own.shop.is_some()) {
        let names = plan.criteria.objectives.iter().map(ToString::to_string);
        lines.push(line("objectives", Vec::from_iter(names)));
        lines.push(line("flow-time", plan.criteria.flow_time.to_string()));
        lines.push(line("max", plan.criteria.maximum.to_string()));
    }
    lines.extend(match plan.budget {
        _ if !makes_runs => None,
        Budget::Generations(count) => Some(format!("generations = {count}")),
        Budget::Evaluations(count) => Some(format!("evaluations = {count}")),
        Budget::Time(limit) => Some(format!("time-limit = {:?}", limit.as_secs_f64())),
        _ => None,
    });
    lines.extend(plan.instances.iter().flat_map(instance));
    for (label, spec) in &plan.algorithms {
        lines.push("\n[[algorithms]]".to_owned());
        lines.extend(match spec {
            Some(spec) => algorithm(label, spec),
            None => import(label, &plan.instances),
        });
    }
    lines.join("\n") + "\n"
}

fn line(key: &str, value: impl Into<Value>) -> String {
    format!("{key} = {}", value.into())
}

fn instance(instance: &PlanInstance) -> Vec<String> {
    let mut lines = vec!["\n[[instances]]".to_owned()];
    lines.extend((instance.shop.iter()).map(|shop| line("name", stored::file_name(shop))));
    lines.push(line("label", &*instance.label));
    if instance.shop.is_none() {
        let (names, goals): (Vec<_>, Vec<_>) = instance.objectives.with_goals().unzip();
        let maximised = (1..).zip(goals).filter(|entry| entry.1 == Goal::Maximise);
        // A heading comes before a number, and pandas' headings are numbers.
        let spelled = |(number, _): (i64, _)| match names.contains(&number.to_string()) {
            true => Value::from(&*names[number as usize - 1]),
            false => number.into(),
        };
        let maximised = Vec::from_iter(maximised.map(spelled));
        lines.extend([line("objectives", names), line("maximise", maximised)]);
    }
    if instance.front.is_some() {
        lines.push(line("front", copy_name(&instance.label, None)));
    }
    if let Some([lower, upper]) = instance.bounds.clone() {
        lines.extend([line("lower", lower), line("upper", upper)]);
    }
    lines
}

fn algorithm(label: &str, spec: &AlgorithmSpec) -> Vec<String> {
    let mut lines = vec![line("name", spec.to_string()), line("label", label)];
    lines.extend(stored::recorded(spec).map(|parameter| {
        let (name, text) = (parameter.name(), parameter.value());
        match text.parse::<Value>() {
            Ok(_) => format!("{name} = {text}"),
            Err(_) => line(name, text),
        }
    }));
    lines
}

fn import(label: &str, instances: &[PlanInstance]) -> Vec<String> {
    let with_runs = instances
        .iter()
        .filter(|own| own.imports.contains_key(label));
    let copy = |own: &PlanInstance| (own.label.clone(), copy_name(&own.label, Some(label)).into());
    let files: toml::Table = with_runs.map(copy).collect();
    vec![line("label", label), line("files", files)]
}
