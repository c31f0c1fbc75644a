import * as vscode from "vscode";

/** How often each line ran, by the URI of its file and its number from zero. */
export type Counts = Record<string, Record<string, number>>;

const COLOURS = ["#4575b4", "#91bfdb", "#fee090", "#fc8d59", "#d73027"];

/** Colours the gutter from cold to hot, until the next edit. */
export class Heat implements vscode.Disposable {
  private counts: Counts = {};
  private readonly levels = COLOURS.map((colour) => {
    const bar = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect x="10" width="6" height="16" fill="${colour}"/></svg>`;
    return vscode.window.createTextEditorDecorationType({
      gutterIconPath: vscode.Uri.parse(`data:image/svg+xml;base64,${Buffer.from(bar).toString("base64")}`),
      gutterIconSize: "contain",
    });
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(() => {
      this.show(this.counts);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.linesOf(document)) {
        this.show({});
      }
    }),
  );

  show(counts: Counts): void {
    this.counts = counts;
    const most = Object.values(counts)
      .flatMap((lines) => Object.values(lines))
      .reduce((a, b) => Math.max(a, b), 2);
    // Counts span many powers of ten, so the scale is logarithmic.
    const levelOf = (count: number) => Math.round(((COLOURS.length - 1) * Math.log(count)) / Math.log(most));
    for (const editor of vscode.window.visibleTextEditors) {
      const lines = Object.entries(this.linesOf(editor.document) ?? {});
      this.levels.forEach((decoration, level) => {
        const matching = lines.filter(([, count]) => count > 0 && levelOf(count) === level);
        editor.setDecorations(
          decoration,
          matching.map(([line]) => new vscode.Range(Number(line), 0, Number(line), 0)),
        );
      });
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, ...this.levels).dispose();
  }

  private linesOf(document: vscode.TextDocument): Record<string, number> | undefined {
    return Object.entries(this.counts).find(([uri]) => vscode.Uri.parse(uri).toString() === document.uri.toString())?.[1];
  }
}
