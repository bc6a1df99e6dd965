//! The names by which a study or a scatter calls parameters.

use crate::error::{Error, Result, suggest};
use crate::input::plain;

/// Which of the `known` names is meant. A name may start with `joint.` or `joints.`, or leave out `structure.` or
/// `loading.`, and its case counts only where it must.
pub(super) fn position(name: &str, known: &[&str]) -> Option<usize> {
    let exactly = |name: &str| known.iter().position(|known| *known == name);
    let short = name.strip_prefix("joint.").or(name.strip_prefix("joints.")).unwrap_or(name);
    let loosely = || {
        let wanted = plain(short);
        known.iter().position(|known| plain(known) == wanted || plain(without_table(known)) == wanted)
    };
    exactly(name).or_else(|| exactly(short)).or_else(loosely)
}

pub(super) fn find(name: &str, known: &[&str]) -> Result<usize> {
    position(name, known)
        .ok_or_else(|| Error::input(format!("there is no parameter `{name}`")).help(suggest(name, known)))
}

fn without_table(name: &str) -> &str {
    name.strip_prefix("structure.").or(name.strip_prefix("loading.")).unwrap_or(name)
}
