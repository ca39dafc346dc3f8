//! `dffsp init`.

use std::fs;

use crate::support::{command, fails, succeeds};

#[test]
fn the_template_solves_and_is_not_written_twice() {
    let folder = tempfile::tempdir().unwrap();
    let init = || command(&["init"]).current_dir(&folder).output().unwrap();
    assert!(init().status.success());
    let shop = folder.path().join("shop.toml");
    let (front, _) = succeeds(&[
        "solve",
        shop.to_str().unwrap(),
        "--evaluations",
        "200",
        "--format",
        "json",
    ]);
    assert!(front.contains("tardiness"));
    let again = init();
    assert!(
        !again.status.success()
            && String::from_utf8_lossy(&again.stderr).contains("nothing was written")
    );
}

#[test]
fn a_proposal_may_be_saved_here_or_beside_its_table() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("data")).unwrap();
    fs::write(folder.path().join("data/t.csv"), "Job,Cut,Release\nA,2,7\n").unwrap();
    let printed = command(&["init", "data/t.csv"])
        .current_dir(&folder)
        .output()
        .unwrap();
    for name in ["shop.toml", "data/shop.toml"] {
        let shop = folder.path().join(name);
        fs::write(&shop, &printed.stdout).unwrap();
        let (json, _) = succeeds(&["convert", shop.to_str().unwrap()]);
        assert!(json.contains("\"release\""), "{json}");
    }
}

#[test]
fn a_damaged_workbook_gets_an_error_and_no_more() {
    let mut bytes = fs::read("../dffsp-io/tests/fixtures/orders.xls").unwrap();
    let two_numbers = bytes.windows(4).position(|it| it == [0xbd, 0, 18, 0]);
    bytes[two_numbers.unwrap() + 6] = 99;
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    let said = fails(&["init", file.path().to_str().unwrap()]);
    assert!(
        said.starts_with("error: ") && said.contains("damaged"),
        "{said}"
    );
}
