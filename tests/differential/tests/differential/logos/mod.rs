//! The `Logos` derive against logos itself.
#![expect(clippy::duplicate_mod, reason = "one file is compiled with each library")]

use crate::subject::FromBytes;
use fastrand::Rng;
use lexgen::Span;
use lexgen_differential::random;

#[path = "."]
mod theirs {
    use ::logos as library;
    #[expect(dead_code, reason = "payloads are only printed")]
    pub mod enums;
}

#[path = "."]
mod ours {
    use ::lexgen as library;
    #[expect(dead_code, reason = "payloads are only printed")]
    pub mod enums;
}

/// An item and its span.
type Line = (String, Span);
/// The items of an ordinary lexer and of a partial one.
type Transcript = [Vec<Line>; 2];
type Sample = (&'static str, &'static str, fn(&str) -> Transcript);
type Run = fn(&[u8]) -> Transcript;

macro_rules! transcripts {
    ($theirs:ty, $ours:ty) => {
        [
            |input| theirs::enums::transcript::<$theirs>(FromBytes::from_bytes(input)),
            |input| ours::enums::transcript::<$ours>(FromBytes::from_bytes(input)),
        ]
    };
}

const RANDOM: &[(u64, [Run; 2])] = include!(concat!(env!("OUT_DIR"), "/logos.rs"));

/// The transcripts must be equal up to one of two documented differences: logos runs an error on
/// into a character, or, if the enum `asserts`, only one waits at the last token of partial input.
fn difference(input: &[u8], theirs: Transcript, ours: Transcript, asserts: bool) -> Option<String> {
    let theirs_whole = &theirs[0];
    (theirs.iter().zip(&ours).zip(["whole", "partial"])).find_map(|((theirs, ours), kind)| {
        let (their, our) = theirs.iter().zip(ours).find(|(their, our)| their != our)?;
        let swallowed = input.get(our.1.end..their.1.end).and_then(|it| str::from_utf8(it).ok());
        let runs_on = their.0.starts_with("Some(Err")
            && swallowed.is_some_and(|it| it.chars().count() == 1 && !it.is_ascii());
        let waits_for = |one: &Line, other: &Line| {
            one.0.starts_with("None") && other.1.end == input.len() && theirs_whole.contains(other)
        };
        let waits =
            asserts && kind == "partial" && (waits_for(their, our) || waits_for(our, their));
        let is_documented = their.1.start == our.1.start && (runs_on || waits);
        let input = input.escape_ascii();
        (!is_documented).then(|| format!("{kind} b\"{input}\": logos {their:?}, lexgen {our:?}"))
    })
}

#[test]
fn written_enums_behave_alike() {
    let rng = &mut Rng::with_seed(0);
    let samples = theirs::enums::SAMPLES.iter().zip(ours::enums::SAMPLES);
    let differences = samples.filter_map(|((name, pieces, theirs), (_, _, ours))| {
        let pieces = Vec::from_iter(pieces.split('|'));
        (0..600).find_map(|round| {
            let count = if round < 590 { round / 50 + 1 } else { 200 };
            let input = String::from_iter((0..count).map(|_| *rng.choice(&pieces).unwrap()));
            let difference =
                difference(input.as_bytes(), theirs(&input), ours(&input), *name == "Assertions")?;
            Some(format!("{name}, {difference}\n"))
        })
    });
    crate::assert_none(differences);
}

#[test]
fn random_enums_behave_alike() {
    crate::assert_none(RANDOM.iter().filter_map(|&(seed, [theirs, ours])| {
        let (definition, rng) = (random::for_logos(seed), &mut Rng::with_seed(seed));
        let patterns = definition.patterns();
        (0..150).find_map(|round| {
            let input = random::input(&definition, &patterns, 1 + round * round / 80, rng);
            let difference = difference(&input, theirs(&input), ours(&input), false)?;
            Some(format!("seed {seed}, {difference}\n{}", definition.to_enum("Logos", "")))
        })
    }));
}

/// Agreement alone would also hold if an enum did not exercise what it was written for.
#[test]
fn the_enums_reach_the_corners_that_they_aim_at() {
    let first = |name, input, kind: usize| {
        let sample = theirs::enums::SAMPLES.iter().find(|sample| sample.0 == name).unwrap();
        let (item, span) = sample.2(input)[kind].remove(0);
        format!("{item} {span:?}")
    };
    assert_eq!(first("Lazy", "/*a*/a*/", 0), "Some(Ok(Comment)) () 0..8");
    assert_eq!(first("Lazy", "ab", 0), "Some(Ok(Either)) () 0..2");
    assert_eq!(first("Priorities", "é", 0), "Some(Ok(CountsBytes)) () 0..2");
    assert_eq!(first("Subpatterns", "%(?:", 0), "Some(Ok(InsideClass)) () 0..4");
    assert_eq!(first("Assertions", "c\n", 0), "Some(Ok(AtLineEnd)) () 0..1");
    assert_eq!(first("Assertions", "f", 1), "Some(Ok(AtEnd)) () 0..1");
    assert_eq!(first("Assertions", "a", 1), "None () 0..0");
}
