//! Follows `docs/planning.md`: its commands run, and what it quotes is there.

use std::fs;
use std::path::Path;

use crate::support::{command, copy_folder};

/// Whether the words of `quoted` stand in one line of `text`, in their order.
fn has_line(text: &str, quoted: &str) -> bool {
    text.lines().any(|line| {
        let mut words = line.split_whitespace();
        quoted
            .split_whitespace()
            .all(|wanted| words.any(|word| word == wanted))
    })
}

#[test]
fn the_page_is_true() {
    let (root, scratch) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."),
        tempfile::tempdir().unwrap(),
    );
    copy_folder(&root.join("examples"), &scratch.path().join("examples"));
    let page = fs::read_to_string(root.join("docs/planning.md")).unwrap();
    // What a quotation is from: the last commands' output, or the file that was linked since.
    let (mut source, mut command_count) = (String::new(), 0);
    for pair in Vec::from_iter(page.split("```")).chunks_exact(2) {
        let (prose, (language, block)) = (pair[0], pair[1].split_once('\n').unwrap());
        if let Some((_, link)) = prose.rsplit_once("](../") {
            source = fs::read_to_string(root.join(link.split_once(')').unwrap().0)).unwrap();
        }
        if language != "sh" {
            for line in block.lines() {
                assert!(has_line(&source, line), "{line:?} is not in:\n{source}");
            }
            continue;
        }
        source.clear();
        for line in block.lines() {
            let args = Vec::from_iter(line.strip_prefix("dffsp ").unwrap().split(' '));
            let output = command(&args).current_dir(&scratch).output().unwrap();
            source += &String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
            assert!(output.status.success(), "{line} failed:\n{source}");
            command_count += 1;
        }
    }
    assert_eq!(command_count, page.matches("\ndffsp ").count());
    for file in [
        "monday/report.html",
        "edited/plan.xlsx",
        "tuesday/plan.xlsx",
    ] {
        assert!(scratch.path().join(file).is_file(), "{file}");
    }
}
