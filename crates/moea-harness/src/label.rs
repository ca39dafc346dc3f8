use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Deref;

use crate::Error;

pub(crate) type Settings = BTreeMap<String, String>;

/// The name of an instance or an algorithm in a study, and the settings that define it.
///
/// A study refuses to mix old and new runs if one of these settings has changed, and says which.
/// A plain `&str` is a label with none.
///
/// ```
/// let label = moea_harness::Label::new("nsga2").with_setting("population", 100);
/// assert_eq!(label.setting("population"), Some("100"));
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
    *revision == 1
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

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value of one setting.
    pub fn setting(&self, key: &str) -> Option<&str> {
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

/// Labels with different names, which are found in constant time.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(from = "Vec<Label>", into = "Vec<Label>")]
pub(crate) struct Labels {
    list: Vec<Label>,
    places: HashMap<String, usize>,
}

impl Labels {
    pub(crate) fn place(&self, name: &str) -> Option<usize> {
        self.places.get(name).copied()
    }

    /// Adds the label of an instance or an algorithm, as `what` says, and gives its place.
    pub(crate) fn add(&mut self, what: &'static str, label: Label) -> Result<usize, Error> {
        check_name(what, &label.name, self.places.contains_key(&label.name))?;
        self.places.insert(label.name.clone(), self.list.len());
        self.list.push(label);
        Ok(self.list.len() - 1)
    }
}

impl Deref for Labels {
    type Target = [Label];

    fn deref(&self) -> &[Label] {
        &self.list
    }
}

impl From<Vec<Label>> for Labels {
    fn from(list: Vec<Label>) -> Self {
        let names = list.iter().map(|label| label.name.clone());
        let places = names.zip(0..).collect();
        Self { list, places }
    }
}

impl From<Labels> for Vec<Label> {
    fn from(labels: Labels) -> Self {
        labels.list
    }
}

/// Checks that `name` fits in a cell of a table, and is free.
pub(crate) fn check_name(what: &'static str, name: &str, is_taken: bool) -> Result<(), Error> {
    if name.trim().is_empty() || name.chars().any(char::is_control) {
        let allowed = "one line of text, not blank";
        return Err(Error::parameter("a name", allowed, format!("{name:?}")));
    }
    if is_taken {
        let cause = format!("the name {name:?} is taken; give each {what} a name of its own");
        return Err(moea_core::Error::custom(cause).into());
    }
    Ok(())
}
