//! A mangled file is refused at a place that it has, or gives only what it holds.

use dffsp_io::{
    Error, InstanceReader, Place, Reading, RowKind, ScheduleReader, decode_text,
    write_instance_json,
};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::{example, parse, written};
use crate::{schedules, tables, text};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "", "", "\n", "\n\n", "\r", " ", "\t", ",", ";", "\"", "(", ")", "[", "]", "{", ":", "#", "/", "-", ".", "'", "0", "1", "2", "e9", "é", "（", "\u{feff}",
    "9999999999999999999", "1000000", "job", "machine", "factory", "min", "Total", "jobs", "M1", "sep=",
];

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// One of `samples`, with a few stretches replaced.
pub(crate) fn mangled(samples: Vec<Vec<u8>>) -> impl Strategy<Value = Vec<u8>> {
    let edits = prop::collection::vec(
        (
            any::<Index>(),
            select(&[0, 0, 1, 1, 2, 5, 20, 500][..]),
            select(PIECES),
        ),
        1..5,
    );
    (select(samples), edits).prop_map(|(mut bytes, edits)| {
        for (at, length, piece) in edits {
            let start = at.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), piece.bytes());
        }
        bytes
    })
}

fn bytes_of(samples: &[&[&str]]) -> Vec<Vec<u8>> {
    samples.concat().into_iter().map(Vec::from).collect()
}

/// The file's text, without the controls that readers drop.
fn text_of(bytes: &[u8]) -> String {
    decode_text(bytes).replace('\u{feff}', "")
}

fn check_refusal(error: &Error, text: &str) -> Result<(), TestCaseError> {
    prop_assert_eq!(error.file(), "sample");
    if let Some(Place::Line(line) | Place::Cell { line, .. }) = error.place() {
        prop_assert!(
            (1..=text.split(['\n', '\r']).count()).contains(&line),
            "{}",
            error
        );
    }
    Ok(())
}

fn check_instance(reading: &Reading, text: &str) -> Result<(), TestCaseError> {
    let instance = &reading.instance;
    let json = written(|out| write_instance_json(out, instance));
    prop_assert_eq!(&parse(json).unwrap().instance, instance);

    // No name is made up, but for the defaults.
    for (names, letter) in [(instance.job_names(), 'J'), (instance.machine_names(), 'M')] {
        for (name, number) in names.iter().zip(1..) {
            let mut words = name.split(|letter: char| !letter.is_alphanumeric());
            let is_known = |word| text.contains(word) || ["best", "usual", "worst"].contains(&word);
            prop_assert!(
                *name == format!("{letter}{number}") || words.all(is_known),
                "{:?}",
                name
            );
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn instances(
        bytes in mangled(bytes_of(&[
            text::CRISP_SAMPLES, text::TWO_FACTORY_SAMPLES, text::FUZZY_SAMPLES, crate::benchmark_shops::SAMPLES, &[crate::support::SHOP],
            tables::CRISP_SAMPLES, tables::FUZZY_SAMPLES,
            &[include_str!("../fixtures/instance.json"); 20], &[include_str!("../fixtures/instance.csv"); 5],
            &["job,factory,Cut\nA,1,5\nA,2,6\n", "job,machine,time,factory\nA,Cut,1,\nA,Cut,5,F2\n"],
        ])),
        rows in select(vec![None, Some(RowKind::Jobs), Some(RowKind::Machines)]),
    ) {
        let reader = rows.into_iter().fold(InstanceReader::new(), InstanceReader::with_rows);
        match reader.parse("sample", &bytes) {
            Ok(reading) => {
                check_instance(&reading, &text_of(&bytes))?;
                // A guess does not hang on how the file was saved.
                if let Ok(text) = str::from_utf8(&bytes) {
                    let saved: Vec<u8> = format!("\u{feff}{}", text.strip_prefix('\u{feff}').unwrap_or(text)).encode_utf16().flat_map(u16::to_le_bytes).collect();
                    prop_assert_eq!(reader.parse("sample", &saved), Ok(reading));
                }
            }
            Err(error) => check_refusal(&error, &text_of(&bytes))?,
        }
    }

    #[test]
    fn schedule_files(
        bytes in mangled(bytes_of(&[
            schedules::SAMPLES,
            &[include_str!("../fixtures/front.json"), include_str!("../fixtures/front.csv"), include_str!("../fixtures/timetable.csv")],
        ])),
    ) {
        let (instance, text) = (example(), text_of(&bytes));
        match ScheduleReader::new(&instance).parse("sample", &bytes) {
            Ok(reading) => {
                let mut jobs = reading.schedule.factories().concat();
                jobs.sort_unstable();
                prop_assert_eq!(jobs, [0, 1, 2, 3]);
                // A job that the file leaves out is never filled in.
                let is_by_number = reading.notes.iter().any(|note| note.contains("given by number"));
                prop_assert!(is_by_number || instance.job_names().iter().all(|name| text.contains(name)));
            }
            Err(error) => check_refusal(&error, &text)?,
        }
    }
}
