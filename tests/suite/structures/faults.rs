//! Structures that collapse, or are refused.

use super::{SHORT_QUAKE, push};
use crate::support::{Folder, example};

#[test]
fn a_structure_whose_nails_have_broken_has_collapsed() {
    let saws = "joint={ units = 'N-mm', opensees = 'SAWS 1 751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1' }";
    let ring = "structure={ kind = 'group', rings = { radius = 100, count = 8 } }";
    let quake = "loading={ kind = 'earthquake', synthetic = { duration = 6, pga = 3 } }";
    let cases: [(&str, &[&str]); 3] = [
        ("group", &[ring, &push(0.6)]),
        ("wall", &[&push(230.0)]),
        ("frame-earthquake", &[saws, quake, "structure.connections.corner.planes=6"]),
    ];
    for (name, overrides) in cases {
        let run = example(name, overrides);
        assert!(run.figure("status") == 2.0 && run.figure("energy_error") < 1e-6, "{name}");
    }
    assert_eq!(example("group", &[ring, &push(0.2)]).figure("status"), 0.0);
}

#[test]
fn faults_are_named_by_their_place() {
    let folder = Folder::new();
    let panels = |list: &str| {
        format!(
            "structure={{ kind = 'wall', length = 2000, height = 2000, thickness = 9, G = 900, edge_spacing = 150, panels = [{list}] }}"
        )
    };
    let hinged = "structure.members=[{ from = 'A', to = 'B' }, { from = 'B', to = 'C', start = 'pinned', end = 'pinned', load = [0, -1] }, { from = 'C', to = 'D' }]";
    let cases: &[(&str, &[&str], &[&str])] = &[
        ("frame", &[hinged], &["mechanism", "can move along x"]),
        ("frame", &["structure.nodes.E=[9, 9]"], &["node E can move"]),
        ("frame", &["structure.supports.E=pinned"], &["no node `E`"]),
        ("frame", &["loading={ kind = 'cyclic', amplitudes = 0.01 }"], &["nothing to move"]),
        ("frame", &["structure.push.B=[1, 0]", SHORT_QUAKE], &["nothing to move"]),
        ("wall", &[SHORT_QUAKE], &["the structure has none"]),
        (
            "frame-earthquake",
            &["joint.hardening=0", "joint.yield_load=0.5"],
            &["collapses under its own loads", "member 2"],
        ),
        ("group", &["structure={ kind = 'group', fasteners = [[5, 5]] }"], &["mechanism", "the group can"]),
        ("group", &["structure.V=-1e5"], &["collapses under its own loads", "the group, at ("]),
        (
            "wall",
            &[&panels("{ width = 900, height = 2000, nails = [[0, 0], [950, 10]] }")],
            &["nail at (950, 10) is outside its panel"],
        ),
        (
            "wall",
            &[&panels("{ width = 900, height = 2000 }, { x = 900, width = 900, height = 2000, nails = [[5, 5]] }")],
            &["mechanism", "panel 2 can"],
        ),
        (
            "wall",
            &[&panels("{ width = 900, height = 2000 }, { x = 800, width = 900, height = 2000 }")],
            &["panels 1 and 2 overlap"],
        ),
        ("wall", &[&panels("{ x = 1200, width = 900, height = 2000 }")], &["outside the wall"]),
        ("wall", &["loading={ kind = 'monotonic', load = 1e5 }"], &["cannot carry", "gives way in panel"]),
        ("wall", &["structure.edge_spacing=0.001"], &["the limit is 100000"]),
        ("wall", &["structure.edge_distance=700"], &["outside panel 1"]),
        ("wall", &["loading={ kind = 'steady', loads = 100 }"], &["one joint only"]),
        (
            "wall",
            &["structure.scatter={ structure.E = { distribution = 'normal', cov = 0.1 } }"],
            &["not a property of one nail"],
        ),
        (
            "building",
            &["structure.storeys=[{ height = 2700, mass = 1, joints = 9 }, { height = 2700, mass = 1 }]"],
            &["storey 2 can sway"],
        ),
        ("building", &["structure.storeys=[{ height = 2700, mass = 1e3, joints = 1 }]"], &["topples storey 1"]),
        ("building", &["study={ kind = 'ida', intensities = 1, limits = 25 }"], &["limits are drift ratios"]),
        ("plies", &["structure.spacing=[50, 50]"], &["1 interfaces"]),
        ("plies", &["loading={ kind = 'static' }"], &["it has none"]),
    ];
    for (name, sets, words) in cases {
        let command: Vec<&str> =
            ["run", "--example", name].into_iter().chain(sets.iter().flat_map(|set| ["--set", set])).collect();
        folder.refuse(&command, words);
    }
}
