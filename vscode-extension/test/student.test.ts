// One student's program from New Program to its cost and its machine, in the dark theme.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { actions } from "./actions";
import { openWorkbench } from "./workbench";

/** A routine of over 60 lines, with a branch in every fourth. */
const LONG = [
  "\tLOC\t#100\nMain\tSET\t$0,1000\nLoop\tSET\t$2,0",
  ...Array.from({ length: 15 }, (_, bit) => `\tAND\t$1,$0,${bit + 1}\n\tBZ\t$1,${bit % 5 === 4 ? "Next" : "1F"}\n\tADD\t$2,$2,1\n1H\tADD\t$3,$3,$2`),
  "Next\tSUB\t$0,$0,1\n\tPBP\t$0,Loop\n\tTRAP\t0,Halt,0\n",
].join("\n");
const SPINNING = "         ORIG 100\nGO       NOP\n         JMP  GO\n         END  GO\n";

void test("a student's program", { timeout: 400_000 }, async (context) => {
  const { page, folder } = await openWorkbench(context, true);
  const { sees, command, goTo, step, open, shoot } = actions(page, context);
  const view = page.frameLocator("iframe.webview:visible").frameLocator("iframe#active-frame");
  const shows = (selector: string, hasText: string | RegExp = "") => view.locator(selector, { hasText }).first().waitFor();
  const choose = (label: string) => page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  const ask = async (title: string) => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(`>${title}`);
    await choose(title);
  };
  const press = (name: string) => page.locator(`.debug-toolbar [aria-label^="${name}"]`).click();
  writeFileSync(join(folder, "long.mms"), LONG);
  writeFileSync(join(folder, "endless.mixal"), SPINNING);

  await step("the graph of a long routine in the dark", async () => {
    await open("long.mms");
    await command("Preferences: Toggle between Light/Dark Themes");
    await page.locator(".codelens-decoration a", { hasText: /Count\sexecutions/ }).click();
    await page.locator(".statusbar-item", { hasText: "υ" }).click();
    await shows("#notices", "halted");
    await shoot("the-status-item-opens-the-report");
    await view.locator("#graph").scrollIntoViewIfNeeded();
    assert.ok((await view.locator("#graph .block").count()) > 30);
  });
  await step("a mistake in a new program is shown and mended", async () => {
    await page.locator(".monaco-editor .view-lines").first().click();
    await command("View: Close All Editor Groups");
    await ask("MMIX: New Program");
    await choose("MMIXAL");
    await sees(".quick-input-message");
    await page.keyboard.type("mine\n");
    await sees('.monaco-editor.focused[data-uri$="/mine.mms"]');
    await goTo(7);
    await page.keyboard.press("Control+Enter");
    await page.keyboard.type("\tLDB\t$3,Helo");
    await goTo(1);
    await sees(".squiggly-error");
    await shoot("a-mistake-in-a-new-program");
    await goTo(8);
    await page.keyboard.press("End");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type("l");
    await goTo(1);
    await page.locator(".squiggly-error").waitFor({ state: "detached" });
    await page.keyboard.press("Control+S");
  });
  await step("the cost lens opens the report", async () => {
    await page.locator(".codelens-decoration a", { hasText: /Count\sexecutions/ }).click();
    await page.locator(".codelens-decoration a", { hasText: /Cost:/ }).click();
    await shows("#notices", "halted");
    await shows("#routines tr", /Sum.*υ/s);
  });
  await step("a register leads into memory", async () => {
    await page.locator(".monaco-editor .view-lines").first().click();
    await command("View: Close Editors in Other Groups");
    await goTo(9);
    await page.keyboard.press("F9");
    await page.keyboard.press("F5");
    await sees(".debug-call-stack .monaco-list-row", /Main.*9/);
    await press("Show Machine");
    await view.locator(".stack .value button", { hasText: "Hello" }).first().click();
    await shows(".memory-grid:focus");
    await shows(".memory-cell-bar", "Hello");
  });
  await step("a new session shows none of the old memory", async () => {
    await press("Stop");
    await shows(".idle", "Nothing is being debugged");
    await command("View: Show Explorer");
    await open("endless.mixal");
    await page.keyboard.press("F5");
    await sees(".debug-toolbar");
    await command("MMIX: Show Machine");
    await view.locator(".running").waitFor();
    assert.equal(await view.locator(".memory-grid, .stack").count(), 0);
    assert.doesNotMatch((await view.locator("main").textContent()) ?? "", /Hello/);
    assert.equal(await page.locator(".statusbar-item", { hasText: "υ" }).filter({ visible: true }).count(), 0);
    await shoot("a-new-session-runs");
    await press("Pause");
    await shows(".memory-cell-bar", "GO");
  });
  await step("the walkthrough in the dark", async () => {
    await press("Stop");
    await shows(".idle", "Nothing is being debugged");
    await command("View: Toggle Panel Visibility");
    // A narrow page leaves its pictures out.
    await command("View: Toggle Primary Side Bar Visibility");
    await ask("Welcome: Open Walkthrough");
    await choose("MMIX and MIX");
    await sees('.getting-started-media img[srcset*="-dark.png"]');
  });
  await step("a step that was done before the walkthrough opened can be ticked", async () => {
    await page.locator(".tab", { hasText: "mine.mms" }).click();
    await sees('.monaco-editor[data-uri$="/mine.mms"]');
    await page.locator(".tab", { hasText: "Welcome" }).click();
    await sees('.getting-started-step[data-step-id$="#write"] .codicon.complete');
  });
});
