//! `dffsp indicators --plot`.

use std::fs;

use tempfile::tempdir;

use crate::indicators::File;
use crate::support::{command, fails, succeeds};

/// The plot of files with these names and contents.
fn plot(files: &[(String, &str)], flags: &[&str]) -> String {
    let folder = tempdir().unwrap();
    for (name, content) in files {
        fs::write(folder.path().join(name), content).unwrap();
    }
    // What a killed run left must be gone afterwards.
    fs::write(folder.path().join("plot.dffsp-partial"), "half").unwrap();
    let mut args = vec!["indicators", "--plot", "plot.svg"];
    args.extend(
        files
            .iter()
            .map(|(name, _)| &**name)
            .chain(flags.iter().copied()),
    );
    let output = command(&args).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), files.len() + 1);
    fs::read_to_string(folder.path().join("plot.svg")).unwrap()
}

#[track_caller]
fn assert_shows(svg: &str, texts: &[&str]) {
    for text in texts {
        assert!(svg.contains(&format!(">{text}</text>")), "{text}");
    }
}

#[test]
fn two_algorithms_are_drawn_with_their_attainment() {
    let runs = "algorithm,run,cost,profit\na,1,1,6\na,2,2,7\nb,1,2,6\nb,2,3,9\n";
    let flags = ["--maximise", "profit", "--reference-front", "runs.csv"];
    let svg = plot(&[("runs.csv".to_owned(), runs)], &flags);
    assert_shows(
        &svg,
        &["cost", "profit (maximised)", "a (2 sets)", "b (2 sets)"],
    );
    assert_shows(&svg, &["reference front", "Differences in attainment"]);
}

#[test]
fn sets_are_grouped_so_that_the_legend_stays_short() {
    let one = |content| plot(&[("f".to_owned(), content)], &[]);
    assert_shows(&one("1 2\n\n2 1"), &["set 1", "set 2", "objective 2"]);
    assert_shows(&one("run,x,y\n4,1,2\n5,2,1"), &["run 4", "run 5"]);
    let many = "1 2\n\n".repeat(9);
    assert_shows(&one(&many), &["f (9 sets)"]);
    let names = (8..13).flat_map(|run| ["nsga2", "spea2"].map(|it| format!("{it}_{run}.txt")));
    let svg = plot(&Vec::from_iter(names.map(|name| (name, "1 2"))), &[]);
    assert_shows(&svg, &["nsga2_*.txt (5 sets)", "spea2_*.txt (5 sets)"]);
}

#[test]
fn a_plot_replaces_nothing_unasked() {
    let (folder, points) = (tempdir().unwrap(), File::new("1 6\n2 3\n"));
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let page = path("plot.HTML");
    fs::write(&page, "1 2").unwrap();
    let args = ["indicators", points.path(), "--plot", &page, "--force"];
    assert!(fails(&args[..4]).contains("--force"));
    assert!(fails(&[&args[..], &[&page]].concat()).contains("is read by this command"));
    assert_eq!(fs::read_to_string(&page).unwrap(), "1 2");
    assert_eq!(succeeds(&args).0, succeeds(&args[..2]).0);
    assert_eq!(fs::read_to_string(path("plot.kept-1.HTML")).unwrap(), "1 2");
    assert!(!succeeds(&args).1.contains("kept"));
    let edited = fs::read_to_string(&page).unwrap().replace("Sets", "Runs");
    fs::write(&page, &edited).unwrap();
    assert!(succeeds(&args).1.contains("plot.kept-2.HTML"));
    assert_eq!(
        fs::read_to_string(path("plot.kept-2.HTML")).unwrap(),
        edited
    );
    assert!(
        fs::read_to_string(&page)
            .unwrap()
            .starts_with("<!doctype html>")
    );
    for (name, cause) in [("a.png", ".svg or .html"), ("none/a.svg", "cannot write")] {
        assert!(fails(&[&args[..3], &[&path(name)]].concat()).contains(cause));
    }
}
