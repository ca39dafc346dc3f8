use dffsp_model::ObjectiveList;
use moea_harness::{HtmlReport, Label, Report};

use super::stored::expected;

const OF_EACH: &str = "the expected value of each";

/// [`Report::html`], in the flow shop's words if the study comes from a [`Plan`](super::Plan):
/// the objectives have their names, and the instances their sizes. It needs the feature `html`.
pub fn html_report(report: &Report) -> HtmlReport<'_> {
    let instances = report.results().instances();
    let mut html = report
        .html()
        .with_program(concat!("dffsp ", env!("CARGO_PKG_VERSION")));
    for label in instances {
        if let (Some(jobs), Some(machines)) = (setting(label, "jobs"), setting(label, "machines")) {
            let name = label.name();
            html = html.with_caption(name, format!("{name} ({jobs} × {machines})"));
        }
    }
    let is_shop = |label: &&Label| setting(label, "flow-time").is_some();
    let Some(shop) = instances.iter().find(is_shop) else {
        return html;
    };
    let opening = if instances.iter().all(|label| is_shop(&label)) {
        "Objective"
    } else {
        "In a flow shop, objective"
    };
    let kinds = setting(shop, "objectives").and_then(|list| list.parse().ok());
    let kinds: ObjectiveList = kinds.unwrap_or_default();
    let name = |index: usize| kinds[index].to_string().replace('-', " ");
    let (others, whose) = match kinds.len() {
        1 => (String::new(), "its expected value"),
        2 => (format!(" and objective 2 the {}", name(1)), OF_EACH),
        _ => (
            format!(
                ", objective 2 the {} and objective 3 the {}",
                name(1),
                name(2)
            ),
            OF_EACH,
        ),
    };
    html.with_objective_names(kinds.iter().map(expected))
        .with_note(format!(
            "{opening} 1 is the {}{others}. Indicators and figures use {whose}, \
         (best + 2 usual + worst) / 4.",
            name(0)
        ))
}

fn setting<'a>(label: &'a Label, key: &str) -> Option<&'a str> {
    label.settings().find(|it| it.0 == key).map(|it| it.1)
}
