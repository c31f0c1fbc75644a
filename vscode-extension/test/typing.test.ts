// Types whole programs into empty files, key by key, in the real workbench.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { actions, assertEventually } from "./actions";
import { openWorkbench } from "./workbench";

const PROGRAMS = { "digits.mms": "4321", "tens.s": "3 (left", "sum.mixal": "(A B00025" };

/** Long enough for suggestions to appear before Tab or Enter is pressed. */
const HESITATION_MILLISECONDS = 350;

async function type(page: Page, text: string, slowly: boolean): Promise<void> {
  for (const piece of text.split(/([\t\n])/)) {
    if (piece === "\t" || piece === "\n") {
      await page.waitForTimeout(slowly ? HESITATION_MILLISECONDS : 0);
      await page.keyboard.press(piece === "\t" ? "Tab" : "Enter");
    } else {
      await page.keyboard.type(piece, { delay: slowly ? 25 : 0 });
    }
  }
}

/** The object file of a text. It records the source's name and the time, so those are fixed. */
function assembled(folder: string, name: string, text: string): Buffer {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), text);
  const env = { ...process.env, SOURCE_DATE_EPOCH: "0" };
  execFileSync("java", ["-jar", resolve("out/mmixls.jar"), "asm", "-o", "object", name], { cwd: folder, env });
  return readFileSync(join(folder, "object"));
}

void test("typing", { timeout: 900_000 }, async (context) => {
  const { page, folder } = await openWorkbench(context, true);
  const { sees, command, goTo, step, shoot, open } = actions(page, context);
  const create = async (name: string, language: string, firstLine = "") => {
    writeFileSync(join(folder, name), "");
    await page.keyboard.press("Control+Shift+E");
    await open(name);
    // The first line of a .s file shows that it is for MMIX.
    await type(page, firstLine, false);
    await sees(".statusbar-item", language);
    // Suggestions show that the server is up, and so can get in the way.
    await assertEventually(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+Space");
      await sees(".suggest-widget", "subroutine", 3000);
    });
    await page.keyboard.press("Escape");
  };
  const saves = (name: string, text: string) =>
    assertEventually(async () => {
      await page.keyboard.press("Control+S");
      assert.equal(readFileSync(join(folder, name), "utf8"), text);
    });

  for (const [name, output] of Object.entries(PROGRAMS)) {
    const text = readFileSync(join("test/typed", name), "utf8");
    const language = { mms: "MMIXAL", s: "GNU as for MMIX" }[name.replace(/.*\./, "")] ?? "MIXAL";
    const expected = assembled(join(folder, "../expected"), name, text);
    for (const speed of ["slowly", "fast"]) {
      await step(`${name} typed ${speed}`, async () => {
        const file = `${speed}-${name}`;
        const firstLine = name.endsWith(".s") ? text.slice(0, text.indexOf("\n") + 1) : "";
        await create(file, language, firstLine);
        await type(page, text.slice(firstLine.length), speed === "slowly");
        await saves(file, text);
        const typed = readFileSync(join(folder, file), "utf8");
        assert.deepEqual(assembled(join(folder, "../typed"), name, typed), expected);
      });
    }
    await step(`${name} runs`, async () => {
      await command("MMIX: Run");
      await sees(".xterm-rows", output);
      await command("View: Toggle Panel Visibility");
    });
  }

  await step("a suggestion is taken when it is picked", async () => {
    await create("picked.mms", "MMIXAL");
    await type(page, "total\tIS\t$1\nMain\tSE", true);
    await sees(".suggest-widget", "SETH");
    await shoot("suggestions");
    await type(page, "T\tto", true);
    await sees(".suggest-widget", "total");
    await page.keyboard.press("ArrowDown");
    await type(page, "\t,1\n\tTRAP\t0,Ha", true);
    await sees(".suggest-widget", "Halt");
    await page.keyboard.press("ArrowDown");
    await type(page, "\n,0\n", true);
    await saves("picked.mms", "total\tIS\t$1\nMain\tSET\ttotal,1\n\tTRAP\t0,Halt,0\n");
  });
  await step("an unfinished line is marked only after a pause", async () => {
    await page.evaluate(`new MutationObserver(() => { window.flashed ||= !!document.querySelector(".squiggly-error"); })
      .observe(document.querySelector(".editor-instance .view-overlays"), { childList: true, subtree: true })`);
    await page.keyboard.type("\tADD\ttotal,total,1\n\tSUBB\ttotal", { delay: 100 });
    assert.equal(await page.evaluate("window.flashed"), false);
    await sees(".squiggly-error");
    assert.equal(await page.evaluate("window.flashed"), true);
  });
  await step("F5 leads to the first error", async () => {
    await page.keyboard.press("Escape");
    await goTo(1);
    await page.keyboard.press("F5");
    await sees(".marker-widget", "SUBB");
    await sees(".statusbar-item", "Ln 5,");
    assert.equal(await page.locator(".monaco-dialog-box").count(), 0);
  });
  await step("the typed program is debugged", async () => {
    await page.keyboard.press("Control+Shift+E");
    await open("slowly-digits.mms");
    await goTo(7, 1);
    await command("Show or Focus Hover");
    await sees(".monaco-hover", /Holds\s8\sbytes/);
    await shoot("a-hover-on-data");
    await page.keyboard.press("Escape");
    await goTo(13);
    await page.keyboard.press("F9");
    await page.keyboard.press("F5");
    await sees(".debug-call-stack .monaco-list-row", /Main.*13:/);
    await sees(".view-lines", /n\s=\s123/);
    await page.keyboard.press("Shift+F5");
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  });
  await step("Tab keeps to the columns of cards", async () => {
    const before = readFileSync(join(folder, "primes.mixal"), "utf8");
    await page.keyboard.press("Control+Shift+E");
    await open("primes.mixal");
    await goTo(1);
    await page.keyboard.press("End");
    await type(page, "\nTEN\tEQU\t10", true);
    await type(page, "\nTWO\tEQU\t2\n\tORIG\t0", false);
    const cards = "\nTEN        EQU  10\nTWO        EQU  2\n           ORIG 0\n";
    await saves("primes.mixal", before.replace("\n", cards));
  });
});
