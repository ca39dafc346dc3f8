//! Signals, sent once `/proc` or the folder shows that the command has reached the right phase.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::planning::Scratch;
use crate::support::succeeds;

const SIGNALS: [(&str, i32); 3] = [("HUP", 1), ("INT", 2), ("TERM", 15)];
const LONG_SOLVE: &str = "solve ta051 --algorithm mshea-sdde --time-limit 600 --format json";

struct Running(Child);

impl Running {
    /// Starts the command in `scratch`, with only the signal `ignored` ignored.
    fn start(scratch: &Scratch, ignored: Option<&str>, arguments: &str) -> Self {
        let child = Command::new("env")
            .arg("--default-signal")
            .args(ignored.map(|name| format!("--ignore-signal={name}")))
            .arg(env!("CARGO_BIN_EXE_dffsp"))
            .args(arguments.split(' '))
            .current_dir(scratch.path(""))
            .stdout(fs::File::create(scratch.path("stdout")).unwrap())
            .stderr(fs::File::create(scratch.path("stderr")).unwrap())
            .stdin(Stdio::null())
            .spawn();
        Self(child.unwrap())
    }

    fn has(&self, mask: &str, signal: i32) -> bool {
        let status = fs::read_to_string(format!("/proc/{}/status", self.0.id())).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix(mask));
        u64::from_str_radix(mask.unwrap().trim(), 16).unwrap() >> (signal - 1) & 1 == 1
    }

    fn wait_until(&mut self, condition: impl Fn(&Self) -> bool) {
        while !condition(self) {
            assert_eq!(self.0.try_wait().unwrap(), None, "it ended too early");
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    fn send(&self, names: &[&str]) {
        let kill = |name| format!("kill -{name} {};", self.0.id());
        let script: String = names.iter().map(kill).collect();
        assert!(
            Command::new("sh")
                .args(["-c", &script])
                .status()
                .unwrap()
                .success()
        );
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn a_signal_and_its_echo_give_the_best_front_so_far() {
    for (name, number) in SIGNALS {
        let scratch = Scratch::new();
        let mut solve = Running::start(&scratch, None, &format!("{LONG_SOLVE} --out out"));
        solve.wait_until(|it| it.has("SigCgt:", number));
        solve.send(&[name; 3]);
        assert!(solve.0.wait().unwrap().success());
        let run: serde_json::Value = serde_json::from_str(&scratch.read("stdout")).unwrap();
        assert_eq!(run["stop_reason"], "cancelled");
        assert!(run["front"][0]["makespan"].is_array());
        assert!(scratch.read("stderr").contains("interrupted"));
        assert_eq!(fs::read_dir(scratch.path("out")).unwrap().count(), 12);
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    for (name, number) in SIGNALS {
        let scratch = Scratch::new();
        let mut solve = Running::start(&scratch, Some(name), LONG_SOLVE);
        // The thread that listens starts after every handler is in place.
        let threads = format!("/proc/{}/task", solve.0.id());
        solve.wait_until(|_| fs::read_dir(&threads).unwrap().count() > 1);
        for (_, other) in SIGNALS {
            assert_eq!(solve.has("SigIgn:", other), other == number);
            assert_eq!(solve.has("SigCgt:", other), other != number);
        }
    }
}

#[test]
fn a_signal_while_files_are_written_leaves_none() {
    let scratch = Scratch::new();
    let jobs = (0..4000).map(|job| format!("J{job}"));
    let machines: String = (0..100).map(|machine| format!(",M{machine}")).collect();
    let rows: String = jobs
        .clone()
        .map(|job| job + &",7".repeat(100) + "\n")
        .collect();
    scratch.write("large.csv", &format!("Job{machines}\n{rows}"));
    let order: String = jobs.map(|job| job + ",1\n").collect();
    scratch.write("order.csv", &format!("Job,Factory\n{order}"));
    let mut evaluate = Running::start(
        &scratch,
        None,
        "evaluate large.csv order.csv --runs 1 --out out",
    );
    let files = || fs::read_dir(scratch.path("out")).map_or(0, Iterator::count);
    evaluate.wait_until(|_| files() > 1);
    evaluate.send(&["TERM"]);
    assert_eq!(evaluate.0.wait().unwrap().signal(), Some(15));
    assert_eq!(files(), 0);
}

#[test]
fn a_signal_stops_the_scoring_of_a_study() {
    let scratch = Scratch::new();
    // The exact tests of 100 runs take far longer than the runs.
    let populations = Vec::from_iter(2..14);
    let plan = format!(
        "algorithms = [{{ name = 'nsga2', population = {populations:?} }}]\n\
         instances = ['ta001']\nruns = 100\ngenerations = 1"
    );
    let plan = scratch.write("plan.toml", &plan);
    succeeds(&[
        "study",
        &plan,
        "--out",
        &scratch.path("out"),
        "--shard",
        "0/1",
    ]);
    let mut study = Running::start(&scratch, None, "study plan.toml --out out --threads 1");
    study.wait_until(|_| scratch.read("stderr").contains("0 to make"));
    study.send(&["INT"]);
    assert!(!study.0.wait().unwrap().success());
    assert!(!Path::new(&scratch.path("out/report.html")).exists());
    assert_eq!(
        fs::read_dir(scratch.path("out/.staging")).unwrap().count(),
        0
    );
}
