//! The canonical text of a formula, which Spot and the other tools all group alike.

use std::fmt::{self, Write};

use crate::{Arena, Formula, Op};

/// Lower-case words that some position reads as an operator, a constant or a keyword.
const RESERVED: [&str; 16] = [
    "always",
    "and",
    "assume",
    "eventually",
    "expect",
    "false",
    "ff",
    "iff",
    "implies",
    "let",
    "next",
    "not",
    "or",
    "true",
    "tt",
    "until",
];

/// An atom's name as a formula spells it: bare if that is safe, and else in quotes.
pub fn spell_atom(name: &str) -> std::borrow::Cow<'_, str> {
    let plain = name.starts_with(|c: char| c.is_ascii_lowercase() || c == '_')
        && name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
        && name != "xor"
        && !RESERVED.iter().any(|word| word.eq_ignore_ascii_case(name));
    if plain {
        name.into()
    } else {
        format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"")).into()
    }
}

impl Arena {
    /// The text of `f`. Formulas share parts and text does not: [`Arena::check_result`] first.
    pub fn text(&self, f: Formula) -> String {
        self.abridged(f, usize::MAX)
    }

    /// The text of `f`, cut to about `bytes` and ended with `…` if it is longer.
    pub fn abridged(&self, f: Formula, bytes: usize) -> String {
        let mut out = Bounded { text: String::new(), bytes };
        if self.write(f, &mut out).is_err() {
            out.text.push('…');
        }
        out.text
    }

    fn write(&self, f: Formula, out: &mut Bounded) -> fmt::Result {
        let op = self.op(f);
        match *self.operands(f) {
            [] => match self.name(f) {
                Some(name) => out.write_str(&spell_atom(name)),
                None => out.write_str(op.symbol()),
            },
            [operand] => {
                out.write_str(op.symbol())?;
                let joins = |op| matches!(op, Op::Next | Op::Eventually | Op::Always);
                let tight = op == Op::Not
                    || self.operands(operand).len() > 1
                    || (joins(op) && joins(self.op(operand)));
                if !tight {
                    out.write_char(' ')?;
                }
                self.write_operand(operand, out)
            }
            [first, ref rest @ ..] => {
                self.write_operand(first, out)?;
                rest.iter().try_for_each(|&operand| {
                    [" ", op.symbol(), " "].iter().try_for_each(|part| out.write_str(part))?;
                    self.write_operand(operand, out)
                })
            }
        }
    }

    fn write_operand(&self, f: Formula, out: &mut Bounded) -> fmt::Result {
        if self.operands(f).len() < 2 {
            return self.write(f, out);
        }
        out.write_char('(')?;
        self.write(f, out)?;
        out.write_char(')')
    }
}

struct Bounded {
    text: String,
    bytes: usize,
}

impl Write for Bounded {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        let room = self.bytes - self.text.len();
        if part.len() > room {
            self.text.push_str(&part[..part.floor_char_boundary(room)]);
            return Err(fmt::Error);
        }
        self.text.push_str(part);
        Ok(())
    }
}
