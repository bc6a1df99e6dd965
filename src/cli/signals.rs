//! Ctrl-C, SIGTERM and a hang-up.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;
use std::ffi::c_int;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

struct Flags {
    has_arrived: Arc<AtomicBool>,
    /// Whether a signal ends the process at once, as it would with no handler.
    is_fatal: Arc<AtomicBool>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags { has_arrived: Arc::default(), is_fatal: Arc::default() };
    for signal in signals_to_catch() {
        // Without a handler, a signal still leaves an earlier result whole, but also a temporary file.
        _ = flag::register_conditional_default(signal, flags.is_fatal.clone());
        _ = flag::register(signal, flags.has_arrived.clone());
    }
    flags
});

/// While this lives, a signal to stop only raises a flag.
pub(super) struct Caught(());

impl Caught {
    pub(super) fn start() -> Self {
        FLAGS.has_arrived.store(false, Ordering::SeqCst);
        FLAGS.is_fatal.store(false, Ordering::SeqCst);
        Self(())
    }

    pub(super) fn flag(&self) -> &AtomicBool {
        &FLAGS.has_arrived
    }
}

impl Drop for Caught {
    fn drop(&mut self) {
        FLAGS.is_fatal.store(true, Ordering::SeqCst);
    }
}

/// A signal that was ignored at the start, as a hang-up is under `nohup`, stays ignored. Where the system does not say
/// which those are, a hang-up is left alone.
fn signals_to_catch() -> Vec<c_int> {
    #[cfg(unix)]
    if let Some(ignored) = ignored_signals() {
        let signals = [SIGINT, SIGTERM, signal_hook::consts::SIGHUP];
        return signals.into_iter().filter(|signal| ignored & (1 << (signal - 1)) == 0).collect();
    }
    vec![SIGINT, SIGTERM]
}

/// A bit for each signal, from signal 1.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}
