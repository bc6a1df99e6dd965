//! Every limit on the size of the input. Input past one is refused before anything runs.
//!
//! They lie below `input`, because the readers of files and the drivers keep to them too.

// Files
pub(crate) const MAX_SCENARIO_BYTES: usize = 64 << 20;
pub(crate) const MAX_FILE_BYTES: u64 = 2 << 30;
pub(crate) const MAX_COLUMNS: usize = 1000;
pub(crate) const MAX_CELLS: usize = 200_000_000;
/// Larger numbers could overflow once multiplied together.
pub(crate) const MAX_NUMBER: f64 = 1e30;

// Joints
pub(crate) const MAX_PARTS: usize = 64;
pub(crate) const MAX_KELVIN_ROWS: usize = 10_000;
/// Along a finite-element nail.
pub(crate) const MAX_ELEMENTS: usize = 200;
/// Of the step-by-step prediction from a nail's geometry.
pub(crate) const MAX_LOAD_STEPS: f64 = 500.0;

// Structures
pub(crate) const MAX_NAILS: usize = 100_000;
/// That stand for one nail.
pub(crate) const MAX_SPRINGS: f64 = 16.0;
pub(crate) const MAX_ROWS_OF_NAILS: usize = 1000;
/// More elements than this along a beam would cost its stiffness too many digits.
pub(crate) const MAX_NAILS_IN_ROWS: f64 = 2000.0;
pub(crate) const MAX_PLIES: usize = 16;
/// In one wall.
pub(crate) const MAX_PANELS: usize = 200;
/// Kinds of wall in a building.
pub(crate) const MAX_WALLS: usize = 20;
pub(crate) const MAX_STOREYS: usize = 60;
pub(crate) const MAX_MEMBERS: usize = 500;
pub(crate) const MAX_NODES: usize = 2 * MAX_MEMBERS;
pub(crate) const MAX_MASSES: usize = 100;

// Loadings
/// In one run.
pub(crate) const MAX_STEPS: usize = 20_000_000;
pub(crate) const MAX_RECORDS: usize = 10_000;
pub(crate) const MAX_STEADY_LOADS: usize = 10_000;

// Studies
pub(crate) const MAX_RUNS: usize = 1_000_000_000;
pub(crate) const MAX_VARIABLES: usize = 250;
/// Intensities or periods.
pub(crate) const MAX_LEVELS: usize = 500;
pub(crate) const MAX_HISTORIES: usize = 10_000;
