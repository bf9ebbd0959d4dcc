//! The interface for build scripts.

use lexgen_core::{Backend, Builder, Limit};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;

fn files(definition: &str) -> (TempDir, Builder, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let (input, output) = (folder.path().join("t.lexgen"), folder.path().join("out/t.rs"));
    fs::write(&input, definition).unwrap();
    (folder, Builder::new(input).output(&output), output)
}

fn modified(path: &Path) -> SystemTime {
    path.metadata().unwrap().modified().unwrap()
}

#[test]
fn an_unchanged_file_is_left_alone_and_a_changed_one_replaced() {
    let (_folder, builder, output) = files("token A = /a+b/");
    builder.clone().backend(Backend::Match).build().unwrap();
    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
    fs::File::options().write(true).open(&output).unwrap().set_modified(long_ago).unwrap();
    builder.clone().backend(Backend::Match).build().unwrap();
    assert_eq!(modified(&output), long_ago);

    // A second name for the old file shows whether it was written in place.
    let (old, old_text) = (output.with_extension("old"), fs::read(&output).unwrap());
    fs::hard_link(&output, &old).unwrap();
    builder.backend(Backend::Table).build().unwrap();
    assert!(fs::read(&output).unwrap() != old_text && fs::read(&old).unwrap() == old_text);
    assert_eq!(fs::read_dir(output.parent().unwrap()).unwrap().count(), 2);
}

#[test]
fn an_error_prints_as_a_diagnostic_and_writes_nothing() {
    let (_folder, builder, output) = files("token A = /a{20}/");
    let error = builder.limit(Limit::Repeat, 10).build().unwrap_err();
    let shown = format!("{error:?}");
    assert!(
        shown.contains("`A` passes the limit of 10 repeats") && shown.contains("t.lexgen:1:13"),
        "{shown}"
    );
    assert!(!output.exists());
    let _: Box<dyn std::error::Error + Send + Sync> = error.into();
}

#[test]
fn the_source_is_never_overwritten() {
    let (folder, builder, _) = files("token A = /a/");
    let source = folder.path().join("./t.lexgen");
    assert!(builder.output(&source).build().unwrap_err().to_string().contains("overwrite"));
    assert_eq!(fs::read_to_string(source).unwrap(), "token A = /a/");
}

#[test]
fn a_file_past_the_limit_is_refused() {
    let (_folder, builder, _) = files("token A = /a/");
    let error = builder.limit(Limit::FileSize, 5).build().unwrap_err().to_string();
    assert!(error.contains("limit of 5 bytes") && error.contains("file_size=N"), "{error}");
}
