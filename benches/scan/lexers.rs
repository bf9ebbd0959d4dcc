//! The token sets as lexgen lexers, in each back end and through the bulk call.

use lexgen::Span;
use lexgen_bench::engine::Named;
use lexgen_bench::sets::Set;

/// The length of the arrays that the bulk call fills.
const BATCH: usize = 256;

const _: () = assert!(lexgen::ERROR_KIND == lexgen_bench::sink::ERROR);

/// The engines for a token set, the default one first.
pub fn engines(set: Set) -> Vec<Named> {
    match set {
        Set::Json => sets::json::engines(),
        Set::C => sets::c::engines(),
        Set::Rust => sets::rust::engines(),
        Set::Python => sets::python::engines(),
        Set::Sql => sets::sql::engines(),
    }
}

/// The arrays of the bulk call, which are reused from one text to the next.
struct Batch {
    kinds: Vec<u16>,
    spans: Vec<Span>,
}

impl Default for Batch {
    fn default() -> Self {
        Batch { kinds: vec![0; BATCH], spans: vec![0..0; BATCH] }
    }
}

macro_rules! back_end {
    ($module:ident $name:tt $(skip $skip:tt;)* $($(#$rule:tt)+ $variant:ident,)*) => {
        mod $module {
            #[derive(lexgen::Lexer)]
            #[lexer(backend = $name)]
            $(#[lexer(skip $skip)])*
            pub enum Token { $($(#$rule)+ $variant,)* }

            pub struct Iterate;

            impl super::Scanner for Iterate {
                // A symbol of its own lets a profiler tell the engines apart.
                #[inline(never)]
                fn scan<S: super::Sink>(&mut self, text: &str, sink: S) -> S {
                    lexgen_bench::drain!(Token::lexer(text), sink)
                }
            }
        }
    };
}

macro_rules! token_set {
    ($($set:tt)*) => {
        use lexgen_bench::engine::{Named, Scanner};
        use lexgen_bench::sink::Sink;

        back_end!(auto "auto" $($set)*);
        back_end!(direct "match" $($set)*);
        back_end!(table "table" $($set)*);

        #[derive(Default)]
        struct Bulk(crate::lexers::Batch);

        impl Scanner for Bulk {
            #[inline(never)]
            fn scan<S: Sink>(&mut self, text: &str, mut sink: S) -> S {
                let crate::lexers::Batch { kinds, spans } = &mut self.0;
                let mut lexer = auto::Token::lexer(text);
                while let count @ 1.. = lexer.fill(kinds, spans) {
                    for (kind, span) in kinds[..count].iter().zip(&spans[..count]) {
                        sink.push(*kind, span.clone());
                    }
                }
                sink
            }
        }

        pub fn engines() -> Vec<Named> {
            vec![
                ("auto", Box::new(auto::Iterate)),
                ("match", Box::new(direct::Iterate)),
                ("table", Box::new(table::Iterate)),
                ("bulk", Box::new(Bulk::default())),
            ]
        }
    };
}

#[path = "../support/sets/mod.rs"]
mod sets;
