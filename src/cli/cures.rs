//! The options that cure faults of measurement in a test.

use crate::lab::{Cures, LoadShift};

#[derive(clap::Args)]
#[command(next_help_heading = "Cures for what the checks find")]
pub(super) struct CureOptions {
    /// Leave out the rows that hold a spike, or a logger's mark such as -9999
    #[arg(long)]
    drop_spikes: bool,
    /// Take each jump of the gauge out of the slips after it
    #[arg(long)]
    close_jumps: bool,
    /// Average the slip over this many rows
    #[arg(long, value_name = "ROWS", value_parser = clap::value_parser!(u32).range(2..))]
    smooth_slip: Option<u32>,
    /// Move the loads this many rows later (earlier if negative), or `auto` to make them turn with the slip
    #[arg(long, value_name = "ROWS", value_parser = load_shift, allow_negative_numbers = true)]
    shift_load: Option<LoadShift>,
}

fn load_shift(text: &str) -> Result<LoadShift, String> {
    if text.eq_ignore_ascii_case("auto") {
        return Ok(LoadShift::Auto);
    }
    text.parse().map(LoadShift::Rows).map_err(|_| "give a whole number of rows, or `auto`".into())
}

impl CureOptions {
    pub(super) fn cures(&self) -> Cures {
        Cures {
            drop_spikes: self.drop_spikes,
            close_jumps: self.close_jumps,
            smooth_slip: self.smooth_slip.map(|rows| rows as usize),
            shift_load: self.shift_load,
        }
    }
}
