//! `lexgen lex` holds one token at a time, and not its input.

use crate::Folder;
use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc::channel;
use std::time::Duration;

const TEXTS: &str = "skip /[ \\n]+/\ntoken Word = /\\w+/\ntoken Text = /'[^']*'/";

#[test]
fn tokens_come_before_the_input_ends() {
    let folder = Folder::with(TEXTS);
    let mut child = folder.command("lex t.lexgen --format tsv").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let (stdout, (sender, receiver)) = (BufReader::new(child.stdout.take().unwrap()), channel());
    std::thread::spawn(move || stdout.lines().try_for_each(|line| sender.send(line.unwrap())));
    // The deadline only turns a hang into a failure.
    let mut lines = std::iter::from_fn(|| receiver.recv_timeout(Duration::from_secs(120)).ok());
    stdin.write_all(b"one caf\xC3").unwrap();
    assert_eq!(lines.next().unwrap(), "Word\t0\t3");
    stdin.write_all(b"\xA9 'a").unwrap();
    assert_eq!(lines.next().unwrap(), "Word\t4\t9");
    stdin.write_all(b"'z").unwrap();
    assert_eq!(lines.next().unwrap(), "Text\t10\t13");
    drop(stdin);
    assert_eq!(Vec::from_iter(lines), ["Word\t13\t14"]);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_token_past_the_limit_ends_it_after_the_tokens_before() {
    let folder = Folder::with(TEXTS);
    let input = format!("a{}'{}' b", " ".repeat(300_000), "x".repeat(200_000));
    let ran = folder.run("lex t.lexgen --format json --max-token 100000", &input);
    ran.assert(2, "the token at byte 300001 does not end within 100000 bytes");
    assert_eq!(ran.stdout, "[\n{\"kind\":\"Word\",\"start\":0,\"end\":1,\"text\":\"a\"}\n]\n");
    let ran = folder.run("lex t.lexgen --format tsv", &input);
    assert_eq!(ran.stdout, "Word\t0\t1\nText\t300001\t500003\nWord\t500004\t500005\n");
}

#[test]
fn what_comes_before_invalid_input_is_printed() {
    let ran = Folder::with(TEXTS).run("lex t.lexgen --format tsv", b"one caf\xE9 two");
    ran.assert(2, "invalid UTF-8 at byte 7");
    assert_eq!(ran.stdout, "Word\t0\t3\nWord\t4\t7\n");
}

#[cfg(unix)]
#[test]
fn only_large_input_draws_a_bar_and_only_on_a_terminal() {
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
    use std::{fs::File, io::Read};

    let folder = Folder::with(TEXTS);
    folder.write("small", "word");
    folder.write("large", " ".repeat(5 << 20) + "word");
    let on_terminal = |input: &str| {
        let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
        let name = ptsname(&screen, []).unwrap().into_string().unwrap();
        let child = (folder.command(&format!("lex t.lexgen {input} --format tsv")))
            .env("TERM", "xterm")
            .stderr(File::options().write(true).open(name).unwrap())
            .spawn()
            .unwrap();
        // Linux reports an error once the other end has closed.
        let mut shown = Vec::new();
        _ = File::from(screen).read_to_end(&mut shown);
        assert!(child.wait_with_output().unwrap().stdout.starts_with(b"Word\t"));
        String::from_utf8(shown).unwrap()
    };
    let shown = on_terminal("large");
    assert!(shown.contains("of 5.00 MiB") && shown.ends_with("\x1B[2K"), "{shown:?}");
    assert_eq!(on_terminal("small"), "");
    assert_eq!(folder.run("lex t.lexgen large", "").stderr, "");
}
