//! Tests of the product as users meet it. They form one program, so that it is linked once.
//!
//! Those that read `../shared` are ignored by default and run by `.ci/run`.

mod bad_input;
mod command_line;
mod cyclic;
mod dynamics;
mod monte_carlo;
mod records;
mod result_file;
mod support;
