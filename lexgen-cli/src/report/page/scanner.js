// Runs the tables: the longest match, then keywords, tails, indentation and modes.

import { Indentation } from "./indentation.js";
import { DEAD, GUARDED, HOLDS, KEYWORD, NOTHING, Source } from "./tables.js";
import { tailEnd } from "./tail.js";

/** @import { Action, Keyword, Tables, Token } from "./tables.js" */

/** The spellings of `s` and `k` outside ASCII. */
const FOLDS = new Map([
  [0x73, [0xc5, 0xbf]],
  [0x6b, [0xe2, 0x84, 0xaa]],
]);

export class Scanner {
  /**
   * @param {Tables} tables
   * @param {Uint8Array} bytes
   */
  constructor(tables, bytes) {
    this.tables = tables;
    this.source = new Source(tables.classes, bytes);
    this.mode = 0;
    /** @type {number[]} The modes to return to. */
    this.saved = [];
  }

  /**
   * Every token, skips included.
   * @returns {Generator<Token>}
   */
  *tokens() {
    const { tables, source } = this;
    const layout = tables.indentation && new Indentation(tables.indentation, tables.actions, source.bytes);
    for (let at = 0; at < source.length; ) {
      const token = this.withTail(this.longestMatch(at));
      yield* layout?.admit(token) ?? [];
      const fits = token.action === null || this.changeMode(token.action);
      yield fits ? token : { ...token, action: null, skipped: false, error: "the mode stack is full" };
      at = token.end;
    }
    yield* layout?.finish(this.mode) ?? [];
  }

  /**
   * The states of an attempt, each with the position at which it is entered.
   * @param {number} start
   * @param {number} mode
   */
  *path(start, mode) {
    const { tables, source } = this;
    const { starts } = tables.modes[mode];
    let state = starts[starts.length === 1 ? 0 : source.neighbourBefore(start)];
    for (let at = start; state !== DEAD; at += source.widthAt(at)) {
      yield { state, at };
      state = at < source.length ? tables.transitions[state][source.classAt(at)] : DEAD;
    }
  }

  /**
   * @param {number} start
   * @returns {Token}
   */
  longestMatch(start) {
    const { mode, tables } = this;
    let [accept, end, stop] = [NOTHING, start, start + this.source.widthAt(start)];
    for (const { state, at } of this.path(start, mode)) {
      const here = this.accept(state, at);
      if (here !== NOTHING) [accept, end] = [here, at];
      stop = Math.max(stop, at);
    }
    let action = accept & NOTHING;
    const mayBeKeyword = (accept & KEYWORD) !== 0;
    for (const keyword of tables.modes[mode].keywords) {
      const { isWhole, at, isFolded } = this.spell(keyword, start);
      // The rule that hosts a keyword need not match its spellings outside ASCII.
      if (isWhole && (isFolded ? at >= end : mayBeKeyword && at === end)) [action, end] = [keyword.action, at];
      if (isFolded) stop = Math.max(stop, at);
    }
    if (action === NOTHING) return { action: null, start, end: stop, mode, error: "no rule matches" };
    return { action: tables.actions[action], start, end, mode, skipped: tables.actions[action].skip };
  }

  /**
   * How far the input at `start` spells a keyword.
   * @param {Keyword} keyword
   * @param {number} start
   */
  spell(keyword, start) {
    const { source } = this;
    let [at, isFolded] = [start, false];
    for (const letter of keyword.bytes) {
      const byte = source.bytes[at];
      const isCapital = keyword.case !== "exact" && byte >= 0x41 && byte <= 0x5a;
      if ((isCapital ? byte + 0x20 : byte) === letter) {
        at++;
        continue;
      }
      const other = keyword.case === "unicode" ? FOLDS.get(letter) : undefined;
      if (other === undefined) return { isWhole: false, at, isFolded };
      const common = source.common(other, at);
      // Text is never cut inside a character.
      const taken = common < other.length && source.classes.text ? 0 : common;
      [at, isFolded] = [at + taken, isFolded || taken > 0];
      if (taken < other.length) return { isWhole: false, at, isFolded };
    }
    return { isWhole: true, at, isFolded };
  }

  /**
   * @param {number} state
   * @param {number} at
   */
  accept(state, at) {
    const { accepts, candidates } = this.tables;
    if (accepts[state] < GUARDED) return accepts[state];
    let index = accepts[state] - GUARDED;
    while (!this.holds(candidates[index].guard, at)) index++;
    return candidates[index].accept;
  }

  /**
   * @param {number} guard
   * @param {number} from
   */
  holds(guard, from) {
    const { tables, source } = this;
    let state = guard;
    for (let at = from; state > HOLDS && at < source.length; at += source.widthAt(at)) {
      state = tables.transitions[state][source.classAt(at)];
    }
    return tables.accepts[state] !== NOTHING;
  }

  /**
   * @param {Token} token
   * @returns {Token}
   */
  withTail(token) {
    const end = token.action ? tailEnd(this.source, token.action, token.start, token.end) : token.end;
    if (end !== null) return { ...token, end };
    return { ...token, action: null, skipped: false, end: this.source.length, error: "it is never closed" };
  }

  /**
   * Whether the stack had room.
   * @param {Action} action
   */
  changeMode(action) {
    if (action.push !== undefined) {
      if (this.saved.length === this.tables.mode_depth) return false;
      this.saved.push(this.mode);
    }
    this.mode = action.push ?? action.goto ?? (action.pop ? this.saved.pop() : undefined) ?? this.mode;
    return true;
  }
}
