//! A calculator whose lexer comes from `build.rs`: `cargo run -p calculator -- '2 * (3 + 4)'`.

use std::error::Error;
use std::process::ExitCode;

use lexgen::Lexer;

include!(concat!(env!("OUT_DIR"), "/tokens.rs"));

type Value = Result<f64, Box<dyn Error>>;

/// The parser recurses, so it bounds how deeply expressions nest.
const MAX_DEPTH: usize = 200;

fn evaluate(source: &str) -> Value {
    let mut lexer = Token::lexer(source);
    let value = expression(&mut lexer, 0, 0)?;
    match lexer.next().transpose()? {
        None => Ok(value),
        Some(_) => expected("an operator", &lexer),
    }
}

/// Precedence climbing: takes operators for as long as they bind at least as tightly as `floor`.
fn expression(lexer: &mut Lexer<Token>, floor: u8, depth: usize) -> Value {
    if depth > MAX_DEPTH {
        return Err("the expression is nested too deeply".into());
    }
    let mut value = operand(lexer, depth + 1)?;
    loop {
        let (right_floor, apply): (u8, fn(f64, f64) -> f64) = match lexer.peek() {
            Some(Ok(Token::Plus)) if floor == 0 => (1, |a, b| a + b),
            Some(Ok(Token::Minus)) if floor == 0 => (1, |a, b| a - b),
            Some(Ok(Token::Times)) if floor <= 1 => (2, |a, b| a * b),
            Some(Ok(Token::Divide)) if floor <= 1 => (2, |a, b| a / b),
            Some(Ok(Token::Power)) => (2, f64::powf),
            _ => return Ok(value),
        };
        lexer.next();
        value = apply(value, expression(lexer, right_floor, depth + 1)?);
    }
}

fn operand(lexer: &mut Lexer<Token>, depth: usize) -> Value {
    match lexer.next().transpose()? {
        Some(Token::Number) => Ok(lexer.slice().parse()?),
        Some(Token::Pi) => Ok(std::f64::consts::PI),
        Some(Token::Minus) => Ok(-expression(lexer, 2, depth)?),
        Some(Token::Open) => {
            let value = expression(lexer, 0, depth)?;
            match lexer.next().transpose()? {
                Some(Token::Close) => Ok(value),
                _ => expected("`)`", lexer),
            }
        }
        _ => expected("a number", lexer),
    }
}

fn expected(what: &str, lexer: &Lexer<Token>) -> Value {
    Err(format!("expected {what} at byte {}", lexer.span().start).into())
}

fn main() -> ExitCode {
    let source = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    match evaluate(&source) {
        Ok(value) => println!("{value}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_precedence_and_associativity() {
        let cases = [
            ("2 * (3 + 4)", 14.0),
            ("8 - 4 - 2/2", 3.0),
            ("-2^3^2", -512.0),
            ("1.5e1 + PI/π", 16.0),
        ];
        for (source, value) in cases {
            assert_eq!(evaluate(source).unwrap(), value, "{source}");
        }
    }

    #[test]
    fn says_what_it_expected() {
        let error = |source: &str| evaluate(source).unwrap_err().to_string();
        assert_eq!(error("(1 + 2"), "expected `)` at byte 6");
        assert_eq!(error("1 + * 2"), "expected a number at byte 4");
        assert_eq!(error("1 2"), "expected an operator at byte 2");
        assert_eq!(error(&"(".repeat(100_000)), "the expression is nested too deeply");
    }
}
