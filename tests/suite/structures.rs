//! Groups, frames, built-up members, walls and storeys.

use crate::support::{Folder, Run, assert_identical, assert_near, example, in_project, number, run, shared};
use std::f64::consts::{PI, TAU};

const LINEAR: &str = "joint={ law = 'linear', K = 500 }";
const BILINEAR: &str = "joint={ law = 'bilinear', K = 500, yield_load = 700, hardening = 0.05 }";
const PLASTIC: &str = "joint={ law = 'bilinear', K = 500, yield_load = 700 }";
const SHORT_QUAKE: &str = "loading={ kind = 'earthquake', synthetic = { duration = 2, pga = 0.8 } }";

fn push(slip: f64) -> String {
    format!("loading={{ kind = 'monotonic', slip = {slip}, steps = 40 }}")
}

fn stiffness(run: &Run) -> f64 {
    run.figure("peak_load") / run.figure("peak_slip")
}

/// The integral of a load over the slip.
fn area(run: &Run, load: &str) -> f64 {
    let (slips, loads) = (run.column("history/0/slip"), run.column(&format!("history/0/{load}")));
    (1..slips.len()).map(|row| 0.5 * (loads[row] + loads[row - 1]) * (slips[row] - slips[row - 1])).sum()
}

/// A sum over the nails of two of their columns multiplied.
fn over_nails(run: &Run, first: &str, second: &str) -> f64 {
    let [first, second] = [first, second].map(|name| run.column(&format!("nails/0/{name}")));
    first.iter().zip(second).map(|(a, b)| a * b).sum()
}

#[test]
fn an_elastic_group_shares_its_loads_as_the_closed_form_does() {
    let group = example(
        "group",
        &[
            LINEAR,
            "structure.across_grain=",
            "structure.N=2500",
            "structure.planes=2",
            "loading={ kind = 'monotonic', load = 1e6, steps = 20 }",
        ],
    );
    let polar = 16.0 * 150.0 * 150.0 + 12.0 * 60.0 * 60.0;
    assert_near(stiffness(&group), 2.0 * 500.0 * polar, 1e-9);
    let [x, y, load_x, load_y] = ["x", "y", "load_x", "load_y"].map(|name| group.column(&format!("nails/0/{name}")));
    for nail in 0..25 {
        assert!((2.0 * load_x[nail] - (100.0 - 1e6 * y[nail] / polar)).abs() < 1e-6);
        assert!((2.0 * load_y[nail] - (-120.0 + 1e6 * x[nail] / polar)).abs() < 1e-6);
    }
    assert_eq!(group.table("runs").units("peak_slip"), Some("rad"));
}

#[test]
fn a_ring_yields_with_every_fastener_along_its_slip_and_follows_hankinson() {
    let ring = |more: &str| {
        example(
            "group",
            &[
                PLASTIC,
                &format!("structure={{ kind = 'group', rings = {{ radius = 100, count = 8 }} {more} }}"),
                &push(0.1),
            ],
        )
    };
    assert_near(ring("").figure("peak_load"), 8.0 * 700.0 * 100.0, 1e-9);
    // Two fasteners move along the grain, two across it, and four at 45 degrees.
    assert_near(ring(", across_grain = 0.5").figure("peak_load"), (2.0 + 1.0 + 4.0 * 2.0 / 3.0) * 700.0 * 100.0, 1e-9);
}

#[test]
fn more_springs_give_the_plastic_limit_under_shear_and_two_say_that_they_overstate_it() {
    // A ring that turns about a point 100 mm from its centre, with every fastener at its yield load.
    let fasteners =
        (0..8).map(|at| (f64::from(at) + 0.5) * PI / 4.0).map(|angle| [100.0 * angle.cos(), 100.0 * angle.sin()]);
    let forces = fasteners
        .map(|[x, y]| (x, y, 700.0 / (x + 100.0).hypot(y)))
        .map(|(x, y, per_arm)| (per_arm * (x + 100.0), per_arm * (x * (x + 100.0) + y * y)));
    let (shear, moment) = forces.fold((0.0, 0.0), |sums, own| (sums.0 + own.0, sums.1 + own.1));
    let ring = |springs: u8| {
        let group = format!(
            "structure={{ kind = 'group', rings = {{ radius = 100, count = 8, angle = 22.5 }}, V = {shear}, springs = {springs} }}"
        );
        example("group", &[PLASTIC, &group, &push(1.0)])
    };
    let (pair, fan) = (ring(2), ring(8));
    println!("{} {} {moment}", pair.figure("peak_load"), fan.figure("peak_load"));
    assert_near(fan.figure("peak_load"), moment, 0.02);
    assert_near(fan.column("structure/figures/initial_stiffness")[0], 8.0 * 500.0 * 1e4, 1e-9);
    assert!(pair.results.warnings().unwrap()[0].contains("springs = 8") && fan.results.warnings().unwrap().is_empty());
}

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
fn the_tangent_of_a_group_is_the_slope_of_its_moment() {
    let layout = "structure={ kind = 'group', fasteners = [[0, 90], [80, -20], [-30, -60], [120, 100]], V = 300 }";
    let at = |rotation: f64| example("group", &[layout, &push(rotation)]);
    let (here, beyond) = (at(0.03), at(0.030001));
    let columns = ["u1", "v1", "r1", "u2", "v2", "r2"].map(|name| here.column(&format!("tangent/0/{name}")));
    let own = nalgebra::Matrix3::from_fn(|i, j| columns[3 + j][3 + i]);
    assert_near(
        own.try_inverse().unwrap()[(2, 2)].recip(),
        (beyond.figure("peak_load") - here.figure("peak_load")) / 1e-6,
        1e-3,
    );
    // Moving both nodes alike strains nothing.
    assert!((0..18).all(|at| columns[at / 6][at % 6] == -columns[3 + at / 6][at % 6]));
}

#[test]
fn an_elastic_wall_meets_the_closed_form() {
    let wall = example(
        "wall",
        &[
            LINEAR,
            "structure.length=1220",
            "structure.edge_distance=10",
            "structure.sides=2",
            "structure.field_spacing=",
            "structure.stud_spacing=",
            &push(5.0),
        ],
    );
    // Källsner's elastic wall, with 10 spaces along the top and the bottom and 20 along each side.
    let squares = |half: f64, spaces: i32| {
        (0..=spaces).map(|at| (half * (2.0 * f64::from(at) / f64::from(spaces) - 1.0)).powi(2)).sum::<f64>()
    };
    let (of_x, of_y) =
        (2.0 * squares(600.0, 10) + 38.0 * 600.0 * 600.0, 2.0 * squares(1210.0, 20) + 18.0 * 1210.0 * 1210.0);
    let flexibility =
        2440.0 * 2440.0 * (1.0 / (500.0 * of_x) + 1.0 / (500.0 * of_y) + 1.0 / (1500.0 * 9.5 * 1220.0 * 2440.0));
    assert_near(stiffness(&wall), 2.0 / flexibility, 1e-9);
    assert_near(wall.column("structure/figures/initial_stiffness")[0], 2.0 / flexibility, 1e-9);
}

#[test]
fn frames_meet_their_closed_forms() {
    let frame = |members: &str, more: &str| {
        let nodes = "nodes = { A = [0, 0], B = [3, 4] }, supports = { a = 'fixed' }, E = 1e7, A = 0.02, I = 1e-4";
        run(
            &format!(
                "units = 'kN-m'\nloading.kind = 'static'\nstructure = {{ kind = 'frame', {nodes}, members = {{ from = 'a', to = 'B', {members} }} {more} }}"
            ),
            &[],
        )
    };
    let at = |run: &Run, name: &str, row: usize| run.column(&format!("members/0/{name}"))[row];
    // A sloping cantilever, 5 long, under its weight: 1.2 across it and 1.6 along it.
    let sloping = frame("load = [0, -2]", "");
    let (across, along) = (1.2 * 25.0 * 17.0 * 25.0 / (384.0 * 1e3), 1.6 * 25.0 * 3.0 / (8.0 * 2e5));
    assert_near(at(&sloping, "deflection_y", 5), -0.6 * across - 0.8 * along, 1e-9);
    assert_near(at(&sloping, "deflection_x", 5), 0.8 * across - 0.6 * along, 1e-9);
    for (name, expected) in [("moment", -1.2 * 6.25 / 2.0), ("shear", 3.0), ("axial_force", -4.0)] {
        assert_near(at(&sloping, name, 5), expected, 1e-9);
    }
    // A moment at its tip turns the spring at its root as well.
    let sprung = frame("start = 'root'", ", loads.B = [0, 0, 7], connections.root.stiffness = 400");
    assert_near(sprung.figure("peak_slip"), 7.0 * (5.0 / 1e3 + 1.0 / 400.0), 1e-9);
    let truss = run(
        "units = 'kN-m'\nloading.kind = 'static'\n[structure]\nkind = 'frame'\nE = 1e7\nA = 0.02\nI = 1e-4\nloads.C = [0, -16]
        nodes = { A = [0, 0], B = [6, 0], C = [3, 4] }\nsupports = { A = 'pinned', B = 'roller' }
        members = [{ from = 'A', to = 'C', start = 'pinned', end = 'pinned' }, { from = 'B', to = 'C', end = 'pinned' }, { from = 'A', to = 'B', end = 'pinned' }]",
        &[],
    );
    [(0, -10.0), (11, -10.0), (22, 6.0)]
        .into_iter()
        .for_each(|(row, force)| assert_near(at(&truss, "axial_force", row), force, 1e-9));
}

#[test]
fn a_frames_own_loads_stay_on_under_a_push() {
    let [alone, pushed] =
        [&[][..], &["structure.push.B=[1, 0]", "loading={ kind = 'monotonic', load = 10, steps = 20 }"]].map(|more| {
            example("frame", &[&["joint={ law = 'linear', K = 5500 }"], more].concat()).column("members/0/moment")
        });
    // Each column takes half of the push, to within the beam's shortening.
    assert_near(pushed[10] - alone[10], 5.0 * 3.5, 2e-3);
    assert_near(pushed[11] + pushed[21], alone[11] + alone[21], 2e-3);
}

#[test]
fn discrete_nails_tend_to_exact_partial_interaction() {
    // Newmark, Siess and Viest's two layers under a central load, with 866 N/mm every 20 mm.
    let (span, axial, loose, arm, modulus) =
        (1500.0_f64, 7800.0 * 111.0 * 18.0, 7800.0 * 111.0 * 7776.0, 36.0_f64, 43.3_f64);
    let rigid = loose + axial * arm * arm;
    let rate = (modulus * rigid / (axial * loose)).sqrt();
    let slack = span / 4.0 - (0.5 * rate * span).tanh() / (2.0 * rate);
    let (flexibility, force) = (
        span.powi(3) / (48.0 * rigid) + (1.0 / loose - 1.0 / rigid) * slack / rate.powi(2),
        1200.0 * slack * axial * arm / rigid,
    );
    let nailed = |spacing: f64| {
        example("plies", &[&format!("structure.spacing={spacing}"), &format!("joint.K={}", modulus * spacing)])
    };
    let errors = [250.0, 125.0, 62.5, 2.5].map(|spacing| (stiffness(&nailed(spacing)) * flexibility - 1.0).abs());
    println!("{errors:?}");
    assert!(errors.windows(2).all(|pair| pair[1] < 0.3 * pair[0]) && errors[3] < 1e-5, "{errors:?}");
    let bending = (1200.0 * span / 4.0 - force * arm) / loose * 7800.0 * 18.0;
    assert_near(nailed(2.5).column("plies/0/top_stress")[0], -force / (111.0 * 36.0) - bending, 1e-5);
}

#[test]
fn a_box_beam_follows_eurocode_5s_gamma_method() {
    let beam = example("box-beam", &[LINEAR, "loading={ kind = 'monotonic', load = 1000, steps = 20 }"]);
    let (flange, webs) = (12219.0 * 50.0 * 56.0, 2826.0 * 30.0 * 200_f64.powi(3) / 12.0);
    let gamma = 1.0 / (1.0 + PI * PI * flange * 50.0 / (2.0 * 500.0 * 3600.0 * 3600.0));
    let rigidity = webs + 2.0 * flange * (56.0 * 56.0 / 12.0 + gamma * 72.0 * 72.0);
    assert_near(beam.column("structure/figures/gamma_EI")[0], rigidity, 1e-12);
    assert_near(
        beam.column("structure/stresses/gamma_top")[0],
        -1000.0 * 3600.0 / 8.0 * 12219.0 * (gamma * 72.0 + 28.0) / rigidity,
        1e-12,
    );
    // A spread load bends it nearly in a sine wave.
    assert_near(beam.column("structure/figures/discrete_EI")[0], rigidity, 0.005);
    assert_near(beam.column("plies/0/top_stress")[0], beam.column("structure/stresses/gamma_top")[0], 0.02);
}

#[test]
fn work_at_the_boundary_is_the_sum_over_the_nails_and_what_is_stored() {
    let cases: [(&str, &[&str]); 6] = [
        ("wall", &["loading.steps=10"]),
        (
            "wall",
            &[
                "joint={ preset = 'douglas-fir-6d' }",
                "structure.scatter=joint",
                "loading={ kind = 'history', slips = [5, -4, 2] }",
            ],
        ),
        (
            "wall",
            &[
                "joint={ series = ['a', 'b'], parts = { a = { law = 'linear', K = 500 }, b = { law = 'viscous', C = 900 } } }",
                "loading={ kind = 'history', slips = [9, -4], rate = 9, steps = 30 }",
            ],
        ),
        ("group", &["structure.V="]),
        ("box-beam", &["loading.steps=10", "loading.cycles=1"]),
        ("frame", &[]),
    ];
    for (name, overrides) in cases {
        let run = example(name, overrides);
        assert!(run.figure("status") <= 1.0 && run.figure("dissipated_work") > 0.0, "{name}");
        assert_near(
            over_nails(&run, "joints", "dissipated_work") + run.figure("stored_energy"),
            area(&run, "load"),
            1e-8,
        );
    }
    for name in ["building", "frame-earthquake"] {
        let run = example(name, &[SHORT_QUAKE]);
        assert!(run.figure("energy_error") < 1e-8, "{name}: {}", run.figure("energy_error"));
        assert_near(over_nails(&run, "joints", "dissipated_work"), run.figure("dissipated_work"), 1e-9);
    }
}

#[test]
fn a_buildings_loops_enclose_the_work_that_its_nails_dissipate() {
    let building = example("building", &[]);
    assert_near(area(&building, "load"), building.figure("dissipated_work"), 0.05);
}

#[test]
fn equal_storeys_have_the_periods_and_the_damping_of_a_chain() {
    let storeys = "structure={ kind = 'storeys', damping = 0.05, storeys = [S, S, S] }"
        .replace('S', "{ height = 3000, mass = 2, joints = 10 }");
    let building = example("building", &[LINEAR, &storeys, "loading={ kind = 'release', slip = 5, duration = 3 }"]);
    let periods = building.column("structure/modes/period");
    for (mode, period) in periods.iter().enumerate() {
        assert_near(*period, TAU / (100.0 * ((2 * mode + 1) as f64 * PI / 14.0).sin()), 1e-9);
    }
    assert_near(building.column("structure/modes/mass_share").iter().sum(), 1.0, 1e-12);
    assert_near(building.figure("decrement_damping"), 0.05, 0.01);
    assert!(building.figure("energy_error") < 1e-8);
}

#[test]
fn one_storey_of_joints_is_the_oscillator() {
    let loadings = [
        SHORT_QUAKE,
        "loading={ kind = 'harmonic', force = 9000, frequency = 3, cycles = 4 }",
        "loading={ kind = 'release', slip = 6, duration = 1 }",
    ];
    for loading in loadings {
        let oscillator = example(
            "building",
            &[BILINEAR, loading, "structure={ joints = 20, mass = 3, damping = 0.03, height = 900 }"],
        );
        let storey = "structure={ kind = 'storeys', damping = 0.03, p_delta = true, storeys = { joints = 20, mass = 3, height = 900 } }";
        let storey = example("building", &[BILINEAR, loading, storey]);
        for (name, joints) in [
            ("peak_slip", 1.0),
            ("final_slip", 1.0),
            ("residual_slip", 1.0),
            ("peak_absolute_acceleration", 1.0),
            ("dissipated_work", 20.0),
            ("viscous_work", 20.0),
        ] {
            // A slip that ends near zero is compared in mm.
            assert_near(1.0 + storey.figure(name), 1.0 + joints * oscillator.figure(name), 1e-6);
        }
    }
}

#[test]
fn every_nail_has_its_own_draw_whatever_the_split() {
    let folder = Folder::new();
    let sets = [
        PLASTIC,
        "structure.scatter={ yield_load = { distribution = 'lognormal', cov = 0.2 } }",
        "structure.collapse_drift=1",
        &push(900.0),
        "study={ kind = 'monte-carlo', samples = 6 }",
        "output.histories=all",
    ];
    let command: Vec<&str> =
        ["run", "--example", "wall"].into_iter().chain(sets.iter().flat_map(|set| ["--set", set])).collect();
    for more in [
        &["--out", "whole.h5"][..],
        &["--out", "1.h5", "--shard", "1/2", "--threads", "1"],
        &["--out", "2.h5", "--shard", "2/2"],
    ] {
        folder.succeed(&[&command, more].concat());
    }
    folder.succeed(&["merge", "1.h5", "2.h5", "--out", "merged.h5"]);
    assert_identical(&folder.results("whole.h5"), &folder.results("merged.h5"));
    let scalar =
        folder.command(&[&command[..], &["--out", "scalar.h5"]].concat()).env("NAILSIM_SIMD", "off").output().unwrap();
    assert!(scalar.status.success());
    assert_identical(&folder.results("whole.h5"), &folder.results("scalar.h5"));

    let joints = "structure={ kind = 'storeys', storeys = { height = 1e4, mass = 1, joints = 4000 }, scatter.yield_load = { distribution = 'lognormal', cov = 0.2 } }";
    let many = example(
        "wall",
        &[PLASTIC, joints, &push(20.0), "study={ kind = 'monte-carlo', samples = 2 }", "output.histories=all"],
    );
    let [first, second] = [0, 1].map(|run| many.column(&format!("nails/{run}/peak_load")));
    let covariance = crate::support::covariance;
    assert_near(covariance(&first, &first).sqrt() / 700.0, 0.2, 0.05);
    assert!(covariance(&first, &second).abs() < 0.05 * covariance(&first, &first));
}

#[test]
fn studies_vary_the_structure_and_count_drifts() {
    let sweep = "study={ kind = 'sweep', vary = { spacing = { factors = 0.8 }, structure.E = { factors = 2 } } }";
    let swept = example("wall", &[&push(30.0), sweep]).column("runs/peak_load");
    assert_near(
        swept[0],
        example("wall", &[&push(30.0), "structure.edge_spacing=100", "structure.field_spacing=240"])
            .figure("peak_load"),
        1e-9,
    );
    assert_near(swept[1], example("wall", &[&push(30.0), "structure.G=3000"]).figure("peak_load"), 1e-9);

    let ida = example(
        "building",
        &[SHORT_QUAKE, "study={ kind = 'ida', measure = 'pga', intensities = [0.05, 1, 30], limits = 0.002 }"],
    );
    let drifts = ida.column("runs/peak_drift");
    assert!(drifts[0] < 0.002 && drifts[1] > 0.002 && drifts[2] > drifts[1], "{drifts:?}");
    assert_eq!(
        (ida.column("runs/status"), ida.column("exceedance/exceeded")),
        (vec![0.0, 0.0, 2.0], vec![0.0, 1.0, 1.0, 0.0, 0.0, 1.0])
    );
    for hold in ["joint", "strength"] {
        let spectrum = example(
            "frame-earthquake",
            &[SHORT_QUAKE, &format!("study={{ kind = 'spectrum', periods = 0.4, hold = '{hold}' }}")],
        );
        assert_near(spectrum.figure("initial_period"), 0.4, 1e-6);
    }
}

#[test]
fn a_wall_takes_a_joint_from_its_geometry() {
    let joint = "joint={ model = 'finite-element', elements = 4, nail.diameter = 3, side = { thickness = 11, material = 'osb' }, main = { thickness = 50, material = 'c24' } }";
    let wall = example("wall", &[joint, "structure.length=1220", "structure.edge_spacing=610", &push(120.0)]);
    assert_near(wall.figure("peak_joint_load"), wall.column("nail/figures/johansen_capacity")[0], 0.05);
    assert!(wall.figure("energy_error") < 1e-8);
}

#[test]
fn a_wall_fitted_to_one_spring_shakes_like_the_wall() {
    let folder = Folder::new();
    folder.succeed(&["run", "--example", "wall", "--set", "loading.steps=15", "--set", "loading.reference=35"]);
    folder.succeed(&["fit", "outputs/wall.h5", "--law", "curee", "--out", "spring.toml"]);
    let quake = "loading={ kind = 'earthquake', synthetic = { duration = 8, pga = 0.5 } }";
    let wall = example("wall", &[quake, "structure.weight=25000", "structure.damping=0.02"]);
    let file = format!("joint={{ file = '{}' }}", folder.path("spring.toml").display());
    let spring = example("wall", &[quake, &file, "structure={ weight = 25000, damping = 0.02 }"]);
    for name in ["peak_slip", "peak_load", "dissipated_work"] {
        println!("{name}: {} {}", spring.figure(name), wall.figure(name));
        assert_near(spring.figure(name), wall.figure(name), 0.15);
    }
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

#[test]
#[ignore = "reads ../shared"]
fn el_centro_gives_the_figures_recorded_from_openseespy() {
    let read = |name: &str| std::fs::read_to_string(in_project("benches/structures").join(name)).unwrap();
    let recorded: serde_json::Value = serde_json::from_str(&read("opensees.json")).unwrap();
    for name in ["wall", "frame", "building"] {
        let ours = run(
            &read(&format!("{name}.toml")),
            &[&format!("loading.records='{}'", shared("motions/elcentro/elcentro_chopra.csv"))],
        );
        assert!(ours.figure("dissipated_work") > ours.figure("viscous_work"), "the joints of the {name} yield");
        for (figure, theirs) in recorded[name].as_object().unwrap() {
            let own = match figure.as_str() {
                "loop_area" => area(&ours, "base_shear"),
                "corner_moment" => {
                    [11, 21].map(|row| ours.column("members/0/peak_moment")[row]).into_iter().fold(0.0, f64::max)
                }
                _ => ours.figure(figure),
            };
            println!("{name}, {figure}: {:+.3} %", 100.0 * (own / number(theirs) - 1.0));
            assert_near(own, number(theirs), 0.02);
        }
    }
}
