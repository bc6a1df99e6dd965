//! Reports, figures and CSV tables.

use crate::support::*;

const HOSTILE: &str = "=1+1 <script>alert('&')</script>";
const SPRING: &str =
    "units = 'N-mm'\njoint = { law = 'linear', K = 100 }\nloading = { kind = 'history', slips = [2, -1] }";

fn read(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// The corners of each line drawn `width` thick, in the units of the ticks.
fn lines(svg: &str, width: &str) -> Vec<Vec<[f64; 2]>> {
    let between = |text: &'_ str, start: &str, end: char| text.split(start).nth(1)?.split(end).next().map(String::from);
    let scale = |place: &str, anchor: &str, baseline: f64| {
        let tick = |text: &str| {
            let value: f64 = between(text, ">", '<')?.replace('−', "-").parse().ok()?;
            Some((between(text, place, '\'')?.parse::<f64>().ok()? - baseline, value))
        };
        let ticks: Vec<_> = svg.split("<text").filter(|text| text.contains(anchor)).filter_map(tick).collect();
        let (first, last) = (ticks[0], ticks[ticks.len() - 1]);
        move |pixel: f64| first.1 + (pixel - first.0) / (last.0 - first.0) * (last.1 - first.1)
    };
    let (x, y) = (scale(" x='", "'middle'", 0.0), scale(" y='", "'end'", 4.0));
    let corners = |path: &str| {
        let pixels: Vec<f64> = between(path, "d='M", '\'').unwrap().split(' ').map(|at| at.parse().unwrap()).collect();
        pixels.chunks(2).map(|pixel| [x(pixel[0]), y(pixel[1])]).collect()
    };
    svg.split("<path").filter(|path| path.contains(&format!("stroke-width='{width}'"))).map(corners).collect()
}

#[test]
fn an_overlay_draws_each_spring_where_its_ticks_say_in_the_first_ones_units() {
    let folder = Folder::new();
    folder.write("metric.toml", SPRING);
    folder.write("inches.toml", SPRING.replace("N-mm", "lbf-in").replace("[2, -1]", "[0.1]"));
    ["metric.toml", "inches.toml"].iter().for_each(|scenario| _ = folder.succeed(&["run", scenario]));
    folder.succeed(&["report", "outputs/metric.h5", "outputs/inches.h5", "--svg", "figures"]);
    let svg = read(&folder, "figures/loops.svg");
    assert!(
        svg.contains("Slip (mm)") && svg.contains("Load (N)") && read(&folder, "outputs/overlay.html").contains(&svg)
    );
    let drawn = [lines(&svg, "0.9").remove(0), lines(&svg, "1.1").remove(0)].concat();
    let expected = [[0.0, 0.0], [2.0, 200.0], [-1.0, -100.0], [0.0, 0.0], [2.54, 44.48]];
    assert_eq!(drawn.len(), expected.len());
    for (drawn, expected) in drawn.iter().zip(expected) {
        assert!(
            (drawn[0] - expected[0]).abs() < 0.005 && (drawn[1] - expected[1]).abs() < 0.3,
            "{drawn:?} for {expected:?}"
        );
    }
}

#[test]
fn a_spike_of_one_row_in_a_long_test_is_drawn() {
    let folder = Folder::new();
    let row = |row: i32| {
        let slip = (f64::from(row) / 100.0).sin();
        format!("{slip},{}\n", if row == 77_777 { 37.0 } else { 10.0 * slip + (f64::from(row) / 100.0).cos() })
    };
    folder.write("long.csv", format!("slip (mm),load (N)\n{}", (0..200_000).map(row).collect::<String>()));
    folder.succeed(&["reduce", "long.csv"]);
    folder.succeed(&["report", "outputs/long.h5", "--svg", "figures"]);
    let line = lines(&read(&folder, "figures/loops.svg"), "0.9").remove(0);
    assert!(line.len() < 9000);
    assert_near(line.iter().map(|point| point[1]).fold(0.0, f64::max), 37.0, 0.002);
}

#[test]
fn runs_that_left_the_data_come_before_any_figure() {
    let folder = Folder::new();
    let printed = folder.succeed(&["run", "--example", "monotonic", "--set", "loading.slip=5", "--out", "a.h5"]);
    assert!(printed.contains("Report: a.html") && printed.starts_with(&folder.succeed(&["show", "a.h5"])));
    let page = read(&folder, "a.html");
    let places = ["class='alert'><li>Runs: 0 ok, 1 extrapolated", "Peak load", "<svg", "<h2>Inputs", "Papers to cite"];
    assert!(places.map(|words| page.find(words).expect(words)).is_sorted());
}

#[test]
fn a_report_can_be_left_out_and_never_takes_a_results_place() {
    let folder = Folder::new();
    folder.write("spring.toml", SPRING);
    folder.succeed(&["run", "spring.toml", "--no-report"]);
    assert!(!folder.path("outputs/spring.html").exists());
    folder.refuse(&["report", "outputs/spring.h5", "--out", "outputs/spring.h5"], &["would replace"]);
    folder.succeed(&["report", "outputs/spring.h5"]);
    assert!(folder.nailsim(&["run", "spring.toml", "--no-report"]).stderr.contains("earlier result"));
    folder.succeed(&["run", "spring.toml", "--out", "odd.html"]);
    assert_identical(&folder.results("odd.html"), &folder.results("outputs/spring.h5"));
}

#[test]
fn csv_has_units_and_every_digit() {
    let folder = Folder::new();
    folder.succeed(&["run", "--example", "thesis-test", "--out", "a.h5"]);
    folder.succeed(&["export", "a.h5", "--csv", "tables"]);
    for name in folder.results("a.h5").tables() {
        let (table, text) = (
            folder.results("a.h5").table(&name).unwrap(),
            read(&folder, &format!("tables/{}.csv", name.replace('/', "-"))),
        );
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        assert_eq!((rows.len(), rows[0].len()), (table.rows() + 1, table.names().count()), "{name}");
        for (index, column) in table.names().enumerate().filter(|column| column.1 != "status") {
            let unit = table.units(column).unwrap();
            assert!(unit == "1" || rows[0][index] == format!("{column} ({unit})"));
            let is_same = |(row, value): (&Vec<&str>, &f64)| {
                row[index].parse() == Ok(*value) || row[index].is_empty() && value.is_nan()
            };
            assert!(rows[1..].iter().zip(table.column(column).unwrap()).all(is_same), "{name}/{column}");
        }
    }
    assert!(read(&folder, "tables/runs.csv").contains("\n0,ok,"));
}

#[test]
fn titles_and_file_names_stay_text() {
    let (folder, file) = (Folder::new(), "=<script>'a'&.csv");
    folder.write("spring.toml", format!("title = \"{HOSTILE}\"\n{SPRING}"));
    folder.write(file, "slip (mm),load (N)\n0,0\n1,5\n2,8\n0,-1\n-2,-8\n0,1\n");
    folder.succeed(&["run", "spring.toml", "--out", "=<script>.h5"]);
    folder.succeed(&["reduce", file, file, "--out", "test.h5"]);
    folder.succeed(&["report", "=<script>.h5", "test.h5", "--svg", "figures"]);
    for name in ["=<script>.html", "test.html", "overlay.html", "figures/loops.svg", "figures/loops-2-of-2.svg"] {
        let text = read(&folder, name);
        assert!(text.contains("&lt;script&gt;") && !text.contains("<script"), "{name}");
    }
    folder.succeed(&["export", "=<script>.h5", "--csv", "spring"]);
    folder.succeed(&["export", "test.h5", "--csv", "test"]);
    assert!(read(&folder, "spring/about.csv").contains(&format!("title,'{HOSTILE}\r\n")));
    assert!(read(&folder, "test/runs.csv").ends_with(&format!(",'{file}\r\n")));
}

#[test]
fn a_cut_or_foreign_file_is_named() {
    let folder = Folder::new();
    let whole = std::fs::read(in_project("tests/formats/1/result.h5")).unwrap();
    folder.write("text.h5", "slip,load");
    for command in [&["show"][..], &["report"], &["export", "--csv", "tables"]] {
        folder.refuse(&[command, &["text.h5"]].concat(), &["text.h5", "not an HDF5 file"]);
        for length in [9, 100, whole.len() / 3, whole.len() / 2, whole.len() - 50] {
            folder.write("cut.h5", &whole[..length]);
            folder.refuse(&[command, &["cut.h5"]].concat(), &["cut.h5", "cut off"]);
        }
        folder.write("whole.h5", &whole);
        folder.succeed(&[command, &["whole.h5"]].concat());
    }
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Folder::new().succeed(&["completions", shell]);
        assert!(script.contains("reduce") && script.contains("until-slip"), "{shell}");
    }
}

#[test]
fn a_factor_that_collapses_the_joint_is_named_and_not_drawn_as_harmless() {
    let folder = Folder::new();
    let study = "study = { kind = 'sweep', vary = { K = { factors = [0.1, 1, 2] } } }";
    let push = SPRING.replace("K = 100", "K = 100, collapse_slip = 5").replace("slips = [2, -1]", "loads = [200]");
    folder.write("sweep.toml", format!("{push}\n{study}"));
    folder.succeed(&["run", "sweep.toml"]);
    let page = read(&folder, "outputs/sweep.html");
    assert!(page.contains("a run failed or has no such figure: K × 0.1.") && page.contains("Run 0 has K × 0.1"));
    assert!(page.contains("At its largest factor") && !page.contains("At its smallest factor"));
}
