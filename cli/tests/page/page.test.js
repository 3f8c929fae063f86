// Opens what `lexloom explain` writes in headless Chromium. LEXLOOM and CHROMIUM name the programs.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const folder = mkdtempSync(join(tmpdir(), "lexloom-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

/** @type {string[]} Script errors, and requests for anything but the page itself. */
const faults = [];

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
  assert.deepEqual(faults, []);
});

/**
 * @param {string} operand
 * @param {string} [contents] What to write to the file that `operand` names.
 */
async function explain(operand, contents) {
  if (contents) {
    writeFileSync(join(folder, operand), contents);
  }
  execFileSync(process.env.LEXLOOM ?? "lexloom", ["explain", operand, "-o", "page.html"], {
    cwd: folder,
  });

  const url = pathToFileURL(join(folder, "page.html")).href;
  const page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));

  await page.goto(url);
  return page;
}

/**
 * @param {Page} page
 * @param {string} stage
 */
function highlighted(page, stage) {
  return page.locator(`#${stage} .node.active text:first-of-type`).allTextContents();
}

/**
 * @param {Page} page
 * @param {string} word
 */
async function verdict(page, word) {
  await page.fill("#word", word);
  return page.textContent("#verdict");
}

test("a word steps through every stage", async () => {
  const page = await explain("(a|b)*abb");
  assert.equal(await verdict(page, "abb"), "accept");
  assert.deepEqual(await highlighted(page, "dfa"), ["E"]);

  await page.click("#restart");
  assert.deepEqual(await highlighted(page, "nfa"), ["0", "1", "2", "4", "7"]);

  await page.click("#next");
  await page.press("#word", "Enter");
  assert.equal(await page.textContent("#verdict"), "2 of 3 read");
  assert.deepEqual(await highlighted(page, "dfa"), ["D"]);
  assert.equal(await page.locator("#dfa tr.active").count(), 1);

  await page.click("#back");
  assert.deepEqual(await highlighted(page, "dfa"), ["B"]);
  assert.equal(await page.getAttribute("#dfa .edge.active", "data-edge"), "0-1");

  assert.equal(await verdict(page, "ab"), "reject");
  assert.equal(await verdict(page, "abx"), "reject");
  assert.deepEqual(await highlighted(page, "min"), []);
});

test("ε is the empty word, as it is for `run`", async () => {
  assert.equal(await verdict(await explain("a*"), "ε"), "accept");
  assert.equal(await verdict(await explain("[ε]{2}|()"), "ε"), "reject");
});

test("symbols of several characters are typed with spaces between them", async () => {
  const page = await explain("turnstile.fa", "coin push\n->* locked open -\nopen open locked");

  assert.equal(await verdict(page, "coin push"), "accept");
  assert.deepEqual(await page.locator("#tape span").allTextContents(), ["coin", "push"]);
  assert.equal(await verdict(page, "coinpush"), "reject");
});

test("the stage without ε-moves is folded away until it is asked for", async () => {
  const page = await explain("(a|b)*abb");
  const picture = page.locator("#no-epsilon svg");
  assert.equal(await picture.isVisible(), false);

  await page.click('nav a[href="#no-epsilon"]');
  await picture.waitFor();
});

test("the earliest rule wins", async () => {
  const page = await explain("words.loom", 'If -> "if"\nName -> letter+\nFace -> "😀"');

  assert.equal(await verdict(page, "if"), "accept If");
  assert.equal(await verdict(page, "iffy"), "accept Name");
  assert.equal(await verdict(page, "😀"), "accept Face");
});

test("a look-ahead sees the end of the word", async () => {
  const page = await explain("ahead.loom", 'If -> r"if(?![a-z])"\nName -> letter+');

  assert.equal(await verdict(page, "if"), "accept If");
});

test("a Mealy machine shows its output", async () => {
  const page = await explain("parity.fa", "0 1\n-> e e/E o/O\no o/O e/E");

  assert.equal(await verdict(page, "1011"), "output OOEO");
});

test("markup in names stays text", async () => {
  const names = ["</script><b>", "a\"b'&lt\\"];
  // In a table a bare slash would start the output of a Moore machine.
  const [start, end] = names.map((name) => name.replace("/", "\\x2F"));
  const page = await explain("odd.fa", `< &\n-> ${start} ${end} -\n* ${end} - -`);

  assert.deepEqual(await highlighted(page, "nfa"), [names[0]]);
  assert.equal(await verdict(page, "<"), "accept");
  assert.deepEqual(await highlighted(page, "nfa"), [names[1]]);
  assert.equal(await page.locator("b").count(), 0);
});

test("a large automaton has its table, and says why it has no picture", async () => {
  const page = await explain("[01]*1[01]{6}");

  assert.match((await page.textContent("#min .notice")) ?? "", /128 nodes/);
  assert.equal(await page.locator("#min .beside tbody tr").count(), 128);
  assert.equal(await verdict(page, "1000000"), "accept");
});

test("as the browser sets it, no text is clipped or runs into other text", async () => {
  const page = await explain(String.raw`\w+(\.\d{2,3}|漢字|[^"\\]x)*@(foo|bar)`);
  await page.click("#no-epsilon .stage > summary");

  const clashes = await page.evaluate(() =>
    [...document.querySelectorAll("svg")].flatMap((svg) => {
      const frame = svg.getBoundingClientRect();
      const texts = [...svg.querySelectorAll("text")];

      return texts.flatMap((text) => {
        const a = text.getBoundingClientRect();
        const isClipped =
          a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
        const isCovered = texts
          .filter((other) => other.parentNode !== text.parentNode)
          .map((other) => other.getBoundingClientRect())
          .some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);

        return isClipped || isCovered ? [text.textContent] : [];
      });
    }),
  );

  assert.equal(await page.locator("svg").count(), 5);
  assert.deepEqual(clashes, []);
});
