//! What the property tests share: their runner, and damage to a file.

use crate::support::Folder;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};

/// Checks a property of the same `cases` inputs every time, and reports the simplest input that fails.
#[track_caller]
pub fn assert_property<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value) -> TestCaseResult) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 2000,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&inputs, property) {
        panic!("{failure}");
    }
}

const PIECES: &[&[u8]] =
    &[b"", b"\n", b",", b";", b"\"", b" ", b"-", b"9999999999999999999", b"1e999", b"\xff\xfe", "é".as_bytes(), b"0"];

#[derive(Debug, Clone)]
struct Mutation {
    /// Where it is, as a share of the file's length.
    place: f64,
    change: Change,
}

#[derive(Debug, Clone)]
enum Change {
    Insert(&'static [u8]),
    Replace { length: usize, piece: &'static [u8] },
    CutOff,
}

fn mutation() -> impl Strategy<Value = Mutation> {
    let change = prop_oneof![
        3 => select(PIECES).prop_map(Change::Insert),
        2 => (0..40_usize, select(PIECES)).prop_map(|(length, piece)| Change::Replace { length, piece }),
        1 => Just(Change::CutOff),
    ];
    // The cube favours the headers, which are short but matter most.
    (0.0..1.0_f64, change).prop_map(|(share, change)| Mutation { place: share.powi(3), change })
}

fn mutated(original: &[u8], mutations: &[Mutation]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for Mutation { place, change } in mutations {
        let (before, after) = bytes.split_at((place * bytes.len() as f64) as usize);
        bytes = match *change {
            Change::Insert(piece) => [before, piece, after].concat(),
            Change::Replace { length, piece } => [before, piece, &after[length.min(after.len())..]].concat(),
            Change::CutOff => before.to_vec(),
        };
    }
    bytes
}

/// Each mutant of each file must be read or refused. `arguments` name it as `mutant`.
#[track_caller]
pub fn assert_survives_mutation(originals: &[Vec<u8>], arguments: &[&str], mutants: u32) {
    let folder = Folder::new();
    for (index, original) in originals.iter().enumerate() {
        assert_property(mutants, proptest::collection::vec(mutation(), 1..5), |mutations| {
            folder.write("mutant", mutated(original, &mutations));
            let ran = folder.nailsim(arguments);
            prop_assert!([0, 2].contains(&ran.code), "file {index}: {}", ran.stderr);
            Ok(())
        });
    }
}
