//! Generating a lexer from a build script.

use crate::load::{Definition, Overrides};
use crate::{Backend, Error, Limit, output, with_deep_stack};
use std::path::{Path, PathBuf};

/// Generates the lexer that a file defines, into `$OUT_DIR` under the file's name with the
/// extension `rs`. Use a [`Builder`] to change anything.
///
/// ```no_run
/// fn main() -> Result<(), lexgen_core::Error> {
///     lexgen_core::build("src/json.lexgen")
/// }
/// ```
///
/// The crate then has `include!(concat!(env!("OUT_DIR"), "/json.rs"));`.
pub fn build(path: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new(path).build()
}

/// Generates a lexer from a lexer file, a file of productions, or an enum in a Rust source file.
///
/// ```no_run
/// use lexgen_core::{Backend, Builder, Error};
///
/// fn main() -> Result<(), Error> {
///     Builder::new("json.lexgen").backend(Backend::Table).output("src/json.rs").build()
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    input: PathBuf,
    output: Option<PathBuf>,
    lexer: Option<String>,
    overrides: Overrides,
}

impl Builder {
    /// A builder for the file at `path`. In a build script, relative paths start at the manifest.
    pub fn new(path: impl AsRef<Path>) -> Self {
        let input = path.as_ref().to_owned();
        Self { input, output: None, lexer: None, overrides: Overrides::default() }
    }

    /// Chooses the back end, whatever the file says.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.overrides.backend = Some(backend);
        self
    }

    /// Writes to this file rather than into `$OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Picks an enum by name, in a Rust source file that has several.
    pub fn lexer(mut self, name: impl Into<String>) -> Self {
        self.lexer = Some(name.into());
        self
    }

    /// Changes a limit, whatever the file says.
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.overrides.limits.push((limit, value));
        self
    }

    /// Writes the lexer, and tells Cargo of any warnings and of the files to watch.
    ///
    /// The output is replaced atomically, and left alone if it would not change.
    pub fn build(self) -> Result<(), Error> {
        watch(&self.input);
        let path = self.output_path()?;
        output::check_distinct(&self.input, &path)?;
        output::replace(&path, &with_deep_stack(|| self.generate())?)
    }

    fn generate(&self) -> Result<String, Error> {
        let definition = Definition::load(&self.input, self.lexer.as_deref(), &self.overrides)?;
        for path in &definition.dependencies {
            watch(path);
        }
        let compiled = definition.compile()?;
        for line in definition.sources.render(&compiled.warnings, false).lines() {
            println!("cargo:warning={}", line.strip_prefix("warning: ").unwrap_or(line));
        }
        definition.code(&compiled.plan)
    }

    fn output_path(&self) -> Result<PathBuf, Error> {
        if let Some(path) = &self.output {
            return Ok(path.clone());
        }
        let folder = std::env::var_os("OUT_DIR").ok_or_else(|| {
            Error::message("`OUT_DIR` is not set; outside a build script, call `Builder::output`")
        })?;
        let name = self.input.file_name().unwrap_or_default();
        Ok(Path::new(&folder).join(Path::new(name).with_extension("rs")))
    }
}

fn watch(path: &Path) {
    println!("cargo:rerun-if-changed={}", path.display());
}
