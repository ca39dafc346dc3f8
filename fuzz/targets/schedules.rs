//! Any bytes are refused, or give a schedule that holds each job once.

#![no_main]

use dffsp::Instance;
use dffsp::io::ScheduleReader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let instance = Instance::builder()
        .with_machines(["Cut", "Weld"])
        .with_job("J1", [[1, 2, 3], [2, 3, 6]])
        .with_job("J2", [[1, 2, 4], [2, 5, 8]])
        .with_job("J3", [[2, 7, 8], [5, 8, 9]])
        .with_job("J4", [[2, 5, 6], [4, 7, 9]])
        .with_factories(2)
        .with_factory_names(["North", "South"])
        .build()
        .unwrap();
    let reader = ScheduleReader::new(&instance);
    // The length chooses the settings, so that a sample file serves as a seed unchanged.
    let reader = match bytes.len() % 4 {
        0 => reader.with_entry("fastest"),
        1 => reader.with_replanning(true),
        _ => reader,
    };
    if let Ok(reading) = reader.parse("input", bytes) {
        let mut jobs = reading.schedule.factories().concat();
        jobs.sort_unstable();
        assert_eq!(jobs, [0, 1, 2, 3]);
    }
});
