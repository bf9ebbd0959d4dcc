//! The syntax tree.

use std::fmt;

/// An expression. It displays in prefix form, as in `(+ 1 (* 2 x))`.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr<'s> {
    /// A number.
    Int(u64),
    /// A variable, whose name is borrowed from the source.
    Name(&'s str),
    /// An operator and its operands.
    Binary(char, Box<[Expr<'s>; 2]>),
}

impl Expr<'_> {
    /// `self + right`.
    pub fn plus(self, right: Self) -> Self {
        Self::Binary('+', Box::new([self, right]))
    }

    /// `self * right`.
    pub fn times(self, right: Self) -> Self {
        Self::Binary('*', Box::new([self, right]))
    }
}

impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => write!(f, "{value}"),
            Self::Name(name) => f.write_str(name),
            Self::Binary(sign, operands) => write!(f, "({sign} {} {})", operands[0], operands[1]),
        }
    }
}
