//! `series` and `parallel`: how the named parts of a joint are linked.

use super::check::{self, one_of};
use super::reader::{read, required};
use super::spelling::{has, match_keys, position_of};
use crate::error::{Error, Result, suggest};
use crate::joint::Link;
use toml::{Table, Value};

/// A part, by its place among the parts, or one or more members linked together.
#[derive(Debug, Clone)]
pub(crate) enum Member {
    Part(usize),
    Linked(Link, Vec<Member>),
}

/// The whole joint, in which each of the parts stands once. A lone part needs no link.
pub(super) fn read_links(joint: &Table, names: &[&str]) -> Result<Member> {
    if names.len() == 1 && !has(joint, "series") && !has(joint, "parallel") {
        return Ok(Member::Part(0));
    }
    let mut parts = Parts { names, is_linked: vec![false; names.len()] };
    let whole = parts.link(joint)?;
    if let Some(unlinked) = parts.is_linked.iter().position(|is_linked| !is_linked) {
        let name = names[unlinked];
        let error = Error::input(format!("the part `{name}` is not linked"));
        return Err(error.help("name it in series or parallel, or remove it").under(name).under("parts"));
    }
    Ok(whole)
}

struct Parts<'n> {
    names: &'n [&'n str],
    is_linked: Vec<bool>,
}

impl Parts<'_> {
    /// Links the members that `table` lists under `series` or `parallel`.
    fn link(&mut self, table: &Table) -> Result<Member> {
        let (link, key) = match (has(table, "series"), has(table, "parallel")) {
            (true, false) => (Link::Series, "series"),
            (false, true) => (Link::Parallel, "parallel"),
            (series, parallel) => return Err(one_of(&[("series", series), ("parallel", parallel)])),
        };
        let listed: Vec<Value> = required(table, key)?;
        if listed.is_empty() {
            return Err(Error::input(format!("{key} is empty")).help("list the names of its parts").under(key));
        }
        let members = check::each(key, &listed, |member| self.member(member))?;
        Ok(Member::Linked(link, members))
    }

    fn member(&mut self, value: &Value) -> Result<Member> {
        if let Value::Table(inner) = value {
            match_keys(inner, &["series", "parallel"])?;
            return self.link(inner);
        }
        let name: String = read(value)?;
        let Some(index) = position_of(&name, self.names) else {
            return Err(Error::input(format!("there is no part `{name}`")).help(suggest(&name, self.names)));
        };
        if self.is_linked[index] {
            let error = Error::input(format!("the part `{name}` is linked twice"));
            return Err(error.help("give the second one a name and a table of its own"));
        }
        self.is_linked[index] = true;
        Ok(Member::Part(index))
    }
}
