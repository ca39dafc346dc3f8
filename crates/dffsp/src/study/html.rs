use dffsp_model::ObjectiveList;
use moea_harness::{HtmlReport, Report};

use super::stored::expected;

/// [`Report::html`], in the flow shop's words if the study comes from a [`Plan`](super::Plan):
/// the objectives have their names, and the instances their sizes. It needs the feature `html`.
pub fn html_report(report: &Report) -> HtmlReport<'_> {
    let (mut html, mut kinds) = (report.html(), None::<ObjectiveList>);
    for label in report.results().instances() {
        if let Some((jobs, machines)) = label.setting("jobs").zip(label.setting("machines")) {
            let name = label.name();
            html = html.with_caption(name, format!("{name} ({jobs} × {machines})"));
            let chosen = label
                .setting("objectives")
                .and_then(|list| list.parse().ok());
            kinds = Some(chosen.unwrap_or_default());
        }
    }
    let Some(kinds) = kinds else {
        return html;
    };
    let names = Vec::from_iter(kinds.iter().map(expected));
    html.with_objective_names(&names).with_note(format!(
        "A flow shop's objectives are, in this order: {}. An expected value is \
         (best + 2 usual + worst) / 4.",
        names.join(", ")
    ))
}
