// Uses the packaged extension as a person would. Screenshots go to out/screenshots.
import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { openWorkbench } from "./workbench";

function actions(page: Page) {
  const sees = (selector: string, text: string | RegExp = "") =>
    page.locator(selector, { hasText: text }).filter({ visible: true }).first().waitFor();
  const pick = async (text: string, label: string) => {
    await page.keyboard.press("Control+P");
    await page.locator(".quick-input-box input").fill(text);
    await sees(".quick-input-list .monaco-list-row.focused", label);
    await page.keyboard.press("Enter");
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  };
  return {
    sees,
    command: (title: string) => pick(`>${title}`, title),
    goTo: async (line: number, charactersIn = 0) => {
      await pick(`:${line}`, String(line));
      for (let count = 0; count < charactersIn; count++) {
        await page.keyboard.press("ArrowRight");
      }
    },
    shoot: (name: string) => page.screenshot({ path: `out/screenshots/${name}.png` }),
    open: (file: string) => page.locator(".explorer-item", { hasText: file }).first().dblclick(),
  };
}

void test("editing, running and debugging", { timeout: 400_000 }, async (context) => {
  const { page } = await openWorkbench(context, true);
  const { sees, command, goTo, shoot, open } = actions(page);
  const step = (name: string, body: () => Promise<void>) =>
    context.test(name, () => body().finally(() => shoot(name.replaceAll(" ", "-"))));

  await open("factorial.mms");
  await sees(".codelens-decoration", "reference");

  await step("a squiggle", async () => {
    await goTo(16, 13);
    await page.keyboard.press("Delete");
    await sees(".squiggly-error");
    await command("Show or Focus Hover");
    await sees(".monaco-hover", "exists; write that");
  });
  await step("a quick fix", async () => {
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+Period");
    await sees(".action-widget", "Change to");
    await page.keyboard.press("Enter");
    await page.locator(".squiggly-error").waitFor({ state: "detached" });
  });
  await step("a hover", async () => {
    await goTo(30, 5);
    await command("Show or Focus Hover");
    await sees(".monaco-hover", "60 oops");
  });
  await step("execution counts", async () => {
    await page.keyboard.press("Escape");
    await command("MMIX: Show Execution Counts");
    await sees(".view-lines", "×210");
  });
  await step("a breakpoint and a variable", async () => {
    await command("Notifications: Clear All Notifications");
    await goTo(20);
    await page.keyboard.press("F9");
    await page.keyboard.press("F5");
    await sees(".codicon-debug-stackframe");
    const locals = page.locator(".debug-variables .monaco-list-row", { hasText: "Locals" });
    if ((await locals.getAttribute("aria-expanded")) !== "true") {
      await locals.click();
    }
    await sees(".debug-variables .expression", /n \(\$0\).*1 \(#1\)/);
    await sees(".view-lines", /rest\s=\s1/);
  });
  await step("a step back", async () => {
    await page.locator(".debug-toolbar .codicon-debug-step-back").click();
    await sees(".debug-call-stack .monaco-list-row", /Factorial.*19:/);
  });
  await step("a debug hover", async () => {
    await goTo(19, 7);
    await command("Debug: Show Hover");
    await sees(".debug-hover-widget", "(#");
  });
  await step("the disassembly", async () => {
    await page.keyboard.press("Escape");
    await page.locator(".debug-call-stack .stack-frame").first().click({ button: "right" });
    await sees(".monaco-menu", "Open Disassembly View");
    await page.locator(".monaco-menu .action-label", { hasText: "Open Disassembly View" }).click({ delay: 300 });
    await sees(".disassembly-view", "PUSHJ $2,Factorial");
  });
  await step("a run with input", async () => {
    await page.keyboard.press("Shift+F5");
    await page.locator(".debug-toolbar").waitFor({ state: "hidden" });
    await page.keyboard.press("Control+Shift+E");
    await open("reverse.mms");
    await page.locator(".codelens-decoration a", { hasText: /^Run$/ }).click();
    await page.locator(".xterm-screen").click();
    await page.keyboard.type("stressed\n");
    await sees(".xterm-rows", "desserts");
    await page.keyboard.press("Control+D");
    await sees(".xterm-rows", "exit status 0");
  });
  await step("a listing and a dump", async () => {
    await open("hello.mms");
    await command("MMIX: Assemble");
    await command("MMIX: Show Listing");
    await sees(".view-lines", "48656c6c");
    await open("hello.mmo");
    const dump = page.frameLocator("iframe.webview").frameLocator("iframe").locator("pre");
    assert.match((await dump.textContent()) ?? "", /TRAP 0,Fputs,StdOut/);
  });
});

void test("the other dialects", { timeout: 400_000 }, async (context) => {
  const { page } = await openWorkbench(context, true);
  const { sees, command, goTo, shoot, open } = actions(page);
  const step = (name: string, body: () => Promise<void>) =>
    context.test(name, () => body().finally(() => shoot(name.replaceAll(" ", "-"))));

  await step("another processor is left alone", async () => {
    await open("intel.s");
    await sees(".view-lines", "movl");
    await open("squares.s");
    await sees(".statusbar-item", "GNU as for MMIX");
    await open("intel.s");
    await sees(".statusbar-item", "Plain Text");
  });
  await step("a role in the GCC ABI", async () => {
    await open("squares.s");
    await page.locator(".codelens-decoration a", { hasText: /^Run$/ }).click();
    await sees(".xterm-rows", "5 squared is 25");
    await goTo(18, 6);
    await command("Show or Focus Hover");
    await sees(".monaco-hover", "result");
  });
  await step("a field of MIX", async () => {
    await open("primes.mixal");
    await sees(".codelens-decoration", "Count executions");
    await goTo(11, 22);
    await command("Show or Focus Hover");
    await sees(".monaco-hover", "bytes 1 to 5");
  });
  await step("a stop in MIX", async () => {
    await page.keyboard.press("Escape");
    await goTo(13);
    await page.keyboard.press("F9");
    await page.keyboard.press("F5");
    await sees(".debug-call-stack .monaco-list-row", /PRINT.*13:/);
    await sees(".view-lines", /rX\s=\s/);
  });
});

void test("an untrusted workspace is analysed but not run", { timeout: 200_000 }, async (context) => {
  const { page } = await openWorkbench(context, false);
  const { sees, open } = actions(page);
  await open("hello.mms");
  await sees(".codelens-decoration", "reference");
  assert.equal(await page.locator(".codelens-decoration", { hasText: /Run|Count/ }).count(), 0);
});
