//! Any text is refused, or gives sets of finite points.

#![no_main]

use dffsp::indicators::{Goal, PointReader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length chooses the settings, so that a sample file serves as a seed unchanged.
    let reader = match bytes.len() % 4 {
        0 => PointReader::new().with_objectives(["2", "3"]),
        1 => PointReader::new().with_labels(["1"]),
        2 => PointReader::new().with_empty_sets(true),
        _ => PointReader::new(),
    };
    if let Ok(file) = reader.parse(&dffsp::io::decode_text(bytes)) {
        assert!(!file.sets().is_empty());
        let goals = vec![Goal::Maximise; file.goals().len()];
        assert!(file.pooled(&goals).is_ok());
        let label_count = file.label_names().len();
        assert!(
            file.sets()
                .iter()
                .all(|set| set.labels().len() == label_count)
        );
        let mut values = file.sets().iter().flat_map(|set| set.points().values());
        assert!(values.all(|value| value.is_finite()));
    }
});
