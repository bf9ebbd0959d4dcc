//! rowan takes integer kinds, and keeps every byte: white space, comments and errors too.

use lexgen::{Lossless, Piece, TokenInfo};
use lexgen_parsers::{SyntaxError, Token, report, source};
use rowan::{GreenNodeBuilder, SyntaxKind};
use std::iter::Peekable;
use std::process::ExitCode;

/// The kinds of nodes follow those of tokens.
const NODES: [&str; 3] = ["Root", "Binary", "Group"];
const ROOT: SyntaxKind = SyntaxKind(Token::NAMES.len() as u16);
const BINARY: SyntaxKind = SyntaxKind(ROOT.0 + 1);
const GROUP: SyntaxKind = SyntaxKind(ROOT.0 + 2);

/// From the loosest to the tightest.
const OPERATORS: &[Token] = &[Token::Plus, Token::Times];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Arithmetic {}

impl rowan::Language for Arithmetic {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: SyntaxKind) -> SyntaxKind {
        raw
    }

    fn kind_to_raw(kind: SyntaxKind) -> SyntaxKind {
        kind
    }
}

type Node = rowan::SyntaxNode<Arithmetic>;

struct Parser<'s> {
    source: &'s str,
    pieces: Peekable<Lossless<'s, Token<'s>>>,
    builder: GreenNodeBuilder<'static>,
    first_error: Option<SyntaxError>,
}

impl<'s> Parser<'s> {
    /// Moves the next piece into the tree.
    fn bump(&mut self) {
        if let Some((piece, span)) = self.pieces.next() {
            self.builder.token(SyntaxKind(piece.kind()), &self.source[span]);
        }
    }

    /// The next token. Trivia before it go into the tree.
    fn peek(&mut self) -> Option<Token<'s>> {
        loop {
            match self.pieces.peek()?.0 {
                Piece::Token(token) => return Some(token),
                Piece::Error(_) => return Some(Token::Invalid),
                Piece::Skipped(_) => self.bump(),
            }
        }
    }

    fn missing(&mut self, what: &str) {
        let offset = self.pieces.peek().map_or(self.source.len(), |(_, span)| span.start);
        self.first_error.get_or_insert(SyntaxError { offset, message: format!("expected {what}") });
    }

    fn expression(&mut self, operators: &[Token]) {
        let [operator, tighter @ ..] = operators else { return self.atom() };
        self.peek();
        let start = self.builder.checkpoint();
        self.expression(tighter);
        while self.peek() == Some(*operator) {
            self.builder.start_node_at(start, BINARY);
            self.bump();
            self.expression(tighter);
            self.builder.finish_node();
        }
    }

    fn atom(&mut self) {
        match self.peek() {
            Some(Token::Int(_) | Token::Name(_)) => self.bump(),
            Some(Token::Open) => {
                self.builder.start_node(GROUP);
                self.bump();
                self.expression(OPERATORS);
                if self.peek() == Some(Token::Close) {
                    self.bump()
                } else {
                    self.missing("`)`")
                }
                self.builder.finish_node();
            }
            _ => self.missing("an operand"),
        }
    }
}

/// There is a tree for any text.
fn syntax_tree(source: &str) -> (Node, Option<SyntaxError>) {
    let pieces = Token::lexer(source).lossless().peekable();
    let mut parser = Parser { source, pieces, builder: GreenNodeBuilder::new(), first_error: None };
    parser.builder.start_node(ROOT);
    parser.expression(OPERATORS);
    while parser.peek().is_some() {
        parser.missing("an operator");
        parser.bump();
    }
    parser.builder.finish_node();
    (Node::new_root(parser.builder.finish()), parser.first_error)
}

/// A line for each node and token.
fn outline(root: &Node) -> Vec<String> {
    let line = |element: rowan::SyntaxElement<Arithmetic>| {
        let name = Token::NAMES.iter().chain(&NODES).nth(element.kind().0.into());
        let indent = "  ".repeat(element.parent().map_or(0, |parent| parent.ancestors().count()));
        let text = element.as_token().map(|token| format!(" {:?}", token.text()));
        format!("{indent}{}{}", name.unwrap_or(&"Error"), text.unwrap_or_default())
    };
    root.descendants_with_tokens().map(line).collect()
}

fn main() -> ExitCode {
    let source = source();
    let (root, error) = syntax_tree(&source);
    report(&source, error.map_or_else(|| Ok(outline(&root).join("\n")), Err))
}

#[cfg(test)]
mod cases;

/// The tree in the form that the other parsers print, once it is known to have lost nothing.
#[cfg(test)]
fn parse(source: &str) -> Result<String, SyntaxError> {
    fn prefix_form(element: rowan::SyntaxElement<Arithmetic>) -> String {
        let Some(node) = element.as_node() else { return element.to_string() };
        let trivia = [Token::Space.kind(), Token::Comment.kind()];
        let children =
            node.children_with_tokens().filter(|child| !trivia.contains(&child.kind().0));
        let mut parts: Vec<_> = children.map(prefix_form).collect();
        match node.kind() {
            BINARY => format!("({} {} {})", parts[1], parts[0], parts[2]),
            kind => parts.swap_remove(usize::from(kind == GROUP)),
        }
    }
    let (root, error) = syntax_tree(source);
    assert_eq!(root.to_string(), source);
    error.map_or_else(|| Ok(prefix_form(root.into())), Err)
}

#[test]
fn trivia_and_errors_have_kinds() {
    let expected = ["Root", "  Int \"1\"", "  Space \" \"", "  Error \"?\"", "  Comment \"# c\""];
    assert_eq!(outline(&syntax_tree("1 ?# c").0), expected);
}
