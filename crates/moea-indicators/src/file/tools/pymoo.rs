//! Tables that hold X, F and G side by side, under the field's usual letters: `x1,x2,f1,f2,g1,cv`.

use crate::file::error::listed;
use crate::file::headings::{is_numbered, key};
use crate::file::number;
use crate::file::table::{ColumnRole, PointTable};

const OBJECTIVES: [&str; 3] = ["f", "obj", "objective"];
const VARIABLES: [&str; 3] = ["x", "var", "variable"];
const CONSTRAINTS: [&str; 3] = ["g", "cv", "constraint"];

/// Beside two or more numbered objectives, variables and constraints are none.
pub(in crate::file) fn annotate(table: &mut PointTable<'_>) {
    let columns = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..table.width).filter(|&at| table.heading(at).is_some_and(test)))
    };
    if columns(&|it| is_numbered(it, &OBJECTIVES)).len() < 2 {
        return;
    }
    let mut others = columns(&|it| is_numbered(it, &VARIABLES));
    let constraints = columns(&|it| is_numbered(it, &CONSTRAINTS) || key(it) == "cv");
    let is_positive = |cell: &str| number::parse(cell).is_some_and(|value| value > 0.0);
    // Programs differ in the sign of a violation.
    if let Some(&at) = constraints
        .iter()
        .find(|&&at| table.column(at).any(is_positive))
    {
        let name = listed([table.name(at)]);
        table.has_violations = true;
        table.guesses.push(format!(
            "{name} has positive values, but every row is a point; remove any infeasible ones"
        ));
    }
    others.extend(constraints);
    if !others.is_empty() {
        let names = listed(others.iter().map(|&at| table.name(at)));
        table
            .guesses
            .push(format!("ignored as variables or constraints: {names}"));
    }
    others
        .into_iter()
        .for_each(|at| table.assign(at, ColumnRole::Ignored));
}
