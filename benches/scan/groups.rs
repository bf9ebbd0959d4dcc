//! The inputs that the options select, in the groups that are reported together.

use std::path::Path;

use anyhow::{Context, Result};
use lexgen_bench::awkward;
use lexgen_bench::inputs::{self, CORPUS, Input};
use lexgen_bench::sets::Set;

use crate::options::Options;

pub struct Group<'a> {
    pub name: &'static str,
    pub inputs: Vec<Input>,
    options: &'a Options,
}

impl Group<'_> {
    /// Adds an input if it is wanted, and only then reads or generates it.
    fn add<T>(&mut self, name: &str, set: Set, texts: impl FnOnce() -> Result<T>) -> Result<()>
    where
        T: IntoIterator<Item = String>,
    {
        if self.options.wants_input(self.name, name) {
            match Input::new(name, set, texts()?) {
                input if input.size() == 0 => eprintln!("leaving out {name}: no text found"),
                input => self.inputs.push(input),
            }
        }
        Ok(())
    }
}

pub fn select(options: &Options) -> Result<Vec<Group<'_>>> {
    let group = |name| Group { name, inputs: Vec::new(), options };
    let mut groups = if options.files.is_empty() {
        if options.corpus.is_none() {
            eprintln!("leaving out the JSON files: pass --corpus DIR to include them");
        }
        vec![real(group("real"))?, generated(group("awkward"))?]
    } else {
        vec![given(group("given"))?]
    };
    groups.retain(|group| !group.inputs.is_empty());
    Ok(groups)
}

fn real(mut group: Group) -> Result<Group> {
    if let Some(corpus) = &group.options.corpus {
        for name in CORPUS {
            group.add(name, Set::Json, || Ok([inputs::read(&corpus.join(name))?]))?;
        }
    }
    group.add("sqlite3.c", Set::C, || Ok([inputs::sqlite()?]))?;
    group.add("syn/*.rs", Set::Rust, || Ok([inputs::syn()?]))?;
    group.add("python/*.py", Set::Python, inputs::python)?;
    Ok(group)
}

fn generated(mut group: Group) -> Result<Group> {
    group.add("cyrillic", Set::Rust, || Ok([awkward::statements(&awkward::CYRILLIC)]))?;
    group.add("chinese", Set::Rust, || Ok([awkward::statements(&awkward::CHINESE)]))?;
    if let Some(corpus) = &group.options.corpus {
        let minify = |name| awkward::minified(&inputs::read(&corpus.join(name))?);
        group.add("minified", Set::Json, || Ok([minify(CORPUS[0])? + &minify(CORPUS[1])?]))?;
    }
    group.add("one-character", Set::C, || Ok([awkward::single_characters()]))?;
    group.add("sql-keywords", Set::Sql, || Ok([awkward::sql()]))?;
    group.add("20-byte-inputs", Set::C, || Ok(awkward::fragments()))?;
    Ok(group)
}

fn given(mut group: Group) -> Result<Group> {
    let set = |path: &Path| Set::for_extension(path.extension()?.to_str()?);
    for path in &group.options.files {
        let set = set(path).with_context(|| format!("no token set for {}", path.display()))?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        group.add(&name, set, || Ok([inputs::read(path)?]))?;
    }
    Ok(group)
}
