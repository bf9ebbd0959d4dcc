//! Build time and code size beside logos. `docs/performance.md` describes the method.

mod back_ends;
mod clock;
mod user;

use anyhow::{Result, ensure};
use lexgen_bench::sets::{Definition, Rule, Set};
use lexgen_bench::source::Generator;
use lexgen_bench::table::Table;
use lexgen_bench::timing;

use clock::Time;
use user::{Origin, Profile, UserCrate};

const USAGE: &str = "\
usage: cargo bench --bench compile -- [--cap SECONDS] [rebuild] [clean] [size] [back-ends]

  --cap SECONDS  stop rustc after this much CPU time (default 60)";

const UNICODE_IDENTIFIER: &str = r"\p{XID_Start}\p{XID_Continue}*";

/// A name, the pattern of an identifier, and a number of case-insensitive keywords.
const KEYWORD_SETS: [(&str, &str, usize); 4] = [
    ("Unicode identifier, 50 keywords", UNICODE_IDENTIFIER, 50),
    ("Unicode identifier, 300 keywords", UNICODE_IDENTIFIER, 300),
    (r"`\w{1,8}`, 50 keywords", r"\w{1,8}", 50),
    ("ASCII identifier, 500 keywords", "[a-zA-Z_][a-zA-Z0-9_]*", 500),
];

const CLEAN_ROUNDS: usize = 3;

type Part = fn(&[UserCrate; 2]) -> Result<()>;
const PARTS: [(&str, Part); 4] = [
    ("rebuild", rebuilds),
    ("clean", clean_builds),
    ("size", sizes),
    ("back-ends", back_ends::compare),
];

fn main() -> Result<()> {
    timing::require_release_build();
    let mut arguments = pico_args::Arguments::from_env();
    arguments.contains("--bench");
    let cap = arguments.opt_value_from_str("--cap")?.unwrap_or(60);
    let chosen = arguments.finish();
    ensure!(chosen.iter().all(|word| PARTS.iter().any(|(name, _)| word == name)), USAGE);

    let crates = [UserCrate::new(Generator::Lexgen, cap)?, UserCrate::new(Generator::Logos, cap)?];
    for (name, part) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            part(&crates)?;
        }
    }
    Ok(())
}

fn rebuilds([lexgen, logos]: &[UserCrate; 2]) -> Result<()> {
    let mut table = Table::new(["Token set", "Profile", "lexgen", "logos", "Ratio"]);
    for (name, identifier, count) in KEYWORD_SETS {
        let identifier = [regex(identifier)];
        let mut variants = keywords(count);
        variants.push(("Identifier", &identifier));
        let definition = Definition { skips: &[regex(r"[ \t\r\n]+")], variants: &variants };
        for profile in [Profile::Debug, Profile::Release] {
            eprintln!("building: {name}, {profile:?}");
            let ours = lexgen.rebuild(definition, profile)?.finished()?.cpu;
            let theirs = logos.rebuild(definition, profile)?;
            let bound = if theirs.capped { "over " } else { "" };
            let cells = [
                format!("{profile:?}"),
                format!("{ours:.2}"),
                format!("{bound}{:.1}", theirs.cpu),
                format!("{bound}{:.0}", (theirs.cpu / ours).floor()),
            ];
            table.row(name, cells);
        }
    }
    println!("CPU seconds to rebuild a crate whose dependencies are compiled:\n\n{table}");
    Ok(())
}

fn clean_builds(crates: &[UserCrate; 2]) -> Result<()> {
    const BUILDS: [(&str, Profile, Origin); 3] = [
        ("Debug", Profile::Debug, Origin::Fetched),
        ("Debug, lexgen by `path`", Profile::Debug, Origin::Path),
        ("Release", Profile::Release, Origin::Fetched),
    ];
    let headings = ["Build", "lexgen", "logos", "Ratio", "lexgen, CPU", "logos, CPU", "Ratio"];
    let mut table = Table::new(headings);
    for (name, profile, origin) in BUILDS {
        eprintln!("building: {name}");
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..CLEAN_ROUNDS {
            for (user, times) in crates.iter().zip(&mut times) {
                times.push(user.clean_build(Set::Json.definition(), profile, origin)?.finished()?);
            }
        }
        let compare = |measure: fn(&Time) -> f64| {
            let median = |times: &Vec<Time>| timing::median(times.iter().map(measure).collect());
            let [ours, theirs] = times.each_ref().map(median);
            [format!("{ours:.1}"), format!("{theirs:.1}"), format!("{:.2}", theirs / ours)]
        };
        table.row(name, [compare(|time| time.elapsed), compare(|time| time.cpu)].concat());
    }
    println!("Seconds to build a JSON lexer and its dependencies:\n\n{table}");
    Ok(())
}

fn sizes([lexgen, logos]: &[UserCrate; 2]) -> Result<()> {
    let rust = Set::Rust.definition();
    let (lexgen, logos) = (lexgen.size(rust)?, logos.size(rust)?);
    let mut table = Table::new(["Section", "lexgen", "logos"]);
    table.row("Machine code", [lexgen.code, logos.code].map(|bytes| bytes.to_string()));
    table.row("Constant data", [lexgen.data, logos.data].map(|bytes| bytes.to_string()));
    println!("Bytes that the Rust token set adds to a release build:\n\n{table}");
    Ok(())
}

fn regex(pattern: &str) -> Rule<'_> {
    Rule { attribute: "regex", pattern, arguments: "" }
}

/// So many of the SQL keywords, spread over the alphabet.
fn keywords<'a>(count: usize) -> Vec<(&'a str, &'a [Rule<'a>])> {
    let variants = Set::Sql.definition().variants.iter();
    let all: Vec<_> = variants.filter(|(_, rules)| rules[0].ignores_case()).collect();
    (0..count).map(|index| *all[index * all.len() / count]).collect()
}
