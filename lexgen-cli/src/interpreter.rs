//! Runs a plan without a Rust compiler: the runtime reads the same tables as in the table back end.

use bumpalo::Bump;
use lexgen::__v1 as rt;
use lexgen::{Error, Lexable, Lexer, Logos, Reborrow, Stream, TokenInfo};
use lexgen_core::plan::{self, Plan};
use lexgen_core::rules::{FencePart, Input, ModeChange, RuleSet, Tail};
use std::marker::PhantomData;

pub use bumpalo::Bump as Arena;

#[derive(Clone, Copy)]
pub struct Interpreter<'t> {
    tables: &'t rt::Tables<'t>,
    mode_depth: usize,
    indent_depth: usize,
    memo_words: usize,
    scratch_words: usize,
}

impl<'t> Interpreter<'t> {
    pub fn new(rules: &'t RuleSet, plan: &'t Plan, arena: &'t Arena) -> Self {
        Self {
            tables: arena.alloc(tables(rules, plan, arena)),
            mode_depth: rules.mode_depth,
            indent_depth: rules
                .indentation
                .as_ref()
                .map_or(0, |indentation| indentation.depth.max(1)),
            memo_words: plan.memo_words,
            scratch_words: plan.scratch_words,
        }
    }

    /// The state at the start of some input. Scanning allocates nothing more.
    pub fn state(self) -> rt::State<Self> {
        rt::State {
            scanner: self,
            modes: rt::Modes::new(vec![0; self.mode_depth]),
            layout: rt::Levels::new(vec![0; self.indent_depth]),
            memo: rt::Threads::new(vec![0; self.memo_words]),
            ahead: rt::Block::default(),
            scratch: vec![0; self.scratch_words],
        }
    }

    /// `source` is a `str` if the rules are for text, and otherwise a `[u8]`.
    pub fn lexer<'s, S: rt::Input + ?Sized>(self, source: &'s S) -> Lexer<'s, Token<'t, S>> {
        Lexer::with_state(source, (), self.state())
    }

    /// The same for input that arrives in chunks.
    pub fn stream<S: rt::Input + ?Sized + 'static>(self) -> Stream<Token<'t, S>> {
        Stream::with_state((), self.state())
    }
}

impl Default for Interpreter<'_> {
    fn default() -> Self {
        Self {
            tables: &rt::Tables::EMPTY,
            mode_depth: 0,
            indent_depth: 0,
            memo_words: 0,
            scratch_words: 0,
        }
    }
}

impl rt::Scanner for Interpreter<'_> {
    type Modes = rt::Modes<Vec<u8>>;
    type Layout = rt::Levels<Vec<usize>>;
    type Memo = rt::Threads<Vec<usize>>;
    type Ahead = rt::Block;
    type Scratch = Vec<usize>;

    #[inline]
    fn tables(&self) -> &rt::Tables<'_> {
        self.tables
    }
}

/// A token of the input type `S`. Its kind is an index into `RuleSet::kinds`.
pub struct Token<'t, S: ?Sized> {
    kind: u16,
    lexer: PhantomData<fn(&S) -> Interpreter<'t>>,
}

/// An index into `RuleSet::modes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode(pub u8);

impl lexgen::Mode for Mode {
    fn from_index(index: u8) -> Self {
        Self(index)
    }

    fn index(self) -> u8 {
        self.0
    }
}

/// Names are known only at run time, so they come from the rule set instead.
impl<S: ?Sized> TokenInfo for Token<'_, S> {
    const NAMES: &'static [&'static str] = &[];
    const TEXTS: &'static [Option<&'static str>] = &[];

    fn kind(&self) -> u16 {
        self.kind
    }
}

impl<'s, 't, S: rt::Input + ?Sized + 's> Logos<'s> for Token<'t, S> {
    type Extras = ();
    type Source = S;
    type Error = Error;
    type State = rt::State<Interpreter<'t>>;

    #[inline]
    fn lex(lexer: &mut Lexer<'s, Self>) -> rt::Next<'s, Self> {
        rt::next(lexer)
    }
}

impl<'s, 't, S: rt::Input + ?Sized + 's> Lexable<'s> for Token<'t, S> {
    type Mode = Mode;
    type Scanner = Interpreter<'t>;

    fn plain(kind: u16, _: &mut Lexer<'s, Self>) -> Self {
        Self { kind, lexer: PhantomData }
    }

    /// A callback is taken to accept its match.
    fn act(action: u16, lexer: &mut Lexer<'s, Self>) -> rt::Step<Self, Error> {
        let tables = lexer.scanner().tables;
        match tables.action(action).filter(|action| !action.skip).and_then(|action| action.kind) {
            Some(kind) => rt::Step::Emit(Self::plain(kind, lexer)),
            None => rt::Step::Skip,
        }
    }

    fn error(lexer: &mut Lexer<'s, Self>) -> Error {
        Error::new(lexer.error_cause(), lexer.span())
    }
}

impl<'t, S: rt::Input + ?Sized + 'static> Reborrow for Token<'t, S> {
    type Source = S;
    type Extras = ();
    type Mode = Mode;
    type Scanner = Interpreter<'t>;
    type At<'s> = Self;
}

fn tables<'t>(rules: &'t RuleSet, plan: &'t Plan, arena: &'t Bump) -> rt::Tables<'t> {
    let Plan { classes, machine, actions, .. } = plan;
    let (loops, state_loops) = plan.numbered_loops();
    let candidates = machine
        .candidates
        .iter()
        .map(|&plan::Candidate { guard, accept }| rt::Candidate { guard, accept });
    rt::Tables {
        classes: rt::Classes {
            count: classes.alphabet.len(),
            text: rules.input == Input::Text,
            bytes: &classes.bytes,
            block_of: &classes.block_of,
            blocks: &classes.blocks,
            ranges: &classes.ranges,
            neighbours: &classes.neighbours,
        },
        transitions: machine.dfa.transitions(),
        accepts: &machine.accepts,
        candidates: arena.alloc_slice_fill_iter(candidates),
        state_loops: arena.alloc_slice_copy(&state_loops),
        loops: arena.alloc_slice_fill_iter(loops.into_iter().map(quick_loop)),
        modes: arena.alloc_slice_fill_iter(plan.modes.iter().map(|details| mode(details, arena))),
        first_skip: actions.first_skip,
        first_special: actions.first_special,
        first_effect: actions.first_effect,
        actions: arena.alloc_slice_fill_iter(
            actions.list.iter().map(|details| action(rules, details, arena)),
        ),
        indentation: rules.indentation.as_ref().map(|indentation| rt::Indentation {
            newline: indentation.newline as u16,
            indent: indentation.indent as u16,
            dedent: indentation.dedent as u16,
            tab: indentation.tab,
            roles: arena.alloc_slice_fill_iter(actions.roles.iter().copied().map(role)),
        }),
        folds: !machine.folds.is_empty(),
    }
}

fn run(run: &plan::Run) -> rt::Run {
    if run.negated { rt::Run::except(&run.ranges) } else { rt::Run::of(&run.ranges) }
}

fn quick_loop(quick: &plan::Loop) -> rt::Loop {
    match quick {
        plan::Loop::Run(set) => rt::Loop::Run(run(set)),
        plan::Loop::AsciiRun(set) => rt::Loop::AsciiRun(run(set)),
        plan::Loop::Until(first, second) => rt::Loop::Until(*first, *second),
    }
}

fn mode<'t>(mode: &'t plan::Mode, arena: &'t Bump) -> rt::ModeTables<'t> {
    rt::ModeTables {
        starts: &mode.starts,
        space: mode.space.as_ref().map(run),
        keywords: mode.keywords.as_ref().map(|details| keywords(details, arena)),
        bitmaps: mode.bitmaps.as_ref().map(|bitmaps| rt::Bitmaps {
            nibbles: bitmaps.joins.nibbles(),
            traits: arena.alloc(bitmaps.joins.traits()),
            point: bitmaps.joins.point,
            skips_space: bitmaps.skips_space,
            firsts: &bitmaps.firsts,
            risks: &bitmaps.risks,
        }),
        singles: mode.singles.as_ref(),
    }
}

fn keywords<'t>(keywords: &'t plan::Keywords, arena: &'t Bump) -> rt::Keywords<'t> {
    let hash = |hash: &'t plan::PerfectHash| rt::PerfectHash {
        multiplier: hash.multiplier,
        slot_bits: hash.slot_bits,
        bucket_bits: hash.bucket_bits,
        displacements: &hash.displacements,
    };
    let words = keywords.words.iter().map(|(text, action, case)| {
        let case = match case {
            plan::Case::Exact => rt::Case::Exact,
            plan::Case::Ascii => rt::Case::Ascii,
            plan::Case::Unicode => rt::Case::Unicode,
        };
        (text.as_slice(), *action, case)
    });
    rt::Keywords {
        any_case: keywords.any_case,
        hash: hash(&keywords.hash),
        padding: &rt::PADDING,
        keys: &keywords.keys,
        entries: &keywords.entries,
        long_hash: hash(&keywords.long_hash),
        long: &keywords.long,
        words: arena.alloc_slice_fill_iter(words),
    }
}

fn role(role: plan::Role) -> rt::Role {
    match role {
        plan::Role::Token => rt::Role::Token,
        plan::Role::Skip => rt::Role::Skip,
        plan::Role::Newline => rt::Role::Newline,
        plan::Role::Open => rt::Role::Open,
        plan::Role::Close => rt::Role::Close,
    }
}

fn action<'t>(rules: &'t RuleSet, action: &'t plan::Action, arena: &'t Bump) -> rt::Action<'t> {
    let rule = &rules.rules[action.rule];
    let fence = |part: &'t FencePart| match part {
        FencePart::Text(text) => rt::Fence::Text(text),
        FencePart::Group(index) => rt::Fence::Group(*index),
    };
    rt::Action {
        kind: rule.kind.map(|kind| kind as u16),
        skip: rule.skip,
        role: role(action.role),
        change: match rule.change {
            None => rt::Change::Stay,
            Some(ModeChange::Push(mode)) => rt::Change::Push(mode as u8),
            Some(ModeChange::Pop) => rt::Change::Pop,
            Some(ModeChange::Goto(mode)) => rt::Change::Goto(mode as u8),
        },
        tail: match &rule.tail {
            None => rt::Tail::None,
            Some(Tail::Nested { open, close }) => rt::Tail::Nested(open, close),
            Some(Tail::Until(parts)) => {
                rt::Tail::Until(arena.alloc_slice_fill_iter(parts.iter().map(fence)))
            }
        },
        groups: action.groups.as_ref().map(|details| &*arena.alloc(groups(details, arena))),
    }
}

fn groups<'t>(groups: &'t plan::Groups, arena: &'t Bump) -> rt::Groups<'t> {
    let steps = groups.steps.iter().map(|&plan::GroupStep { target, marks, blocked }| {
        rt::GroupStep { target, marks, blocked }
    });
    rt::Groups {
        count: groups.count,
        bounds: &groups.bounds,
        steps: arena.alloc_slice_fill_iter(steps),
        reads: &groups.reads,
    }
}
