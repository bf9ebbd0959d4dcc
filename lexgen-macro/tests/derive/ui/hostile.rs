// The compiler survives each of these.
use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(limits(dfa_states = 2000))]
enum Exponential {
    #[regex("(a|b)*a(a|b){40}")]
    Far,
}

#[derive(Lexer)]
#[lexer(limits(nfa_states = 5000))]
enum Repeats {
    #[regex("((a{999}){999}){999}")]
    Many,
}

#[derive(Lexer)]
#[lexer(subpattern a = "x(?&b)", subpattern b = "y(?&a)")]
enum Cycle {
    #[regex("(?&a)")]
    Endless,
}

#[derive(Lexer)]
#[lexer(limits(nesting = 8))]
enum Deep {
    #[regex("(((((((((a)))))))))")]
    Nine,
}

fn main() {}
