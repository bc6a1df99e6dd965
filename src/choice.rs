//! How a user picks a sheet or a column.

use serde::{Deserialize, Serialize};

/// A name, or a number from 1.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(untagged, expecting = "a name, or a number from 1")]
pub(crate) enum Choice {
    Number(usize),
    Name(String),
}

impl From<&str> for Choice {
    fn from(text: &str) -> Self {
        text.trim().parse().map_or(Self::Name(text.into()), Self::Number)
    }
}
