//! Shows how far a long job has come, and stops it when asked.

use super::remark;
use super::signals::Caught;
use crate::error::{Error, Result};
use crate::job::Progress;
use crate::study::Watch;
use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(100);
/// How long an interrupted job gets to stop by itself. Some work, such as one step of a large structure, cannot.
const GRACE: Duration = Duration::from_secs(1);
/// A shorter job shows no bar.
const FIRST_BAR: Duration = Duration::from_millis(300);
/// In a log, the waits between lines double from the first to the longest.
const FIRST_LINE: Duration = Duration::from_secs(10);
const LONGEST_WAIT: Duration = Duration::from_secs(600);
const BAR_LENGTH: u64 = 1000;

/// Does a job that writes the result `out`, while another thread shows its progress and watches for a signal to stop.
pub(super) fn attended(out: &Path, job: impl FnOnce(Watch<'_>, &Progress) -> Result<()>) -> Result<()> {
    let signals = Caught::start();
    let cancelled = signals.flag();
    let progress = Progress::default();
    let finished = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        // The attendant ends when the sender is dropped, even by a panic.
        let (_sender, job_is_over) = mpsc::channel();
        let attendant = Attendant { progress: &progress, finished: &finished, cancelled };
        // A job is worth doing even if there is no thread to show it.
        _ = std::thread::Builder::new().spawn_scoped(scope, move || attendant.attend(&job_is_over));
        job(Watch { finished: &|runs| _ = finished.fetch_add(runs, Ordering::Relaxed), cancelled }, &progress)
    })?;
    if cancelled.load(Ordering::Relaxed) {
        return Err(Error::failure(format!("interrupted, but {} was finished and is whole", out.display()))
            .help("`nailsim show` prints its summary, and `nailsim report` writes its report"));
    }
    Ok(())
}

struct Attendant<'a> {
    progress: &'a Progress,
    finished: &'a AtomicUsize,
    cancelled: &'a AtomicBool,
}

impl Attendant<'_> {
    fn attend(&self, job_is_over: &mpsc::Receiver<()>) {
        let mut display = Display::new();
        let mut interrupted_at = None;
        while job_is_over.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            self.print_remarks(&display);
            if !self.cancelled.load(Ordering::Relaxed) {
                let finished = self.finished.load(Ordering::Relaxed);
                display.show(self.progress.runs(), finished, self.progress.runs_under_way());
                continue;
            }
            let is_overdue = interrupted_at.get_or_insert_with(Instant::now).elapsed() > GRACE;
            if is_overdue && let Some(error) = self.progress.abandon() {
                display.bar.finish_and_clear();
                remark("error", &error.to_string());
                std::process::exit(1);
            }
        }
        display.bar.finish_and_clear();
        self.print_remarks(&display);
    }

    fn print_remarks(&self, display: &Display) {
        for said in self.progress.take_remarks() {
            display.bar.suspend(|| remark(said.kind, &said.text));
        }
    }
}

/// A bar on a terminal, and a line now and then anywhere else.
struct Display {
    bar: ProgressBar,
    start: Instant,
    start_of_runs: Option<Instant>,
    next_line: Duration,
    share: f64,
}

impl Display {
    fn new() -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {msg}").unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(BAR_LENGTH).with_style(style);
        Self { bar, start: Instant::now(), start_of_runs: None, next_line: FIRST_LINE, share: 0.0 }
    }

    fn show(&mut self, runs: Option<usize>, finished: usize, under_way: f64) {
        let elapsed = self.start.elapsed();
        let text = match runs {
            Some(runs) => {
                // A run leaves those under way a moment before it is counted as finished.
                self.share = self.share.max((finished as f64 + under_way) / runs as f64).min(1.0);
                describe(runs, finished, self.share, self.start_of_runs.get_or_insert_with(Instant::now).elapsed())
            }
            None => format!("preparing the runs, {} so far", HumanDuration(elapsed)),
        };
        if !self.bar.is_hidden() {
            if elapsed > FIRST_BAR {
                self.bar.set_message(text);
                self.bar.set_position((self.share * BAR_LENGTH as f64) as u64);
            }
        } else if elapsed > self.next_line {
            remark("progress", &text);
            self.next_line = elapsed + elapsed.min(LONGEST_WAIT);
        }
    }
}

fn describe(runs: usize, finished: usize, share: f64, running_for: Duration) -> String {
    if finished == runs {
        return "writing the result".into();
    }
    let mut text = format!("{:.0} %", (100.0 * share).floor());
    if runs > 1 {
        text += &format!(", {} of {} runs", HumanCount(finished as u64), HumanCount(runs as u64));
    }
    let seconds_left = running_for.as_secs_f64() * (1.0 - share) / share;
    match Duration::try_from_secs_f64(seconds_left) {
        Ok(left) if share < 1.0 => format!("{text}, about {} left", HumanDuration(left)),
        _ => format!("{text}, {} so far", HumanDuration(running_for)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_from_the_share_that_is_done() {
        let minute = Duration::from_secs(60);
        assert_eq!(describe(1, 0, 0.25, minute), "25 %, about 3 minutes left");
        assert_eq!(describe(4000, 1990, 0.5, 2 * minute), "50 %, 1,990 of 4,000 runs, about 2 minutes left");
        assert_eq!(describe(1, 0, 0.0, 2 * minute), "0 %, 2 minutes so far");
        assert_eq!(describe(3, 3, 1.0, minute), "writing the result");
    }
}
