//! Who reads a message, and so how it names an option: as a flag of the command, or as an argument of a function.
//!
//! Like a locale, the caller is set once where a call enters the library, and not passed down to each message.

use std::cell::Cell;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Caller {
    /// Someone who types commands.
    Command,
    /// A program in Python or Rust.
    Program,
}

thread_local! {
    static CURRENT: Cell<Caller> = const { Cell::new(Caller::Command) };
}

/// Puts the earlier caller back, even after a panic.
struct Restore(Caller);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}

impl Caller {
    /// The caller of this thread's work.
    pub(crate) fn current() -> Self {
        CURRENT.get()
    }

    /// Does `work` on this thread, with its messages worded for this caller.
    pub(crate) fn calls<T>(self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(CURRENT.replace(self));
        work()
    }
}

/// One of two wordings, where the two callers must do different things.
pub(crate) fn worded<T>(for_command: T, for_program: T) -> T {
    match Caller::current() {
        Caller::Command => for_command,
        Caller::Program => for_program,
    }
}

/// `--drop-spikes` or `drop_spikes`.
pub(crate) fn option(argument: &str) -> String {
    worded(format!("--{}", argument.replace('_', "-")), argument.to_owned())
}

/// An option that takes no value: `--drop-spikes` or `drop_spikes=True`.
pub(crate) fn switch(argument: &str) -> String {
    worded(option(argument), format!("{argument}=True"))
}

/// An option with a number or a word: `--shift-load auto` or `shift_load="auto"`.
pub(crate) fn option_with(argument: &str, value: &str) -> String {
    let literal = if value.parse::<f64>().is_ok() { value.to_owned() } else { format!("{value:?}") };
    worded(format!("{} {value}", option(argument)), format!("{argument}={literal}"))
}

/// A command, or the Python function of the same name.
pub(crate) fn command(name: &str) -> String {
    worded(format!("`nailsim {name}`"), format!("`nailsim.{name}`"))
}

/// What a test's slip and load at one time are called: a `row` of a file, or a `point`.
pub(crate) fn row() -> &'static str {
    worded("row", "point")
}

/// An option that is also a scenario's key of the same name: `sheet or --sheet`, or `sheet`.
pub(crate) fn key_or_option(key: &str) -> String {
    worded(format!("{key} or {}", option(key)), key.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_is_the_caller_only_during_its_call() {
        assert_eq!(Caller::Program.calls(|| option("drop_spikes")), "drop_spikes");
        assert_eq!(option("drop_spikes"), "--drop-spikes");

        let panicked = std::panic::catch_unwind(|| Caller::Program.calls(|| std::panic::resume_unwind(Box::new(()))));
        assert!(panicked.is_err());
        assert_eq!(key_or_option("sheet"), "sheet or --sheet");
    }
}
