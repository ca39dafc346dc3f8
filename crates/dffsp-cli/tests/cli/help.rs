use crate::planning::Scratch;
use crate::support::{command, fails, succeeds};

const PLAN: &str = "runs = 2\ngenerations = 1\nalgorithms = [\"nsga2\"]\ninstances = [\"ta001\"]\n";

#[test]
fn every_help_page_has_examples_that_run() {
    let first = fails(&[]);
    let commands = first
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1);
    let commands = commands.map_while(|line| line.split_whitespace().next());
    let pages = commands
        .filter(|&name| name != "help")
        .map(|name| succeeds(&[name, "--help"]).0);
    let pages = Vec::from_iter(pages.chain([first.clone()]));
    assert!(pages.len() > 7);

    let scratch = Scratch::new();
    scratch.write(
        "orders.csv",
        "Job,Cut,Weld,Due\nGate,1/2/3,4,6\nRail,2,1,9\n",
    );
    scratch.write("shop.json", r#"{"jobs": [{"times": [1], "due": 2}]}"#);
    scratch.write("today.csv", "job\nRail\nGate\n");
    scratch.write("points.txt", "1 6\n2 3\n5 2\n");
    scratch.write("plan.toml", PLAN);
    for page in pages {
        let examples = page
            .lines()
            .filter_map(|line| line.strip_prefix("  dffsp "));
        assert!(examples.clone().count() > 0, "{page}");
        for example in examples {
            let _ = std::fs::remove_dir_all(scratch.path("plan"));
            let mut run = command(&Vec::from_iter(example.split(' ')));
            let output = run.current_dir(scratch.path("")).output().unwrap();
            let stderr = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success(), "{example}: {stderr}");
        }
    }
}
