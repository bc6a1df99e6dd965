//! Keys that a result stores just as the user wrote them.

use serde::{Serialize, Serializer};
use toml::Value;

/// Typed keys, which are written out again in their own spelling and order.
#[derive(Debug, Clone)]
pub(crate) struct Written<T> {
    keys: T,
    value: Value,
}

impl<T> Written<T> {
    pub(super) fn new(keys: T, value: &Value) -> Self {
        Self { keys, value: value.clone() }
    }

    pub(crate) fn keys(&self) -> &T {
        &self.keys
    }
}

impl<T> Serialize for Written<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}
