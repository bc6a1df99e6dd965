//! The scenario and the files that a result stores, from which it runs again on any system.

use crate::records::at2;
use crate::support::*;

const SCENARIO: &str = "units = 'N-mm'
joint = { law = 'bilinear', K = 500, yield_load = 700 }
structure = { mass = 0.3 }
";

pub fn stored_scenario(folder: &Folder, result: &str) -> String {
    rust_hdf5::H5File::open(folder.path(result)).unwrap().attr_string("scenario").unwrap()
}

/// As much of a result as a rerun reads, with one input file.
fn write_result(folder: &Folder, scenario: &str, input: &str, content: &str) {
    let file = rust_hdf5::H5File::create(folder.path("stored.h5")).unwrap();
    file.set_attr_numeric("format_version", &1_i64).unwrap();
    file.set_attr_numeric("seed", &0_u64).unwrap();
    let texts = [("nailsim_version", "0.1.0"), ("title", ""), ("study", ""), ("units", "N-mm"), ("scenario", scenario)];
    for (name, text) in texts {
        file.set_attr_string(name, text).unwrap();
    }
    let group = file.create_group("inputs").unwrap().create_group("0").unwrap();
    group.set_attr_string("path", input).unwrap();
    group.new_dataset::<u8>().shape([content.len()]).create("content").unwrap().write_raw(content.as_bytes()).unwrap();
    file.close().unwrap();
}

#[test]
fn paths_of_any_system_lead_to_the_files_inside() {
    let loadings = [
        ("kind = 'earthquake', records = [{ file = 'FILE' }]", at2()),
        ("kind = 'history', file = 'FILE'", "slip (mm)\n0\n2\n-1\n3\n".into()),
        ("kind = 'force', file = 'FILE'", "time (s),force (N)\n0,0\n0.1,900\n0.2,-100\n0.3,0\n".into()),
    ];
    let folders = [r"C:\Users\Ann\", "D:/jobs/", r"\\server\share\[old]\", r"\\?\C:\long\", "/no/such/folder/"];
    for (loading, content) in loadings {
        let folder = Folder::new();
        let scenario = format!("{SCENARIO}loading = {{ {loading} }}");
        folder.write("here.toml", scenario.replace("FILE", "input.txt"));
        let input = folder.write("input.txt", &content);
        let printed = folder.succeed(&["run", "here.toml", "--out", "here.h5", "--no-report"]);
        std::fs::remove_file(input).unwrap();
        for stored_in in folders {
            let input = format!("{stored_in}input.txt");
            write_result(&folder, &scenario.replace("FILE", &input), &input, &content);
            let printed_again = folder.succeed(&["run", "stored.h5", "--out", "again.h5", "--no-report"]);
            assert_eq!(printed_again.replace("again.h5", "here.h5"), printed);
            assert_identical(&folder.results("again.h5"), &folder.results("here.h5"));
        }
        folder.succeed(&["run", "again.h5"]);
    }
}

/// Shards merge and stopped studies resume by a digest of this text, so it must stay as released.
#[test]
fn the_stored_scenario_keeps_its_released_text() {
    let scenario = "units = 'N-mm'
joint = { file = 'joint.toml', collapse_slip = 5 }
loading = { kind = 'monotonic', slip = 1 }
study = { kind = 'monte-carlo', samples = 2 }
output = { histories = 1 }";
    let joint = "units = 'kN-mm'
[joint]
scatter = { k = { distribution = 'Normal', COV = 0.1 } }
Law = 'linear'
K = 1";
    let released = r#"title = ""
units = "N-mm"

[joint]
Law = "linear"
K = 1
units = "kN-mm"
collapse_slip = 5.0

[joint.scatter.k]
distribution = "Normal"
COV = 0.1

[loading]
kind = "monotonic"
slip = 1.0
steps = 500

[solver]
integrator = "newmark"

[study]
kind = "monte-carlo"
samples = 2
seed = 1
sampling = "random"

[study.vary.k]
distribution = "Normal"
COV = 0.1

[output]
histories = 1
all_cycles = true
"#;
    let folder = Folder::new();
    folder.write("scenario.toml", scenario);
    folder.write("joint.toml", joint);
    folder.succeed(&["run", "scenario.toml", "--out", "result.h5", "--no-report"]);
    assert_eq!(stored_scenario(&folder, "result.h5"), released);
}
