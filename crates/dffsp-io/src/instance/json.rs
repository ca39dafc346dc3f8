//! Reads the JSON instance format, which the model's serde defines.

use dffsp_model::{Error as ModelError, Instance, InstanceBuilder};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use crate::error::Error;
use crate::notes::Notes;
use crate::source::json::{check_version, parse, with_exact_numbers};

/// What tells an instance from a result, before either is read.
#[derive(Deserialize)]
#[serde(expecting = r#"an object with the key "jobs""#)]
struct Outline<'a> {
    version: Option<u32>,
    #[serde(borrow)]
    factories: Option<&'a RawValue>,
    #[serde(borrow)]
    jobs: Option<&'a RawValue>,
    front: Option<IgnoredAny>,
}

/// The instance, and whether the file gives its number of factories.
pub(super) fn read(text: &str, notes: &mut Notes) -> Result<(Instance, bool), Error> {
    let outline: Outline<'_> = parse(text)?;
    if outline.front.is_some()
        || outline.factories.is_some_and(|value| {
            value.get().starts_with('[') && value.get()[1..].trim_start().starts_with('[')
        })
    {
        return Err(Error::no_instance("a schedule or a front"));
    }
    check_version(outline.version, Instance::FORMAT_VERSION)?;
    if !outline.jobs.is_some_and(|jobs| jobs.get().starts_with('[')) {
        return Err(Error::layout(
            r#"found JSON that is not an instance of this program; expected a list of "jobs", as in {"jobs": [{"name": "A", "times": [3, 2]}]}"#,
        ));
    }
    // Each time has at most three commas, so this refuses a huge file before it takes memory.
    let most_times = 2 * Instance::MAX_OPERATIONS + Instance::MAX_SETUPS;
    if text.len() > 6 * most_times && text.matches(',').count() > 3 * most_times {
        return Err(Error::too_large(format!(
            "found more than the limit of {most_times} times"
        )));
    }
    let builder: InstanceBuilder = parse(&with_exact_numbers(text, notes))?;
    let instance = builder
        .build()
        .map_err(|error: ModelError| Error::of_model(&error))?;
    let gives_factories = outline.factories.is_some() || instance.factory_count() > 1;
    Ok((instance, gives_factories))
}
