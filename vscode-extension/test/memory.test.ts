// Looks at memory and changes it in the Machine view of the real workbench, by keyboard.
import { equal } from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { actions } from "./actions";
import { openWorkbench } from "./workbench";

const MMIX = `        LOC   Data_Segment
        GREG  @
Arr     OCTA  5,-1,Text,#4004000000000000
Text    BYTE  "<b>bold</b> &amp;",10,0
Half    WYDE  258
Big     OCTA  0
        LOC   Big+(1<<30)
After   OCTA  77
        LOC   #100
p       IS    $2
Main    LDA   p,Arr+8
        STCO  9,p,0
        SWYM
        TRAP  0,Halt,0
`;

const MIX = `         ORIG 1000
TEXT     ALF  "HELLO"
NODE     CON  1000
START    ENT1 NODE
         STZ  0,1
         NOP
         HLT
         END  START
`;

void test("memory in the Machine view", { timeout: 400_000 }, async (context) => {
  const { page, folder } = await openWorkbench(context, true);
  const { sees, command, goTo, step, open, shoot } = actions(page, context);
  writeFileSync(join(folder, "array.mms"), MMIX);
  writeFileSync(join(folder, "anode.mixal"), MIX);
  const frame = page.frameLocator("iframe.webview").frameLocator("iframe");
  const view = frame.locator("memory-view");
  const shows = (selector: string, text: string | RegExp = "") => view.locator(selector, { hasText: text }).first().waitFor();
  const keys = async (...names: string[]) => {
    for (const name of names) {
      await page.keyboard.press(name);
    }
  };
  const visit = async (expression: string) => {
    await view.locator(".go-to").fill(expression);
    await keys("Enter");
  };
  const enter = async (value: string) => {
    await keys("Enter");
    await shows(".cell-editor:focus");
    await page.keyboard.type(`${value}\n`);
  };
  const debug = async (file: string, line: number) => {
    await open(file);
    await goTo(line);
    await keys("F9", "F5");
    await sees(".debug-call-stack .monaco-list-row", new RegExp(`${file}.*${line}:`));
    await command("Show Machine");
    await shows(".cell");
  };
  const useTheme = async (name: string, kind: string) => {
    await page.locator(".editor-instance .view-lines").first().click();
    await keys("Control+K", "Control+T");
    await page.getByPlaceholder("Select Color Theme").fill(name);
    await sees(".quick-input-list .monaco-list-row.focused", name);
    await keys("Enter");
    await frame.locator(`body.${kind}`).waitFor();
  };

  await step("memory starts at the data that a register points into", async () => {
    await debug("array.mms", 12);
    await shows("tr", /Arr\+8\s*-1\s*← p \(\$2\)/);
  });
  await step("memory marks what a step changed, both ways", async () => {
    await keys("F10");
    await shows("tr:has(.changed)", /9.*was -1/s);
    await page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await shows("tr:has(.changed)", /-1.*was 9/s);
  });
  await step("memory follows a pointer and comes back", async () => {
    await visit("p+8");
    await shows(".memory-grid:focus .cursor", "2305843009213693984");
    await keys("f");
    await shows(".as-text tr", /<\s*b\s*>\s*b\s*o\s*l\s*d/);
    await shoot("memory-as-text");
    await keys("Backspace");
    await shows(".memory-cell-bar", "Follow to Text");
    await keys("ArrowUp", "ArrowUp");
    await shows(".cursor", /^\s*5\s*$/);
  });
  await step("memory refuses a bad value", async () => {
    await enter("nowhere");
    await shows(".problem", "nowhere is not defined");
  });
  await step("memory takes a good value", async () => {
    await keys("Escape");
    await shows(".memory-grid:focus .cursor", /^\s*5\s*$/);
    await enter("6*7");
    await shows(".memory-grid:focus .cursor", "42");
    await view.getByLabel("Format").selectOption("FLOATS");
    await shows(".cell", "2.5");
    await view.getByLabel("Format").selectOption("BYTES");
    await view.getByLabel("hex").check();
    await shows(".cell", "#2a");
    await useTheme("Dark Modern", "vscode-dark");
  });
  await step("memory reaches the end of a gigabyte", async () => {
    await view.getByLabel("Label", { exact: true }).selectOption({ label: "Big" });
    await shows(".memory-cell-bar", "Big");
    await view.locator(".memory-grid").focus();
    await keys("End", "ArrowDown");
    await shows("tr:has(.cursor)", /After\s*#0+4d/);
    equal((await view.locator(".problem").innerText()).trim(), "");
  });
  await step("memory of MIX", async () => {
    await page.locator(".debug-toolbar .codicon-debug-stop").click();
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await page.locator(".activitybar .codicon-explorer-view-icon").click();
    await debug("anode.mixal", 5);
    await shows("tr", /TEXT\s*\+ 08 05 13 13 16\s*135582544\s*"HELLO"/);
    await keys("F10");
    await shows("tr:has(.changed)", /NODE.*← rI1.*was \+ 00 00 00 15 40/s);
    await useTheme("Dark High Contrast", "vscode-high-contrast");
  });
});
