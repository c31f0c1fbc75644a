import * as vscode from "vscode";

/** Loads the bundle of `webviews/NAME.ts` into a webview, which may then load nothing else. */
export function loadWebviewPage(webview: vscode.Webview, extension: vscode.Uri, name: string): void {
  const bundles = vscode.Uri.joinPath(extension, "out/webviews");
  const address = (suffix: string) => webview.asWebviewUri(vscode.Uri.joinPath(bundles, name + suffix)).toString();
  webview.options = { enableScripts: true, localResourceRoots: [bundles] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}">
<link rel="stylesheet" href="${address(".css")}">
<body><script src="${address(".js")}"></script></body>
</html>`;
}
