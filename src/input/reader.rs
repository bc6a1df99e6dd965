//! TOML values to typed input, forgiving letter case and blaming the exact key.
//!
//! An enum is read from a word, or from a table whose `kind` names the variant.

use super::check::missing;
use super::spelling::{entry, match_keys, plain};
use crate::error::{Error, Result, Under, suggest};
use crate::limits::MAX_NUMBER;
use serde::de::value::StrDeserializer;
use serde::de::{self, Deserialize, DeserializeOwned, DeserializeSeed, Deserializer, IgnoredAny, Visitor};
use toml::{Table, Value};

pub(super) const TAG: &str = "kind";

pub(super) fn read<T: DeserializeOwned>(value: &Value) -> Result<T> {
    read_beside(value, &[])
}

/// Reads a table in which `other_keys` may stand too. They are left to the caller.
pub(super) fn read_beside<T: DeserializeOwned>(value: &Value, other_keys: &[&str]) -> Result<T> {
    T::deserialize(Reader { other_keys, ..Reader::of(value) }).map_err(|fault| fault.0)
}

pub(super) fn optional<T: DeserializeOwned>(table: &Table, key: &str) -> Result<Option<T>> {
    entry(table, key).map(read).transpose().under(key)
}

pub(super) fn required<T: DeserializeOwned>(table: &Table, key: &str) -> Result<T> {
    optional(table, key)?.ok_or_else(|| missing(key))
}

/// Passes over a key whose form serde cannot tell, or whose errors need a cure of their own. The reader of the
/// enclosing table fills it in.
pub(super) fn read_apart<'de, D: Deserializer<'de>, T: Default>(value: D) -> std::result::Result<T, D::Error> {
    IgnoredAny::deserialize(value)?;
    Ok(T::default())
}

#[derive(Debug)]
struct Fault(Error);

impl Fault {
    fn under(self, key: impl ToString) -> Self {
        Self(self.0.under(key))
    }
}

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
    /// Keys of the table that someone else reads.
    other_keys: &'v [&'v str],
}

impl<'v> Reader<'v> {
    fn of(value: &'v Value) -> Self {
        Self { value, tagged: false, other_keys: &[] }
    }

    fn wrong(&self, wanted: &str) -> Fault {
        let found = match self.value {
            Value::Array(_) => "a list".into(),
            Value::Table(_) => "a table".into(),
            Value::String(_) => format!("the text {}", self.value),
            other => other.to_string(),
        };
        wrong_type(wanted, &found)
    }

    /// The one of `choices` that the value names.
    fn choice(&self, choices: &[&'static str]) -> Read<&'static str> {
        let word = self.value.as_str().ok_or_else(|| self.wrong(&format!("one of: {}", choices.join(", "))))?;
        match choices.iter().find(|choice| plain(choice) == plain(word)) {
            Some(choice) => Ok(choice),
            None => {
                Err(Fault(Error::input(format!("`{word}` is not one of the choices")).help(suggest(word, choices))))
            }
        }
    }
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self.value {
            Value::String(text) => visitor.visit_str(text),
            Value::Integer(number) => visitor.visit_i64(*number),
            Value::Float(_) => self.deserialize_f64(visitor),
            Value::Boolean(flag) => visitor.visit_bool(*flag),
            Value::Datetime(date) => visitor.visit_string(date.to_string()),
            Value::Array(_) => self.deserialize_seq(visitor),
            Value::Table(table) => {
                let entries = table.iter().map(|(key, value)| (key.as_str(), value));
                visitor.visit_map(Entries { entries, current: None })
            }
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match *self.value {
            Value::Integer(number) => visitor.visit_f64(number as f64),
            Value::Float(number) if number.abs() <= MAX_NUMBER => visitor.visit_f64(number),
            Value::Float(number) if number.is_finite() => {
                Err(self.wrong(&format!("a number no larger than {MAX_NUMBER:e}")))
            }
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
        let mut known = [fields, self.other_keys].concat();
        if self.tagged {
            known.push(TAG);
        }
        let entries = match_keys(table, &known).map_err(Fault)?.into_iter().zip(table.values());
        visitor.visit_map(Entries { entries: entries.filter(|(key, _)| fields.contains(key)), current: None })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        let name = match self.value {
            Value::Table(table) => {
                let no_kind = || Fault(missing(TAG).help(format!("add kind, one of: {}", variants.join(", "))));
                let kind = entry(table, TAG).ok_or_else(no_kind)?;
                Reader::of(kind).choice(variants).map_err(|fault| fault.under(TAG))?
            }
            _ => self.choice(variants)?,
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
        let Some((index, value)) = self.0.next() else { return Ok(None) };
        seed.deserialize(Reader::of(value)).map(Some).map_err(|fault| fault.under(index))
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
        seed.deserialize(Reader::of(value)).map_err(|fault| fault.under(key))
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
        Deserializer::deserialize_tuple(self.content, length, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: &'static [&'static str], visitor: V) -> Read<V::Value> {
        Deserializer::deserialize_struct(self.content, "", fields, visitor)
    }
}
