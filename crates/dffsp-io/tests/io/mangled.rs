//! No input makes a reader panic.

use dffsp_io::{InstanceReader, RowKind, ScheduleReader};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::example;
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

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn instances(
        bytes in mangled(bytes_of(&[
            text::CRISP_SAMPLES, text::TWO_FACTORY_SAMPLES, text::FUZZY_SAMPLES, tables::CRISP_SAMPLES, tables::FUZZY_SAMPLES,
            &[include_str!("../fixtures/instance.json"); 20], &[include_str!("../fixtures/instance.csv"); 5],
            &["job,factory,Cut\nA,1,5\nA,2,6\n", "job,machine,time,factory\nA,Cut,1,\nA,Cut,5,F2\n"],
        ])),
        rows in select(vec![None, Some(RowKind::Jobs), Some(RowKind::Machines)]),
    ) {
        let reader = rows.into_iter().fold(InstanceReader::new(), InstanceReader::with_rows);
        if let Err(error) = reader.parse("sample", &bytes) {
            prop_assert!(error.to_string().starts_with("sample"));
        }
    }

    #[test]
    fn schedule_files(
        bytes in mangled(bytes_of(&[
            schedules::SAMPLES,
            &[include_str!("../fixtures/front.json"), include_str!("../fixtures/front.csv"), include_str!("../fixtures/timetable.csv")],
        ])),
    ) {
        if let Ok(reading) = ScheduleReader::new(&example()).parse("plan", &bytes) {
            prop_assert_eq!(reading.schedule.factories().concat().len(), 4);
        }
    }
}
