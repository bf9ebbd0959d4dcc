// The generated tables, as `lexgen dump --stage tables --format json` prints them.
// The runtime's `scan` module says what they mean, and these files follow it.

/**
 * @typedef {object} Tables
 * @property {Classes} classes
 * @property {number[][]} transitions
 * @property {number[]} accepts
 * @property {{guard: number, accept: number}[]} candidates
 * @property {{name: string, starts: number[], keywords: Keyword[]}[]} modes
 * @property {number} mode_depth
 * @property {Action[]} actions
 * @property {Layout | null} indentation
 *
 * @typedef {object} Classes
 * @property {string[]} labels
 * @property {boolean} text
 * @property {number[]} bytes
 * @property {number[]} block_of
 * @property {number[]} blocks
 * @property {number[]} ranges Five bytes each: the first character, then the class.
 * @property {number[]} neighbours
 *
 * @typedef {object} Action
 * @property {string} name
 * @property {"token" | "skip" | "newline" | "open" | "close"} role
 * @property {boolean} skip
 * @property {number} [push]
 * @property {boolean} [pop]
 * @property {number} [goto]
 * @property {{open: number[], close: number[]}} [nested]
 * @property {(number[] | number)[]} [until] Bytes, or the number of a group.
 * @property {Groups} [groups]
 *
 * @typedef {{bytes: number[], action: number, case: "exact" | "ascii" | "unicode"}} Keyword
 * @typedef {{newline: number, indent: number, dedent: number, tab: number, depth: number}} Layout
 * @typedef {{target: number, marks: number[], blocked: number[]}} GroupStep
 * @typedef {{steps: GroupStep[][], reads: number[]}} Groups
 *
 * @typedef {object} Token
 * @property {Action | null} action Null for an error.
 * @property {number} start
 * @property {number} end
 * @property {number} mode
 * @property {boolean} [skipped]
 * @property {boolean} [implied] Indentation made it, and no rule.
 * @property {string} [error]
 */

export const DEAD = 0;
export const HOLDS = 1;
export const NOTHING = 0xffff;
export const KEYWORD = 1 << 16;
export const GUARDED = 1 << 17;

/** The page has none of the runtime's cure for quadratic input, so it gives up instead. */
const MOST_STEPS = 20_000_000;

export class TooMuchWork extends Error {}

/** The input as symbols and their classes. */
export class Source {
  /**
   * @param {Classes} classes
   * @param {Uint8Array} bytes
   */
  constructor(classes, bytes) {
    this.classes = classes;
    this.bytes = bytes;
    this.length = bytes.length;
    this.steps = 0;
  }

  /** @param {number} at */
  widthAt(at) {
    const byte = this.bytes[at];
    return this.classes.text && byte >= 0xc0 ? Math.clz32(~(byte << 24)) : 1;
  }

  /** @param {number} at */
  classAt(at) {
    if (++this.steps > MOST_STEPS) throw new TooMuchWork();
    const { bytes, block_of: blockOf, blocks } = this.classes;
    const width = this.widthAt(at);
    if (width === 1) return bytes[this.bytes[at]];
    const rest = this.bytes.subarray(at + 1, at + width);
    const character = rest.reduce((high, byte) => (high << 6) | (byte & 0x3f), this.bytes[at] & (0x7f >> width));
    const block = blockOf[character >> 6];
    return block === undefined ? this.searchRanges(character) : blocks[block * 64 + (character & 0x3f)];
  }

  /** @param {number} character */
  searchRanges(character) {
    const { ranges } = this.classes;
    let at = ranges.length - 5;
    while ((ranges[at] | (ranges[at + 1] << 8) | (ranges[at + 2] << 16)) > character) at -= 5;
    return ranges[at + 3] | (ranges[at + 4] << 8);
  }

  /** @param {number} at */
  neighbourAt(at) {
    return at < this.length ? (this.classes.neighbours[this.classAt(at)] ?? 0) : 0;
  }

  /** @param {number} at */
  neighbourBefore(at) {
    let start = at - 1;
    while (this.classes.text && (this.bytes[start] & 0xc0) === 0x80) start--;
    return start < 0 ? 0 : this.neighbourAt(start);
  }

  /**
   * How many of `text`'s bytes stand at `at`.
   * @param {number[]} text
   * @param {number} at
   */
  common(text, at) {
    const mismatch = text.findIndex((byte, index) => byte !== this.bytes[at + index]);
    return mismatch < 0 ? text.length : mismatch;
  }

  /**
   * @param {number[]} text
   * @param {number} at
   */
  has(text, at) {
    return this.common(text, at) === text.length;
  }
}
