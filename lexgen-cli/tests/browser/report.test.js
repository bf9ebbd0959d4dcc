// The report page in headless Chromium. `run.sh` sets LEXGEN and CHROMIUM.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @import { Page } from "playwright-core" */

const SCRIPT = `"</script><script>document.title='broken'</script>`;
const INPUTS_PER_LEXER = 100;

/** For each lexer, the pieces of its random inputs, and tokens that must turn up in them. */
const LEXERS = {
  features: {
    pieces: [
      ..."\n  \"{}~()$#x1.я🚲ſK",
      ...["if", "implements", "ASk", "aſK", "aſ", "/*", "*/", "2.", "..", "@f", "@f (", "\n%d"],
      ...["<!--", "-->", "--", 'r#"', '"#', 'r"', '"{"{"{'],
    ],
    seen: "If Implements Ask Real Call Directive Emoji Markup Raw Line Hole Close Back Switch !error",
  },
  indented: {
    pieces: [..."\n\n\na:()\t\f $", "\n a", "\n  b", "\n   c", "\n\td", "#c", "\\\n", "'''", "\n a\n  b\n   c\n    d"],
    seen: "Newline Indent Dedent Comment Doc !error",
  },
  bytes: { pieces: [..." xé€₭ſ", "get", "GeT"], seen: "Get Word High Euro !error" },
  hostile: {
    pieces: [SCRIPT, "<!--<script>", "&lt;]]>", "</script>", "<img src=x onerror=alert(1)>", ..."`\\'"],
    seen: "Script Comment Entity Class Fence",
  },
};

const folder = mkdtempSync(join(tmpdir(), "lexgen-report-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  // As root, Chromium starts only without its sandbox.
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/**
 * @param {string} command
 * @param {string} lexer
 * @param {string[]} options
 * @param {string | Buffer} input
 */
function lexgen(command, lexer, options, input) {
  const file = fileURLToPath(new URL(`lexers/${lexer}.lexgen`, import.meta.url));
  const ran = spawnSync(process.env.LEXGEN ?? "lexgen", [command, file, "-", ...options], { input, encoding: "utf8" });
  assert.ok(ran.status === 0 || ran.status === 1, ran.stderr ?? String(ran.error));
  return ran.stdout;
}

/**
 * @param {string} lexer
 * @param {string | Buffer} input
 */
const expectedTokens = (lexer, input) => lexgen("lex", lexer, ["--format", "tsv"], input);

/** @param {Page} page */
const shownTokens = (page) =>
  page.$$eval("#tokens tr", (rows) =>
    rows.map((row) => [...row.children].slice(0, 3).map((cell) => cell.textContent).join("\t") + "\n").join(""),
  );

/**
 * Runs `check` on a lexer's report, which must raise no error and ask for no other file.
 * @param {string} lexer
 * @param {string | Buffer} input
 * @param {(page: Page) => Promise<void>} check
 */
async function withReport(lexer, input, check) {
  const path = join(folder, `${lexer}.html`);
  lexgen("report", lexer, ["-o", path], input);
  const page = await browser.newPage({ offline: true });
  /** @type {string[]} */
  const events = [];
  page.on("request", (request) => events.push(request.url()));
  page.on("pageerror", (error) => events.push(String(error)));
  page.on("console", (message) => events.push(message.text()));
  await page.goto(pathToFileURL(path).href);
  await check(page);
  assert.deepEqual(events, [pathToFileURL(path).href]);
  await page.close();
}

/**
 * The same inputs on every run.
 * @param {string[]} pieces
 */
function randomInputs(pieces) {
  let state = 1;
  const below = (/** @type {number} */ bound) => (state = (state * 48271) % 0x7fffffff) % bound;
  const input = () => Array.from({ length: below(24) }, () => pieces[below(pieces.length)]).join("");
  return Array.from({ length: INPUTS_PER_LEXER }, input);
}

for (const [lexer, { pieces, seen }] of Object.entries(LEXERS)) {
  test(`the page agrees with lexgen lex on ${lexer}`, () =>
    withReport(lexer, "", async (page) => {
      const kinds = new Set();
      for (const input of randomInputs(pieces)) {
        await page.fill("#input", input);
        const expected = expectedTokens(lexer, input);
        assert.equal(await shownTokens(page), expected, JSON.stringify(input));
        for (const line of expected.split("\n")) kinds.add(line.split("\t")[0]);
      }
      assert.deepEqual(seen.split(" ").filter((kind) => !kinds.has(kind)), []);
    }));
}

test("the input file is scanned as it was saved", async () => {
  const files = { indented: "a:\r\n  b\r\n", bytes: Buffer.from([0xc0, 0xff, 0x67, 0x65, 0x74]) };
  for (const [lexer, input] of Object.entries(files)) {
    await withReport(lexer, input, async (page) => assert.equal(await shownTokens(page), expectedTokens(lexer, input)));
  }
});

test("patterns, warnings and input stay text", () =>
  withReport("hostile", SCRIPT, async (page) => {
    assert.equal(await page.title(), "Token · lexgen report");
    assert.equal(await page.locator("script").count(), 2);
    assert.equal(await page.inputValue("#input"), SCRIPT);
    assert.equal(await page.textContent("#coloured"), SCRIPT);
    assert.ok((await page.textContent("#rules"))?.includes(SCRIPT));
    assert.ok((await page.textContent("body > pre"))?.includes(`/["<>&\\\\']/`));
  }));

test("typing colours the tokens and marks the path of the last", () =>
  withReport("features", "", async (page) => {
    await page.locator("#input").pressSequentially("if 12.");
    const colours = await page.$$eval("#coloured span", (spans) => spans.map((span) => getComputedStyle(span).backgroundColor));
    assert.equal(new Set(colours).size, 3);
    assert.match((await page.textContent("#path")) ?? "", /^\d+ ─"1"→ (\d+) ─"2"→ \1 ─"\."→ \d+ gives Real$/);
    const notes = await page.locator("figure:visible .state.selected .note").allTextContents();
    assert.deepEqual(notes.map((note) => note.split(" ")[0]).sort(), ["Int", "Real"]);
    assert.equal(await page.locator("figure:visible .line.selected").count(), 3);
    await page.selectOption("#part", "Int");
    await page.locator("#input").pressSequentially(" if");
    assert.match((await page.textContent("#path")) ?? "", /gives (\w+), and its text is the keyword If$/);
    assert.equal(await page.inputValue("#part"), "Name");
  }));

test("a large automaton shows the part of the current token", () =>
  withReport("large", "", async (page) => {
    await page.fill("#input", "aa bb");
    assert.equal(await page.inputValue("#part"), "Long");
    assert.equal(await page.locator("figure:visible .state.selected").count(), 3);
    await page.selectOption("#part", "Huge");
    assert.match((await page.textContent("figure:visible")) ?? "", /at most 150 states/);
  }));
