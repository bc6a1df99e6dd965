//! An output replaces an earlier output of its own kind, and nothing else.

use crate::support::*;

const SPRING: &str = "units = 'N-mm'
joint = { law = 'bilinear', K = 100, yield_load = 150 }
loading = { kind = 'cyclic', amplitudes = [1, 2, 3], steps = 20 }
";
const STUDY: &str = "study = { kind = 'monte-carlo', samples = 4, vary.K = { distribution = 'lognormal', cov = 0.1 } }";
const TEST: &str = "slip (mm),load (N)\n0,0\n1,5\n2,8\n1,1\n0,-1\n-1,-5\n-2,-8\n-1,-1\n0,1\n1,4\n2,7\n3,9\n";

fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

/// A folder with a scenario, a test, and the results `simulation.h5` and `reduction.h5`.
fn workplace() -> Folder {
    let folder = Folder::new();
    folder.write("spring.toml", SPRING);
    folder.write("study.toml", format!("{SPRING}{STUDY}"));
    folder.write("test.csv", TEST);
    folder.succeed(&words("run spring.toml --out simulation.h5"));
    folder.succeed(&words("reduce test.csv --out reduction.h5"));
    folder
}

/// The command must be refused for `reason`, and leave `file` as it was.
#[track_caller]
fn assert_spared(folder: &Folder, command: &str, file: &str, reason: &str) {
    let before = std::fs::read(folder.path(file)).unwrap();
    folder.refuse(&words(command), &["would replace", reason]);
    assert!(std::fs::read(folder.path(file)).unwrap() == before, "`{command}` changed {file}");
}

#[test]
fn no_command_replaces_a_users_file_whatever_its_name() {
    let folder = workplace();
    folder.succeed(&words("run study.toml --shard 1/1 --out shard.h5"));
    let commands = [
        ("run spring.toml --out a.h5", "a.h5"),
        ("run spring.toml --out b.h5", "b.html"),
        ("merge shard.h5 --out c.h5", "c.h5"),
        ("merge shard.h5 --out d.h5", "d.html"),
        ("reduce test.csv --out e.h5", "e.h5"),
        ("reduce test.csv --out f.h5", "f.html"),
        ("fit test.csv --out g.toml", "g.toml"),
        ("fit test.csv --out h.toml", "h.h5"),
        ("fit test.csv --out i.toml", "i.html"),
        ("report simulation.h5 --out j.csv", "j.csv"),
        ("report simulation.h5 reduction.h5", "overlay.html"),
        ("report simulation.h5 --svg figures", "figures/loops.svg"),
        ("export simulation.h5 --csv k", "k/history-0.csv"),
        ("export simulation.h5 --csv l", "l/about.csv"),
    ];
    let contents = [
        TEST,
        "<!DOCTYPE html>\n<html lang='en'>\n<body>My notes</body></html>\n",
        "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='560'><title>Mine</title></svg>\n",
        "units = 'N-mm'\n[joint]\nlaw = 'linear'\nK = 100\n",
    ];
    for (command, file) in commands {
        for content in contents {
            folder.write(file, content);
            assert_spared(&folder, command, file, file);
        }
    }
    for unwritten in ["b.h5", "d.h5", "f.h5", "g.h5", "h.toml", "i.toml", "k/cycles.csv", "l/cycles.csv"] {
        assert!(!folder.path(unwritten).exists(), "{unwritten} was written before the refusal");
    }
    let printed = folder.nailsim(&words("run spring.toml --out b.h5 --no-report"));
    assert_eq!((printed.code, printed.stderr.as_str()), (0, ""));
}

#[test]
fn another_programs_hdf5_file_is_spared() {
    let folder = workplace();
    let file = rust_hdf5::H5File::create(folder.path("logger.h5")).unwrap();
    file.new_dataset::<f64>().shape([2]).create("load").unwrap().write_raw(&[1.0, 2.0]).unwrap();
    file.close().unwrap();
    for command in
        ["run spring.toml --out logger.h5", "reduce test.csv --out logger.h5", "fit test.csv --out logger.toml"]
    {
        assert_spared(&folder, command, "logger.h5", "another program's");
    }
}

#[test]
fn results_of_different_commands_do_not_replace_each_other() {
    let folder = workplace();
    folder.succeed(&words("fit test.csv --law curee --out fit.toml"));
    assert_spared(&folder, "fit test.csv --out simulation.toml", "simulation.h5", "is a simulation's");
    assert_spared(&folder, "reduce test.csv --out simulation.h5", "simulation.h5", "is a simulation's");
    assert_spared(&folder, "run spring.toml --out reduction.h5", "reduction.h5", "is a reduction's");
    assert_spared(&folder, "fit test.csv --out reduction.toml", "reduction.h5", "is a reduction's");
    assert_spared(&folder, "run spring.toml --out fit.h5", "fit.h5", "is a fit's");
    assert_spared(&folder, "reduce test.csv --out fit.h5", "fit.h5", "is a fit's");
    assert_spared(&folder, "report fit.h5 --out fit.toml", "fit.toml", "is a fitted joint");

    let joint = std::fs::read_to_string(folder.path("fit.toml")).unwrap();
    folder.write("fit.toml", joint + "[loading]\nkind = 'monotonic'\nslip = 2\n");
    assert_spared(&folder, "fit test.csv --out fit.toml", "fit.toml", "is a scenario");

    let refusal = nailsim::Scenario::from_toml(SPRING).unwrap().run(folder.path("fit.h5")).err().unwrap();
    assert!(refusal.is_bad_input() && refusal.to_string().contains("is a fit's"));
}

#[test]
fn a_commands_own_input_is_spared() {
    let folder = workplace();
    assert_spared(&folder, "reduce reduction.h5 --out reduction.h5", "reduction.h5", "being read");
    assert_spared(&folder, "run spring.toml --out spring.toml", "spring.toml", "being read");
}

#[test]
fn a_file_where_the_saved_blocks_would_go_is_spared() {
    let folder = workplace();
    folder.write("long.h5.blocks", TEST);
    let ran = folder.nailsim(&words("run study.toml --set study.samples=1e6 --out long.h5"));
    assert!(ran.code != 0 && ran.stderr.contains("long.h5.blocks"), "{}", ran.stderr);
    assert_eq!(std::fs::read_to_string(folder.path("long.h5.blocks")).unwrap(), TEST);
}

#[test]
fn a_way_round_through_a_new_folder_is_no_way_round_the_rule() {
    let folder = workplace();
    assert_spared(&folder, "report simulation.h5 --out new/../test.csv", "test.csv", "another kind");
    assert_spared(&folder, "run spring.toml --out newer/../test.csv", "test.csv", "another kind");
}

#[test]
#[cfg(unix)]
fn a_link_is_judged_by_the_file_it_leads_to_and_stays_a_link() {
    let folder = workplace();
    let link = |name: &str, target: &str| std::os::unix::fs::symlink(target, folder.path(name)).unwrap();
    link("data.h5", "test.csv");
    link("latest.h5", "simulation.h5");
    link("ahead.h5", "unwritten.h5");
    link("circle.h5", "circle.h5");
    assert_spared(&folder, "run spring.toml --out data.h5", "test.csv", "another kind");
    folder.succeed(&words("run simulation.h5 --out latest.h5"));
    folder.refuse(&words("run spring.toml --out circle.h5"), &["circle"]);
    for (name, target) in [("latest.h5", "simulation.h5"), ("ahead.h5", "unwritten.h5")] {
        folder.succeed(&["run", "study.toml", "--out", name]);
        assert!(folder.path(name).is_symlink());
        assert_eq!(folder.results(target).table("runs").unwrap().rows(), 4);
    }
}

#[test]
fn a_repeated_command_replaces_its_own_output() {
    let folder = workplace();
    folder.write("empty.h5", "");
    let commands = [
        "run spring.toml --out empty.h5",
        "run study.toml --shard 1/1 --out shard.h5",
        "merge shard.h5 --out merged.h5",
        "reduce test.csv --out reduction.h5",
        "fit test.csv --law curee --out fit.toml",
        "report simulation.h5 --out page.txt --svg figures",
        "report simulation.h5 reduction.h5 --svg figures",
        "export simulation.h5 --csv tables",
        "export merged.h5 --csv tables",
        "run --example group --set loading={kind='monotonic',slip=0.01,steps=3} --out group.h5",
        "export group.h5 --csv tables",
        "export fit.h5 --csv tables",
    ];
    for command in commands.iter().chain(&commands) {
        let ran = folder.nailsim(&words(command));
        assert!(ran.code == 0 && !ran.stderr.contains("no report"), "{command}: {}", ran.stderr);
    }
    std::fs::remove_file(folder.path("tables/about.csv")).unwrap();
    folder.succeed(&words("export fit.h5 --csv tables"));
}

#[test]
fn a_test_saved_among_exported_tables_is_spared() {
    let folder = workplace();
    folder.succeed(&words("export simulation.h5 --csv tables"));
    for content in
        ["time (s),slip (mm),load (N)\r\n0,0,0\r\n1,0.50,12.0\r\n", "time,slip,load\n0,0.0,0.0\n1,0.5,12.5\n"]
    {
        folder.write("tables/history-0.csv", content);
        assert_spared(&folder, "export simulation.h5 --csv tables", "tables/history-0.csv", "another kind");
    }
}

#[test]
fn a_run_that_does_not_converge_keeps_its_steps_and_spares_an_earlier_result() {
    let folder = workplace();
    // At so large a slip, rounding hides the balance of the panel's nails.
    let wall = "units = 'N-mm'
        joint = { law = 'bilinear', K = 500, yield_load = 700 }
        structure = { kind = 'wall', length = 1200, height = 2400, panel_width = 1200, thickness = 9, G = 900, edge_spacing = 600 }
        loading = { kind = 'history', slips = [1, 1e30], steps = 4 }";
    folder.write("wall.toml", wall);
    let earlier = std::fs::read(folder.path("simulation.h5")).unwrap();
    for (out, kept) in [("new.h5", "new.h5"), ("new.h5", "new.h5"), ("simulation.h5", "simulation.not-converged.h5")] {
        let ran = folder.nailsim(&["run", "wall.toml", "--out", out]);
        assert!(ran.code == 1 && ran.stderr.contains(&format!("are in {kept}")), "{}", ran.stderr);
        let results = folder.results(kept);
        assert_eq!(results.table("runs").unwrap().column("status").unwrap(), [3.0]);
        let history = results.table("history/0").unwrap();
        assert_eq!(history.rows(), 5);
        assert_near(history.column("slip").unwrap()[4], 1.0, 1e-12);
    }
    assert!(std::fs::read(folder.path("simulation.h5")).unwrap() == earlier);
    folder.succeed(&words("report new.h5"));
}
