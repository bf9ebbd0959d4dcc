//! Token sets on which other generators went wrong, through both back ends.

use lexgen::{Lexable, Span};
use serde_json::{Value, json};

type Scanner = fn(&str) -> Vec<(Option<u16>, Span)>;

macro_rules! scanners {
    ($($token:ty),*) => {
        [$(|input| scan::<$token>(input)),*]
    };
}

const COMPILED: &[(usize, [Scanner; 2])] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn scan<'s, T>(input: &'s str) -> Vec<(Option<u16>, Span)>
where
    T: Lexable<'s, Source = str, Extras = ()>,
{
    T::lexer(input).spanned().map(|(item, span)| (item.ok().map(|it| it.kind()), span)).collect()
}

fn input(case: &Value) -> String {
    let Some(pieces) = case["pieces"].as_array() else {
        return case["input"].as_str().unwrap().to_owned();
    };
    let repeat = |it: &Value| it[0].as_str().unwrap().repeat(it[1].as_u64().unwrap() as usize);
    pieces.iter().map(repeat).collect()
}

#[test]
fn both_back_ends_give_the_expected_tokens() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../cases/lexing.json")).unwrap();
    assert_eq!(cases.len(), COMPILED.len());
    for (case, (_, scanners)) in cases.iter().zip(COMPILED) {
        let name = |kind: u16| case["rules"][usize::from(kind)]["name"].clone();
        for scanner in scanners {
            let tokens = scanner(&input(case)).into_iter().map(|(kind, span)| {
                json!([kind.map_or(json!("!error"), name), span.start, span.end])
            });
            assert_eq!(Value::from_iter(tokens), case["expected"], "{}", case["fault"]);
        }
    }
}
