use std::fmt::Write;

use moea_core::Points;
use moea_indicators::{Error, attainment_differences};

use super::plane::Plane;

/// How many shades of difference in attainment each side has.
pub(super) const SHADES: i8 = 5;

/// A shade for each pixel, which bounds a figure's size however many runs and points there are.
pub(super) struct ShadeGrid {
    /// By column and row, from the best corner. Positive shades favour the first group.
    shades: Vec<Vec<i8>>,
    best: [f64; 2],
    /// 1 along an axis on which a worse value lies at a higher pixel, and otherwise -1.
    directions: [f64; 2],
}

impl ShadeGrid {
    pub(super) fn new(plane: &Plane, groups: [&[&Points]; 2]) -> Result<Self, Error> {
        let best = plane.place(&[f64::NEG_INFINITY; 2]);
        let cell = |point: &[f64; 2]| {
            let place = plane.place(point);
            [0, 1].map(|at| (place[at] - best[at]).abs().round())
        };
        let [first, second] = groups.map(|runs| {
            let cells = runs
                .iter()
                .map(|run| run.values().as_chunks().0.iter().map(cell));
            cells.collect::<Vec<_>>()
        });
        let size = cell(&[f64::INFINITY; 2]);
        let mut shades = vec![vec![0; size[1] as usize]; size[0] as usize];
        for area in attainment_differences(first, second)? {
            // The margin keeps a rounded 60% from becoming the shade above.
            let steps = (area.difference.abs() * f64::from(SHADES) - 1e-9).ceil();
            let [columns, rows] =
                [0, 1].map(|at| area.low[at] as usize..area.high[at].min(size[at]) as usize);
            for column in &mut shades[columns] {
                column[rows.clone()].fill(steps.copysign(area.difference) as i8);
            }
        }
        let worst = plane.place(&[f64::INFINITY; 2]);
        Ok(Self {
            shades,
            best,
            directions: [0, 1].map(|at| (worst[at] - best[at]).signum()),
        })
    }

    /// A path of rectangles that cover the pixels whose shade is wanted.
    pub(super) fn outline(&self, is_wanted: impl Fn(i8) -> bool) -> String {
        let pixel = |at: usize, cell: usize| self.best[at] + self.directions[at] * cell as f64;
        // Each span of rows stays open for as long as the next column has it too.
        let (mut path, mut open) = (String::new(), Vec::<([usize; 2], usize)>::new());
        for (column, shades) in self.shades.iter().chain([&Vec::new()]).enumerate() {
            let (mut spans, mut row) = (Vec::new(), 0);
            for part in shades.chunk_by(|&a, &b| is_wanted(a) == is_wanted(b)) {
                spans.extend(is_wanted(part[0]).then_some([row, row + part.len()]));
                row += part.len();
            }
            for (rows, since) in open.extract_if(.., |(rows, _)| !spans.contains(rows)) {
                let ([left, right], [low, high]) = (
                    [since, column].map(|cell| pixel(0, cell)),
                    rows.map(|cell| pixel(1, cell)),
                );
                let _ = write!(path, "M{left} {low}H{right}V{high}H{left}Z");
            }
            spans.retain(|span| open.iter().all(|(rows, _)| rows != span));
            open.extend(spans.into_iter().map(|span| (span, column)));
        }
        path
    }
}
