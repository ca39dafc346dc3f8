use std::io::{self, Write};

use super::json::{self, member, triple};
use crate::Evaluation;

impl Evaluation {
    /// Writes JSON, as `dffsp evaluate --format json` does. It is also a schedule file.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let out = &mut out;
        json::open(out, &self.instance, self.criteria)?;
        member(out, "makespan", triple(self.objectives.makespan))?;
        member(out, "flow_time", triple(self.objectives.flow_time))?;
        let risk: Vec<_> = self
            .risk_figures()
            .into_iter()
            .map(|(key, value)| format!("\"{key}\": {value}"))
            .collect();
        member(out, "risk", format_args!("{{{}}}", risk.join(", ")))?;
        out.write_all(b"  \"factories\": ")?;
        json::write_orders(out, &self.instance, &self.schedule)?;
        out.write_all(b"\n}\n")
    }

    /// Writes a header and one row of CSV, as `dffsp evaluate --format csv` does.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_csv(&self, mut out: impl Write) -> io::Result<()> {
        let (keys, figures): (Vec<_>, Vec<_>) = self.risk_figures().into_iter().unzip();
        let objectives = self
            .objectives
            .to_array()
            .into_iter()
            .flat_map(|time| time.to_array());
        let values: Vec<_> = objectives
            .map(|value| value.to_string())
            .chain(figures)
            .collect();
        out.write_all(b"makespan_best,makespan_usual,makespan_worst,flow_time_best,flow_time_usual,flow_time_worst,")?;
        writeln!(out, "{}\n{}", keys.join(","), values.join(","))
    }

    fn risk_figures(&self) -> Vec<(&'static str, String)> {
        // A simulation is not precise enough for more places than this.
        let scale = 10f64.powi(i32::from(self.instance.decimal_places()) + 2);
        let percentile =
            |percent| ((self.risk.percentile(percent) * scale).round() / scale).to_string();
        let [best, usual, worst] = self
            .risk
            .finish_range()
            .to_array()
            .map(|value| value.to_string());
        let mut figures = vec![
            ("best_case", best),
            ("usual_case", usual),
            ("worst_case", worst),
            ("runs", self.risk.runs().to_string()),
            ("seed", self.risk.seed().to_string()),
            ("median", percentile(50)),
            ("p90", percentile(90)),
        ];
        if let Some((deadline, chance)) = self.deadline.zip(self.chance()) {
            figures.extend([
                ("deadline", deadline.to_string()),
                ("chance", chance.to_string()),
            ]);
        }
        figures
    }
}
