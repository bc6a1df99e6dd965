//! The programs in `examples/`, and that of an earlier release. They are modules here, so they need no link of their own.

#[path = "../../examples/newmark.rs"]
mod newmark;
#[allow(dead_code, reason = "its main reads the arguments of the process")]
#[path = "../../examples/read_record.rs"]
mod read_record;
#[path = "../released/program.rs"]
mod released;
#[path = "../../examples/sweep.rs"]
mod sweep;

use crate::support::*;

#[test]
fn the_program_of_the_release_c185a1f_passes() {
    released::main().unwrap();
}

#[test]
fn the_sweep_runs() {
    sweep::main().unwrap();
}

#[test]
fn the_record_reader_describes_a_plain_file() {
    let folder = Folder::new();
    let file = folder.write("shake-UP.txt", "0\n98.0665\n-245.16625\n0\n").display().to_string();
    let text = read_record::describe(&[file, "cm/s2".into(), "0.02".into()]).unwrap();
    assert!(text.starts_with("4 values at 0.02 s, with a peak of 0.250 g\ncomponent: UP\nwarning: "), "{text}");
}

#[test]
fn the_newmark_loop_gives_the_slips_and_the_work_of_a_run() {
    use newmark::{DAMPING, DT, JOINT, WEIGHT};
    let ground = newmark::ground_motion();
    let scenario = format!(
        "units = 'N-mm'
        joint = {{ {JOINT} }}
        structure = {{ joints = 1, weight = {WEIGHT}, damping = {DAMPING} }}
        loading = {{ kind = 'earthquake', records = [{{ accelerations = {ground:?}, dt = {DT}, units = 'g' }}] }}
        solver = {{ dt = {DT} }}"
    );
    let run = run(&scenario, &[]);
    let mut joint = nailsim::Joint::from_toml(JOINT, "N-mm").unwrap();
    let slips = newmark::shake(&mut joint, &ground).unwrap();

    let expected = run.column("history/0/slip");
    assert_eq!(slips.len(), expected.len());
    for (found, expected) in slips.iter().zip(expected) {
        assert!((found - expected).abs() < 1e-5 * run.figure("peak_slip"), "{found} is not {expected}");
    }
    // A run takes a last Newton step of up to 3e-5 of its peak slip without asking the law again.
    assert_near(joint.dissipated_work(), run.figure("dissipated_work"), 3e-5);
    assert!(joint.dissipated_work() > joint.stored_energy(), "the joint was hardly worked");
    newmark::main().unwrap();
}
