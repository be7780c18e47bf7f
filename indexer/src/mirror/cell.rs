//! Values in the text format of Postgres's `COPY`.

use std::fmt::{Display, Write};

use alloy::hex;
use alloy::primitives::{Address, B256, U256};

use crate::block::Place;
use crate::wire::Point;

/// A value that can fill a column.
pub(crate) trait Cell {
    fn write(&self, line: &mut String);
}

fn display(value: impl Display, line: &mut String) {
    write!(line, "{value}").expect("a string takes any text");
}

macro_rules! cells_as_displayed {
    ($($type:ty),*) => {$(
        impl Cell for $type {
            fn write(&self, line: &mut String) {
                display(self, line);
            }
        }
    )*};
}

cells_as_displayed!(bool, u64, u128, U256);

impl Cell for Place {
    fn write(&self, line: &mut String) {
        display(self.0, line);
    }
}

impl Cell for [u8] {
    fn write(&self, line: &mut String) {
        line.push_str(r"\\x");
        line.push_str(&hex::encode(self));
    }
}

impl Cell for B256 {
    fn write(&self, line: &mut String) {
        self.as_slice().write(line);
    }
}

impl Cell for Address {
    fn write(&self, line: &mut String) {
        self.as_slice().write(line);
    }
}

/// A word of our own, which needs no escaping.
impl Cell for &'static str {
    fn write(&self, line: &mut String) {
        line.push_str(self);
    }
}

/// Text from the chain, which anyone may have written.
impl Cell for String {
    fn write(&self, line: &mut String) {
        for character in self.chars() {
            match character {
                '\\' => line.push_str(r"\\"),
                control if control.is_control() => line.push(char::REPLACEMENT_CHARACTER),
                plain => line.push(plain),
            }
        }
    }
}

impl Cell for Point {
    fn write(&self, line: &mut String) {
        display(serde_json::json!(self), line);
    }
}

impl<T: Cell> Cell for Option<T> {
    fn write(&self, line: &mut String) {
        match self {
            Some(value) => value.write(line),
            None => line.push_str(r"\N"),
        }
    }
}

impl<T: Cell> Cell for Vec<T> {
    fn write(&self, line: &mut String) {
        line.push('{');
        for (index, item) in self.iter().enumerate() {
            let mut element = String::new();
            item.write(&mut element);
            // An array's own syntax takes a second round of backslashes.
            let (comma, element) =
                (if index == 0 { "" } else { "," }, element.replace('\\', r"\\"));
            line.extend([comma, "\"", &element.replace('"', r#"\\""#), "\""]);
        }
        line.push('}');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_from_the_chain_cannot_end_its_cell_or_its_row() {
        let mut line = String::new();
        "a\tb\n\\.\0".to_owned().write(&mut line);
        assert_eq!(line, "a\u{fffd}b\u{fffd}\\\\.\u{fffd}");
    }
}
