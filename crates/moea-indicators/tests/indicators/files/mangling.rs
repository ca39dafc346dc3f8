//! Damaged copies of the tools' files give sound sets or an error, and never a panic.

use moea_indicators::PointReader;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::optimisers::{ARCHIVE, RUNTIME, TRIALS};
use crate::properties::config;

const SAMPLES: &[&str] = &[
    ARCHIVE,
    RUNTIME,
    TRIALS,
    "1 6\n#\n#\n2 3\n#\n",
    "# run,x1,f1,f2\n1.0e+00 0 1 6\n2.0e+00 0 2 3\n",
    "trial,f1,f2,g1,cv,feasible,status\n1,1,6,-1,0,true,ok\n2,2,3,1,1,false,ok\n",
    "0,1\n1.0,6.0\n0,1\n2.0,3.0\n",
    ",,F,F\n,,0,1\nrun,id,,\na,0,1.0,6.0\nb,0,2.0,3.0\n",
    "\"é\" \"x\" \"y\"\n\"1\" \"a \\\"b\" 1,5 6\n\"2\" \"c\" 2,5 3\n",
];
const INSERTS: &[&str] = &[
    "",
    "\n",
    "\r",
    "#\n",
    "%",
    "//",
    "\"",
    "\\",
    ",",
    " ",
    "\t",
    "=",
    "|",
    "(",
    "0",
    "4294967295",
    "é",
    "nan",
];

/// Replaces some letters, or drops or doubles a line.
fn mangle(text: &str, (kind, at, insert): (usize, Index, &str)) -> String {
    let mut parts: Vec<&str> = match kind {
        0..4 => text.split_inclusive(|_| true).collect(),
        _ => text.split_inclusive('\n').collect(),
    };
    parts.push("");
    let at = at.index(parts.len());
    match kind {
        0..4 => drop(parts.splice(at..parts.len().min(at + kind), [insert])),
        4 => parts[at] = "",
        5 => parts.truncate(at),
        _ => parts.insert(at, parts[at]),
    }
    parts.concat()
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn a_mangled_file_gives_sound_sets_or_an_error(
        sample in select(SAMPLES),
        edits in vec((0..7_usize, any::<Index>(), select(INSERTS)), 1..5),
        choice in 0..5,
    ) {
        let text = edits.into_iter().fold(sample.to_owned(), |text, edit| mangle(&text, edit));
        let reader = match choice {
            0 => PointReader::new().with_objectives(["2", "3"]),
            1 => PointReader::new().with_labels(["1"]),
            _ => PointReader::new(),
        };
        let (file, whole) = (reader.parse(&text), reader.with_empty_sets(true).parse(&text));
        prop_assert!(whole.is_ok() || file.as_ref().err() == whole.as_ref().err());
        if let (Ok(file), Ok(whole)) = (file, whole) {
            let filled = whole.sets().iter().filter(|set| !set.points().is_empty());
            prop_assert!(!file.sets().is_empty() && filled.eq(file.sets()));
            prop_assert!(file.sets().len() == whole.sets().len() || !file.notes().is_empty());
            for set in whole.sets() {
                prop_assert_eq!(set.labels().len(), file.label_names().len());
                prop_assert!(set.points().iter().all(|it| it.len() == file.goals().len()));
            }
        }
    }
}
