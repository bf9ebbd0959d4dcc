//! `lexgen lang`: arguments and output for `lexgen_core::lang`.

mod answers;
mod conversion;
mod operands;

use crate::context::Context;
use crate::outcome::{Failure, Outcome, tell};
use answers::Answers;
use clap::{Args, Subcommand, ValueEnum};
use conversion::Conversion;
use lexgen_core::lang::{self, Homomorphism, Language, Reader, Symbols};
use lexgen_core::text::is_epsilon;
use lexgen_core::{Error, TooLarge};
use operands::Operands;

const EXAMPLES: &str = "\
A language is `-e PATTERN`, a grammar file, a transition table, `FILE --token NAME`, or `-` for
what another of these commands printed.

Examples:
  lexgen lang equiv -e '(a|b)*' -e '(a*b*)*'
  lexgen lang intersect tokens.lexgen --token Hex --token Name --to regex
  lexgen lang convert -e '(0+1)*01' --notation textbook --to min --steps
  lexgen lang reverse table.fa | lexgen lang words -";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Lang {
    #[command(subcommand)]
    command: Command,
    /// How patterns are read and written
    #[arg(long, global = true, display_order = 50, value_enum, default_value_t)]
    notation: Notation,
    /// The alphabet, as its symbols (`ab` or `a,b`) or as a class (`[a-z]`)
    #[arg(
        long,
        global = true,
        display_order = 50,
        value_name = "SYMBOLS",
        allow_hyphen_values = true
    )]
    alphabet: Option<String>,
    /// The form of the answer; dot and svg are for automata
    #[arg(long, global = true, display_order = 50, value_enum, default_value_t)]
    format: Format,
    /// The enum to read, if a Rust source has several lexers
    #[arg(long, global = true, display_order = 50, value_name = "NAME")]
    lexer: Option<String>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Notation {
    /// The syntax of the regex crate
    #[default]
    #[value(alias = "regex")]
    Rust,
    /// + for union, ε, ∅, ~r for complement, r&s for intersection
    Textbook,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    #[value(alias = "table")]
    Text,
    Json,
    Dot,
    Svg,
}

#[derive(Args)]
struct Operation {
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    conversion: Conversion,
}

#[derive(Args)]
struct Mapping {
    #[command(flatten)]
    operation: Operation,
    /// A word for each symbol, as in `0=ab,1=`
    #[arg(long, value_name = "IMAGES", allow_hyphen_values = true)]
    hom: String,
}

#[derive(Args)]
struct WithWord {
    #[command(flatten)]
    operands: Operands,
    /// The word; `ε` is the empty one unless it is a symbol of the alphabet
    #[arg(long, allow_hyphen_values = true)]
    word: String,
}

#[derive(Subcommand)]
enum Command {
    /// Say whether a word is in a language
    Accepts {
        #[command(flatten)]
        question: WithWord,
        /// Show the set of states after each symbol
        #[arg(long)]
        trace: bool,
    },
    /// Show emptiness, finiteness, size, the shortest word and the states of the minimal DFA
    Info(Operands),
    /// List the first words, by length and then by code point
    Words {
        #[command(flatten)]
        operands: Operands,
        /// How many at most
        #[arg(long, default_value_t = 10, value_name = "N")]
        limit: usize,
    },
    /// Say whether two languages are equal, or show the first word in only one
    Equiv(Operands),
    /// Say whether the second language holds every word of the first, or show the first it lacks
    Subset(Operands),
    /// Say whether an identity such as '(R+S)* = (R*S*)*' holds for all languages
    Law {
        /// LEFT = RIGHT, in textbook notation
        identity: String,
    },
    /// Split a word so that its middle can be repeated
    Pump(WithWord),
    /// Convert a language to a pattern, an automaton or a grammar
    #[command(mut_arg("to", |to| to.required(true)))]
    Convert(Operation),
    /// The words of either of two languages
    Union(Operation),
    /// A word of one language followed by a word of another
    Concat(Operation),
    /// The words of both of two languages
    Intersect(Operation),
    /// The words of one language that another lacks
    Minus(Operation),
    /// Any number of words of a language in a row
    Star(Operation),
    /// The words over the alphabet that a language lacks
    Complement(Operation),
    /// Every word backwards
    Reverse(Operation),
    /// The image under a homomorphism
    Map(Mapping),
    /// The inverse image under a homomorphism
    Unmap(Mapping),
}

impl From<TooLarge> for Failure {
    fn from(passed: TooLarge) -> Self {
        Error::from(passed).into()
    }
}

impl Lang {
    pub fn run(self, context: &mut Context) -> Outcome {
        let reader = Reader::new().notation(self.notation.into());
        let limits = context.overrides.limits.iter().copied();
        let reader = limits.fold(reader, |reader, (limit, value)| reader.limit(limit, value));
        let mut runner = Runner {
            reader: self.lexer.iter().fold(reader, Reader::lexer),
            alphabet: self.alphabet.as_deref().map(str::parse).transpose()?,
            notation: self.notation.into(),
            format: self.format,
            context,
        };
        runner.run(&self.command)
    }
}

impl From<Notation> for lang::Notation {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Rust => Self::Rust,
            Notation::Textbook => Self::Textbook,
        }
    }
}

struct Runner<'a> {
    reader: Reader,
    alphabet: Option<Symbols>,
    notation: lang::Notation,
    format: Format,
    context: &'a mut Context,
}

impl Runner<'_> {
    fn run(&mut self, command: &Command) -> Outcome {
        match command {
            Command::Accepts { question, trace } => {
                let (language, word) = self.with_word(question)?;
                self.answers()?.accepts(&language, word, *trace)
            }
            Command::Pump(question) => {
                let (language, word) = self.with_word(question)?;
                self.answers()?.pump(&language, word)
            }
            Command::Info(operands) => self.ask(operands, |answers, [a]| answers.info(&a)),
            Command::Words { operands, limit } => {
                self.ask(operands, |answers, [a]| answers.words(&a, *limit))
            }
            Command::Equiv(operands) => self.ask(operands, |answers, [a, b]| answers.equiv(&a, &b)),
            Command::Subset(operands) => {
                self.ask(operands, |answers, [a, b]| answers.subset(&a, &b))
            }
            Command::Law { identity } => {
                let (left, right) = self.reader.law(identity)?;
                self.answers()?.law(&left, &right)
            }
            Command::Convert(how) => self.apply(how, |[a]| Ok::<_, Error>(a)),
            Command::Union(how) => self.apply(how, |[a, b]| a.union(&b)),
            Command::Concat(how) => self.apply(how, |[a, b]| a.concat(&b)),
            Command::Intersect(how) => self.apply(how, |[a, b]| a.intersection(&b)),
            Command::Minus(how) => self.apply(how, |[a, b]| a.difference(&b)),
            Command::Star(how) => self.apply(how, |[a]| a.star()),
            Command::Complement(how) => self.apply(how, |[a]| a.complement()),
            Command::Reverse(how) => self.apply(how, |[a]| a.reverse()),
            Command::Map(Mapping { operation, hom }) => {
                let images: Homomorphism = hom.parse()?;
                self.apply(operation, |[a]| a.map(&images))
            }
            Command::Unmap(Mapping { operation, hom }) => {
                let images: Homomorphism = hom.parse()?;
                self.apply(operation, |[a]| a.unmap(&images))
            }
        }
    }

    fn read<const N: usize>(&self, operands: &Operands) -> Result<[Language; N], Failure> {
        operands.read(&self.reader, self.alphabet.as_ref())
    }

    fn with_word<'w>(&self, question: &'w WithWord) -> Result<(Language, &'w str), Failure> {
        let [language] = self.read(&question.operands)?;
        let Some(sign) = question.word.parse().ok().filter(|&c| is_epsilon(c)) else {
            return Ok((language, &question.word));
        };
        if !language.alphabet().contains(sign) {
            return Ok((language, ""));
        }
        tell(&format!("note: `{sign}` is a letter of the alphabet; the empty word is `--word ''`"));
        Ok((language, &question.word))
    }

    fn answers(&mut self) -> Result<Answers<'_>, Failure> {
        if matches!(self.format, Format::Dot | Format::Svg) {
            return Err(Failure::message("only an automaton can be drawn; try `convert --to min`"));
        }
        Ok(Answers { out: &mut self.context.out, is_json: self.format == Format::Json })
    }

    fn ask<const N: usize>(
        &mut self,
        operands: &Operands,
        question: impl FnOnce(Answers<'_>, [Language; N]) -> Outcome,
    ) -> Outcome {
        let languages = self.read(operands)?;
        question(self.answers()?, languages)
    }

    fn apply<const N: usize, E: Into<Failure>>(
        &mut self,
        how: &Operation,
        operation: impl FnOnce([Language; N]) -> Result<Language, E>,
    ) -> Outcome {
        let result = operation(self.read(&how.operands)?).map_err(Into::into)?;
        how.conversion.print(&result, self.notation, self.format, &mut self.context.out)
    }
}
