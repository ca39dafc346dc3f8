use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use moea_core::{Goal, Points};
use moea_harness::{Analysis, attainment_difference_figure};
use tempfile::tempdir;

use crate::support::{Cube, analysed, assert_has, report, study};

#[test]
fn any_problem_gets_a_page_and_figures_in_its_own_words() {
    let folder = tempdir().unwrap();
    let study = study(&[("many", 20), ("<few>", 2)]);
    study
        .with_instance("cube", Cube(3))
        .unwrap()
        .run(&folder)
        .unwrap();
    let report = report(&folder);
    let html = report
        .html()
        .with_objective_names(["cost & tax"])
        .with_caption("cube", "a <cube>")
        .with_note("1 < 2");
    let (page, figures) = (html.render().unwrap(), html.figures().unwrap());

    // Two convergence plots and five box plots each, two plots of two objectives, and a diagram for
    // each indicator.
    assert_eq!(figures.len(), 9 + 7 + 5);
    assert_eq!(figures[0].title, "Median fronts on square");
    assert_eq!(figures[9].title, "Convergence of igd on a <cube>");
    assert!(figures[0].svg.contains("cost &#38; tax") && figures[0].svg.contains("objective 2"));
    for figure in &figures {
        assert!(figure.svg.starts_with("<svg xmlns") && figure.svg.ends_with("</svg>"));
        assert!(page.contains(&figure.svg));
    }
    assert!(page.contains("<p>1 &#60; 2</p>"));
    for absent in ["<few>", "<cube>", "NaN", "makespan", "dffsp"] {
        assert!(!page.contains(absent), "{absent}");
    }
}

#[test]
fn a_page_lasts_as_long_as_its_tables() {
    let folder = tempdir().unwrap();
    let page = folder.path().join("report.html");
    study(&[("many", 20), ("few", 2)]).run(&folder).unwrap();
    report(&folder)
        .html()
        .files()
        .unwrap()
        .write(&folder)
        .unwrap();
    report(&folder).write(&folder).unwrap();
    assert!(fs::read_to_string(&page).unwrap().contains("few"));

    study(&[("many", 20)]).run(&folder).unwrap();
    report(&folder).write(&folder).unwrap();
    assert!(!page.exists());
}

#[test]
fn a_diagram_is_a_file_for_as_long_as_it_is_right() {
    let folder = tempdir().unwrap();
    let path = |stem: &str| {
        folder
            .path()
            .join(format!("figures/critical-difference-{stem}.svg"))
    };
    let pair = study(&[("many", 20), ("<few>", 2)]);
    pair.with_instance("cube", Cube(3))
        .unwrap()
        .run(&folder)
        .unwrap();
    let write = || report(&folder).html().files().unwrap().write(&folder);
    write().unwrap();
    let svg = fs::read_to_string(path("hv")).unwrap();
    for part in [
        "many (1.00)",
        "&#60;few&#62; (2.00)",
        "difference 1.50",
        "Unequal effort",
        "not significant",
    ] {
        assert_has(&svg, part);
    }
    fs::copy(path("hv"), path("hv-kept")).unwrap();
    fs::write(path("gd"), "<svg>mine</svg>").unwrap();
    assert_has(&write().unwrap_err().to_string(), "-gd.svg; move");
    fs::remove_file(path("gd")).unwrap();

    study(&[("many", 20)]).run(&folder).unwrap();
    write().unwrap();
    assert_eq!(
        ["hv", "hv-kept", "gd"].map(|it| path(it).exists()),
        [false, true, false]
    );
}

/// The rectangles of each layer of shade in a colour, without the one in the legend.
fn layers(svg: &str, colour: &str) -> Vec<Vec<String>> {
    let filled = svg
        .lines()
        .filter(|it| it.contains(&format!("fill=\"{colour}\"")));
    let rectangles = |line: &str| {
        let path = line.split('"').nth(1).unwrap().split_terminator('Z');
        path.rev().skip(1).map(str::to_owned).collect()
    };
    filled.map(rectangles).collect()
}

#[test]
fn a_difference_in_attainment_is_shaded_where_it_lies() {
    // Three of five runs reach (0, 0), and all reach (1, 1). The axes go from -0.05 to 1.05.
    let runs = |values: &[f64], sign: f64| -> Vec<_> {
        values
            .iter()
            .map(|&it| Points::new([[it, sign * it]]).unwrap())
            .collect()
    };
    for (goal, sign, expected) in [
        (
            Goal::Minimise,
            1.0,
            ["M360 249H374V40H360", "M82 249H360V30H82"],
        ),
        (
            Goal::Maximise,
            -1.0,
            ["M360 41H374V250H360", "M82 41H360V260H82"],
        ),
    ] {
        let (ours, theirs) = (runs(&[0., 0., 0., 1., 1.], sign), runs(&[1.], sign));
        let objectives = [("x", Goal::Minimise), ("y", goal)];
        let figure = attainment_difference_figure([("a", &ours), ("b", &theirs)], objectives);
        let svg = figure.unwrap().svg;
        let ahead = layers(&svg, "#d55e00");
        assert_eq!(Vec::from_iter(ahead.iter().map(Vec::len)), [2, 2, 2, 0, 0]);
        assert_eq!(ahead[2], expected);
        assert_eq!(layers(&svg, "#0072b2"), vec![Vec::<String>::new(); 5]);
    }
}

#[test]
fn a_plot_of_attainment_needs_runs_of_two_objectives() {
    let [flat, solid, empty] = [
        Points::new([[1., 2.]]),
        Points::new([[1., 2., 3.]]),
        Ok(Points::default()),
    ]
    .map(|it| [it.unwrap()]);
    let plot =
        |a, b| attainment_difference_figure([("a", a), ("b", b)], [("x", Goal::Minimise); 2]);
    assert!(plot(&flat, &solid).is_err() && plot(&flat, &[]).is_err());
    for other in [&flat, &empty] {
        assert!(!plot(&empty, other).unwrap().svg.contains("NaN"));
    }
}

#[test]
fn an_attainment_figure_takes_any_values_and_names() {
    for far in [1e307, f64::MAX, f64::MIN] {
        let run = |x: f64| [moea_core::Points::new([[x, 0.0], [0.0, 1.0]]).unwrap()];
        let (first, second, axis) = (run(far), run(1.0), ("x\u{2}", moea_core::Goal::Minimise));
        let groups = [("a\u{1}", &first[..]), ("b", &second[..])];
        let svg = moea_harness::attainment_difference_figure(groups, [axis; 2])
            .unwrap()
            .svg;
        assert!(
            !svg.contains(['\u{1}', '\u{2}']) && !svg.contains("NaN"),
            "{svg}"
        );
    }
}

#[test]
fn each_algorithm_has_one_colour_and_a_name_of_its_own() {
    let long = |middle: usize| format!("{0} {middle} {0}", "x".repeat(40));
    let mut names = Vec::from_iter((0..4).map(long));
    names.extend(
        (0..6).map(|size| format!("nsga2 population={size} crossover-rate=0.8 mutation-rate=0.1")),
    );
    let rates = Vec::from_iter(
        names
            .iter()
            .map(String::as_str)
            .zip([1, 90, 2, 3, 4, 5, 6, 7, 8, 9]),
    );
    let report = analysed(&study(&rates).with_runs(2).unwrap(), &Analysis::new());
    let figures = report.html().figures().unwrap();
    let boxes = figures
        .iter()
        .find(|figure| figure.title == "hv on square")
        .unwrap();
    let shown = boxes
        .svg
        .split("dy=\"4\">")
        .skip(1)
        .map(|rest| rest.split('<').next().unwrap());
    let shown = Vec::from_iter(shown);
    assert_eq!(BTreeSet::from_iter(&shown).len(), 10);
    assert_eq!(shown[4], "nsga2 pop=0 cro=0.8 mut=0.1");

    let mut colours = BTreeMap::<_, BTreeSet<_>>::new();
    for line in figures.iter().flat_map(|figure| figure.svg.lines()) {
        let is_named = |&at: &usize| {
            line.contains("<title>") && (line.contains(shown[at]) || line.contains(&names[at]))
        };
        if let Some(algorithm) = (0..10).find(is_named) {
            colours
                .entry(algorithm)
                .or_default()
                .insert(&line.split("stroke=\"").nth(1).unwrap()[..7]);
        }
    }
    assert!(colours.values().all(|set| set.len() == 1), "{colours:?}");
    assert_eq!(BTreeSet::from_iter(colours.values()).len(), 9);
    assert_has(&figures[1].svg, "evaluations (log scale)");
}
