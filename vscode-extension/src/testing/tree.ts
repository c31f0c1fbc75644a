import { basename } from "node:path";
import * as vscode from "vscode";
import { LANGUAGES } from "../documents";
import { headingsIn } from "./headings";

const SOURCES = "**/*.{mms,MMS,mixal,MIXAL,mix,MIX,s,S}";
const MOST_FILES = 5000;

/** Keeps the Testing view's list in step with the sources: an item for each file, and its tests below. */
export class TestTree implements vscode.Disposable {
  /** Settles once the files that are not open have been listed too. */
  readonly scanned: Promise<void>;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly controller: vscode.TestController) {
    const watcher = vscode.workspace.createFileSystemWatcher(SOURCES);
    const follow = (document: vscode.TextDocument) => {
      if (document.uri.scheme === "file" && LANGUAGES.includes(document.languageId)) {
        this.list(document.uri, document.getText());
      }
    };
    this.listeners = vscode.Disposable.from(
      watcher,
      watcher.onDidCreate((file) => this.read(file)),
      watcher.onDidChange((file) => this.read(file)),
      watcher.onDidDelete((file) => this.read(file)),
      vscode.workspace.onDidOpenTextDocument(follow),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        follow(document);
      }),
    );
    controller.refreshHandler = () => this.scan();
    this.scanned = this.scan();
    vscode.workspace.textDocuments.forEach(follow);
  }

  /** The tests that a request asks for, by file. */
  chosen({ include, exclude = [] }: vscode.TestRunRequest): Map<vscode.TestItem, vscode.TestItem[]> {
    const isAmong = (items: readonly vscode.TestItem[], test: vscode.TestItem) =>
      items.some((item) => item.id === test.id || item.id === test.parent?.id);
    const byFile = new Map<vscode.TestItem, vscode.TestItem[]>();
    for (const [, file] of this.controller.items) {
      const tests = [...file.children]
        .map(([, test]) => test)
        .filter((test) => (!include || isAmong(include, test)) && !isAmong(exclude, test));
      if (tests.length > 0) {
        byFile.set(file, tests);
      }
    }
    return byFile;
  }

  /** Some tests of a file, or without names all of them. */
  named(uri: string, names?: string[]): vscode.TestItem[] {
    const tests = [...(this.controller.items.get(vscode.Uri.parse(uri).toString())?.children ?? [])];
    return tests.map(([, test]) => test).filter((test) => names?.includes(test.label) ?? true);
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private async scan(): Promise<void> {
    for (const file of await vscode.workspace.findFiles(SOURCES, "**/node_modules/**", MOST_FILES)) {
      await this.read(file);
    }
  }

  private async read(file: vscode.Uri): Promise<void> {
    const unsaved = vscode.workspace.textDocuments.find((each) => each.isDirty && each.uri.toString() === file.toString());
    const saved = () => vscode.workspace.fs.readFile(file).then((bytes) => new TextDecoder().decode(bytes), () => "");
    this.list(file, unsaved?.getText() ?? (await saved()));
  }

  private list(uri: vscode.Uri, source: string): void {
    const id = uri.toString();
    const headings = headingsIn(source);
    if (headings.length === 0) {
      this.controller.items.delete(id);
      return;
    }
    const label = vscode.workspace.getWorkspaceFolder(uri) ? vscode.workspace.asRelativePath(uri) : basename(uri.fsPath);
    const file = this.controller.items.get(id) ?? this.controller.createTestItem(id, label, uri);
    this.controller.items.add(file);
    // A name that is used twice is a mistake that the server reports; its first test stands for both.
    const tests = new Map<string, vscode.TestItem>();
    for (const { name, line } of headings.reverse()) {
      const testId = `${id}#${encodeURIComponent(name)}`;
      const test = file.children.get(testId) ?? this.controller.createTestItem(testId, name, uri);
      test.range = new vscode.Range(line, 0, line, 0);
      tests.set(name, test);
    }
    file.children.replace([...tests.values()].reverse());
  }
}
