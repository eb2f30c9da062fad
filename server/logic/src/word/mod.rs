//! Ultimately periodic words.

mod evaluate;
mod read;

use std::collections::BTreeSet;

pub use self::evaluate::Evaluation;
pub use self::read::WordError;
use crate::spell_atom;

/// The atoms that are true at one position.
pub type Letter = BTreeSet<String>;

/// The letters of `prefix`, and then those of `cycle` for ever. The cycle is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    pub prefix: Vec<Letter>,
    pub cycle: Vec<Letter>,
}

impl Word {
    pub fn letter(&self, position: usize) -> &Letter {
        match position.checked_sub(self.prefix.len()) {
            None => &self.prefix[position],
            Some(offset) => &self.cycle[offset % self.cycle.len()],
        }
    }

    /// The number of letters in the prefix and one turn of the cycle.
    pub fn length(&self) -> usize {
        self.prefix.len() + self.cycle.len()
    }

    /// The index of the letter after the one at `index`.
    pub fn after(&self, index: usize) -> usize {
        if index + 1 < self.length() { index + 1 } else { self.prefix.len() }
    }

    /// In Spot's syntax. Each letter gives the value of all of `atoms` and of no other.
    pub fn text(&self, atoms: &[impl AsRef<str>]) -> String {
        let spell = |letter: &Letter| {
            let literal = |atom: &str| {
                format!("{}{}", if letter.contains(atom) { "" } else { "!" }, spell_atom(atom))
            };
            let literals: Vec<String> = atoms.iter().map(|atom| literal(atom.as_ref())).collect();
            if literals.is_empty() { "1".to_owned() } else { literals.join(" & ") }
        };
        let cycle: Vec<String> = self.cycle.iter().map(spell).collect();
        let prefix: String = self.prefix.iter().map(|letter| spell(letter) + "; ").collect();
        format!("{prefix}cycle{{{}}}", cycle.join("; "))
    }
}
