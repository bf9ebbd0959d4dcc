//! The arguments of a rule, each checked on its own.

use super::item::{Checked, Given, Item};
use crate::diagnostic::Diagnostic;
use crate::pattern::Case;
use crate::quoted::Quoted;
use crate::rules::{Bracket, Name};
use crate::text::suggest;
use crate::unknown::unknown;

const MODE: &str = "the name of a mode";

#[derive(Default)]
pub struct Arguments<'a> {
    pub priority: Option<usize>,
    pub case: Case,
    pub skip: bool,
    pub allow_warnings: bool,
    pub modes: Vec<&'a Name>,
    pub change: Option<Change<'a>>,
    pub and: Vec<&'a Quoted>,
    pub except: Vec<&'a Quoted>,
    pub followed_by: Vec<&'a Quoted>,
    pub not_followed_by: Vec<&'a Quoted>,
    pub nested: Option<&'a Quoted>,
    pub until: Option<&'a Quoted>,
    pub bracket: Option<(Bracket, &'a Name)>,
    /// One was refused, so the rule is not what its writer meant.
    pub is_faulty: bool,
}

#[derive(Clone, Copy)]
pub enum Change<'a> {
    Push(&'a Name),
    Pop,
    Goto(&'a Name),
}

impl<'a> Arguments<'a> {
    pub const NAMES: [&'static str; 18] = [
        "priority",
        "ignore",
        "callback",
        "skip",
        "mode",
        "push",
        "pop",
        "goto",
        "followed_by",
        "not_followed_by",
        "and",
        "except",
        "nested",
        "until",
        "open_bracket",
        "close_bracket",
        "allow_warnings",
        "allow_greedy",
    ];

    pub fn read(items: &'a [Item], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (mut arguments, mut given) = (Self::default(), Given::default());
        for item in items {
            let checked = arguments.set(item).and_then(|()| match item.name.text.as_str() {
                "priority" | "skip" | "allow_greedy" => given.once(&item.name),
                "push" | "pop" | "goto" => given.one_of("push", &item.name),
                "nested" | "until" => given.one_of("nested", &item.name),
                "open_bracket" | "close_bracket" => given.one_of("open_bracket", &item.name),
                _ => Ok(()),
            });
            arguments.is_faulty |= checked.is_err();
            diagnostics.extend(checked.err());
        }
        arguments
    }

    fn set(&mut self, item: &'a Item) -> Checked<()> {
        let bracket = |side| Ok(item.boolean()?.then_some((side, &item.name)));
        match item.name.text.as_str() {
            "priority" => self.priority = Some(item.number(0..=usize::MAX)?),
            "ignore" => self.case = case(item)?,
            "skip" => self.skip = item.boolean()?,
            "mode" => self.modes.extend(item.words(MODE)?),
            "push" => self.change = Some(Change::Push(item.word(MODE)?)),
            "pop" => self.change = item.boolean()?.then_some(Change::Pop),
            "goto" => self.change = Some(Change::Goto(item.word(MODE)?)),
            "followed_by" => self.followed_by.push(item.pattern()?),
            "not_followed_by" => self.not_followed_by.push(item.pattern()?),
            "and" => self.and.push(item.pattern()?),
            "except" => self.except.push(item.pattern()?),
            "nested" => self.nested = Some(item.text()?),
            "until" => self.until = Some(item.text()?),
            "open_bracket" => self.bracket = bracket(Bracket::Open)?,
            "close_bracket" => self.bracket = bracket(Bracket::Close)?,
            "allow_warnings" => self.allow_warnings = item.boolean()?,
            // logos needs leave for `.*`; here that is an ordinary pattern.
            "allow_greedy" => _ = item.boolean()?,
            "callback" => {
                let error = Diagnostic::error(item.name.span, "a lexer file cannot have callbacks");
                return Err(error.help("derive `Lexer` on an enum to run code after a match"));
            }
            "ignore_case" | "case_insensitive" => {
                return Err(unknown("argument", &item.name, [""; 0]).help("write `ignore(case)`"));
            }
            other => {
                // The mode still has a rule, so that those which enter it are not errors too.
                if suggest(other, Self::NAMES) == Some("mode") {
                    self.modes.extend(item.words(MODE).unwrap_or_default());
                }
                return Err(unknown("argument", &item.name, Self::NAMES));
            }
        }
        Ok(())
    }
}

fn case(item: &Item) -> Checked<Case> {
    let mut case = Case::Ascii;
    for flag in item.words("a flag, as in `ignore(case)`")? {
        match flag.text.as_str() {
            "case" => case = Case::Unicode,
            "ascii_case" => {}
            _ => return Err(unknown("flag", flag, ["case", "ascii_case"])),
        }
    }
    Ok(case)
}
