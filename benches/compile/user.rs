//! A small program with one lexer, built as its author would build it.

use std::process::Command;

use anyhow::{Context, Result};
use lexgen_bench::scratch::{self, Package};
use lexgen_bench::sets::Definition;
use lexgen_bench::source::Generator;

use crate::clock::{self, Time};

#[derive(Clone, Copy, Debug)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    fn flag(self) -> &'static str {
        match self {
            Profile::Debug => "--profile=dev",
            Profile::Release => "--profile=release",
        }
    }
}

/// Where a dependency comes from. Cargo compiles those that it has fetched without an incremental
/// cache, which is quicker.
#[derive(Clone, Copy)]
pub enum Origin {
    Fetched,
    Path,
}

/// Bytes of a program.
pub struct Size {
    pub code: i64,
    pub data: i64,
}

pub struct UserCrate {
    generator: Generator,
    package: Package,
    /// The most seconds of CPU time for one run of rustc.
    cap: u32,
}

impl UserCrate {
    pub fn new(generator: Generator, cap: u32) -> Result<UserCrate> {
        let name = format!("compile-{generator:?}").to_lowercase();
        let package = Package::new(&name, &format!("[dependencies]\n{}", generator.dependency()))?;
        let user = UserCrate { generator, package, cap };
        user.write(None)?;
        user.cargo(&["fetch"])?;
        Ok(user)
    }

    /// Builds the crate itself from nothing: no incremental cache helps.
    pub fn rebuild(&self, definition: Definition, profile: Profile) -> Result<Time> {
        self.rebuild_source(&self.source(Some(definition)), profile)
    }

    pub fn rebuild_source(&self, source: &str, profile: Profile) -> Result<Time> {
        self.write(None)?;
        self.cargo(&["build", profile.flag()])?;
        self.cargo(&["clean", "--package=user", profile.flag()])?;
        self.package.write("src/main.rs", source)?;
        clock::time(&self.build(profile), self.cap)
    }

    /// What the last release build prints when `input.txt` holds this text.
    pub fn run(&self, text: &str) -> Result<String> {
        self.package.write("input.txt", text)?;
        let mut program = Command::new(self.package.target().join("release/user"));
        scratch::output(program.current_dir(&self.package.directory))
    }

    pub fn clean_build(
        &self,
        definition: Definition,
        profile: Profile,
        origin: Origin,
    ) -> Result<Time> {
        self.cargo(&["clean", profile.flag()])?;
        self.write(Some(definition))?;
        let mut build = self.build(profile);
        if let Origin::Fetched = origin {
            build.env("CARGO_INCREMENTAL", "0");
        }
        clock::time(&build, self.cap)
    }

    /// What the lexer adds to the same program without one.
    pub fn size(&self, definition: Definition) -> Result<Size> {
        let (without, with) = (self.program_size(None)?, self.program_size(Some(definition))?);
        Ok(Size { code: with.code - without.code, data: with.data - without.data })
    }

    fn program_size(&self, definition: Option<Definition>) -> Result<Size> {
        self.write(definition)?;
        self.cargo(&["build", "--release"])?;
        let program = self.package.target().join("release/user");
        let sections = scratch::output(Command::new("size").arg("-A").arg(program))?;
        let bytes = |section: &str| -> Result<i64> {
            let mut words = sections.split_whitespace().skip_while(|word| *word != section);
            Ok(words.nth(1).with_context(|| format!("`size` lists no {section}"))?.parse()?)
        };
        Ok(Size { code: bytes(".text")?, data: bytes(".rodata")? + bytes(".data.rel.ro")? })
    }

    fn write(&self, definition: Option<Definition>) -> Result<()> {
        self.package.write("src/main.rs", &self.source(definition)).map(drop)
    }

    /// A program that uses the kind and span of each token of its input.
    fn source(&self, definition: Option<Definition>) -> String {
        const TOKENS: &str = "for (token, span) in Token::lexer(&text).spanned() {
            std::hint::black_box((token.ok(), span));
        }";
        let (declaration, work) = match definition {
            Some(definition) => (self.generator.declare(definition), TOKENS),
            None => (String::new(), "std::hint::black_box(text);"),
        };
        let read = "let text = std::io::read_to_string(std::io::stdin()).unwrap();";
        format!("{declaration}\nfn main() {{\n{read}\n{work}\n}}\n")
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        scratch::output(&mut self.package.cargo(arguments)).map(drop)
    }

    fn build(&self, profile: Profile) -> Command {
        self.package.cargo(&["build", "--quiet", "--offline", profile.flag()])
    }
}
