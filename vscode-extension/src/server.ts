import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient } from "vscode-languageclient/node";
import { LANGUAGES, settings } from "./documents";
import type { Tool } from "./tool";

/** The language server's process, and the settings that it is kept told of. */
export class Server {
  private client: LanguageClient | undefined;
  private restarts = Promise.resolve();

  constructor(
    private readonly tool: Tool,
    private readonly log: vscode.LogOutputChannel,
  ) {}

  restart(): Promise<void> {
    this.restarts = this.restarts.catch(() => undefined).then(() => this.start());
    return this.restarts;
  }

  async stop(): Promise<void> {
    await this.client?.dispose().catch(() => undefined);
    this.client = undefined;
  }

  async sendSettings(): Promise<void> {
    await this.client?.sendNotification("workspace/didChangeConfiguration", { settings: { mmixls: current() } });
  }

  async execute<Result>(command: string, document: vscode.TextDocument): Promise<Result> {
    await this.restarts;
    if (!this.client) {
      throw new Error("The mmixls server is not running.");
    }
    const params = { command, arguments: [document.uri.toString()] };
    return (await this.client.sendRequest(ExecuteCommandRequest.type, params)) as Result;
  }

  private async start(): Promise<void> {
    await this.stop();
    this.client = new LanguageClient("mmixls", await this.tool.command("lsp"), {
      documentSelector: [
        ...LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      ],
      outputChannel: this.log,
      initializationOptions: () => ({
        ...current(),
        commands: ["mmixls.run", "mmixls.debug", "mmixls.showReferences"],
      }),
      middleware: {
        // The lens names the server's command; here it also colours the gutter.
        executeCommand: (command, args, next): unknown =>
          command === "mmixls.profile"
            ? vscode.commands.executeCommand("mmixls.showCounts", args[0])
            : next(command, args),
      },
    });
    await this.client.start();
  }
}

function current(): object {
  const keys = ["diagnostics", "expand", "inlayHints", "codeLens"];
  return {
    ...Object.fromEntries(keys.map((key) => [key, settings().get(key)])),
    runPrograms: vscode.workspace.isTrusted,
  };
}
