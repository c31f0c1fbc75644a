// What a person does in the workbench. Screenshots go to out/screenshots.
import type { TestContext } from "node:test";
import type { Page } from "playwright-core";

export function actions(page: Page, context: TestContext) {
  const sees = (selector: string, text: string | RegExp = "", timeout?: number) =>
    page.locator(selector, { hasText: text }).filter({ visible: true }).first().waitFor({ timeout });
  const pick = async (text: string, label: string) => {
    // An editor that opens just then takes the focus, which closes the box.
    await assertEventually(async () => {
      await page.keyboard.press("Control+P");
      await page.locator(".quick-input-box input").fill(text, { timeout: 10_000 });
    });
    await sees(".quick-input-list .monaco-list-row.focused", label);
    await page.keyboard.press("Enter");
    await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
  };
  const shoot = (name: string) => page.screenshot({ path: `out/screenshots/${name}.png` });
  return {
    sees,
    command: (title: string) => pick(`>${title}`, title),
    goTo: async (line: number, charactersIn = 0) => {
      await pick(`:${line}`, String(line));
      for (let count = 0; count < charactersIn; count++) {
        await page.keyboard.press("ArrowRight");
      }
    },
    shoot,
    step: (name: string, body: () => Promise<void>) =>
      context.test(name, () => body().finally(() => shoot(name.replaceAll(" ", "-")))),
    open: async (file: string) => {
      await page.locator(".explorer-item", { hasText: file }).first().dblclick();
      await sees(file.endsWith(".mmo") ? "iframe.webview" : `.monaco-editor.focused[data-uri$="/${file}"]`);
    },
  };
}

/** Tries again while the editor or the server may still be at work. */
export async function assertEventually(check: () => Promise<void> | void): Promise<void> {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      await check();
      return;
    } catch (failure) {
      if (Date.now() > deadline) {
        throw failure;
      }
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }
}
