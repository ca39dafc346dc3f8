use moea_core::{Goal, Indicator, Points};

use super::named::{Formula, NamedIndicator, SCALED_REFERENCE};
use super::prepared::{PreparedSets, Scores};
use crate::error::Error;
use crate::file::PointFile;
use crate::fronts::{minimised, reference_front};
use crate::hypervolume::{Hypervolume, REFERENCE_POINT};
use crate::rows::{self, Rows};
use crate::scaling::Scaling;
use crate::spread::Spread;

/// Scores many sets by many indicators, against references that they share.
///
/// The default references depend on the sets, so fix both to compare one call with another.
///
/// ```
/// use moea_indicators::Scoring;
///
/// let runs = [vec![[1.0, 6.0], [2.0, 3.0], [5.0, 2.0]], vec![[2.0, 6.0], [5.0, 3.0]]];
/// let scores = Scoring::new().with_reference_point([7.0, 7.0]).score(&runs)?;
/// assert_eq!(scores[0].get("hv"), Some(23.0));
/// assert_eq!(scores[1].get("epsilon_additive"), Some(3.0));
/// # Ok::<(), moea_indicators::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Scoring {
    indicators: Vec<NamedIndicator>,
    goals: Option<Vec<Goal>>,
    reference_point: Option<Vec<f64>>,
    reference_front: Option<Points>,
    is_scaled: bool,
}

impl Scoring {
    /// Minimises every objective, scales nothing, and takes the references from the sets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes these indicators, each once. `hv_approx` brings `hv_approx_error` with it.
    ///
    /// With none, it computes the [usual](NamedIndicator::usual) ones that suit the sets: `spread`
    /// only for two objectives, and nothing that would compare a lone set with itself.
    pub fn with_indicators(mut self, indicators: impl IntoIterator<Item = NamedIndicator>) -> Self {
        self.indicators.clear();
        let with_error = |indicator: NamedIndicator| {
            let error = indicator.error();
            std::iter::once(indicator).chain(error)
        };
        for indicator in indicators.into_iter().flat_map(with_error) {
            let mut earlier = self.indicators.iter();
            if earlier.all(|earlier| earlier.name() != indicator.name()) {
                self.indicators.push(indicator);
            }
        }
        self
    }

    /// Says for each objective whether it is minimised or maximised.
    pub fn with_goals(mut self, goals: impl IntoIterator<Item = Goal>) -> Self {
        self.goals = Some(goals.into_iter().collect());
        self
    }

    /// Bounds the hypervolume, in the units of the sets even if they are scaled. The default lies
    /// 10% of the range beyond the worst values of the sets and the reference front.
    pub fn with_reference_point(mut self, point: impl AsRef<[f64]>) -> Self {
        self.reference_point = Some(point.as_ref().to_vec());
        self
    }

    /// Sets the front to compare with, in the units of the sets. The default is the non-dominated
    /// points of all the sets together.
    pub fn with_reference_front(mut self, front: Points) -> Self {
        self.reference_front = Some(front);
        self
    }

    /// Whether to map each objective to 0..1, by the bounds of the sets and the reference front.
    pub fn with_scaling(mut self, is_scaled: bool) -> Self {
        self.is_scaled = is_scaled;
        self
    }

    /// Scores each of `sets`, in order.
    ///
    /// # Errors
    /// As [`prepare`](Self::prepare) and [`PreparedSets::scores`].
    pub fn score(&self, sets: impl IntoIterator<Item = impl Rows>) -> Result<Vec<Scores>, Error> {
        self.prepare(sets)?.scores()
    }

    /// Scores each set of `file` as it declares: in its directions, and a history by its front.
    ///
    /// ```
    /// let file = "cost,profit (maximise)\n1,5\n".parse().expect("a point file");
    /// let scores = moea_indicators::Scoring::new().with_reference_point([3.0, 2.0]).score_file(&file)?;
    /// assert_eq!(scores[0].get("hv"), Some(6.0));
    /// # Ok::<(), moea_indicators::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`score`](Self::score), or if [`with_goals`](Self::with_goals) contradicts the file.
    pub fn score_file(&self, file: &PointFile) -> Result<Vec<Scores>, Error> {
        let declared = file
            .goals()
            .iter()
            .map(|goal| goal.unwrap_or(Goal::Minimise));
        let goals = self.goals.clone().unwrap_or_else(|| declared.collect());
        let mut pairs = file.goals().iter().zip(&goals);
        if let Some(objective) = pairs.position(|(own, &goal)| own.is_some_and(|own| own != goal)) {
            return Err(Error::Direction { objective });
        }
        let sets = file.sets().iter().map(|set| set.result(&goals));
        let sets = sets.collect::<Result<Vec<_>, _>>()?;
        self.clone().with_goals(goals).score(&sets)
    }

    /// Settles the indicators and references for `sets`, and computes no score yet.
    ///
    /// # Errors
    /// If there is no point, a value is not finite or overflows, or the sets, goals and references
    /// differ in their number of objectives.
    pub fn prepare(
        &self,
        sets: impl IntoIterator<Item = impl Rows>,
    ) -> Result<PreparedSets, Error> {
        let sets = rows::sets(sets)?;
        let first = sets.iter().flatten().next();
        let width = first.ok_or(Error::Empty { what: rows::UNION })?.len();
        self.check_references(width)?;
        let goals = (self.goals.clone()).unwrap_or_else(|| vec![Goal::Minimise; width]);
        let mut indicators = self.indicators_for(sets.len(), width);

        // A given reference front comes last, and is treated like the sets.
        let all = sets.iter().chain(&self.reference_front);
        let all = all.map(|points| minimised(points, &goals));
        let mut all = all.collect::<Result<Vec<_>, _>>()?;
        let scaling = self.is_scaled.then(|| Scaling::from_sets(&all));
        let scaling = scaling.transpose()?;
        let scaled = |points: Points| match &scaling {
            Some(scaling) => scaling.apply(&points),
            None => Ok(points),
        };

        let mut reference_point = None;
        for hypervolume in indicators
            .iter_mut()
            .filter_map(NamedIndicator::hypervolume_mut)
        {
            let point = match &self.reference_point {
                Some(point) => minimised([point], &goals)?,
                None => Scaling::from_sets(&all)?.restore([vec![SCALED_REFERENCE; width]])?,
            };
            reference_point = Some(minimised(&point, &goals)?.values().to_vec());
            *hypervolume = Hypervolume::new(scaled(point)?.values())?;
        }
        all = all.into_iter().map(scaled).collect::<Result<_, _>>()?;

        let reference_front = match all.split_off(sets.len()).pop() {
            _ if !indicators.iter().any(NamedIndicator::needs_reference_front) => Points::default(),
            Some(given) => given,
            None => reference_front(&all)?,
        };
        Ok(PreparedSets {
            indicators: indicators.into(),
            sets: all,
            reference_front,
            reference_point,
        })
    }

    fn check_references(&self, width: usize) -> Result<(), Error> {
        if let Some(point) = &self.reference_point {
            Error::check_dimension(REFERENCE_POINT, point.len(), width)?;
            rows::points([point], REFERENCE_POINT)?;
        }
        if let Some(front) = &self.reference_front {
            let found = rows::some_points(front, rows::REFERENCE)?.objective_count();
            Error::check_dimension(rows::REFERENCE, found, width)?;
        }
        Ok(())
    }

    fn indicators_for(&self, set_count: usize, width: usize) -> Vec<NamedIndicator> {
        if !self.indicators.is_empty() {
            return self.indicators.clone();
        }
        let has_rival = set_count > 1 || self.reference_front.is_some();
        let mut usual = NamedIndicator::usual();
        usual.retain(|indicator| width == 2 || indicator.0 != Formula::Spread(Spread::Deb));
        usual.retain(|indicator| has_rival || !indicator.needs_reference_front());
        usual
    }
}
