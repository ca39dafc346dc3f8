//! Scores members again, outside the budget, to see whether the problem is still what it was.

use crate::{Error, FAILED_VIOLATION, Objective, Pool, Population, Problem};

/// The share of a score that rounding may change, in storage or on another machine.
const ROUNDING: f64 = 1e-9;
/// Stored scores are the luckiest of a run, so they lie further out than two fresh ones do.
const NOISE_MARGIN: f64 = 10.0;

type Members<'a, P> = &'a dyn Population<<P as Problem>::Genome, <P as Problem>::Objective>;
/// A member's objectives and then its violation; `None` if its evaluation failed.
type Scores = Option<Vec<f64>>;

fn scores<O: Objective>(row: &[O]) -> Scores {
    let violation = row.first()?.violation();
    let values = row.iter().map(O::magnitude).chain([violation]);
    (violation != FAILED_VIOLATION).then(|| values.collect())
}

/// The members that did not fail, each with its scores.
fn scored<P: Problem>(members: Members<'_, P>) -> impl Iterator<Item = (&P::Genome, Vec<f64>)> {
    let genomes = members.genomes().iter().enumerate();
    genomes.filter_map(|(member, genome)| Some((genome, scores(members.objectives(member))?)))
}

fn rescore<P: Problem>(problem: &P, genomes: &[&P::Genome]) -> Result<Vec<Scores>, Error> {
    let mut pool = Pool::new();
    for genome in genomes {
        pool.stage(*genome);
    }
    pool.evaluate_last(genomes.len(), problem)?;
    Ok(pool.iter().map(|(_, row)| scores(row)).collect())
}

/// Whether one of the members that were scored before can be scored now.
pub(crate) fn can_still_score<P: Problem>(problem: &P, members: Members<'_, P>) -> bool {
    scored::<P>(members)
        .any(|(genome, _)| rescore(problem, &[genome]).is_ok_and(|fresh| fresh[0].is_some()))
}

/// Refuses members whose stored scores differ from the problem's by more than its noise.
pub(crate) fn check_scores<P: Problem>(problem: &P, members: Members<'_, P>) -> Result<(), Error> {
    let (genomes, stored): (Vec<_>, Vec<_>) = scored::<P>(members).unzip();
    if genomes.is_empty() {
        return Ok(());
    }
    let fresh = rescore(problem, &genomes)?;
    if first_difference(&stored, &fresh, &fresh).is_none() {
        return Ok(());
    }
    match first_difference(&stored, &fresh, &rescore(problem, &genomes)?) {
        None => Ok(()),
        Some(difference) => Err(Error::ProblemChanged { difference }),
    }
}

/// What tells `stored` from `fresh` and `again`, beyond what tells those two apart.
fn first_difference(stored: &[Vec<f64>], fresh: &[Scores], again: &[Scores]) -> Option<String> {
    let twice = || fresh.iter().zip(again);
    let fails_by_chance = twice().any(|(fresh, again)| fresh.is_some() != again.is_some());
    if !fails_by_chance && fresh.contains(&None) {
        return Some("a member that had scores now fails".into());
    }
    let violation = stored[0].len() - 1;
    (0..=violation).find_map(|column| {
        let noise = twice()
            .filter_map(|(fresh, again)| Some(fresh.as_ref()?[column] - again.as_ref()?[column]))
            .fold(0.0, |most, gap| gap.abs().max(most));
        // A score near 0 is rounded like the larger terms that it came from.
        let mut sizes: Vec<f64> = stored.iter().map(|row| row[column].abs()).collect();
        let median = *sizes
            .select_nth_unstable_by(stored.len() / 2, f64::total_cmp)
            .1;
        let (was, is) = stored
            .iter()
            .zip(twice())
            .find_map(|(row, (fresh, again))| {
                let (was, is) = (row[column], fresh.as_ref().or(again.as_ref())?[column]);
                let allowed = ROUNDING * was.abs().max(median) + NOISE_MARGIN * noise;
                ((was - is).abs() > allowed).then_some((was, is))
            })?;
        Some(if column == violation {
            format!("a member's violation of the constraints was {was}, and is now {is}")
        } else {
            let gap = (was - is).abs();
            format!("a member's objective {column} (counting from 0) differs by {gap}")
        })
    })
}
