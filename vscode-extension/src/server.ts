import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
  Message,
  PublishDiagnosticsNotification,
  TextDocumentSyncKind,
  type PublishDiagnosticsParams,
} from "vscode-languageclient/node";
import { LANGUAGES, settings } from "./documents";
import type { Tool } from "./tool";
import type { UnfinishedLine } from "./unfinishedLine";

const SOURCES = LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme })));
const PROJECT_FILES = [{ scheme: "file", pattern: "**/mmixls.json" }];
export const SERVED = [...SOURCES, ...PROJECT_FILES];

/** The language server's process, and the settings that it is kept told of. */
export class Server {
  private client: LanguageClient | undefined;
  private readonly takenOver = new Map<string, (...args: never[]) => unknown>();
  private restarts = Promise.resolve();

  constructor(
    private readonly tool: Tool,
    private readonly log: vscode.LogOutputChannel,
    private readonly unfinished: UnfinishedLine,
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

  /** Has a lens that names one of the server's commands call something of the extension's instead. */
  takeOver(command: string, action: (...args: never[]) => unknown): vscode.Disposable {
    this.takenOver.set(command, action);
    return new vscode.Disposable(() => this.takenOver.delete(command));
  }

  async execute<Result>(
    command: string,
    document: vscode.TextDocument,
    { more = [], token }: { more?: object[]; token?: vscode.CancellationToken } = {},
  ): Promise<Result> {
    const params = { command, arguments: [document.uri.toString(), ...more] };
    return (await (await this.running()).sendRequest(ExecuteCommandRequest.type, params, token)) as Result;
  }

  /** Sends one of the requests that are the extension's own. */
  async request<Result>(method: string, ...params: [] | [object]): Promise<Result> {
    return (await this.running()).sendRequest<Result>(method, ...(params as [object]));
  }

  private async running(): Promise<LanguageClient> {
    await this.restarts;
    if (!this.client) {
      throw new Error("The mmixls server is not running.");
    }
    return this.client;
  }

  private async start(): Promise<void> {
    await this.stop();
    this.client = new LanguageClient("mmixls", await this.tool.command("lsp"), {
      documentSelector: SOURCES,
      connectionOptions: {
        messageStrategy: { handleMessage: (message, next) => (isSuperseded(message) ? undefined : next(message)) },
      },
      outputChannel: this.log,
      initializationOptions: () => ({
        ...current(),
        commands: ["mmixls.run", "mmixls.debug", "mmixls.debugTest", "mmixls.showReferences", "mmixls.showCost"],
      }),
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => {
          this.unfinished.publish(uri, diagnostics, next);
        },
        // A light bulb would flash as the diagnostics did.
        provideCodeActions: (document, range, context, token, next) =>
          context.triggerKind === vscode.CodeActionTriggerKind.Automatic && this.unfinished.isAt(document.uri, range)
            ? []
            : next(document, range, context, token),
        executeCommand: (command, args, next): unknown => {
          const action = this.takenOver.get(command);
          return action ? action(...(args as never[])) : next(command, args);
        },
      },
    });
    await this.client.start();
    serveProjectFiles(this.client);
  }
}

/** They get diagnostics and links alone. With every feature, VS Code would ask which formatter to use. */
function serveProjectFiles(client: LanguageClient): void {
  const id = "mmixls.json";
  const registerOptions = { documentSelector: PROJECT_FILES, syncKind: TextDocumentSyncKind.Incremental as TextDocumentSyncKind };
  client.getFeature("textDocument/didOpen").register({ id, registerOptions });
  client.getFeature("textDocument/didChange").register({ id, registerOptions });
  client.getFeature("textDocument/didClose").register({ id, registerOptions });
  client.getFeature("textDocument/documentLink").register({ id, registerOptions });
}

/** Whether these are the diagnostics of an older text. Those of the new one are on their way. */
function isSuperseded(message: Message): boolean {
  if (!Message.isNotification(message) || message.method !== PublishDiagnosticsNotification.method) {
    return false;
  }
  const { uri, version = Infinity } = message.params as PublishDiagnosticsParams;
  return vscode.workspace.textDocuments.some((each) => each.uri.toString() === uri && each.version > version);
}

function current(): object {
  const keys = ["diagnostics", "expand", "inlayHints", "codeLens"];
  return {
    ...Object.fromEntries(keys.map((key) => [key, settings().get(key)])),
    tabSize: vscode.workspace.getConfiguration("editor", { languageId: "mmixal" }).get("tabSize"),
    runPrograms: vscode.workspace.isTrusted,
  };
}
