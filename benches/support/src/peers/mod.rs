//! The engines that lexgen is compared with.
//!
//! Each is built as a shared library when first needed, and loaded to take its turns in the same
//! process. logos needs minutes to compile these sets, which no test or example should wait for.

mod c;
mod library;
mod pattern;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};

use anyhow::Result;

pub use c::Tool;
use library::Loaded;

use crate::engine::Engine;
use crate::inputs::Input;
use crate::scratch::{self, Package};
use crate::source::Generator;

/// A derive's lexer for the input's token set, from a crate of its own.
pub fn derived(generator: Generator, input: &Input) -> Result<Box<dyn Engine>> {
    let name = format!("{:?}", input.set).to_lowercase();
    // An example for each set lets them share dependencies and still be cached one by one.
    let example = |set| format!("[[example]]\nname = \"{set}\"\ncrate-type = [\"cdylib\"]\n");
    let tables = format!("{}\n[dependencies]\n{}", example(&name), generator.dependency());
    let package = Package::new(&format!("scan-{generator:?}").to_lowercase(), &tables)?;
    std::fs::create_dir_all(package.directory.join("examples/sink"))?;
    package.write("src/lib.rs", "")?;
    package.write("examples/sink/mod.rs", include_str!("../sink.rs"))?;
    let source = generator.declare(input.set.definition()) + include_str!("scan.rs.in");
    if package.write(&format!("examples/{name}.rs"), &source)? {
        eprintln!("compiling the {name} set with {generator:?}, once: this can take minutes");
    }
    scratch::output(&mut package.cargo(&["build", "--release", "--example", &name]))?;
    let library = format!("release/examples/{DLL_PREFIX}{name}{DLL_SUFFIX}");
    Ok(Box::new(Loaded::open(&package.target().join(library), input)?))
}
