//! The derive's own reading of Rust, against syn's.

use lexgen_core::diagnostic::Span;
use lexgen_core::quoted::Quoted;
use lexgen_core::syntax::{self, Enum, Fields, Parameter};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};

const ATTRIBUTES: &[&str] = &[
    "",
    "",
    "#[a]",
    "/// Text.\n",
    "#[a::b(c)]",
    "#[token(\",\", |x| x < 1)] #[b = 1]",
    "#[c[1]]",
];
const VISIBILITIES: &[&str] = &["", "pub", "pub(crate)", "pub(in crate::a)"];
const PARAMETERS: &[&str] = &[
    "'a",
    "'b: 'a + 'static",
    "T",
    "U: Into<Vec<(u8, u8)>> + ?Sized = Vec<u8>",
    "F: Fn(u8, u8) -> Map<u8, u8>",
    "I: Iterator<Item = u8>",
    "const N: usize = { 1 << 2 }",
];
const TYPES: &[&str] = &[
    "u8",
    "&'a mut str",
    "&'a str",
    "(u8, u8)",
    "[u8; 1 << 2]",
    "Option<Map<u8, Vec<u8>>>",
    "::core::option::Option<&'a str>",
    "&'a Option<u8>",
    "Vec<Option<u8>>",
    "Map<fn(u8, u8) -> u8, u8>",
    "<T as Pair<u8, u8>>::First",
    "for<'x> unsafe extern \"C\" fn(&'x u8) -> Option<u8>",
    "*const dyn Any",
    "Array<{ 1 > 2 }, -1>",
    "name!(a, b)",
    "!",
];
const DISCRIMINANTS: &[&str] = &[
    "",
    "",
    "= 1 << 2",
    "= A | B >> 1",
    "= A < B",
    "= size::<u8, Vec<u8>>()",
    "= <Map<u8, u8>>::N",
    "= 1 + <Map<u8, u8>>::N",
    "= -1",
    "= A as a::Int<u8, B, u8> + 1",
    "= A < <Map<u8, B, u8>>::N",
];

fn random_enum(rng: &mut fastrand::Rng) -> String {
    fn pick(rng: &mut fastrand::Rng, choices: &[&'static str]) -> &'static str {
        choices[rng.usize(..choices.len())]
    }
    fn list(rng: &mut fastrand::Rng, item: fn(&mut fastrand::Rng) -> String) -> String {
        let items = (0..rng.usize(..4)).map(|_| format!("{} {}", pick(rng, ATTRIBUTES), item(rng)));
        let text = items.collect::<Vec<_>>().join(",");
        if !text.is_empty() && rng.bool() { text + "," } else { text }
    }
    let variants = list(rng, |rng| {
        let fields = match rng.u8(..3) {
            0 => String::new(),
            1 => format!("({})", list(rng, |rng| pick(rng, TYPES).into())),
            _ => format!("{{{}}}", list(rng, |rng| format!("r#in: {}", pick(rng, TYPES)))),
        };
        format!("V{} {fields} {}", rng.u8(..), pick(rng, DISCRIMINANTS))
    });
    let generics = format!("<{}>", list(rng, |rng| pick(rng, PARAMETERS).into()));
    let generics = if rng.bool() { &generics } else { "" };
    let bounds = pick(rng, &["", "where Map<u8, u8>: Fn() -> u8,"]);
    let (attributes, visibility) = (pick(rng, ATTRIBUTES), pick(rng, VISIBILITIES));
    format!("{attributes} {visibility} enum Token{generics} {bounds} {{ {variants} }}")
}

fn text(tokens: impl ToTokens) -> String {
    tokens.into_token_stream().to_string().replace(' ', "")
}

fn ours(item: &Enum) -> Vec<String> {
    let attributes = |list: &[syntax::Attribute]| -> Vec<String> {
        list.iter().map(|it| format!("{} {:?}", it.name, it.arguments().map(text))).collect()
    };
    let mut parts = attributes(&item.attributes);
    parts.extend([text(&item.visibility), text(&item.name)]);
    parts.extend(item.parameters.iter().map(|parameter| match parameter {
        Parameter::Lifetime { name, declaration } => format!("{name} {}", text(declaration)),
        Parameter::Type { name, declaration } => format!("type {name} {}", text(declaration)),
        Parameter::Const { name, declaration } => format!("const {name} {}", text(declaration)),
    }));
    for variant in item.variants.as_ref().unwrap() {
        parts.extend(attributes(&variant.attributes));
        parts.push(format!("{} {}", variant.name, matches!(variant.fields, Fields::Unit)));
        let (Fields::Named(fields) | Fields::Unnamed(fields)) = &variant.fields else { continue };
        for field @ syntax::Field { name, ty } in fields {
            parts.push(format!("{} {}", text(quote!(#name #(#ty)*)), field.is_option()));
        }
    }
    parts
}

fn theirs(item: &syn::ItemEnum) -> Vec<String> {
    let attributes = |list: &[syn::Attribute]| -> Vec<String> {
        let one = |it: &syn::Attribute| {
            let arguments = it.meta.require_list().ok().map(|list| text(&list.tokens));
            Some(format!("{} {arguments:?}", it.path().get_ident()?))
        };
        list.iter().filter_map(one).collect()
    };
    let mut parts = attributes(&item.attrs);
    parts.extend([text(&item.vis), text(&item.ident)]);
    parts.extend(item.generics.params.iter().map(|parameter| match parameter {
        syn::GenericParam::Lifetime(syn::LifetimeParam {
            lifetime, colon_token, bounds, ..
        }) => {
            format!("{lifetime} {}", text(quote!(#lifetime #colon_token #bounds)))
        }
        syn::GenericParam::Type(syn::TypeParam { ident, colon_token, bounds, .. }) => {
            format!("type {ident} {}", text(quote!(#ident #colon_token #bounds)))
        }
        syn::GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
            format!("const {ident} {}", text(quote!(const #ident: #ty)))
        }
    }));
    for variant in &item.variants {
        parts.extend(attributes(&variant.attrs));
        parts.push(format!("{} {}", variant.ident, matches!(variant.fields, syn::Fields::Unit)));
        for syn::Field { ident, ty, .. } in &variant.fields {
            let is_option = matches!(ty, syn::Type::Path(it) if it.path.segments.last().unwrap().ident == "Option");
            parts.push(format!("{} {is_option}", text(quote!(#ident #ty))));
        }
    }
    parts
}

fn tokens(source: &str) -> Vec<TokenTree> {
    source.parse::<TokenStream>().unwrap().into_iter().collect()
}

#[test]
fn enums_have_the_same_parts() {
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..1000 {
        let source = random_enum(&mut rng);
        let expected = theirs(&syn::parse_str(&source).expect(&source));
        assert_eq!(ours(&Enum::of(source.parse().unwrap()).unwrap()), expected, "{source}");
    }
}

#[test]
fn the_same_tokens_are_types() {
    let others = ["", "1 + 1", "\"u8\"", "u8 skip", "u8 a = b", "Vec<u8", "u8>", "a.b", "|x| x"];
    for source in TYPES.iter().chain(&others) {
        let expected = syn::parse_str::<syn::Type>(source).is_ok();
        assert_eq!(syntax::is_type(&tokens(source)), expected, "{source}");
    }
}

#[test]
fn the_same_tokens_are_paths() {
    let paths = ["f", "::a::f", "Self::f", "f::<u8, Vec<u8>>", "<T as A<u8>>::f"];
    let others = ["", "a::", "f(1)", "move |x| x", "(f)", "&f", "a < b", "f as F", "\"f\"", "m!()"];
    for source in paths.iter().chain(&others) {
        let expected = syn::parse_str::<syn::ExprPath>(source).is_ok();
        assert_eq!(syntax::is_path(&tokens(source)), expected, "{source}");
    }
}

#[test]
fn the_same_words_are_identifiers() {
    for word in ["a", "é", "_a", "r#fn", "union", "_", "fn", "Self", "try", "1a", "a b", "a'", ""]
    {
        let expected = syn::parse_str::<syn::Ident>(word).ok();
        assert_eq!(syntax::identifier(word), expected, "{word}");
    }
}

#[test]
fn literals_have_the_same_values() {
    const PIECES: &[&str] = &[
        "a",
        " ",
        "#",
        "é",
        "\n",
        "'",
        r"\n",
        r"\r",
        r"\t",
        r"\0",
        r"\\",
        r"\'",
        r#"\""#,
        r"\x41",
        r"\xFF",
        r"\u{e9}",
        r"\u{1_F600}",
        "\\\n \t",
        "}",
    ];
    const QUOTES: &[(&str, &str)] = &[
        ("\"", "\""),
        ("b\"", "\""),
        ("r\"", "\""),
        ("r##\"", "\"##"),
        ("br#\"", "\"#"),
        ("c\"", "\""),
        ("'", "'"),
        ("b'", "'"),
    ];
    let (mut rng, mut strings) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..5000 {
        let (open, close) = rng.choice(QUOTES).unwrap();
        let body: String = (0..rng.usize(..5)).map(|_| *rng.choice(PIECES).unwrap()).collect();
        let written = format!("{open}{body}{close}");
        let found = Quoted::rust(&written, Span::default()).map(|it| (it.value, it.is_bytes));
        let expected = match syn::parse_str(&written) {
            Ok(syn::Lit::Str(text)) => Some((text.value().into_bytes(), false)),
            Ok(syn::Lit::ByteStr(bytes)) => Some((bytes.value(), true)),
            Ok(_) => None,
            Err(_) => continue,
        };
        strings += usize::from(expected.is_some());
        assert_eq!(found, expected, "{written}");
    }
    assert!(strings > 2000);
}
