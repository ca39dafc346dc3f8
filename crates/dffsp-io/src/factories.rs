//! From factories' labels to their indices.

use dffsp_model::Instance;

use crate::Error;
use crate::draft::check_limits;
use crate::error::quote_some;
use crate::number::whole_value;
use crate::words::{self, Heading};

/// The number in `2`, `F2` or `Factory 2`.
pub(crate) fn factory_number(label: &str) -> Option<u64> {
    let is_factory = || words::numbered_kind(label) == Some(Heading::Factory);
    whole_value(label).or_else(|| {
        words::numbered(label)
            .filter(|_| is_factory())
            .map(|(_, number)| number)
    })
}

/// The index of each of some different labels. Numbers count from 1, or from 0 if one is 0.
/// Other labels count in their order, and are returned as the factories' names.
pub(crate) fn factory_indices(labels: &[&str]) -> Result<(Vec<usize>, Vec<String>), Error> {
    check_limits(1, 1, labels.len())?;
    let is_index = |&number: &u64| number <= Instance::MAX_FACTORIES as u64;
    let numbers: Option<Vec<u64>> = labels
        .iter()
        .map(|label| factory_number(label).filter(is_index))
        .collect();
    Ok(match numbers {
        Some(numbers) => {
            let base = u64::from(!numbers.contains(&0));
            (
                numbers
                    .into_iter()
                    .map(|number| (number - base) as usize)
                    .collect(),
                Vec::new(),
            )
        }
        None if labels
            .iter()
            .any(|label| whole_value(label).is_some_and(|number| is_index(&number))) =>
        {
            return Err(Error::value(format!(
                "expected the factories to be all numbered or all named, but found {}",
                quote_some(labels)
            )));
        }
        None => (
            (0..labels.len()).collect(),
            labels.iter().map(|&label| label.to_owned()).collect(),
        ),
    })
}
