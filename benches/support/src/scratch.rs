//! Files and packages that the benchmarks make at run time, under `target/bench`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The root of this repository.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is benches/support")
}

/// A directory that lasts from one run to the next.
pub fn directory(name: &str) -> Result<PathBuf> {
    let program = env::current_exe()?;
    let target = program.ancestors().nth(3).context("not in Cargo's target directory")?;
    let directory = target.join("bench").join(name);
    fs::create_dir_all(&directory)?;
    Ok(directory)
}

/// Writes a file unless it holds this text already, so that nothing is rebuilt needlessly.
/// Returns whether it wrote.
pub fn update(path: &Path, text: &str) -> Result<bool> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(false);
    }
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    Ok(true)
}

/// Runs a command that must succeed, and returns its standard output.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(String::from_utf8(output.stdout)?)
}

/// A Cargo package outside the workspace, with default profiles and its own target directory.
pub struct Package {
    /// Where its manifest is.
    pub directory: PathBuf,
}

impl Package {
    /// Writes the manifest of a package called `user`; `tables` is what follows `[package]`.
    pub fn new(name: &str, tables: &str) -> Result<Package> {
        let package = Package { directory: directory(name)? };
        fs::create_dir_all(package.directory.join("src"))?;
        let head = "[workspace]\n\n[package]\nname = \"user\"\nedition = \"2024\"\n";
        if package.write("Cargo.toml", &format!("{head}\n{tables}\n"))? {
            fs::copy(checkout().join("Cargo.lock"), package.directory.join("Cargo.lock"))?;
        }
        Ok(package)
    }

    /// Writes one of its files, as [`update`] does.
    pub fn write(&self, file: &str, text: &str) -> Result<bool> {
        update(&self.directory.join(file), text)
    }

    /// Its target directory.
    pub fn target(&self) -> PathBuf {
        self.directory.join("target")
    }

    /// A Cargo command for it.
    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(arguments).current_dir(&self.directory).env("CARGO_TARGET_DIR", self.target());
        cargo
    }
}
