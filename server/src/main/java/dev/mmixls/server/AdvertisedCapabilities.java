package dev.mmixls.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the server tells editors it can do. Written as JSON, because reflecting on LSP4J's classes
 * for it slows the start.
 */
final class AdvertisedCapabilities {
  private static final String FIXED =
      """
      {
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "completionProvider": { "triggerCharacters": [",", ":", "$"] },
        "signatureHelpProvider": { "triggerCharacters": [" ", "\\t", ","] },
        "documentOnTypeFormattingProvider": { "firstTriggerCharacter": "\\n" },
        "codeLensProvider": { "resolveProvider": false },
        "documentLinkProvider": { "resolveProvider": false },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "callHierarchyProvider": true,
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "inlayHintProvider": true,
        "documentFormattingProvider": true,
        "documentRangeFormattingProvider": true,
        "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } }
      }
      """;

  /** An included file may have any name, and so may a folder. */
  private static final String FILE_OPERATIONS =
      """
      { "willRename": { "filters": [{ "scheme": "file", "pattern": { "glob": "**/*" } }] } }
      """;

  private AdvertisedCapabilities() {}

  static Map<String, Object> offeredTo(EditorConnection client) {
    JsonObject fixed = JsonParser.parseString(FIXED).getAsJsonObject();
    if (client.declares("workspace.fileOperations.willRename")) {
      fixed
          .getAsJsonObject("workspace")
          .add("fileOperations", JsonParser.parseString(FILE_OPERATIONS));
    }
    Map<String, Object> capabilities = new LinkedHashMap<>(fixed.asMap());
    capabilities.put(
        "renameProvider",
        client.declares("textDocument.rename.prepareSupport")
            ? Map.of("prepareProvider", true)
            : true);
    capabilities.put(
        "semanticTokensProvider",
        Map.of(
            "legend", SemanticTokenRequests.LEGEND, "full", Map.of("delta", true), "range", true));
    capabilities.put(
        "codeActionProvider",
        client.takesCodeActionLiterals()
            ? Map.of("codeActionKinds", CodeActionRequests.KINDS)
            : true);
    capabilities.put(
        "executeCommandProvider", Map.of("commands", CommandRequests.offeredTo(client)));
    return capabilities;
  }
}
