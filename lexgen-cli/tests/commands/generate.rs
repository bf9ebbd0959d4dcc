use crate::Folder;
use std::fs;

#[test]
fn check_tells_a_current_file_from_a_stale_one() {
    let folder = Folder::with("token A = /a+b/");
    folder.run("gen t.lexgen -o t.rs --check", "").assert(1, "t.rs is missing");
    assert!(!folder.path("t.rs").exists());
    folder.run("gen t.lexgen -o t.rs", "").assert(0, "");
    let written = fs::read_to_string(folder.path("t.rs")).unwrap();
    assert!(
        written.starts_with("// @generated") && written == folder.run("gen t.lexgen", "").stdout
    );

    folder.run("gen ./t.lexgen -o t.rs --check", "").assert(0, "");
    folder.run("gen t.lexgen -o t.rs --check --backend table", "").assert(1, "t.rs is stale");
    folder.write("t.rs", written.replace('\n', "\r\n"));
    folder.run("gen t.lexgen -o t.rs --check", "").assert(0, "");
    folder.write("t.lexgen", "token A = /a+c/");
    folder.run("gen t.lexgen -o t.rs --check", "").assert(1, "stale");
    folder.run("gen t.lexgen --check", "").assert(2, "--output");
}

#[test]
fn a_failure_destroys_nothing() {
    let folder = Folder::with("token A = /a*/");
    let source = "#[derive(Lexer)] enum T { #[token(\"a\")] A }";
    folder.write("t.rs", source);
    folder.run("gen t.lexgen -o t.rs", "").assert(2, "empty string");
    folder.run("gen t.rs -o t.rs", "").assert(2, "overwrite its source");
    folder.run("gen t.rs -o t.lexgen/out.rs", "").assert(2, "cannot write");
    assert_eq!(fs::read_to_string(folder.path("t.rs")).unwrap(), source);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link() {
    let folder = Folder::with("token A = /a+/");
    folder.write("real.rs", "old");
    std::os::unix::fs::symlink("real.rs", folder.path("link.rs")).unwrap();
    folder.run("gen t.lexgen -o link.rs", "").assert(0, "");
    assert!(folder.path("link.rs").is_symlink());
    folder.run("gen t.lexgen -o real.rs --check", "").assert(0, "");
}

#[test]
fn a_callback_that_is_not_rust_is_an_error_at_the_callback() {
    let folder = Folder::with("");
    folder.write("t.rs", "#[derive(Lexer)]\nenum T {\n    #[token(\"a\", |lex| let let)] A }");
    folder.run("gen t.rs", "").assert(2, "t.rs:3:");
}

#[test]
fn a_type_or_a_callback_that_stops_short_is_an_error_at_its_end() {
    let folder = Folder::with("");
    for (setting, parameter, column) in [
        ("extras = fn", "", 18),
        ("error = &", "", 17),
        ("type P = fn", "<P>", 18),
        ("skip(\"b\", |_| 1 +)", "", 25),
        ("error(u8, make::)", "", 24),
    ] {
        let body = "{ #[token(\"a\")] A }";
        folder.write(
            "t.rs",
            format!("#[derive(Lexer)]\n#[lexer({setting})] enum T{parameter} {body}"),
        );
        folder.run("gen t.rs", "").assert(2, &format!("t.rs:2:{column}"));
    }
}
