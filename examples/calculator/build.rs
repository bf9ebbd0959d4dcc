//! Turns `src/tokens.lexgen` into `$OUT_DIR/tokens.rs`.

fn main() -> Result<(), lexgen_core::Error> {
    lexgen_core::build("src/tokens.lexgen")
}
