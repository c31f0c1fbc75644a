import * as vscode from "vscode";

export const LANGUAGES = ["mmixal"];

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("mmixls");
}

/** A command gets its document as a URI from a button, as a string from a lens, or not at all. */
export async function documentOf(target: vscode.Uri | string | undefined): Promise<vscode.TextDocument> {
  const uri = typeof target === "string" ? vscode.Uri.parse(target) : target;
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !LANGUAGES.includes(document.languageId)) {
    throw new Error("Open an MMIX source file first.");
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

/** The options that make the command line see a program as the editor does. */
export function sourceOptions(): string[] {
  return settings().get<boolean>("expand") ? ["-x"] : [];
}

export function requireTrust(): void {
  if (!vscode.workspace.isTrusted) {
    throw new Error("Programs are not run or assembled in an untrusted workspace.");
  }
}
