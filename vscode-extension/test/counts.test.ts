// Counts, frequencies and formulas in the real workbench.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { actions, assertEventually } from "./actions";
import { openWorkbench } from "./workbench";

const ROUTINE_ALONE = `\
\tLOC\t#100
Abs\tBNN\t$0,1F\tmost numbers are positive
\tNEG\t$0,$0
1H\tPOP\t1,0
%> test both signs
%> Abs(2) == 2
%> Abs(-2) == 2
`;

void test("counts and frequencies", { timeout: 400_000 }, async (context) => {
  const { page, folder } = await openWorkbench(context, true);
  const { sees, command, goTo, step, open, shoot } = actions(page, context);
  writeFileSync(join(folder, "abs.mms"), ROUTINE_ALONE);
  const choose = async (label: string) => {
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).click();
  };
  // A question follows at once, so the palette is never seen to close.
  const askForCounts = async () => {
    await page.keyboard.press("Control+P");
    await page.locator(".quick-input-box input").fill(">MMIX: Show Execution Counts");
    await choose("Show Execution Counts");
  };
  const cursorLeft = async () => (await page.locator(".monaco-editor.focused .cursor").first().boundingBox())?.x ?? NaN;

  await step("a program that reads is asked for input", async () => {
    await open("reverse.mms");
    await sees(".codelens-decoration", /Count\sexecutions/);
    await askForCounts();
    await sees(".quick-input-list", "reverses each line");
    await sees(".statusbar-item", "on empty input");
  });
  await step("the counts of typed input stand in a column", async () => {
    await choose("Type the input");
    await sees(".quick-input-message", "between lines");
    await page.keyboard.type("stressed\\nlevel\n");
    await sees(".view-line", /STBU.*×6/);
    await sees(".statusbar-item", /\d+υ \+ \d+μ\s*$/);
    await sees(".codelens-decoration", /Cost:\s\d+υ/);
    const counts = await page.locator(".view-line span span", { hasText: /×\d+$/ }).all();
    const edges = (await Promise.all(counts.map((each) => each.boundingBox()))).map((box) => (box ? box.x + box.width : NaN));
    assert.ok(edges.length > 10 && Math.max(...edges) - Math.min(...edges) < 3, edges.join());
    assert.equal(await page.locator(".notification-toast").count(), 0);
  });
  await step("the cursor stays when the counts go", async () => {
    await goTo(25, 6);
    await page.keyboard.type("x");
    const before = await cursorLeft();
    await page.locator(".view-line", { hasText: "×" }).first().waitFor({ state: "detached" });
    assert.equal(await cursorLeft(), before);
    assert.equal(await page.locator(".statusbar-item", { hasText: "υ" }).filter({ visible: true }).count(), 0);
  });
  await step("a routine is counted in a test, beside its frequencies", async () => {
    mkdirSync(join(folder, ".vscode"), { recursive: true });
    writeFileSync(join(folder, ".vscode/settings.json"), JSON.stringify({ "mmixls.inlayHints.frequencies": true }));
    await open("abs.mms");
    await sees(".view-line", /NEG.*A\s−\sB/);
    await askForCounts();
    await choose("both signs");
    await sees(".view-line", /NEG.*×1\s+A\s−\sB/);
  });
  await step("the cursor stays with a remark that is typed", async () => {
    await goTo(3, 10);
    await page.keyboard.type(" ab");
    await sees(".view-line", /\$0\sab/);
    const typed = await cursorLeft();
    await page.locator(".codelens-decoration", { hasText: "Cost" }).waitFor({ state: "detached" });
    await sees(".view-line", /ab\s+A\s−\sB/);
    assert.equal(await cursorLeft(), typed);
  });
  await step("a routine's formula", async () => {
    await goTo(2, 1);
    await assertEventually(async () => {
      await command("Show or Focus Hover");
      await sees(".monaco-hover", /Cost:\s\(5A\s\+\sB\)υ/, 3000);
    });
    await shoot("a-formula-on-hover");
    await command("Preferences: Toggle between Light/Dark Themes");
    await open("factorial.mms");
    await command("MMIX: Show Execution Counts");
    await sees(".view-lines", /×210\s+A/);
  });
});
