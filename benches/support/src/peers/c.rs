//! re2c and flex, given the same token sets as the derives.

use std::env::consts::DLL_EXTENSION;
use std::fs;
use std::process::Command;

use anyhow::Result;

use super::library::Loaded;
use super::pattern;
use crate::engine::Engine;
use crate::inputs::Input;
use crate::scratch;
use crate::sets::Definition;

/// A generator of C lexers.
pub struct Tool {
    /// The heading of its column.
    pub name: &'static str,
    program: &'static str,
    flags: &'static [&'static str],
    template: &'static str,
}

impl Tool {
    /// re2c, and flex with its fastest tables.
    pub const ALL: [Tool; 2] = [
        Tool { name: "re2c", program: "re2c", flags: &[], template: include_str!("scan.re") },
        Tool {
            name: "flex",
            program: "flex",
            flags: &["-Cf", "-8"],
            template: include_str!("scan.l"),
        },
    ];

    /// Whether it and a C compiler are on the path.
    pub fn is_installed(&self) -> bool {
        let runs = |program| scratch::output(Command::new(program).arg("--version")).is_ok();
        runs(self.program) && runs("cc")
    }

    /// Its lexer for the input's token set.
    pub fn engine(&self, input: &Input) -> Result<Box<dyn Engine>> {
        let stem = scratch::directory(self.program)?.join(format!("{:?}", input.set));
        let [definition, code, library] =
            ["in", "c", DLL_EXTENSION].map(|e| stem.with_extension(e));
        let source = self.template.replace("@SINK@", include_str!("sink.h"));
        let source = source.replace("@RULES@", &rules(input.set.definition())?);
        if scratch::update(&definition, &source)? && library.exists() {
            fs::remove_file(&library)?;
        }
        if !library.exists() {
            eprintln!("compiling the {:?} set with {}", input.set, self.name);
            let mut generate = Command::new(self.program);
            scratch::output(generate.args(self.flags).arg("-o").args([&code, &definition]))?;
            let flags = ["-O3", "-shared", "-fPIC", "-fvisibility=hidden", "-o"];
            scratch::output(Command::new("cc").args(flags).args([&library, &code]))?;
        }
        Ok(Box::new(Loaded::open(&library, input)?))
    }
}

/// Both tools break ties by order. In these sets the default priorities come to this: literals,
/// then patterns, then skips.
fn rules(definition: Definition) -> Result<String> {
    let mut rules = Vec::new();
    for (kind, (_, variant)) in definition.variants.iter().enumerate() {
        rules.extend(variant.iter().map(|rule| (rule, format!("EMIT({kind});"))));
    }
    rules.extend(definition.skips.iter().map(|rule| (rule, "SKIP;".into())));
    rules.sort_by_key(|(rule, _)| !rule.is_literal());
    let line = |(rule, action)| Ok(format!("{} {{ {action} }}\n", pattern::translate(rule)?));
    rules.into_iter().map(line).collect()
}
