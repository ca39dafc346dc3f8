use std::fs;

use dffsp::{
    Budget, CancelToken, Criteria, Evaluation, Focus, Instance, Options, Simulation, Solution,
};
use dffsp_report::{Bundle, Error, OutFolder, PlannerReport};
use tempfile::tempdir;

use crate::support::solved;

fn solution() -> Solution {
    solved(&Instance::taillard("ta001").unwrap())
}

#[test]
fn a_folder_holds_the_announced_files_as_a_stream_gets_them() {
    let builder = Instance::taillard("ta001").unwrap().to_builder();
    let options = Options::new().with_budget(Budget::Generations(1));
    let shop = builder.with_due("J1", 100).build().unwrap();
    let solution = dffsp::solve(&shop, &options.with_focus(Focus::Risk)).unwrap();
    let (instance, schedule) = (
        solution.front.instance(),
        &solution.front.fastest().schedule,
    );
    let evaluation =
        Evaluation::new(instance, schedule, Criteria::default(), Simulation::new()).unwrap();
    for (report, names) in [
        (
            PlannerReport::of_solution(&solution),
            Bundle::SOLUTION_FILES,
        ),
        (
            PlannerReport::of_evaluation(&evaluation),
            Bundle::EVALUATION_FILES,
        ),
    ] {
        let (bundle, scratch) = (report.bundle().unwrap(), tempdir().unwrap());
        let folder = scratch.path().join("new");
        let written = OutFolder::new(&folder).write(&bundle).unwrap();
        assert_eq!(
            written.files,
            Vec::from_iter(names.iter().map(|it| folder.join(it)))
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), names.len() + 1);
        for (file, path) in bundle.files().iter().zip(written.files) {
            let mut streamed = Vec::new();
            file.write_to(&mut streamed).unwrap();
            assert_eq!(streamed, fs::read(path).unwrap());
        }
    }
}

#[test]
fn a_refusal_or_a_cancellation_changes_nothing() {
    let (solution, scratch) = (solution(), tempdir().unwrap());
    let bundle = PlannerReport::of_solution(&solution).bundle().unwrap();
    let (folder, page) = (
        OutFolder::new(scratch.path()),
        scratch.path().join("report.html"),
    );
    fs::write(&page, "mine").unwrap();
    assert!(matches!(folder.write(&bundle), Err(Error::Exists(paths)) if paths == [page.clone()]));

    let (folder, token) = (folder.with_overwrite(true), CancelToken::new());
    token.cancel();
    let cancelled = folder.clone().with_cancel_token(token).write(&bundle);
    assert!(matches!(cancelled, Err(Error::Cancelled)));

    let obstacle = scratch.path().join("front.csv");
    fs::create_dir(&obstacle).unwrap();
    assert!(matches!(folder.write(&bundle), Err(Error::IsFolder(_))));
    fs::remove_dir(obstacle).unwrap();
    assert_eq!(fs::read_dir(&scratch).unwrap().count(), 1);

    let written = folder.with_input(&page).write(&bundle).unwrap();
    assert_eq!(fs::read_to_string(&page).unwrap(), "mine");
    assert_eq!((written.files.len(), written.kept_inputs), (10, vec![page]));
}

#[test]
fn the_page_names_a_command_only_if_given_one() {
    let solution = solution();
    let report = PlannerReport::of_solution(&solution);
    assert!(!report.to_html().unwrap().contains("run in this folder"));
    let page = report
        .with_entry_command("show \"{entry}\"")
        .to_html()
        .unwrap();
    assert!(page.contains("data-command=\"show &#34;{entry}&#34;\""));
}
