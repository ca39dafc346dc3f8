use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::Error;

pub(crate) type Settings = BTreeMap<String, String>;

/// The name of an instance or an algorithm in a study, and the settings that define it.
///
/// A study refuses to mix old and new runs if one of these settings has changed, and says which.
/// A plain `&str` is a label with none.
///
/// ```
/// let label = moea_harness::Label::new("nsga2").with_setting("population", 100);
/// assert_eq!(label.settings().next(), Some(("population", "100")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Label {
    pub(crate) name: String,
    pub(crate) settings: Settings,
    #[serde(default = "first_revision", skip_serializing_if = "is_first_revision")]
    pub(crate) revision: u32,
}

fn first_revision() -> u32 {
    1
}

fn is_first_revision(revision: &u32) -> bool {
    *revision == first_revision()
}

impl Label {
    /// A label with no settings.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            settings: Settings::new(),
            revision: first_revision(),
        }
    }

    /// Records a setting.
    #[must_use]
    pub fn with_setting(mut self, key: impl Into<String>, value: impl ToString) -> Self {
        self.settings.insert(key.into(), value.to_string());
        self
    }

    /// Sets the revision of an algorithm, which is 1 by default. Raise it whenever a change to the
    /// algorithm's code alters its seeded results.
    ///
    /// Finished runs of another revision stay valid, but a study refuses to add to them, and to
    /// report a mix. Labels that agree in the setting `algorithm` are variants of one algorithm,
    /// and must agree in their revision too. An instance's revision has no effect.
    #[must_use]
    pub fn with_revision(mut self, revision: u32) -> Self {
        self.revision = revision;
        self
    }

    /// The revision. In [`Results`](crate::Results), it is that of the stored runs.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The settings, in the order of their keys.
    pub fn settings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.settings.iter().map(|(key, value)| (&**key, &**value))
    }

    pub(crate) fn setting(&self, key: &str) -> Option<&str> {
        self.settings.get(key).map(String::as_str)
    }

    /// A line for each setting that is not as it was in `before`.
    pub(crate) fn differences(&self, what: &str, before: &Settings) -> Vec<String> {
        let keys: BTreeSet<_> = before.keys().chain(self.settings.keys()).collect();
        let differs = |key: &String| {
            let [was, is] = [before, &self.settings]
                .map(|settings| settings.get(key).map_or("not set", String::as_str));
            (was != is).then(|| format!("{what} {}: {key} was {was}, and is now {is}", self.name))
        };
        keys.into_iter().filter_map(differs).collect()
    }
}

impl From<&str> for Label {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl From<String> for Label {
    fn from(name: String) -> Self {
        Self::new(name)
    }
}

/// The places of labels in a list, by name.
pub(crate) type Places = HashMap<String, usize>;

/// Checks that `name` fits in a cell of a table, and is free.
pub(crate) fn check_name(what: &'static str, name: &str, is_taken: bool) -> Result<(), Error> {
    if name.trim().is_empty() || name.chars().any(char::is_control) {
        let allowed = "one line of text, not blank";
        return Err(Error::parameter("a name", allowed, format!("{name:?}")));
    }
    if is_taken {
        let name = name.to_owned();
        return Err(Error::Repeated { what, name });
    }
    Ok(())
}
