//! A small program with one lexer, built as its author would build it.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use anyhow::{Context, Result, ensure};
use lexgen_bench::scratch::{self, Package};
use lexgen_bench::sets::Definition;
use lexgen_bench::source::Generator;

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

/// How long a build ran.
pub struct Time {
    pub seconds: f64,
    /// It was stopped before it finished.
    pub capped: bool,
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.capped {
            true => write!(f, "over {:.0}", self.seconds),
            false => write!(f, "{:.2}", self.seconds),
        }
    }
}

/// Bytes of a program.
pub struct Size {
    pub code: i64,
    pub data: i64,
}

pub struct UserCrate {
    generator: Generator,
    package: Package,
    cap: Duration,
}

impl UserCrate {
    pub fn new(generator: Generator, cap: Duration) -> Result<UserCrate> {
        let name = format!("compile-{generator:?}").to_lowercase();
        let package = Package::new(&name, &format!("[dependencies]\n{}", generator.dependency()))?;
        let user = UserCrate { generator, package, cap };
        user.write(None)?;
        user.cargo(&["fetch"])?;
        Ok(user)
    }

    /// Builds the crate itself from nothing: no incremental cache helps.
    pub fn rebuild(&self, definition: Definition, profile: Profile) -> Result<Time> {
        self.write(None)?;
        self.cargo(&["build", profile.flag()])?;
        self.cargo(&["clean", "--package=user", profile.flag()])?;
        self.timed_build(definition, profile)
    }

    pub fn clean_build(&self, definition: Definition, profile: Profile) -> Result<Time> {
        self.cargo(&["clean", profile.flag()])?;
        self.timed_build(definition, profile)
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

    /// Writes a program that uses the kind and span of each token of its input.
    fn write(&self, definition: Option<Definition>) -> Result<()> {
        const TOKENS: &str = "for (token, span) in Token::lexer(&text).spanned() {
            std::hint::black_box((token.ok(), span));
        }";
        let (declaration, work) = match definition {
            Some(definition) => (self.generator.declare(definition), TOKENS),
            None => (String::new(), "std::hint::black_box(text);"),
        };
        let read = "let text = std::io::read_to_string(std::io::stdin()).unwrap();";
        let source = format!("{declaration}\nfn main() {{\n{read}\n{work}\n}}\n");
        self.package.write("src/main.rs", &source).map(drop)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        scratch::output(&mut self.package.cargo(arguments)).map(drop)
    }

    fn timed_build(&self, definition: Definition, profile: Profile) -> Result<Time> {
        self.write(Some(definition))?;
        let mut cargo = self.package.cargo(&["build", "--quiet", "--offline", profile.flag()]);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut cargo, 0);
        let start = Instant::now();
        let mut build = cargo.stdin(Stdio::null()).spawn()?;
        while start.elapsed() < self.cap {
            if let Some(status) = build.try_wait()? {
                ensure!(status.success(), "{cargo:?} failed");
                return Ok(Time { seconds: start.elapsed().as_secs_f64(), capped: false });
            }
            thread::sleep(Duration::from_millis(5));
        }
        stop(build)?;
        Ok(Time { seconds: self.cap.as_secs_f64(), capped: true })
    }
}

/// On Unix rustc would outlive Cargo, so the signal goes to their process group.
fn stop(mut build: Child) -> Result<()> {
    if cfg!(unix) {
        scratch::output(Command::new("sh").arg("-c").arg(format!("kill -9 -{}", build.id())))?;
    } else {
        build.kill()?;
    }
    build.wait()?;
    Ok(())
}
