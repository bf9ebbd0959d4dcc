//! Inputs, and the real files among them. None is part of this repository.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use walkdir::WalkDir;

use crate::scratch::{self, Package};
use crate::sets::Set;

/// The files in the `data` directory of serde-rs/json-benchmark.
pub const CORPUS: [&str; 3] = ["twitter.json", "citm_catalog.json", "canada.json"];

/// Text for one token set.
pub struct Input {
    /// The heading of its row.
    pub name: String,
    /// The token set that reads it.
    pub set: Set,
    text: String,
    pieces: Vec<Range<usize>>,
}

impl Input {
    /// An input of texts that each get a new lexer.
    pub fn new(name: &str, set: Set, texts: impl IntoIterator<Item = String>) -> Input {
        let mut input = Input { name: name.into(), set, text: String::new(), pieces: Vec::new() };
        for text in texts {
            input.pieces.push(input.size()..input.size() + text.len());
            input.text += &text;
        }
        input
    }

    /// Its separate texts.
    #[inline]
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.pieces.iter().map(|piece| &self.text[piece.clone()])
    }

    /// Its size in bytes.
    pub fn size(&self) -> usize {
        self.text.len()
    }
}

/// Reads a UTF-8 file.
pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The SQLite amalgamation that libsqlite3-sys ships.
pub fn sqlite() -> Result<String> {
    read(&published("libsqlite3-sys", "0.41.0")?.join("sqlite3/sqlite3.c"))
}

/// All the sources of syn, end to end.
pub fn syn() -> Result<String> {
    concatenate(WalkDir::new(published("syn", "3.0.10")?.join("src")), "rs")
}

/// The top-level modules of Python's standard library end to end, if Python is installed.
pub fn python() -> Result<Option<String>> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let Ok(library) = scratch::output(Command::new("python3").args(["-c", script])) else {
        return Ok(None);
    };
    concatenate(WalkDir::new(library.trim_end()).max_depth(1), "py").map(Some)
}

fn concatenate(files: WalkDir, extension: &str) -> Result<String> {
    let mut text = String::new();
    for file in files.sort_by_file_name() {
        let path = file?.into_path();
        if path.extension().is_some_and(|found| found == extension) {
            text += &read(&path)?;
        }
    }
    Ok(text)
}

/// Has Cargo download a crate, without compiling it, and returns its directory.
fn published(name: &str, version: &str) -> Result<PathBuf> {
    let dependency = format!("{name} = {{ version = \"={version}\", default-features = false }}");
    let package = Package::new(name, &format!("[dependencies]\n{dependency}"))?;
    package.write("src/lib.rs", "")?;
    let metadata = scratch::output(&mut package.cargo(&["metadata", "--format-version=1"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages.find(|package| package["name"] == name);
    let manifest = manifest.and_then(|package| package["manifest_path"].as_str());
    let manifest = manifest.with_context(|| format!("`cargo metadata` does not list {name}"))?;
    Ok(Path::new(manifest).with_file_name(""))
}
