//! Indentation: indent, dedent and end-of-line tokens from the white space at each line's start.

use super::storage::Buffer;
use super::{ActionId, Cursor, DROPPED, END, INDENT_OVERFLOW, Tables, UNKNOWN_DEDENT};

#[derive(Clone, Copy)]
pub struct Indentation<'t> {
    /// The actions of the tokens that no rule matches. The line break is the one that the input's
    /// last line lacks.
    pub newline: ActionId,
    pub indent: ActionId,
    pub dedent: ActionId,
    pub tab: usize,
    /// The role of each action that is a kind.
    pub roles: &'t [Role],
}

/// What a match means to indentation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Token,
    /// A skip or a comment, which leaves a line blank.
    Skip,
    Newline,
    Open,
    Close,
}

/// The defaults are those of a lexer without indentation, which stores nothing.
pub trait Layout: Clone + Default {
    /// Whether every match has to pass through [`Layout::admit`].
    #[inline(always)]
    fn is_present(&self) -> bool {
        false
    }

    /// A token that is due before the next match.
    #[inline(always)]
    fn pending(&mut self, _tables: &Tables, _cursor: &mut Cursor) -> Option<ActionId> {
        None
    }

    /// If blocks have to be opened or closed before a match at `start`, its column and the width
    /// of its white space.
    #[inline(always)]
    fn detour(
        &self,
        _: &Tables,
        _input: &[u8],
        _start: usize,
        _: ActionId,
    ) -> Option<(usize, usize)> {
        None
    }

    /// Takes note of the match under the cursor and returns its action, perhaps as dropped. With
    /// `None`, other tokens are due first: the cursor is back at the match's start.
    #[inline(always)]
    fn admit(
        &mut self,
        _: &Tables,
        _input: &[u8],
        _: &mut Cursor,
        action: ActionId,
    ) -> Option<ActionId> {
        Some(action)
    }

    /// The lexer begins here, which counts as the start of a line.
    fn begin_line(&mut self, _at: usize) {}

    /// The first position that can still be measured or covered when scanning goes on from `at`.
    #[inline(always)]
    fn first_needed(&self, at: usize) -> usize {
        at
    }

    /// The input has lost its first `count` bytes, which are not needed.
    fn rebase(&mut self, _count: usize) {}

    /// Writes all that later tokens depend on, for a lexer at `at`, in words that stay the same if
    /// the text moves.
    #[inline(always)]
    fn save(&self, _at: usize, _words: &mut impl Extend<usize>) {}

    /// Reads what [`Layout::save`] wrote.
    fn restore(&mut self, _at: usize, _words: &[usize]) {}
}

impl Layout for () {}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// The line that starts here is blank so far.
    Blank(usize),
    /// The line's first token is at this column after this many bytes of white space, and blocks
    /// have yet to be opened or closed.
    Measured {
        column: usize,
        width: usize,
    },
    Within,
}

/// The buffer holds the column of each open block.
#[derive(Clone)]
pub struct Levels<B> {
    phase: Phase,
    brackets: usize,
    depth: usize,
    columns: B,
}

impl<B> Levels<B> {
    pub fn new(buffer: B) -> Self {
        Self { phase: Phase::Blank(0), brackets: 0, depth: 0, columns: buffer }
    }
}

impl<B: Buffer<usize>> Default for Levels<B> {
    fn default() -> Self {
        Self::new(B::blank())
    }
}

impl<B: Buffer<usize>> Layout for Levels<B> {
    #[inline(always)]
    fn is_present(&self) -> bool {
        !self.columns.as_ref().is_empty()
    }

    #[inline(always)]
    fn pending(&mut self, tables: &Tables, cursor: &mut Cursor) -> Option<ActionId> {
        let Phase::Measured { column, width } = self.phase else { return None };
        self.settle(tables.indentation.as_ref()?, column, width, cursor)
    }

    #[inline(always)]
    fn detour(
        &self,
        tables: &Tables,
        input: &[u8],
        start: usize,
        action: ActionId,
    ) -> Option<(usize, usize)> {
        let (Phase::Blank(line), Some(indentation)) = (self.phase, &tables.indentation) else {
            return None;
        };
        if matches!(role(tables, indentation, action), Role::Skip | Role::Newline) {
            return None;
        }
        let (column, width) = measure(&input[line.min(start)..start], indentation.tab);
        (column != self.column(self.depth)).then_some((column, width))
    }

    #[inline(always)]
    fn admit(
        &mut self,
        tables: &Tables,
        input: &[u8],
        cursor: &mut Cursor,
        action: ActionId,
    ) -> Option<ActionId> {
        let Some(indentation) = &tables.indentation else { return Some(action) };
        if action == END {
            return self.finish(indentation, cursor);
        }
        if let Some((column, width)) = self.detour(tables, input, cursor.start, action) {
            (self.phase, cursor.end) = (Phase::Measured { column, width }, cursor.start);
            return None;
        }
        let role = role(tables, indentation, action);
        match (role, self.phase) {
            (Role::Newline, _) if self.brackets > 0 => return Some(DROPPED),
            (Role::Newline, phase) => {
                self.phase = Phase::Blank(cursor.end);
                return Some(if phase == Phase::Within { action } else { DROPPED });
            }
            (Role::Skip, _) => {}
            _ => self.phase = Phase::Within,
        }
        self.brackets += usize::from(role == Role::Open);
        self.brackets = self.brackets.saturating_sub(usize::from(role == Role::Close));
        Some(action)
    }

    fn begin_line(&mut self, at: usize) {
        if let Phase::Blank(line) = &mut self.phase {
            *line = at;
        }
    }

    #[inline(always)]
    fn first_needed(&self, at: usize) -> usize {
        match self.phase {
            Phase::Blank(line) if self.is_present() => line.min(at),
            Phase::Measured { width, .. } => at - width,
            _ => at,
        }
    }

    fn rebase(&mut self, count: usize) {
        if let Phase::Blank(line) = &mut self.phase {
            *line = line.saturating_sub(count);
        }
    }

    fn save(&self, at: usize, words: &mut impl Extend<usize>) {
        words.extend(match self.phase {
            Phase::Blank(line) => [0, at - line, 0],
            Phase::Measured { column, width } => [1, column, width],
            Phase::Within => [2, 0, 0],
        });
        words.extend([self.brackets]);
        words.extend(self.columns.as_ref()[..self.depth].iter().copied());
    }

    fn restore(&mut self, at: usize, words: &[usize]) {
        let Some((&[phase @ .., brackets], columns)) = words.split_first_chunk::<4>() else {
            return;
        };
        self.phase = match phase {
            [0, behind, _] => Phase::Blank(at - behind),
            [1, column, width] => Phase::Measured { column, width },
            _ => Phase::Within,
        };
        (self.brackets, self.depth) = (brackets, columns.len());
        self.columns.as_mut()[..self.depth].copy_from_slice(columns);
    }
}

impl<B: Buffer<usize>> Levels<B> {
    /// The column of the block at `depth`, where the outermost is at 0.
    fn column(&self, depth: usize) -> usize {
        depth.checked_sub(1).map_or(0, |index| self.columns.as_ref()[index])
    }

    /// Opens or closes one block on the way to `column`.
    fn settle(
        &mut self,
        actions: &Indentation,
        column: usize,
        width: usize,
        cursor: &mut Cursor,
    ) -> Option<ActionId> {
        cursor.start = cursor.end;
        let current = self.column(self.depth);
        if column < current && column <= self.column(self.depth - 1) {
            self.depth -= 1;
            return Some(actions.dedent);
        }
        self.phase = Phase::Within;
        if column == current {
            return None;
        }
        if column < current {
            // The block goes on at the new column, so indents and dedents stay balanced.
            self.columns.as_mut()[self.depth - 1] = column;
            return Some(UNKNOWN_DEDENT);
        }
        let Some(slot) = self.columns.as_mut().get_mut(self.depth) else {
            return Some(INDENT_OVERFLOW);
        };
        *slot = column;
        self.depth += 1;
        cursor.start -= width;
        Some(actions.indent)
    }

    /// Ends the last line and closes the open blocks.
    fn finish(&mut self, actions: &Indentation, cursor: &Cursor) -> Option<ActionId> {
        if cursor.partial {
            Some(END)
        } else if self.phase == Phase::Within {
            self.phase = Phase::Blank(cursor.end);
            Some(actions.newline)
        } else if self.depth > 0 {
            self.depth -= 1;
            Some(actions.dedent)
        } else {
            Some(END)
        }
    }
}

#[inline(always)]
fn role(tables: &Tables, indentation: &Indentation, action: ActionId) -> Role {
    match indentation.roles.get(usize::from(action)) {
        Some(&role) => role,
        None => tables.action(action).map_or(Role::Token, |action| action.role),
    }
}

/// The column after the white space that `text` begins with, and the length of `text` if it has
/// nothing else. A form feed returns to column 0, and a byte-order mark does not count.
fn measure(text: &[u8], tab: usize) -> (usize, usize) {
    let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(text);
    let mut column: usize = 0;
    for byte in text {
        column = match byte {
            b' ' => column.saturating_add(1),
            b'\t' => (column / tab + 1).saturating_mul(tab),
            b'\x0C' => 0,
            _ => return (column, 0),
        };
    }
    (column, text.len())
}
