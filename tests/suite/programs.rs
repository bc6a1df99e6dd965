//! The programs in `examples/`, and that of an earlier release. They are modules here, so they need no link of their own.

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
