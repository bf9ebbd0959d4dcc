//! The rule set: what every front end produces, and all that the compiler reads.

use crate::Limits;
use crate::automata::{CharSet, Expr};
use crate::diagnostic::Span;

/// An index into [`RuleSet::rules`].
pub type RuleId = usize;
/// An index into [`RuleSet::kinds`].
pub type KindId = usize;
/// An index into [`RuleSet::modes`].
pub type ModeId = usize;

/// How many modes the stack holds unless the definition says otherwise.
pub const DEFAULT_MODE_DEPTH: usize = 256;
/// How many indented blocks can be open unless the definition says otherwise.
pub const DEFAULT_INDENT_DEPTH: usize = 100;

/// The form of the generated scanner. Tokens are the same in all of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// Whichever suits the automaton.
    #[default]
    Auto,
    /// Direct code: a `match` for each state.
    Match,
    /// A transition table and a loop that walks it.
    Table,
}

/// What a lexer reads. The sets in its patterns hold characters or bytes accordingly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    #[default]
    Text,
    Bytes,
}

impl Input {
    /// Every symbol that can occur.
    pub fn universe(self) -> CharSet {
        match self {
            Input::Text => CharSet::unicode(),
            Input::Bytes => CharSet::bytes(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct RuleSet {
    /// The enum's name, where errors that belong to no single rule point.
    pub name: Name,
    pub input: Input,
    /// The enum's variants in order, with or without rules.
    pub kinds: Vec<Name>,
    /// `Main` first, then the others as they are first named.
    pub modes: Vec<Name>,
    pub rules: Vec<Rule>,
    pub indentation: Option<Indentation>,
    pub mode_depth: usize,
    pub backend: Backend,
    pub limits: Limits,
}

impl RuleSet {
    pub fn new(name: Name) -> Self {
        Self {
            modes: vec![Name { text: "Main".into(), span: name.span }],
            name,
            input: Input::Text,
            kinds: Vec::new(),
            rules: Vec::new(),
            indentation: None,
            mode_depth: DEFAULT_MODE_DEPTH,
            backend: Backend::Auto,
            limits: Limits::default(),
        }
    }

    /// What messages and dumps call a rule.
    pub fn rule_name(&self, rule: RuleId) -> &str {
        self.rules[rule].kind.map_or("skip", |kind| &self.kinds[kind].text)
    }
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The variant that it makes. A skip has one only if it was declared on a variant.
    pub kind: Option<KindId>,
    pub skip: bool,
    /// User code runs after the match, and may move the token's end or change the mode.
    pub has_callback: bool,
    pub pattern: Expr,
    /// The pattern as the user wrote it, for listings.
    pub written: String,
    /// Each as it was written, for listings.
    pub arguments: Vec<String>,
    /// The text of a literal rule, for messages such as "expected `)`".
    pub literal: Option<Vec<u8>>,
    pub span: Span,
    pub priority: usize,
    /// Never empty.
    pub modes: Vec<ModeId>,
    pub change: Option<ModeChange>,
    pub and: Vec<Expr>,
    pub except: Vec<Expr>,
    pub followed_by: Vec<Expr>,
    pub not_followed_by: Vec<Expr>,
    pub tail: Option<Tail>,
    pub bracket: Option<Bracket>,
    /// The named groups whose text is needed, by the variant's fields or by `until`.
    pub groups: Vec<String>,
}

impl Rule {
    /// A rule of the mode `Main` with no arguments. It is a skip if it has no kind.
    pub fn new(kind: Option<KindId>, pattern: Expr, span: Span) -> Self {
        Self {
            kind,
            skip: kind.is_none(),
            has_callback: false,
            priority: pattern.shortest_len().unwrap_or(0).saturating_mul(2),
            pattern,
            written: String::new(),
            arguments: Vec::new(),
            literal: None,
            span,
            modes: vec![0],
            change: None,
            and: Vec::new(),
            except: Vec::new(),
            followed_by: Vec::new(),
            not_followed_by: Vec::new(),
            tail: None,
            bracket: None,
            groups: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Pop,
    Goto(ModeId),
}

/// How a token goes on after its opener has won.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tail {
    /// Neither text is empty. Where both begin at one place, the closer counts.
    Nested {
        open: Vec<u8>,
        close: Vec<u8>,
    },
    Until(Vec<FencePart>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FencePart {
    Text(Vec<u8>),
    /// An index into [`Rule::groups`].
    Group(usize),
}

/// Indentation is suspended between an opening bracket and its closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Open,
    Close,
}

#[derive(Clone, Debug)]
pub struct Indentation {
    /// Its rules match the line breaks.
    pub newline: KindId,
    pub indent: KindId,
    pub dedent: KindId,
    /// Tokens that, like skips, leave a line blank.
    pub comments: Vec<KindId>,
    /// A tab advances to the next multiple of this, which is at least 1.
    pub tab: usize,
    pub depth: usize,
}
