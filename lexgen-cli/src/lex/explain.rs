//! `lexgen lex --explain`: for each token, the rules that matched and why one of them won.

use super::contest::{Contest, Entry, OVERRUN, Referee, Verdict};
use super::print::{Format, Printer, Token, quote};
use crate::interpreter::Interpreter;
use crate::outcome::tell;
use lexgen::{Piece, TokenInfo};
use lexgen_core::rules::{ModeId, Tail};
use serde_json::json;
use std::io::{self, Write};

/// A pattern is cut after this many characters, to keep the columns narrow.
const LONGEST_PATTERN: usize = 32;

pub struct Explainer<'a, W> {
    pub referee: Referee<'a>,
    pub printer: &'a mut Printer,
    pub out: &'a mut W,
}

impl<W: Write> Explainer<'_, W> {
    /// Returns the modes that are open at the end.
    pub fn run<S>(&mut self, interpreter: Interpreter<'_>, source: &S) -> io::Result<Vec<ModeId>>
    where
        S: lexgen::__v1::Input + ?Sized,
    {
        let mut lexer = interpreter.lexer(source).lossless();
        loop {
            let mode = lexer.mode().0.into();
            let Some((piece, span)) = lexer.next() else {
                return Ok(lexer.open_modes().map(|mode| mode.0.into()).collect());
            };
            let kind = match piece {
                Piece::Token(token) => Ok(token.kind()),
                Piece::Error(error) => Err(error.cause()),
                Piece::Skipped(_) => {
                    self.skipped(mode, &span)?;
                    continue;
                }
            };
            let text = &self.referee.input[span.clone()];
            self.printer.open(self.out, &Token { kind, span: span.clone(), text })?;
            self.explain(mode, &span)?;
        }
    }

    /// A skip is shown only in text, and only if it took the place of another rule.
    fn skipped(&mut self, mode: ModeId, span: &lexgen::Span) -> io::Result<()> {
        if self.printer.format != Format::Text || span.is_empty() {
            return Ok(());
        }
        let contest = self.referee.judge(mode, span);
        if contest.entries.len() < 2 {
            return Ok(());
        }
        write!(self.out, "(skipped)  {span:?}  ")?;
        quote(self.out, &self.referee.input[span.clone()], self.referee.rules.input)?;
        self.explain(mode, span)
    }

    /// Ends the token that the printer has opened.
    fn explain(&mut self, mode: ModeId, span: &lexgen::Span) -> io::Result<()> {
        let contest = if span.is_empty() {
            Contest { entries: Vec::new(), reach: span.end }
        } else {
            self.referee.judge(mode, span)
        };
        let notes = self.notes(&contest, span);
        if self.printer.format == Format::Json {
            let matches: Vec<_> =
                contest.entries.iter().map(|entry| self.json(entry, &contest)).collect();
            let mode = json!(self.referee.rules.modes[mode].text);
            write!(
                self.out,
                ",\"mode\":{mode},\"matches\":{},\"notes\":{}",
                json!(matches),
                json!(notes)
            )?;
            return self.printer.close(self.out);
        }
        self.printer.close(self.out)?;
        let in_mode =
            (mode > 0).then(|| format!("in the mode {}", self.referee.rules.modes[mode].text));
        for line in in_mode.into_iter().chain(self.table(&contest, span.start)).chain(notes) {
            match self.printer.format {
                // Standard output keeps its three columns.
                Format::Tsv => self.out.flush().map(|()| tell(&format!("    {line}")))?,
                _ => writeln!(self.out, "    {line}")?,
            }
        }
        Ok(())
    }

    fn json(&self, entry: &Entry, contest: &Contest) -> serde_json::Value {
        let rules = self.referee.rules;
        json!({
            "rule": rules.rule_name(entry.rule),
            "pattern": rules.rules[entry.rule].written,
            "end": entry.end,
            "priority": rules.rules[entry.rule].priority,
            "wins": entry.verdict == Verdict::Wins,
            "reason": self.reason(entry, contest),
        })
    }

    fn table(&self, contest: &Contest, start: usize) -> Vec<String> {
        let rules = self.referee.rules;
        let cells = |entry: &Entry| {
            let rule = &rules.rules[entry.rule];
            let outcome = if entry.verdict == Verdict::Wins { "wins" } else { "loses" };
            [
                rules.rule_name(entry.rule).to_owned(),
                abridged(&rule.written),
                format!("{start}..{}", entry.end),
                format!("priority {}", rule.priority),
                format!("{outcome}: {}", self.reason(entry, contest)),
            ]
        };
        let rows: Vec<[String; 5]> = contest.entries.iter().map(cells).collect();
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: [usize; 5] = std::array::from_fn(width);
        let line = |row: &[String; 5]| {
            let padded = row.iter().zip(widths).map(|(cell, width)| format!("{cell:<width$}  "));
            padded.collect::<String>().trim_end().to_owned()
        };
        rows.iter().map(line).collect()
    }

    fn reason(&self, entry: &Entry, contest: &Contest) -> &'static str {
        let priority = |entry: &Entry| self.referee.rules.rules[entry.rule].priority;
        let runner_up = contest.entries.get(1).map(|second| second.verdict);
        match (entry.verdict, runner_up) {
            (Verdict::Wins, Some(Verdict::Broader)) => {
                "same length and priority, and the more specific rule"
            }
            (Verdict::Wins, Some(Verdict::LowerPriority)) => {
                "the highest priority of the longest matches"
            }
            (Verdict::Wins, Some(Verdict::Shorter)) => "the longest match",
            (Verdict::Wins, _) => "the only match",
            (Verdict::Broader, _) => "its language includes the winner's",
            (Verdict::LowerPriority, _) => "same length, lower priority",
            (Verdict::Shorter, _) if priority(entry) > priority(&contest.entries[0]) => {
                "shorter, and priority counts only between matches of the same length"
            }
            (Verdict::Shorter, _) => "shorter",
            (Verdict::Blocked, _) => "its condition on what follows does not hold",
        }
    }

    fn notes(&self, contest: &Contest, span: &lexgen::Span) -> Vec<String> {
        let winner = contest.entries.first().filter(|entry| entry.verdict == Verdict::Wins);
        let matched = contest.entries.iter().map(|entry| entry.end).max().unwrap_or(span.start);
        let tail = winner.and_then(|winner| self.referee.rules.rules[winner.rule].tail.as_ref());
        let note = match (tail, contest.reach) {
            _ if span.is_empty() => "indentation makes this token; no rule matched it".to_owned(),
            (Some(Tail::Nested { .. }), _) => format!("`nested` then runs on to {}", span.end),
            (Some(Tail::Until(_)), _) => format!("`until` then runs on to {}", span.end),
            (_, reach) if reach >= span.end + OVERRUN => {
                format!("an attempt went on past {reach} and did not match")
            }
            (_, reach) if reach > matched => {
                format!("an attempt went on to {reach} and did not match")
            }
            _ if contest.entries.is_empty() => "no rule begins with this character".to_owned(),
            _ => return Vec::new(),
        };
        vec![note]
    }
}

fn abridged(pattern: &str) -> String {
    let shown: String =
        pattern.chars().take_while(|c| !c.is_control()).take(LONGEST_PATTERN).collect();
    if shown == pattern { shown } else { shown + "..." }
}
