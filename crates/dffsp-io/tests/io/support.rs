use dffsp_io::{Error, InstanceReader, Note, NoteKind, Place, Reading};
use dffsp_model::Instance;

/// The times of most samples, as [`times`] writes them.
pub(crate) const CRISP: &str = "5 9 4; 8 3 7; 6 2 11; 12 10 1";
pub(crate) const FUZZY: &str = "1/2/3 2/3/6; 1/2/4 2/5/8; 2/7/8 5/8/9";

/// A shop with every feature.
pub(crate) const SHOP: &str = r#"{"version": 2, "factories": 2, "factory_names": ["North", "South"], "machines": ["Cut", "Paint"],
 "ready": [[0, 0], [4, 6]], "blocking": true, "fixed": [[], ["Rail"]],
 "families": ["red", "white"], "setups": [null, [[0, [2, 3, 5]], [1, 0]]],
 "jobs": [{"name": "Gate", "times": [[1, 2, 3], null], "family": "red", "release": 2, "due": 30, "weight": 2, "factories": [1]},
          {"name": "Rail", "times": [4, 2], "family": "white"}]}"#;

pub(crate) fn parse(content: impl AsRef<[u8]>) -> Result<Reading, Error> {
    InstanceReader::new().parse("sample", content.as_ref())
}

/// Factories are parted by `|`, jobs by `;` and machines by spaces.
pub(crate) fn times(instance: &Instance) -> String {
    let time =
        |factory, job, machine| match instance.time(factory, job, machine).unwrap().to_array() {
            _ if !instance.visits(factory, job, machine) => "-".to_owned(),
            [best, _, worst] if best == worst => best.to_string(),
            [best, usual, worst] => format!("{best}/{usual}/{worst}"),
        };
    let join = |count: usize, separator, part: &dyn Fn(usize) -> String| {
        (0..count).map(part).collect::<Vec<_>>().join(separator)
    };
    let tables = if instance.times_differ_by_factory() {
        instance.factory_count()
    } else {
        1
    };
    join(tables, " | ", &|factory| {
        join(instance.job_count(), "; ", &|job| {
            join(instance.machine_count(), " ", &|machine| {
                time(factory, job, machine)
            })
        })
    })
}

/// Each job's name, and its release, due date, weight, family and factories where it has them.
pub(crate) fn details(instance: &Instance) -> String {
    let job = |job: usize| {
        let (release, weight) = (instance.release(job).usual(), instance.weight(job));
        let family = instance
            .family(job)
            .and_then(|it| instance.family_names().get(it));
        let parts = [
            Some(instance.job_names()[job].clone()),
            (release > 0.into()).then(|| format!("from {release}")),
            instance.due(job).map(|due| format!("due {due}")),
            (weight != 1.into()).then(|| format!("x{weight}")),
            family.cloned(),
            instance
                .allowed_factories(job)
                .map(|it| format!("at {it:?}")),
        ];
        Vec::from_iter(parts.into_iter().flatten()).join(" ")
    };
    Vec::from_iter((0..instance.job_count()).map(job)).join("; ")
}

/// Asserts that every sample has these times, and reports all that do not.
#[track_caller]
pub(crate) fn all_give(expected: &str, samples: &[&str]) {
    let found = samples.iter().map(|sample| {
        (
            sample,
            parse(sample).map_or_else(
                |error| error.to_string(),
                |reading| times(&reading.instance),
            ),
        )
    });
    let wrong: Vec<_> = found
        .filter(|(_, found)| found != expected)
        .map(|(sample, found)| format!("{sample:?}\n  gave {found}"))
        .collect();
    assert!(
        wrong.is_empty(),
        "expected {expected}, but\n{}",
        wrong.join("\n")
    );
}

/// Asserts that every sample is refused with a message that holds the given text.
#[track_caller]
pub(crate) fn all_refused(samples: &[(&str, &str)]) {
    let wrong = samples
        .iter()
        .filter_map(|(sample, expected)| match parse(sample) {
            Ok(reading) => Some(format!("{sample:?}\n  gave {}", times(&reading.instance))),
            Err(error) => (!error.to_string().contains(expected))
                .then(|| format!("{sample:?}\n  said {error}\n  not {expected}")),
        });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub(crate) fn assert_noted(sample: &str, expected: &str) {
    let notes = parse(sample).unwrap().notes;
    assert!(
        notes.iter().any(|note| note.contains(expected)),
        "{sample:?}: {notes:?}"
    );
}

/// The worked example of the method's description.
pub(crate) fn example() -> Instance {
    Instance::builder()
        .with_name("example")
        .with_machines(["Cut", "Weld"])
        .with_job("J1", [[1, 2, 3], [2, 3, 6]])
        .with_job("J2", [[1, 2, 4], [2, 5, 8]])
        .with_job("J3", [[2, 7, 8], [5, 8, 9]])
        .with_job("J4", [[2, 5, 6], [4, 7, 9]])
        .with_factories(2)
        .build()
        .unwrap()
}

pub(crate) fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub(crate) fn note_kinds(sample: &str) -> Vec<NoteKind> {
    parse(sample)
        .unwrap()
        .notes
        .iter()
        .map(Note::kind)
        .collect()
}

/// An error's place, as `B3` or `3`.
pub(crate) fn cell(error: &Error) -> String {
    match error.place() {
        Some(Place::Cell { line, column, .. }) => {
            format!("{}{line}", char::from(b'@' + column as u8))
        }
        Some(Place::Line(line)) => line.to_string(),
        _ => String::new(),
    }
}
