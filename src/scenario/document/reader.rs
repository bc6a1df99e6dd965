//! TOML values to typed input, forgiving letter case and blaming the exact key.
//!
//! An enum is read from a word, or from a table whose `kind` names the variant.

use crate::error::{Error, Result, suggest};
use crate::limits::MAX_NUMBER;
use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Visitor};
use toml::{Table, Value};

pub(super) const TAG: &str = "kind";

pub(crate) fn read<T: DeserializeOwned>(value: &Value) -> Result<T> {
    T::deserialize(Reader { value, tagged: false }).map_err(|fault| fault.0)
}

/// A word without its case and punctuation, so that "Monte Carlo" is "monte-carlo".
pub(crate) fn plain(word: &str) -> String {
    word.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The entry whose key is `key` however it is spelt.
pub(crate) fn entry<'t>(table: &'t Table, key: &str) -> Option<&'t Value> {
    table.get(key).or_else(|| table.iter().find(|(own, _)| plain(own) == plain(key)).map(|(_, value)| value))
}

/// For each key of `table`, which of `known` it is.
pub(crate) fn match_keys<'k>(table: &Table, known: &[&'k str]) -> Result<Vec<&'k str>> {
    let mut found = Vec::new();
    for key in table.keys() {
        let Some(&name) = known.iter().find(|name| plain(name) == plain(key)) else {
            return Err(Error::input(format!("unknown key `{key}`")).help(suggest(key, known)).under(key));
        };
        if found.contains(&name) {
            return Err(Error::input(format!("`{name}` is given twice")).help("remove one of them").under(key));
        }
        found.push(name);
    }
    Ok(found)
}

pub(crate) fn missing(key: &str) -> Error {
    Error::input(format!("`{key}` is missing"))
        .help(format!("add {key}; `nailsim example` prints whole scenarios to start from"))
}

#[derive(Debug)]
struct Fault(Error);

impl std::fmt::Display for Fault {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for Fault {}

impl de::Error for Fault {
    fn custom<T: std::fmt::Display>(message: T) -> Self {
        Self(Error::input(format!("expected {message}")).help("docs/scenario.md lists what each key takes"))
    }

    fn missing_field(key: &'static str) -> Self {
        Self(missing(key))
    }

    fn invalid_type(found: de::Unexpected<'_>, wanted: &dyn de::Expected) -> Self {
        wrong_type(&wanted.to_string(), &found.to_string())
    }
}

fn wrong_type(wanted: &str, found: &str) -> Fault {
    Fault(Error::input(format!("expected {wanted}, but found {found}")).help(format!("write {wanted} here")))
}

type Read<T> = std::result::Result<T, Fault>;

#[derive(Clone, Copy)]
struct Reader<'v> {
    value: &'v Value,
    /// Whether the table's `kind` has been read already.
    tagged: bool,
}

impl Reader<'_> {
    fn wrong(&self, wanted: &str) -> Fault {
        let found = match self.value {
            Value::Array(_) => "a list".into(),
            Value::Table(_) => "a table".into(),
            Value::String(_) => format!("the text {}", self.value),
            other => other.to_string(),
        };
        wrong_type(wanted, &found)
    }
}

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.value {
            Value::String(text) => visitor.visit_str(text),
            Value::Integer(number) => visitor.visit_i64(*number),
            Value::Float(_) => self.deserialize_f64(visitor),
            Value::Boolean(flag) => visitor.visit_bool(*flag),
            Value::Datetime(date) => visitor.visit_string(date.to_string()),
            Value::Array(_) => self.deserialize_seq(visitor),
            Value::Table(table) => visitor
                .visit_map(Entries { entries: table.iter().map(|(key, value)| (key.as_str(), value)), current: None }),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match *self.value {
            Value::Integer(number) => visitor.visit_f64(number as f64),
            Value::Float(number) if number.abs() <= MAX_NUMBER => visitor.visit_f64(number),
            Value::Float(number) if number.is_finite() => Err(self.wrong("a number no larger than 1e30")),
            _ => Err(self.wrong("a finite number")),
        }
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match *self.value {
            Value::Integer(number) if number >= 0 => visitor.visit_u64(number as u64),
            Value::Float(number) if number >= 0.0 && number.fract() == 0.0 => visitor.visit_u64(number as u64),
            _ => Err(self.wrong("a whole number, zero or more")),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.value {
            Value::String(text) => visitor.visit_str(text),
            Value::Array(_) | Value::Table(_) => Err(self.wrong("text in quotes")),
            other => visitor.visit_string(other.to_string()),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_some(self)
    }

    /// One value stands for a list of one.
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        let items = self.value.as_array().map_or(std::slice::from_ref(self.value), Vec::as_slice);
        visitor.visit_seq(Items(items.iter().enumerate()))
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Read<V::Value> {
        match self.value {
            Value::Array(items) if items.len() == length => self.deserialize_seq(visitor),
            _ => Err(self.wrong(&format!("a list of {length} values"))),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        let table = self.value.as_table().ok_or_else(|| self.wrong("a table of keys"))?;
        let known: Vec<&str> = fields.iter().copied().chain(self.tagged.then_some(TAG)).collect();
        let entries = match_keys(table, &known).map_err(Fault)?.into_iter().zip(table.values());
        visitor.visit_map(Entries { entries: entries.filter(|(key, _)| fields.contains(key)), current: None })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        let choices = || format!("one of: {}", variants.join(", "));
        let is_table = self.value.is_table();
        let blame = |error: Error| Fault(if is_table { error.under(TAG) } else { error });
        let word = match self.value {
            Value::Table(table) => {
                entry(table, TAG).ok_or_else(|| Fault(missing(TAG).help(format!("add kind, {}", choices()))))?
            }
            word => word,
        };
        let word = word.as_str().ok_or_else(|| blame(Reader { value: word, tagged: false }.wrong(&choices()).0))?;
        let Some(name) = variants.iter().find(|name| plain(name) == plain(word)) else {
            return Err(blame(
                Error::input(format!("`{word}` is not one of the choices")).help(suggest(word, variants)),
            ));
        };
        visitor.visit_enum(Variant { name, content: Self { tagged: true, ..self } })
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 f32 char str bytes byte_buf unit unit_struct newtype_struct tuple_struct map identifier ignored_any
    }
}

struct Items<I>(I);

impl<'de, 'v, I: Iterator<Item = (usize, &'v Value)>> de::SeqAccess<'de> for Items<I> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<Option<S::Value>> {
        let item = |(index, value)| {
            seed.deserialize(Reader { value, tagged: false }).map_err(|fault| Fault(fault.0.under(index)))
        };
        self.0.next().map(item).transpose()
    }
}

struct Entries<'v, I> {
    entries: I,
    current: Option<(&'v str, &'v Value)>,
}

impl<'de, 'v, I: Iterator<Item = (&'v str, &'v Value)>> de::MapAccess<'de> for Entries<'v, I> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<Option<S::Value>> {
        self.current = self.entries.next();
        self.current.map(|(key, _)| seed.deserialize(StrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<S::Value> {
        let (key, value) = self.current.expect("serde asks for a key before its value");
        seed.deserialize(Reader { value, tagged: false }).map_err(|fault| Fault(fault.0.under(key)))
    }
}

struct Variant<'v> {
    name: &'static str,
    content: Reader<'v>,
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Fault;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Read<(S::Value, Self)> {
        Ok((seed.deserialize(StrDeserializer::new(self.name))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Fault;

    fn unit_variant(self) -> Read<()> {
        if self.content.value.is_str() { Ok(()) } else { Err(self.content.wrong("a word in quotes")) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Read<S::Value> {
        seed.deserialize(self.content)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Read<V::Value> {
        de::Deserializer::deserialize_tuple(self.content, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Read<V::Value> {
        de::Deserializer::deserialize_struct(self.content, "", fields, visitor)
    }
}
