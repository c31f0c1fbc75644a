// A newcomer's first minutes in the real workbench, from a window with no folder.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { actions, assertEventually } from "./actions";
import { openWorkbench } from "./workbench";

void test("the first five minutes", { timeout: 400_000 }, async (context) => {
  // With no folder open, new programs go under the home folder.
  process.env.XDG_CACHE_HOME ??= join(homedir(), ".cache");
  const home = (process.env.HOME = mkdtempSync(join(tmpdir(), "mmixls-home-")));
  const { page } = await openWorkbench(context, false);
  context.after(() => {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  await page.goto(new URL("/?ew=true", page.url()).href);
  const { sees, command, goTo, step, shoot } = actions(page, context);
  const webview = page.frameLocator("iframe.webview:visible").frameLocator("iframe#active-frame");
  const selected = (name: string) => webview.locator(`[aria-selected="true"] .name:text-is("${name}")`).waitFor();
  const choose = (label: string) => page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  const ticked = (name: string) => sees(`.getting-started-step[data-step-id$="#${name}"] .codicon.complete`);
  const press = async (name: string, button: string) => {
    await page.locator(`.getting-started-step[data-step-id$="#${name}"] .step-title`).click();
    await page.locator(".getting-started-step.expanded .monaco-button", { hasText: button }).click();
  };
  const accept = async (file: string) => {
    await sees(".quick-input-title", "mmix-programs");
    await page.keyboard.press("Enter");
    await sees(`.monaco-editor[data-uri$="/${file}"]`);
  };
  const theme = async (name: string, kind: string) => {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(">Preferences: Color Theme");
    await choose("Preferences: Color Theme");
    await sees(".quick-input-list .monaco-list-row", "Light");
    await page.locator(".quick-input-box input").fill(name);
    await choose(name);
    await sees(`.monaco-workbench.${kind}`);
  };

  await step("the walkthrough opens in an empty window", async () => {
    await sees(".monaco-workbench .statusbar");
    await assertEventually(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(">Welcome: Open Walkthrough", { timeout: 3000 });
      await sees(".quick-input-list .monaco-list-row.focused", "Open Walkthrough", 3000);
      await page.keyboard.press("Enter");
      await sees(".quick-input-list .monaco-list-row", "MMIX and MIX", 3000);
    });
    await choose("MMIX and MIX");
    await assertEventually(async () => {
      assert.ok(await page.locator(".getting-started-media img").evaluate((image) => Reflect.get(image, "naturalWidth") as number));
    });
    assert.equal(await page.locator(".getting-started-step .codicon.complete").count(), 0);
  });
  await step("Run makes a program if there is none", async () => {
    await press("run", "Run the Program");
    await choose("MMIXAL");
    await accept("hello.mms");
    await sees(".xterm-rows", /Hello,\sMMIX!/);
    await ticked("write");
    await ticked("run");
  });
  await step("Debug stops at the start", async () => {
    await press("debug", "Debug the Program");
    await sees(".debug-call-stack .monaco-list-row", /Main.*7:/);
    await ticked("debug");
    await shoot("the-walkthrough-stops");
    await page.locator(".debug-toolbar .codicon-debug-stop").click();
  });
  await step("the tests pass", async () => {
    await press("test", "Run the Tests");
    await sees('.test-explorer [aria-label*="hello.mms (Passed)"]');
    await ticked("test");
  });
  await step("New Program refuses a name that is taken", async () => {
    await press("write", "New Program");
    await choose("MMIXAL");
    await sees(".quick-input-title", "mmix-programs");
    assert.equal(await page.locator(".quick-input-box input").inputValue(), "hello2.mms");
    await page.keyboard.type("hello\n");
    await sees(".quick-input-message", "hello.mms exists already");
    await page.keyboard.press("Escape");
    assert.deepEqual(readdirSync(join(home, "mmix-programs")), ["hello.mms"]);
    await command("View: Close All Editor Groups");
  });
  for (const [language, file, line] of [["Volumes 1 to 3", "hello.mixal", 14], ["GNU as", "hello.s", 19]] as const) {
    await step(`New File makes ${file} and F5 stops in it`, async () => {
      await page.keyboard.press("Control+Alt+Meta+N");
      await choose("MMIX or MIX Program");
      await choose(language);
      await accept(file);
      await sees(".codelens-decoration a", "Debug");
      await goTo(line);
      await page.keyboard.press("F9");
      await page.keyboard.press("F5");
      await sees(".debug-call-stack .monaco-list-row", new RegExp(`${file}.*${line}:`));
      await page.locator(".debug-toolbar .codicon-debug-stop").click();
      await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    });
  }
  await step("the reference opens at the cursor and is searched by keyboard", async () => {
    await page.locator(".editor-instance .view-line", { hasText: "PUSHJ" }).first().click();
    await command("MMIX: Show Instruction Reference");
    await selected("PUSHJ");
    await shoot("the-reference-at-the-cursor");
    await page.keyboard.type("multiply unsigned");
    await selected("MULU");
    await page.keyboard.press("Escape");
    await page.keyboard.press("ArrowDown");
    await selected("DIV");
    await page.keyboard.type("#8d");
    await selected("LDO");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowDown");
    await webview.getByText("Nothing matches").waitFor();
    await webview.locator("input").fill("multiply");
    await webview.locator("li", { hasText: "C=3, F=5" }).getByText("10 units").waitFor();
    await webview.locator("select").selectOption("mmixal");
  });
  await step("the reference follows the theme", async () => {
    for (const [name, kind, body] of [["Dark High Contrast", "hc-black", "high-contrast"], ["Dark Modern", "vs-dark", "dark"]] as const) {
      await theme(name, kind);
      await webview.locator(`body.vscode-${body}`).waitFor();
      await shoot(`the-reference-${body}`);
    }
  });
  await step("the page of the extension needs no network", async () => {
    await command("View: Close All Editor Groups");
    await command("Extensions: Show Installed Extensions");
    await page.locator(".extension-list-item", { hasText: "MMIX and MIX" }).first().click();
    await webview.getByText("New Program").first().waitFor();
    await sees('.extension-editor img[src*="icon.png"]');
    assert.equal(await webview.locator("img").count(), 0, "VS Code loads a page's images from the web only");
  });
});
