//! Chooses the charts, and lays them out in rows above one legend.

use askama::Template;

use super::parallel::{self, MOST_AXES, ParallelChart};
use super::scatter::{self, REFERENCE};
use super::scene::{Scene, SetGroup};
use crate::Error;
use crate::html::attainment::{self, Side, TITLE};
use crate::html::chart::{Chart, LegendLabel, Stroke, WIDTH, widest};

/// With more objectives, there are too many pairs to take in.
const MOST_PAIRED: usize = 4;
const ROW_WIDTH: f64 = 3.0 * WIDTH;
const TEXT_ROW: f64 = 17.0;

#[derive(Default, Template)]
#[template(path = "set_plot.html")]
struct Sheet {
    width: f64,
    height: f64,
    panels: Vec<Panel>,
    marks: Vec<Stroke>,
    /// The legend, and then the footnotes.
    labels: Vec<LegendLabel>,
}

struct Panel {
    corner: [f64; 2],
    size: [f64; 2],
    svg: String,
}

pub(super) fn draw(scene: &Scene) -> Result<String, Error> {
    let count = scene.objectives.len();
    let pairs = (0..count).flat_map(|x| (x + 1..count).map(move |y| [x, y]));
    let (mut charts, thinned): (Vec<_>, Vec<_>) = match count {
        1 => [scatter::strip(scene)].into_iter().unzip(),
        2..=MOST_PAIRED => pairs.map(|pair| scatter::pair(scene, pair)).unzip(),
        _ => Default::default(),
    };
    charts.extend(attainment_differences(scene)?);
    let mut sheet = Sheet::default();
    let panel = |chart: &Chart| ([WIDTH, chart.height], chart.to_string());
    sheet.add_rows(charts.iter().map(panel));
    if count > 2 {
        let charts = (0..scene.groups.len()).map(|index| ParallelChart::new(scene, index));
        sheet.add_rows(charts.map(|chart| ([chart.width, parallel::HEIGHT], chart.to_string())));
    }
    sheet.add_legend(scene);
    let crowded = "Where points crowd, one mark stands for several.";
    let parallel = "On parallel axes, a line is a point, and the foot is the best end.";
    let cut = format!("Only the first {MOST_AXES} of {count} objectives are drawn.");
    let footnotes = [
        thinned.contains(&true).then(|| crowded.to_owned()),
        (count > 2).then(|| parallel.to_owned()),
        (count > MOST_AXES).then_some(cut),
    ];
    for text in footnotes.into_iter().flatten() {
        let y = sheet.height + 4.0;
        sheet.labels.push(LegendLabel { x: 16.0, y, text });
        sheet.height += TEXT_ROW;
    }
    Ok(sheet.to_string())
}

fn attainment_differences(scene: &Scene) -> Result<Option<Chart>, Error> {
    let ([first, second], [x, y]) = (&scene.groups[..], &scene.objectives[..]) else {
        return Ok(None);
    };
    if first.sets.len() + second.sets.len() == 2 {
        return Ok(None);
    }
    let sides = [(0, first), (1, second)].map(|(style, group)| Side {
        name: &group.name,
        style,
        runs: group.sets.iter().collect(),
    });
    attainment::draw(TITLE.to_owned(), sides.each_ref(), [x.clone(), y.clone()]).map(Some)
}

impl Sheet {
    fn add_rows(&mut self, panels: impl Iterator<Item = ([f64; 2], String)>) {
        let mut corner = [0.0, self.height];
        for (size, svg) in panels {
            if corner[0] + size[0] > ROW_WIDTH {
                corner = [0.0, self.height];
            }
            self.panels.push(Panel { corner, size, svg });
            corner[0] += size[0];
            self.width = self.width.max(corner[0]);
            self.height = self.height.max(corner[1] + size[1]);
        }
    }

    fn add_legend(&mut self, scene: &Scene) {
        let caption = |group: &SetGroup| match (group.name.clone(), group.sets.len()) {
            (name, _) if group.points().next().is_none() => format!("{name} (empty)"),
            (name, 1) => name,
            (name, count) => format!("{name} ({count} sets)"),
        };
        let mut texts = Vec::from_iter(scene.groups.iter().map(caption));
        texts.extend((!scene.reference_front.is_empty()).then(|| REFERENCE.to_owned()));
        let key_width = widest(&texts) + 34.0;
        self.width = self.width.max(key_width + 16.0);
        let columns = ((self.width - 16.0) / key_width) as usize;
        let top = self.height + 8.0;
        for (place, text) in texts.into_iter().enumerate() {
            let x = 22.0 + (place % columns) as f64 * key_width;
            let y = top + (place / columns) as f64 * TEXT_ROW;
            let index = (place < scene.groups.len()).then_some(place);
            self.marks.push(scatter::marks(&text, index, &[[x, y]]));
            let x = x + 10.0;
            self.labels.push(LegendLabel { x, y, text });
            self.height = y + TEXT_ROW - 3.0;
        }
    }
}
