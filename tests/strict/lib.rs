//! Generated code in the least forgiving crate that a user could have.
//!
//! It links with neither `std` nor an allocator, and every name of the prelude means something else.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(unused_qualifications, unused_results, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::all, clippy::pedantic)]

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

macro_rules! shadow {
    () => {
        shadow!(Option Some None Result Ok Err Default Clone Copy Into From Iterator Sized Send);
        shadow!(PartialEq Eq Debug Hash Lexer Logos Span Error Mode State Scanner Tables);
        shadow!(core lexgen);
    };
    ($($name:ident)+) => {
        $(
            #[allow(dead_code, non_camel_case_types)]
            struct $name;
        )+
    };
}

macro_rules! derived {
    ($module:ident, $backend:literal) => {
        /// The derives with one back end.
        pub mod $module {
            shadow!();
            // Among the files, one has an enum of this name.
            shadow!(Source);

            /// Tokens with every feature.
            #[derive(::lexgen::Lexer, Debug)]
            #[lexer(backend = $backend, extras = u32, skip " +", skip(r"/\*(?s:.)*?\*/"))]
            #[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
            pub enum Token<'s> {
                /// A slice.
                #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
                Name(&'s str),
                /// Keywords.
                #[token("if", ignore(case))]
                #[token("a_long_keyword")]
                Keyword,
                /// A callback.
                #[regex("[0-9]+", |lex| lex.slice().parse())]
                Int(u32),
                /// Groups.
                #[regex(r"(?<whole>[0-9]+)\.", not_followed_by = r"\.")]
                Real {
                    /// A group.
                    whole: &'s str,
                },
                /// Tails and modes.
                #[regex("<(?<fence>=*)<", until = ">{fence}>")]
                #[token("`", push = Quoted)]
                #[token("`", mode = Quoted, pop, callback = |lex| lex.extras += 1)]
                Other,
                /// A line break.
                #[token("\n")]
                Newline,
                /// An indent.
                Indent,
                /// A dedent.
                Dedent,
            }

            /// The other dialect, on bytes.
            #[derive(::lexgen::Logos, Debug)]
            #[logos(crate = ::lexgen, backend = $backend, utf8 = false)]
            pub enum Byte {
                /// Any byte.
                #[regex(b"(?s:.)")]
                Any,
            }
        }
    };
}
derived!(derived_direct, "match");
derived!(derived_table, "table");

// Lints spare much of what a macro writes, but nothing in a file.
macro_rules! generated {
    ($module:ident, $file:literal) => {
        /// The output of `lexgen gen`.
        pub mod $module {
            shadow!();
            include!(concat!(env!("CARGO_MANIFEST_DIR"), "/", $file));
        }
    };
}
generated!(features_direct, "features-match.rs");
generated!(features_table, "features-table.rs");
generated!(source_direct, "source-match.rs");
generated!(source_table, "source-table.rs");
generated!(tiny_direct, "tiny-match.rs");
generated!(tiny_table, "tiny-table.rs");
