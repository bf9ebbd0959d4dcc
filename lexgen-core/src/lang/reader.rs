//! From text to a language.

use super::productions::ALPHABET_COMMENT;
use super::{Language, Notation, Symbols, assertions, table, textbook, token};
use crate::automata::{CharSet, Expr};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, NonterminalId, Piece, is_production};
use crate::load::{Definition, Overrides};
use crate::rules::{Input, Name};
use crate::source::Sources;
use crate::text::{self, Flaw, is_blank};
use crate::{Error, Limit, Limits, pattern};
use std::collections::HashMap;
use std::io::Read;
use std::path::Path;

const MOST_WARNINGS: usize = 100;

/// Reads languages. Its errors show the source line at fault.
///
/// ```
/// use lexgen_core::lang::{Notation, Reader};
///
/// let reader = Reader::new().notation(Notation::Textbook);
/// let grammar = reader.grammar("S -> 1S | 0T; T -> 0T | 1T | ε")?;
/// assert_eq!(grammar.first_difference(&reader.pattern("1*0(0+1)*")?)?, None);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    notation: Notation,
    overrides: Overrides,
    lexer: Option<String>,
}

impl Reader {
    /// A reader of patterns in Rust syntax, with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the notation of patterns. Lexers always use Rust's.
    #[must_use]
    pub fn notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Changes a limit, for reading and for all that is done with the languages read.
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.overrides.limits.push((limit, value));
        self
    }

    /// Picks one enum, for a Rust source that holds several lexers.
    #[must_use]
    pub fn lexer(self, name: impl Into<String>) -> Self {
        Self { lexer: Some(name.into()), ..self }
    }

    /// The words that a pattern matches from end to end.
    pub fn pattern(&self, pattern: &str) -> Result<Language, Error> {
        self.read_pattern(&Text::new("pattern", pattern))
    }

    /// The language of a regular grammar's first left side.
    pub fn grammar(&self, productions: &str) -> Result<Language, Error> {
        self.read_grammar(&self.decode("grammar", productions.as_bytes())?, None)
    }

    /// The language of a transition table: aligned with spaces or tabs, CSV or Markdown.
    pub fn table(&self, table: &str) -> Result<Language, Error> {
        self.read_table(&self.decode("table", table.as_bytes())?)
    }

    /// A file that holds a table, a grammar, a pattern or a lexer with one token.
    pub fn file(&self, path: impl AsRef<Path>) -> Result<Language, Error> {
        self.read_any(path.as_ref(), &self.open(path.as_ref())?, None)
    }

    /// One token of a lexer file or a Rust source, or one nonterminal of a grammar file.
    ///
    /// A token's language is the texts that its rules match, even where another rule would win.
    /// Look-ahead is left out, and the bytes of a byte lexer are U+0000 to U+00FF.
    pub fn token(&self, path: impl AsRef<Path>, name: &str) -> Result<Language, Error> {
        self.read_any(path.as_ref(), &self.open(path.as_ref())?, Some(name))
    }

    /// As [`file`](Self::file), for a stream that errors will call `name`.
    pub fn stream(&self, name: &str, stream: impl Read) -> Result<Language, Error> {
        self.read_any(Path::new(name), &self.decode(name, stream)?, None)
    }

    /// The two sides of an identity such as `R(S+T) = RS+RT`, in textbook notation.
    ///
    /// Each variable is read as a symbol. The identity holds for all languages exactly if the two
    /// results are equal, which [`Language::first_difference`] decides.
    ///
    /// # Errors
    ///
    /// Also for complement and intersection, with which that test is unsound.
    pub fn law(&self, identity: &str) -> Result<(Language, Language), Error> {
        let text = Text::new("law", identity);
        let Some((left, right)) =
            identity.split_once('=').filter(|(_, right)| !right.contains('='))
        else {
            return Err(
                text.error([Flaw::new(0..identity.len(), "a law has the form `LEFT = RIGHT`")])
            );
        };
        if let Some((at, operator)) = identity.match_indices(['~', '¬', '∼', '&', '∩']).next()
        {
            let message = "a law cannot be tested with complement or intersection, for which \
                substituting symbols for variables is unsound";
            return Err(text.error([Flaw::new(at..at + operator.len(), message)]));
        }
        let is_index = |&(at, c): &(usize, char)| {
            c.is_numeric() && identity[..at].ends_with(char::is_uppercase)
        };
        if let Some((at, digit)) = identity.char_indices().find(is_index) {
            let message = "a variable is one letter, so this would be a symbol of its own";
            return Err(text.error([Flaw::new(at..at + digit.len_utf8(), message)]));
        }
        let side = |side: &str, offset: usize| match textbook::parse(side, &self.limits()) {
            Ok(expr) => Ok(Language::described(expr, &CharSet::default(), self.limits())?),
            Err(flaw) => Err(text.error([flaw.shifted(offset)])),
        };
        Ok((side(left, 0)?, side(right, left.len() + 1)?))
    }

    fn limits(&self) -> Limits {
        self.overrides.apply(Limits::default())
    }

    fn open(&self, path: &Path) -> Result<Text, Error> {
        let name = path.display().to_string();
        let file = std::fs::File::open(path)
            .map_err(|error| Error::message(format!("{name}: {error}")))?;
        self.decode(&name, file)
    }

    fn decode(&self, name: &str, stream: impl Read) -> Result<Text, Error> {
        let decoded = text::read(stream, &self.limits());
        Ok(Text::new(name, &decoded.map_err(|error| Error::message(format!("{name}: {error}")))?))
    }

    fn read_any(&self, path: &Path, text: &Text, token: Option<&str>) -> Result<Language, Error> {
        if text.as_str().chars().all(is_blank) {
            return Err(Error::message(format!("{} is empty", path.display())));
        }
        match (Kind::of(path, text.as_str()), token) {
            (Kind::Grammar, _) => self.read_grammar(text, token),
            (Kind::Table, None) => self.read_table(text),
            (Kind::Pattern(line), None) => self.read_pattern(&Text::new(text.0.name(0), line)),
            (Kind::Table, Some(_))
                if path.extension().is_some_and(|extension| extension == "fa") =>
            {
                Err(Error::message(format!(
                    "{} is a transition table and has no tokens",
                    path.display()
                )))
            }
            _ => {
                let lexer = self.lexer.as_deref();
                token::language(
                    &Definition::parse(path, text.as_str(), lexer, &self.overrides)?,
                    token,
                )
            }
        }
    }

    fn read_pattern(&self, text: &Text) -> Result<Language, Error> {
        let limits = self.limits();
        if self.notation == Notation::Textbook {
            let expr =
                textbook::parse(text.as_str(), &limits).map_err(|flaw| text.error([flaw]))?;
            let mut language = Language::described(expr, &CharSet::default(), limits)?;
            language.warnings = text.render(text.as_str().char_indices().filter_map(sign_warning));
            return Ok(language);
        }
        let expr = pattern::parse(text.as_str(), 0, &limits)
            .map_err(|errors| Error::new(&text.0, errors))?;
        Ok(Language::described(
            assertions::all_matches(&expr, &limits)?,
            &CharSet::unicode(),
            limits,
        )?)
    }

    fn read_table(&self, text: &Text) -> Result<Language, Error> {
        let table = table::parse(text.as_str()).map_err(|flaws| text.error(flaws))?;
        let mut language =
            Language::described(Expr::Graph(table.graph.into()), &table.alphabet, self.limits())?;
        language.names = Some(table.names.into());
        language.warnings = text.render(
            table.warnings.into_iter().map(|flaw| Diagnostic::warning(span(&flaw), flaw.message)),
        );
        Ok(language)
    }

    fn read_grammar(&self, text: &Text, start: Option<&str>) -> Result<Language, Error> {
        let refuse = |errors| Error::new(&text.0, errors);
        let piece = Piece { text: text.as_str(), source: 0, offset: 0 };
        let grammar = Grammar::parse(&[piece], Input::Text, &self.limits()).map_err(refuse)?;
        let first = grammar.name(grammar.first()).span;
        let id = start.map_or(Ok(grammar.first()), |name| grammar.find(name, first));
        let id = id.map_err(|error| refuse(vec![error]))?;
        grammar.check_regular(id).map_err(|error| refuse(vec![error]))?;
        let Name { text: name, span } = grammar.name(id);
        let (graph, labels) = grammar.graph(id, &self.limits()).map_err(|passed| {
            refuse(vec![pattern::too_large(&format!("`{name}`"), *span, passed)])
        })?;
        let names = state_names(&grammar, graph.states, &labels);
        let stated = text.as_str().lines().find_map(|line| line.strip_prefix(ALPHABET_COMMENT));
        let stated = stated.filter(|class| class.starts_with(['[', '\\']));
        let stated: Symbols =
            stated.and_then(|class| class.trim().parse().ok()).unwrap_or_default();
        let mut language =
            Language::described(Expr::Graph(graph.into()), &stated.0, self.limits())?;
        language.names = Some(names.into());
        language.warnings = text.render(grammar.warnings(&[grammar.first(), id]));
        Ok(language)
    }
}

fn sign_warning((at, c): (usize, char)) -> Option<Diagnostic> {
    let (hint, place) =
        (textbook::sign_hint(c)?, Span { source: 0, start: at, end: at + c.len_utf8() });
    Some(Diagnostic::warning(place, format!("`{c}` is read as a letter")).help(hint))
}

/// A state is called after its nonterminal, and otherwise by its number.
fn state_names(grammar: &Grammar, states: usize, labels: &[(usize, NonterminalId)]) -> Vec<String> {
    let mut names: Vec<String> = (0..states).map(|state| state.to_string()).collect();
    let mut uses: HashMap<String, usize> = HashMap::new();
    for &(state, id) in labels {
        let name = table::printable(&grammar.name(id).text).replace('.', "_");
        let count = uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        let is_taken = *count > 1 || name.parse::<usize>().is_ok();
        names[state] = if is_taken { format!("{name}.{count}") } else { name };
    }
    names
}

/// What a file holds.
enum Kind<'a> {
    Table,
    Grammar,
    Pattern(&'a str),
    Lexer,
}

impl<'a> Kind<'a> {
    fn of(path: &Path, text: &'a str) -> Self {
        let lines = text.lines().map(|line| line.trim_matches(is_blank));
        let lines: Vec<&str> =
            lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
        let is_statement = |line: &&str| {
            let keyword = line.split_once(is_blank).map(|(word, _)| word);
            matches!(keyword, Some("token" | "skip"))
                && !is_production(line)
                && line.contains(['=', '/', '"'])
        };
        let has_production = lines.iter().any(|line| is_production(line) && !line.starts_with('|'));
        let extension = path.extension().map(|extension| extension.to_ascii_lowercase());
        match (extension.as_ref().and_then(|extension| extension.to_str()), &lines[..]) {
            (Some("fa" | "csv" | "tsv"), _) => Kind::Table,
            (Some("rs"), _) => Kind::Lexer,
            _ if lines.iter().any(is_statement) => Kind::Lexer,
            _ if has_production => Kind::Grammar,
            (Some("lexgen"), _) => Kind::Lexer,
            (_, [line]) => Kind::Pattern(line),
            _ => Kind::Table,
        }
    }
}

/// One text, as source 0.
struct Text(Sources);

impl Text {
    fn new(name: &str, text: &str) -> Self {
        let mut sources = Sources::default();
        sources.add(name, text);
        Self(sources)
    }

    fn as_str(&self) -> &str {
        self.0.text(0)
    }

    fn error(&self, flaws: impl IntoIterator<Item = Flaw>) -> Error {
        let errors = flaws.into_iter().map(|flaw| Diagnostic::error(span(&flaw), flaw.message));
        Error::new(&self.0, errors.collect())
    }

    fn render(&self, warnings: impl IntoIterator<Item = Diagnostic>) -> Vec<String> {
        warnings
            .into_iter()
            .take(MOST_WARNINGS)
            .map(|warning| self.0.render(&[warning], false))
            .collect()
    }
}

fn span(flaw: &Flaw) -> Span {
    Span { source: 0, start: flaw.range.start, end: flaw.range.end }
}
