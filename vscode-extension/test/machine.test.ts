// Watches the register stack, and MIX's registers, in the Machine view of the real workbench.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { actions, assertEventually } from "./actions";
import { openWorkbench } from "./workbench";

const CALLS = `\tLOC\tData_Segment
\tGREG\t@
Tag\tBYTE\t"<b>hi</b>",0
\tLOC\t#100
\tPREFIX\tSum:
a\tIS\t$0
b\tIS\t$1
:Sum\tADD\ta,a,b
\tPOP\t1,0
\tPREFIX\t:
Down\tBZ\t$0,1F
\tSUB\t$2,$0,1
\tPUSHJ\t$1,Down
1H\tTRAP\t0,Halt,0
text\tIS\t$0
Main\tLDA\ttext,Tag
\tSET\t$2,30
\tSET\t$3,12
\tPUSHJ\t$1,Sum
\tSETML\t$1,#10
\tPUSHJ\t$0,Down
`;
const MIX = "         ORIG 100\nGO       ENT1 130\n         LDAN GO\n         HLT\n         END  GO\n";

void test("the machine view", { timeout: 400_000 }, async (context) => {
  const { page, folder } = await openWorkbench(context, true);
  const { sees, command, goTo, step, open, shoot } = actions(page, context);
  const view = page.frameLocator("iframe.webview").frameLocator("iframe");
  const shows = (selector: string, text: string | RegExp) => view.locator(selector, { hasText: text }).first().waitFor();
  const press = (name: string) => page.locator(`.debug-toolbar [aria-label^="${name}"]`).click();
  const breakAt = async (line: number) => {
    await goTo(line);
    await page.keyboard.press("F9");
  };
  const theme = async (name: string, bodyClass: string) => {
    await page.keyboard.press("Control+K");
    await page.keyboard.press("Control+T");
    await page.getByPlaceholder("Select Color Theme").fill(name);
    await sees(".quick-input-list .monaco-list-row.focused", name);
    await page.keyboard.press("Enter");
    await view.locator(`body.${bodyClass}`).waitFor();
  };
  writeFileSync(join(folder, "calls.mms"), CALLS);
  writeFileSync(join(folder, "bytes.mixal"), MIX);

  await step("the machine view says what to do", async () => {
    await open("calls.mms");
    await breakAt(14);
    await breakAt(19);
    await command("MMIX: Show Machine");
    await shows(".idle", "press F5");
  });
  await step("a push is foretold", async () => {
    await open("calls.mms");
    await page.keyboard.press("F5");
    await sees(".debug-call-stack .monaco-list-row", /Main.*19/);
    await press("Show Machine");
    await shows(".stack .cell", /\$3.*12.*callee's \$1/s);
    await view.locator(".stack .value button", { hasText: "<b>hi</b>" }).click();
    await shows(".memory-cell-bar", "Tag");
  });
  await step("a push renumbers", async () => {
    await press("Step Into");
    await shows(".stack .changed", /\$0\s+a.*30.*was caller's \$2/s);
    await shows(".stack .hole", "$1");
  });
  await step("a pop is foretold in each theme", async () => {
    await press("Step Into");
    await shows(".stack .changed", /42.*caller's \$1.*was 30/s);
    await goTo(9);
    await theme("Dark High Contrast", "vscode-high-contrast");
    await shoot("machine-high-contrast");
    await theme("Dark Modern", "vscode-dark");
  });
  await step("the picture follows a step back", async () => {
    await press("Step Back");
    await shows(".stack .changed", /30.*was 42/s);
  });
  await step("the picture follows the chosen frame and a value that is set", async () => {
    // The tree is drawn again some time after a step, which closes its box.
    await assertEventually(async () => {
      await page.keyboard.press("Escape");
      await page.locator(".debug-variables .monaco-list-row", { hasText: "b ($1)" }).dblclick({ timeout: 5000 });
      await page.locator(".debug-variables input").fill("99", { timeout: 5000 });
      await page.keyboard.press("Enter");
      await sees(".debug-variables .monaco-list-row", /b \(\$1\).*99/, 5000);
    });
    await shows(".stack .changed", /99.*was 12/s);
    await page.locator(".debug-call-stack .monaco-list-row", { hasText: "Main" }).click();
    await shows(".stack .focused", "Main");
  });
  await step("a million frames are paged by keyboard", async () => {
    await press("Continue");
    await shows(".pager", "0–19 of 1,048,578");
    await view.getByLabel("Go to frame").fill("125");
    await page.keyboard.press("Enter");
    await shows(".stack .boundary", "spilled");
    await shoot("machine-spilled");
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Enter");
    await shows(".stack .frame", /Main\s+1048577/);
    assert.equal(await view.locator(".stack .frame").count(), 20);
  });
  await step("MIX has signs and bytes", async () => {
    await press("Stop");
    await shows(".idle", "Nothing is being debugged");
    await command("View: Show Explorer");
    await open("bytes.mixal");
    await breakAt(4);
    await page.keyboard.press("F5");
    // The stop takes the focus, which would close the palette.
    await sees(".debug-top-stack-frame-line");
    await command("MMIX: Show Machine");
    await shows(".mix-registers .changed", /rI1\s*\+\s*02\s*02\s*130/);
  });
});
