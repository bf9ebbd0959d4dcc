//! What the fuzz targets share.

use lexgen::__v1::{Input, Native, Policy, Portable};
use lexgen::{ERROR_KIND, Span, TokenInfo};
use lexgen_cli::interpreter::{Arena, Interpreter};
use lexgen_core::lang::{Language, Linear, Method, Notation, Reader};
use lexgen_core::load::{Definition, Overrides};
use lexgen_core::{Backend, Error, Limit, rules};

/// Low enough that no input takes long, so a timeout means that some step has no limit.
const LIMITS: [(Limit, usize); 4] = [
    (Limit::NfaStates, 2000),
    (Limit::DfaStates, 300),
    (Limit::Repeat, 100),
    (Limit::PatternLength, 2000),
];

pub fn reader() -> Reader {
    LIMITS.into_iter().fold(Reader::new(), |reader, (limit, value)| reader.limit(limit, value))
}

/// An error can be shown, and a language reads back from what it is printed as. Printing is slow,
/// so `text`, from which it was read, picks one form.
pub fn check_language(text: &str, read: Result<Language, Error>) -> Option<()> {
    let language = shown(read)?;
    let choice = text.bytes().map(usize::from).sum::<usize>() % 6;
    let (printed, again) = match choice {
        0 | 1 => {
            let convert = [Language::to_epsilon_nfa, Language::to_minimal_dfa][choice];
            let printed = convert(&language).ok()?.to_string();
            (printed.clone(), reader().table(&printed))
        }
        2 | 3 => {
            let printed = language.to_grammar([Linear::Right, Linear::Left][choice % 2]).ok()?;
            (printed.clone(), reader().grammar(&printed))
        }
        _ => {
            let notation = [Notation::Rust, Notation::Textbook][choice % 2];
            let printed = language.to_pattern(notation, Method::Elimination).ok()?;
            (printed.clone(), reader().notation(notation).pattern(&printed))
        }
    };
    match again {
        Ok(again) => {
            let difference = language.first_difference(&again).ok()?;
            assert!(difference.is_none(), "{difference:?} in\n{printed}");
        }
        Err(error) => assert!(error.to_string().contains("limit"), "{error}\n{printed}"),
    }
    Some(())
}

/// An error can be shown, and a lexer becomes Rust and scans `input` alike on every path.
pub fn check_definition(file_name: &str, text: &str, input: &str) -> Option<()> {
    // Otherwise the text of every Rust source is kept for the spans in it.
    proc_macro2::extra::invalidate_current_thread_spans();
    let backend = Some(if text.len().is_multiple_of(2) { Backend::Match } else { Backend::Table });
    let overrides = Overrides { backend, limits: LIMITS.to_vec() };
    let definition = shown(Definition::parse(file_name.as_ref(), text, None, &overrides))?;
    let compiled = shown(definition.compile())?;
    assert!(compiled.warnings.iter().all(|warning| !warning.is_error()));
    let (target, code) = (&definition.target, shown(definition.code(&compiled.plan)));
    // Callbacks, types and paths pass through as the user wrote them.
    let has_user_code = target.callbacks.iter().any(Option::is_some)
        || ["extras", "error", "type", "crate"].iter().any(|setting| text.contains(setting));
    assert!(code.is_some() || has_user_code, "generated code does not parse");
    let arena = Arena::new();
    let interpreter = Interpreter::new(&definition.rules, &compiled.plan, &arena);
    match definition.rules.input {
        rules::Input::Text => scan_on_every_path(interpreter, input),
        rules::Input::Bytes => scan_on_every_path(interpreter, input.as_bytes()),
    };
    Some(())
}

fn shown<T>(result: Result<T, Error>) -> Option<T> {
    result.inspect_err(|error| assert!(!error.to_string().is_empty())).ok()
}

/// A kind or an error, and its span.
pub type Item = (Option<u16>, Span);

struct Path<V, const EXACT: bool>(std::marker::PhantomData<V>);

impl<V: lexgen::__v1::Vector, const EXACT: bool> Policy for Path<V, EXACT> {
    type Vector = V;
    const EXACT: bool = EXACT;
}

/// The items on which the vector path, the portable path, `fill` and the exact engine agree.
pub fn scan_on_every_path<S: Input + ?Sized>(interpreter: Interpreter, input: &S) -> Vec<Item> {
    let exact = scan(interpreter, input, Path::<Portable, true>(Default::default()));
    assert_eq!(scan(interpreter, input, Path::<Native, false>(Default::default())), exact);
    assert_eq!(scan(interpreter, input, Path::<Portable, false>(Default::default())), exact);
    assert_eq!(fill(interpreter, input), exact);
    let covered = interpreter.lexer(input).lossless().fold(0, |end, (_, span)| {
        assert!(span.start == end && input.is_boundary(span.end));
        span.end
    });
    assert_eq!(covered, input.len());
    exact
}

fn fill<S: Input + ?Sized>(interpreter: Interpreter, input: &S) -> Vec<Item> {
    let (mut lexer, mut items) = (interpreter.lexer(input), Vec::new());
    let capacity = 1 + input.len() % 200;
    let (mut kinds, mut spans) = (vec![0; capacity], vec![0..0; capacity]);
    while let count @ 1.. = lexer.fill(&mut kinds, &mut spans) {
        let kinds = kinds[..count].iter().map(|&kind| (kind != ERROR_KIND).then_some(kind));
        items.extend(kinds.zip(spans.iter().cloned()));
    }
    items
}

fn scan<S: Input + ?Sized>(
    interpreter: Interpreter,
    input: &S,
    mut path: impl Policy,
) -> Vec<Item> {
    let mut lexer = interpreter.lexer(input);
    let next = || Some((lexer.next_with(&mut path)?.ok().map(|token| token.kind()), lexer.span()));
    std::iter::from_fn(next).collect()
}
