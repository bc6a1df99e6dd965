//! The parameters that a study varies, found by their names.

use crate::build::parameters;
use crate::error::{Error, Result};
use crate::input::{Vary, check};
use crate::limits::MAX_VARIABLES;
use crate::solve::Model;
use crate::solve::Variable;

/// One for each entry.
pub(super) fn variables<T>(vary: &Vary<T>, model: &Model) -> Result<Vec<Variable>> {
    let known = model.parameters();
    let names: Vec<&str> = known.iter().map(|variable| variable.name.as_str()).collect();
    let mut varied = Vec::new();
    for entry in vary.entries() {
        let variable = &known[parameters::find(&entry.name(), &names).map_err(|error| entry.blame(error))?];
        check_can_vary(variable, &varied, model).map_err(|error| entry.blame(error))?;
        varied.push(variable.clone());
    }
    check::count("the number of varied parameters", varied.len(), MAX_VARIABLES)?;
    Ok(varied)
}

fn check_can_vary(variable: &Variable, earlier: &[Variable], model: &Model) -> Result<()> {
    let name = &variable.name;
    if earlier.iter().any(|other| other.target == variable.target) {
        return Err(Error::input(format!("`{name}` is varied twice")).help("remove one of the two"));
    }
    if model.base.value(variable.target) == 0.0 {
        let error = Error::input(format!("`{name}` is zero, so a factor on it changes nothing"));
        return Err(error.help("give it a value first"));
    }
    Ok(())
}
