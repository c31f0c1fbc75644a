// Starts the real VS Code workbench, with the packaged extension installed, in a headless browser.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import type { TestContext } from "node:test";
import { chromium, type Page } from "playwright-core";

const home = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "mmixls/code-server-4.139.1");

export async function openWorkbench(context: TestContext, trusted: boolean): Promise<{ page: Page; folder: string }> {
  const root = mkdtempSync(join(tmpdir(), "mmixls-"));
  const folder = join(root, "my examples");
  cpSync(resolve("../examples"), folder, { recursive: true });
  writeFileSync(join(folder, "intel.s"), "main:\n\tmovl $1, %eax\n\tsetl %al\n\tret\n");
  mkdirSync(join(root, "data/User"), { recursive: true });
  const settings = {
    "chat.disableAIFeatures": true,
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "editor.minimap.enabled": false,
    "security.workspace.trust.startupPrompt": "never",
    "terminal.integrated.gpuAcceleration": "off",
  };
  writeFileSync(join(root, "data/User/settings.json"), JSON.stringify(settings));

  const node = join(home, "runtime/bin/node");
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  const common = [join(home, "server/node_modules/code-server/out/node/entry.js"), "--config", join(root, "config.yaml")];
  common.push("--user-data-dir", join(root, "data"), "--extensions-dir", join(root, "extensions"));
  execFileSync(node, [...common, "--install-extension", resolve("mmixls.vsix")], { env });
  const flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy";
  const server = spawn(node, [...common, ...flags.split(" "), ...(trusted ? ["--disable-workspace-trust"] : [])], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const browser = await chromium.launch({
    executablePath: onPath("chromium"),
    args: ["--disable-background-networking", "--disable-quic", "--disable-gpu"],
  });
  context.after(async () => {
    await browser.close();
    if (server.pid) {
      process.kill(-server.pid, "SIGKILL");
    }
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });

  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  // The workbench would fetch some of its own pages from the web.
  await page.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  page.setDefaultTimeout(Number(process.env.PATIENCE_SECONDS ?? 60) * 1000);
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) {
      await page.goto(`${address[0]}/?folder=${encodeURIComponent(folder)}`);
      break;
    }
  }
  server.stdout.resume();
  if (trusted) {
    // A file that opens before a new profile has read the extension's defaults keeps the editor's own
    // indentation. The Testing view appears once the extension is active.
    await page.locator(".activitybar .codicon-test-view-icon").waitFor();
  }
  return { page, folder };
}

function onPath(program: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, program)).find((file) => existsSync(file)) ?? program;
}
