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

#[test]
fn a_refusal_names_the_flags_that_mend_it() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).display().to_string()
    };
    let table = write(
        "t.csv",
        "Job,Machine,Time,Done,Priority\nGate,Cut,2,yes,1\nGate,Weld,5,no,1\nCage,Cut,1,no,2\n",
    );
    let said = fails(&["convert", &table]);
    assert!(
        said.contains("--skip \"Priority\"") && said.contains("dffsp init"),
        "{said}"
    );
    succeeds(&["convert", &table, "--skip", "priority"]);

    let columns = "[columns]\nJob = 'job'\nMachine = 'machine'\nTime = 'time'\nDone = 'finished'";
    let shop = write(
        "shop.toml",
        &format!("table = 't.csv'\nfactories = ['North', 'South']\n{columns}"),
    );
    let solve = [
        "solve",
        &shop,
        "--skip=Priority",
        "--evaluations=50",
        "--format=json",
    ];
    assert!(fails(&solve).contains("--start"));
    let plan = write("plan.csv", "Job,Site\nCage,North\nGate,South\n");
    let (front, _) = succeeds(&[&solve[..], &["--start", &plan]].concat());
    let front: serde_json::Value = serde_json::from_str(&front).unwrap();
    assert_eq!(
        front["front"][0]["factories"][1],
        serde_json::json!(["Gate"])
    );
}
