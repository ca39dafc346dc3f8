use super::ranks::Ranks;
use super::shuffles::Shuffles;
use crate::Error;

/// The result of [`friedman`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Friedman {
    /// Each column's mean rank. The lowest value of a row has rank 1.
    pub mean_ranks: Vec<f64>,
    /// The chi-squared statistic, corrected for ties; 0 if every row is one tie.
    pub statistic: f64,
    /// The p-value.
    pub p_value: f64,
    /// `None` where the asymptotic distributions hold.
    pub(super) shuffles: Option<Shuffles>,
}

impl Friedman {
    /// Where the p-values come from, in a few words.
    pub(crate) fn form(&self) -> String {
        match self.shuffles.as_ref().map(|shuffles| shuffles.draws) {
            None => "asymptotic".to_owned(),
            Some(None) => "exact".to_owned(),
            Some(Some(draws)) => format!("from {draws} shuffles"),
        }
    }
}

/// Friedman's test of whether the columns (algorithms) rank alike across the rows (instances).
///
/// The chi-squared approximation gives the p-value only if more than 10 rows each have more than
/// 5 different values (Demšar 2006, section 3.2.2). Otherwise the p-value is the share of all
/// orders within the rows that give as large a statistic. That is exact if the orders are quick to
/// count, and else comes from 9,999 or 99,999 seeded shuffles.
///
/// ```
/// let test = moea_harness::stats::friedman([[1.0, 2.0, 3.0], [5.0, 9.0, 7.0]])?;
/// assert_eq!((test.mean_ranks, test.statistic), (vec![1.0, 2.5, 2.5], 3.0));
/// # Ok::<(), moea_harness::Error>(())
/// ```
///
/// # Errors
/// If there is no value, a value is NaN, or the rows differ in length.
pub fn friedman(rows: impl IntoIterator<Item = impl AsRef<[f64]>>) -> Result<Friedman, Error> {
    let rows = rows.into_iter().map(|row| Ranks::of(row.as_ref()));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let columns = rows.first().map_or(0, |row| row.doubled.len());
    if let Some(row) = rows.iter().find(|row| row.doubled.len() != columns) {
        let (allowed, found) = (format!("{columns}, like the first"), row.doubled.len());
        return Err(Error::parameter("the length of a row", &allowed, found));
    }
    if columns == 0 {
        return Err(Error::parameter("the number of values", "at least 1", 0));
    }
    let (n, k) = (rows.len() as f64, columns as f64);
    let sums: Vec<usize> = (0..columns)
        .map(|column| rows.iter().map(|row| row.doubled[column]).sum())
        .collect();
    let mean_ranks: Vec<f64> = sums.iter().map(|&sum| sum as f64 / (2.0 * n)).collect();
    let offsets = mean_ranks.iter().map(|rank| rank - (k + 1.0) / 2.0);
    let squares: f64 = offsets.map(|offset| offset * offset).sum();
    let variety = n * (k * k * k - k) - rows.iter().map(|row| row.ties).sum::<f64>();
    let statistic = if variety > 0.0 {
        12.0 * n * n * (k - 1.0) * squares / variety
    } else {
        0.0
    };
    let is_large = rows.iter().filter(|row| row.distinct > 5).count() > 10;
    let ranks: Vec<_> = rows.into_iter().map(|row| row.doubled).collect();
    let shuffles = (!is_large).then(|| Shuffles::of(&ranks, &sums));
    Ok(Friedman {
        mean_ranks,
        statistic,
        p_value: match &shuffles {
            Some(shuffles) => shuffles.p_value,
            None => chi_squared_tail(statistic, columns - 1),
        },
        shuffles,
    })
}

/// The upper tail, by the finite series that whole degrees of freedom allow.
fn chi_squared_tail(statistic: f64, freedom: usize) -> f64 {
    if statistic <= 0.0 {
        return 1.0;
    }
    let half = statistic / 2.0;
    let (first_power, start) = match freedom % 2 {
        0 => (0.0, 0.0),
        _ => (0.5, libm::erfc(half.sqrt())),
    };
    let terms = (0..freedom / 2).map(|step| {
        let power = first_power + step as f64;
        libm::exp(power * libm::log(half) - half - libm::lgamma(power + 1.0))
    });
    (start + terms.sum::<f64>()).min(1.0)
}
