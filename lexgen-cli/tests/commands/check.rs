use crate::Folder;

fn unmatched(definition: &str) -> Vec<String> {
    let ran = Folder::with(definition).run("check t.lexgen", "");
    ran.assert(0, "");
    let lines = ran.stdout.lines().filter_map(|line| line.strip_prefix("unmatched"));
    lines.map(|line| line.trim().to_owned()).collect()
}

#[test]
fn it_gives_the_size_of_each_stage() {
    let ran = Folder::with("token A = /(a|b)*abb/").run("check t.lexgen", "");
    // The textbook's automaton for this pattern has four states.
    assert!(ran.stdout.contains("minimal DFA  4 states"));
    insta::assert_snapshot!(ran.stdout);
}

#[test]
fn warnings_do_not_fail() {
    let folder = Folder::with("token A = /[a-z]/, priority = 9\ntoken B = \"b\"");
    folder.run("check t.lexgen", "").assert(0, "warning: `B` can never win");
}

#[test]
fn the_command_line_overrides_the_limits_of_the_file() {
    let folder = Folder::with("limits repeat = 5\ntoken A = /a{9}/");
    folder.run("check t.lexgen", "").assert(2, "`repeat`");
    folder.run("check t.lexgen --limit-size repeat=9", "").assert(0, "");
}

#[test]
fn it_shows_a_shortest_input_that_no_rule_matches() {
    assert_eq!(unmatched("token A = /[^x]/\ntoken B = \"xy\""), [r#"no rule matches "x""#]);
    assert_eq!(unmatched("token A = /(?s)./"), ["none: every input begins with a match"]);
    assert_eq!(
        unmatched("token A = /[^x]/\ntoken X = \"x\", not_followed_by = /yz/"),
        [r#"no rule matches "xyz""#]
    );
    assert_eq!(
        unmatched("token A = /[^x]/\ntoken X = /^x/"),
        [r#"no rule matches "x" after a line feed"#]
    );
    assert_eq!(
        unmatched("token A = /[^x]/, push = In\ntoken B = /[^y]/, mode = In"),
        [r#"in Main, no rule matches "x""#, r#"in In, no rule matches "y""#]
    );
}
