import * as vscode from "vscode";

/** For each language id, its dialect and the file names that the command line takes for that. */
const DIALECTS: Record<string, { name: string; files: RegExp }> = {
  mmixal: { name: "mmixal", files: /./ },
  "mmix-gas": { name: "gnu", files: /\.s$/i },
  mixal: { name: "mixal", files: /\.mix(al)?$/i },
};

export const LANGUAGES = Object.keys(DIALECTS);

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("mmixls");
}

/** A command gets its document as a URI from a button, as a string from a lens, or not at all. */
export async function documentOf(target: vscode.Uri | string | undefined): Promise<vscode.TextDocument> {
  const uri = typeof target === "string" ? vscode.Uri.parse(target) : target;
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !LANGUAGES.includes(document.languageId)) {
    throw new Error("Open an MMIX or MIX source file first.");
  }
  return document;
}

/** Saves a document and the other sources, which its program may include, and returns its path. */
export async function savedPath(document: vscode.TextDocument): Promise<string> {
  if (document.uri.scheme !== "file") {
    throw new Error("Save the program in a file first.");
  }
  const sources = vscode.workspace.textDocuments.filter((each) => LANGUAGES.includes(each.languageId));
  await Promise.all(sources.filter((each) => each.isDirty && !each.isUntitled).map((each) => each.save()));
  return document.uri.fsPath;
}

/** The dialect of a document whose name does not tell it. */
export function chosenDialect(document: vscode.TextDocument): string | undefined {
  const dialect = DIALECTS[document.languageId];
  return dialect?.files.test(document.fileName) ? undefined : dialect?.name;
}

/** The options that make the command line see a program as the editor does. */
export function sourceOptions(document: vscode.TextDocument): string[] {
  const dialect = chosenDialect(document);
  return [...(settings().get<boolean>("expand") ? ["-x"] : []), ...(dialect ? ["--dialect", dialect] : [])];
}

export function requireTrust(): void {
  if (!vscode.workspace.isTrusted) {
    throw new Error("Programs are not run or assembled in an untrusted workspace.");
  }
}
