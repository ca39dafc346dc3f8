//! A picture of sets of points, with any number of objectives.

mod parallel;
mod scatter;
mod scene;
mod sheet;

use moea_core::{Goal, Points};

use crate::{Error, legible};
use scene::Scene;

/// Draws sets of points. It needs the feature `html`.
///
/// Up to four objectives get a scatter plot of each pair, and three or more get parallel
/// coordinates. Two groups in two objectives, unless each is a single set, also get the differences
/// between their attainment functions. The picture's size is bounded however many points there are,
/// and it says what it thinned out.
///
/// ```
/// use moea_core::{Goal, Points};
///
/// let plot = moea_harness::SetPlot::new([("cost", Goal::Minimise), ("yield", Goal::Maximise)])
///     .with_set("ours", Points::new([[1.0, 4.0], [3.0, 7.0]])?)
///     .with_set("theirs", Points::new([[2.0, 4.0]])?);
/// assert!(plot.to_svg()?.contains("yield (maximised)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SetPlot {
    objectives: Vec<(String, Goal)>,
    sets: Vec<(String, Points)>,
    reference_front: Points,
}

impl SetPlot {
    /// An empty plot of objectives with these names and goals. Points keep their true signs.
    pub fn new(objectives: impl IntoIterator<Item = (impl Into<String>, Goal)>) -> Self {
        let owned = objectives
            .into_iter()
            .map(|(name, goal)| (name.into(), goal));
        Self {
            objectives: owned.collect(),
            sets: Vec::new(),
            reference_front: Points::default(),
        }
    }

    /// Adds a set. Sets of one `group`, such as the runs of an algorithm, share a colour and a mark.
    /// With more than eight groups, all after the seventh share one.
    pub fn with_set(mut self, group: impl Into<String>, points: Points) -> Self {
        self.sets.push((group.into(), points));
        self
    }

    /// Draws this front behind the sets.
    pub fn with_reference_front(mut self, front: Points) -> Self {
        self.reference_front = front;
        self
    }

    /// A self-contained SVG file.
    ///
    /// # Errors
    /// If no set has a point, or a set or the front has another number of objectives.
    pub fn to_svg(&self) -> Result<String, Error> {
        Ok(legible(&sheet::draw(&Scene::of(self)?)?))
    }

    /// The same picture as a self-contained HTML page.
    ///
    /// # Errors
    /// As for [`to_svg`](Self::to_svg).
    pub fn to_html(&self) -> Result<String, Error> {
        Ok(format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>Sets of points</title>\n<link rel=\"icon\" href=\"data:,\">\n\
             <style>body > svg {{ display: block; margin: auto; max-width: 100%; height: auto; }}</style>\n\
             <body>\n{}\n</body>\n</html>\n",
            self.to_svg()?
        ))
    }
}
