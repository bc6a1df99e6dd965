//! A material pasted from an OpenSees script, in Tcl or in Python.

use crate::error::{Error, Result};
use crate::law::LawKind;
use toml::Table;

const LIST_MAKERS: [&str; 5] = ["list", "tuple", "array", "np.array", "numpy.array"];

/// The keys that a `uniaxialMaterial SAWS` line stands for.
pub(super) fn saws_keys(line: &str) -> Result<Table> {
    let refuse = |problem: String| {
        Error::input(problem).help("write uniaxialMaterial SAWS tag F0 FI DU S0 R1 R2 R3 R4 alpha beta, with numbers")
    };
    let words = pasted_words(line);
    let is_saws = |word: &String| ["saws", "sawsmaterial"].contains(&word.to_lowercase().as_str());
    let Some(material) = words.iter().rposition(is_saws) else {
        return Err(refuse("only OpenSees's SAWS material can be pasted".into()));
    };
    let parameters = LawKind::Curee.parameters();
    let arguments = &words[material + 1..];
    if arguments.len() != 1 + parameters.len() {
        return Err(refuse(format!("SAWS takes a tag and ten numbers, but {} values follow it", arguments.len())));
    }
    let mut keys = Table::new();
    keys.insert("law".into(), "curee".into());
    for (parameter, word) in parameters.iter().zip(&arguments[1..]) {
        let Ok(value) = word.parse::<f64>() else {
            return Err(refuse(format!("{} is `{word}`, which is not a number", parameter.name)));
        };
        keys.insert(parameter.name.into(), value.into());
    }
    Ok(keys)
}

/// The names and numbers of a command, with any list among its arguments spread out.
fn pasted_words(line: &str) -> Vec<String> {
    let code: Vec<&str> = line.lines().map(|line| line.split('#').next().unwrap_or("")).collect();
    // A line copied from a page may have a printer's minus sign and quotes.
    let code = code.join(" ").replace('\u{2212}', "-").replace("{*}", " ");
    let is_punctuation = |character: char| character.is_whitespace() || "()[]{};'\"‘’“”\\".contains(character);
    let mut words = Vec::new();
    for argument in code.split(',') {
        // A star spreads a list only at the start of an argument. Elsewhere it multiplies, and is refused.
        let argument = argument.trim_start();
        let spread = argument.strip_prefix('*').unwrap_or(argument);
        for word in spread.split(is_punctuation) {
            if !word.is_empty() && !LIST_MAKERS.contains(&word) {
                words.push(word.to_owned());
            }
        }
    }
    words
}
