// The cost report, in the real workbench.
import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test, type TestContext } from "node:test";
import { actions } from "./actions";
import { openWorkbench } from "./workbench";

const ENDLESS = `\
\tLOC\t#100
Main\tSET\t$0,1\t<b>bold</b>
1H\tDIV\t$1,$0,3
\tJMP\t1B
`;

async function start(context: TestContext, trusted: boolean) {
  const { page, folder } = await openWorkbench(context, trusted);
  const user = actions(page, context);
  const report = page.frameLocator("iframe.webview").frameLocator("iframe");
  const shows = (selector: string, hasText: string | RegExp = "") => report.locator(selector, { hasText }).first().waitFor();
  const press = (name: string) => report.getByRole("button", { name, exact: true }).click();
  return {
    ...user,
    page,
    folder,
    report,
    shows,
    press,
    showCost: async (file: string) => {
      await user.open(file);
      await user.command("View: Close All Editors");
      await user.open(file);
      await user.command("MMIX: Show Cost Report");
      await shows("#routines");
    },
    measure: async (label: string) => {
      await report.locator("#subject").selectOption({ label });
      await press("Measure");
    },
  };
}

void test("the cost report", { timeout: 400_000 }, async (context) => {
  const { page, folder, report, shows, press, showCost, measure, sees, step, shoot } = await start(context, true);
  const theme = async (name: string, kind: string) => {
    await page.locator(".monaco-editor .view-lines").first().click();
    await page.keyboard.press("Control+K");
    await page.keyboard.press("Control+T");
    await page.getByPlaceholder("Select Color Theme").fill(name);
    await sees(".quick-input-list .monaco-list-row.focused", name);
    await page.keyboard.press("Enter");
    await shows(`body.${kind}`);
  };
  const type = async (input: string) => {
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "Type the input" }).click();
    await sees(".quick-input-message", "between lines");
    await page.locator(".quick-input-box input").fill(input);
    await page.locator(".quick-input-box input").press("Enter");
  };
  writeFileSync(join(folder, "endless.mms"), ENDLESS);
  copyFileSync("test/quicksort.mms", join(folder, "quicksort.mms"));

  await step("cost formulas need no run", async () => {
    await showCost("factorial.mms");
    await shows("#routines tr", /Factorial.*υ/s);
    assert.equal(await report.locator("#routines td.number").count(), 0);
  });
  await step("cost of a test is plotted", async () => {
    await measure("Test: each is n times the one before");
    await shows("#notices", "passes");
    await report.locator("#plot").press("End");
    await shows(".u-legend", /n\s*20/);
    await report.locator("summary").press("Enter");
    await shows("#points th", "Factorial (call 2) oops");
    await report.locator("summary").press("Enter");
  });
  await step("cost rows and blocks lead to the source", async () => {
    await report.locator("#routines tr", { hasText: "Factorial" }).click();
    await shows("#routine", "Factorial");
    const rows = report.locator("#lines tbody tr");
    await rows.first().press("ArrowDown");
    await page.keyboard.press("Enter");
    await sees(".statusbar-item", `Ln ${await rows.nth(1).locator("td").first().innerText()},`);
    const block = report.locator("#graph .block").last();
    await block.click();
    await sees(".statusbar-item", `Ln ${parseInt((await block.locator("text").first().textContent()) ?? "")},`);
    await shows("#graph .count", /A = \d+/);
  });
  await step("cost follows unsaved edits", async () => {
    await page.keyboard.press("Home");
    await page.keyboard.type("Oops ");
    await shows(".stale");
    await press("Refresh");
    await shows("#notices", "errors");
    await shoot("cost-with-errors");
    await report.locator("#notices button").click();
    await sees(".monaco-editor.focused");
    await page.keyboard.press("Shift+Home");
    await page.keyboard.press("Delete");
    await shows(".stale");
    await press("Refresh");
    await shows("#plot canvas");
    await theme("Dark Modern", "vscode-dark");
  });
  await step("cost of a program that reads", async () => {
    await showCost("reverse.mms");
    await measure("The whole program");
    await type("stressed");
    await shows("#notices", "halted");
  });
  await step("cost of an endless program is cancelled", async () => {
    await showCost("endless.mms");
    await shows("#lines", "<b>bold</b>");
    await shows("#notices", "no way out");
    await measure("The whole program");
    await press("Cancel");
    await shows(".failure", "cancelled");
  });
  await step("cost graph of a long routine", async () => {
    await showCost("quicksort.mms");
    await measure("The whole program");
    await type("Ada");
    await shows("#notices", "halted");
    await report.locator("#routines tr", { hasText: /sort/i }).first().click();
    await report.locator("#graph").scrollIntoViewIfNeeded();
  });
  await step("cost in MIX and high contrast", async () => {
    await theme("Dark High Contrast", "vscode-high-contrast");
    await showCost("primes.mixal");
    await measure("The whole program");
    await shows("#routines th", "Total units");
    await shoot("cost-in-MIX-tables");
    await report.locator("#graph").scrollIntoViewIfNeeded();
  });
});

void test("an untrusted workspace has cost formulas alone", { timeout: 200_000 }, async (context) => {
  const { report, shows, showCost, shoot } = await start(context, false);
  await showCost("squares.s");
  await shows("p", "untrusted");
  await shoot("cost-untrusted");
  assert.equal(await report.locator("#subject").count(), 0);
});
