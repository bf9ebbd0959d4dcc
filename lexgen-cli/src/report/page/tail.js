// The part of a token that follows its opener: `nested` and `until`.

/** @import { Action, Groups, Source } from "./tables.js" */

const NEIGHBOURS = 6;

/**
 * The end of the token whose opener is at `start..end`, or null if its closer never comes.
 * @param {Source} source
 * @param {Action} action
 * @param {number} start
 * @param {number} end
 */
export function tailEnd(source, action, start, end) {
  if (action.nested) return balance(source, action.nested, end);
  if (!action.until) return end;
  const marks = action.groups ? matchGroups(source, action.groups, start, end) : [];
  const fence = action.until.flatMap((part) => {
    if (typeof part !== "number") return part;
    const [from, to] = [marks[2 * part], marks[2 * part + 1]];
    return to === undefined ? [] : [...source.bytes.subarray(from, to)];
  });
  for (let at = end; at <= source.length; at++) {
    if (source.has(fence, at)) return at + fence.length;
  }
  return null;
}

/**
 * @param {Source} source
 * @param {{open: number[], close: number[]}} brackets
 * @param {number} from
 */
function balance(source, { open, close }, from) {
  let depth = 1;
  for (let at = from; at < source.length; ) {
    if (source.has(close, at)) {
      at += close.length;
      if (--depth === 0) return at;
    } else if (source.has(open, at)) {
      at += open.length;
      depth++;
    } else {
      at++;
    }
  }
  return null;
}

/**
 * The start and the end of each group. Threads are kept in order of preference.
 * @param {Source} source
 * @param {Groups} groups
 * @param {number} start
 * @param {number} end
 */
function matchGroups(source, groups, start, end) {
  /** @type {number[]} */
  let result = [];
  let threads = new Map([[0, result]]);
  for (let at = start; threads.size > 0; at += source.widthAt(at)) {
    const context = source.neighbourBefore(at) * NEIGHBOURS + source.neighbourAt(at);
    /** @type {Map<number, number[]>} */
    const next = new Map();
    for (const [position, marks] of threads) {
      for (const step of groups.steps[position]) {
        const moves = step.target === 0 || (at < end && reads(source, groups, step.target, at));
        if (!moves || step.blocked.includes(context) || next.has(step.target)) continue;
        const copy = [...marks];
        for (const mark of step.marks) copy[mark] = at;
        next.set(step.target, copy);
      }
    }
    // As a target, position 0 is the end of the pattern.
    result = next.get(0) ?? result;
    next.delete(0);
    threads = next;
  }
  return result;
}

/**
 * @param {Source} source
 * @param {Groups} groups
 * @param {number} position
 * @param {number} at
 */
function reads(source, groups, position, at) {
  const bit = position * source.classes.labels.length + source.classAt(at);
  return ((groups.reads[bit >> 3] >> (bit & 7)) & 1) === 1;
}
