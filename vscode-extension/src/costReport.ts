import { basename } from "node:path";
import * as vscode from "vscode";
import type { PageRequest, PageState, Report, Span, Subject } from "../webviews/cost/messages";
import { documentOf } from "./documents";
import { chooseInput, type ProgramInput } from "./programInput";
import { report, sentenceOf } from "./report";
import type { Server } from "./server";
import { loadWebviewPage } from "./webviewPage";

/** `mmixls.showCost` takes a document, and may be told what to measure. Each document has its own report. */
export function registerCostReport(server: Server, extension: vscode.Uri): vscode.Disposable {
  const panels = new Map<string, CostPanel>();
  const show = (document: vscode.TextDocument, given: ProgramInput | undefined) => {
    const key = document.uri.toString();
    const panel = panels.get(key) ?? new CostPanel(server, extension, document.uri, () => panels.delete(key));
    panels.set(key, panel);
    return panel.show(given);
  };
  return vscode.commands.registerCommand("mmixls.showCost", (target?: vscode.Uri | string, given?: unknown) =>
    documentOf(target)
      .then((document) => show(document, isProgramInput(given) ? given : undefined))
      .catch(report),
  );
}

/** The editor's menus pass a second argument of their own. */
function isProgramInput(given: unknown): given is ProgramInput {
  return typeof given === "object" && given !== null && ("input" in given || "test" in given);
}

/** The server gives up a run `unlessItReads` at the first read, so only a program that reads is asked about. */
type Run = ProgramInput | { unlessItReads: true };

type Answer = { report: Report; uris: Record<string, string> } | { needsInput: true };

function runOf(subject: Subject): Run | undefined {
  if (subject.kind === "test") {
    return { test: subject.name };
  }
  return subject.kind === "program" ? { unlessItReads: true } : undefined;
}

function subjectOf(input: Run | undefined): Subject {
  if (!input) {
    return { kind: "formulas" };
  }
  return "test" in input ? { kind: "test", name: input.test } : { kind: "program" };
}

/** One report: it asks the server, keeps the page told, and watches the sources. */
class CostPanel {
  private readonly panel: vscode.WebviewPanel;
  private state: PageState;
  private input: Run | undefined;
  private uris: Record<string, string> = {};
  private request: vscode.CancellationTokenSource | undefined;
  private editedSinceRequest = new Set<string>();
  private watchers: vscode.Disposable[] = [];
  private isClosed = false;

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
    private readonly source: vscode.Uri,
    onClose: () => void,
  ) {
    const title = basename(source.path);
    this.state = { edition: 0, title, subject: subjectOf(undefined), isBusy: false, isStale: false, mayRun: false, failure: "" };
    this.panel = vscode.window.createWebviewPanel(
      "mmixls.cost",
      `Cost of ${title}`,
      { viewColumn: vscode.ViewColumn.Beside },
      { retainContextWhenHidden: true, enableFindWidget: true },
    );
    const listeners = vscode.Disposable.from(
      this.panel.webview.onDidReceiveMessage((request: PageRequest) => this.obey(request).catch(report)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) {
          this.edited(document.uri);
        }
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        this.update({});
      }),
    );
    this.panel.onDidDispose(() => {
      this.isClosed = true;
      this.cancel();
      vscode.Disposable.from(listeners, ...this.watchers).dispose();
      onClose();
    });
    loadWebviewPage(this.panel.webview, extension, "cost");
  }

  /** The formulas come first, so that there is something to read during a long run. */
  async show(given: ProgramInput | undefined): Promise<void> {
    const cursor = this.sourceEditor(this.source)?.selection.active.line;
    this.panel.reveal();
    if (given && !this.state.report && !(await this.load(undefined, cursor))) {
      return;
    }
    await this.load(given ?? this.input, cursor);
  }

  private async obey(request: PageRequest): Promise<void> {
    switch (request.type) {
      case "ready":
        this.update({});
        break;
      case "refresh":
        await this.load(this.input);
        break;
      case "cancel":
        this.cancel();
        this.update({ isBusy: false, failure: "The run was cancelled." });
        break;
      case "measure":
        await this.load(runOf(request.subject));
        break;
      case "reveal":
        await this.reveal(request.span, request.keepsFocus);
        break;
    }
  }

  /** False if the request failed, or another took its place. */
  private async load(wanted: Run | undefined, cursor?: number): Promise<boolean> {
    if (this.isClosed) {
      return false;
    }
    this.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const input = vscode.workspace.isTrusted ? wanted : undefined;
    this.update({ isBusy: true, failure: "" });
    try {
      const document = await vscode.workspace.openTextDocument(this.source);
      this.editedSinceRequest = new Set();
      const answer = await this.server.execute<Answer>("mmixls.costReport", document, { more: [input ?? {}], token });
      if (token.isCancellationRequested) {
        return false;
      }
      if ("needsInput" in answer) {
        this.update({ isBusy: false });
        const chosen = await chooseInput(document);
        return chosen !== undefined && (await this.load(chosen, cursor));
      }
      this.input = input;
      this.watch(answer.uris);
      this.update({
        edition: this.state.edition + 1,
        report: answer.report,
        subject: subjectOf(input),
        routine: answer.report.routines.find(({ lines }) => lines.some(({ span }) => this.isAt(span, cursor)))?.name,
        isBusy: false,
        isStale: [...this.editedSinceRequest].some((uri) => this.isSource(uri)),
      });
      return true;
    } catch (failure) {
      if (!token.isCancellationRequested) {
        this.update({ isBusy: false, failure: sentenceOf(failure) });
      }
      return false;
    }
  }

  private cancel(): void {
    this.request?.cancel();
    this.request?.dispose();
    this.request = undefined;
  }

  private update(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change, mayRun: vscode.workspace.isTrusted };
    if (!this.isClosed) {
      void this.panel.webview.postMessage(this.state);
    }
  }

  /** A file that is not open can change only on disk. */
  private watch(uris: Record<string, string>): void {
    this.uris = Object.fromEntries(Object.entries(uris).map(([file, uri]) => [file, vscode.Uri.parse(uri).toString()]));
    vscode.Disposable.from(...this.watchers).dispose();
    const files = Object.values(this.uris).map((uri) => vscode.Uri.parse(uri));
    this.watchers = files
      .filter(({ scheme }) => scheme === "file")
      .map((file) => {
        const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(vscode.Uri.joinPath(file, ".."), "*"));
        const changed = (uri: vscode.Uri) => {
          if (!vscode.workspace.textDocuments.some((open) => open.uri.toString() === uri.toString())) {
            this.edited(uri);
          }
        };
        return vscode.Disposable.from(watcher, watcher.onDidChange(changed), watcher.onDidDelete(changed));
      });
  }

  private edited(uri: vscode.Uri): void {
    this.editedSinceRequest.add(uri.toString());
    if (!this.state.isStale && this.isSource(uri.toString())) {
      this.update({ isStale: true });
    }
  }

  private isSource(uri: string): boolean {
    return Object.values(this.uris).includes(uri);
  }

  private isAt(span: Span, line: number | undefined): boolean {
    return span.line === line && this.uris[span.file] === this.source.toString();
  }

  private sourceEditor(uri: vscode.Uri): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  }

  /** The source never takes the report's own column. */
  private async reveal(span: Span, preserveFocus: boolean): Promise<void> {
    const address = this.uris[span.file];
    if (address === undefined) {
      return;
    }
    const uri = vscode.Uri.parse(address);
    const elsewhere = this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    const viewColumn = (this.sourceEditor(uri) ?? this.sourceEditor(this.source))?.viewColumn ?? elsewhere;
    const selection = new vscode.Range(span.line, span.start, span.line, span.start);
    await vscode.window.showTextDocument(uri, { viewColumn, preserveFocus, selection });
  }
}
