package dev.mmixls.server;

import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the server tells editors it can do. Written as JSON, because reflecting on LSP4J's classes
 * for it slows the start.
 */
final class Capabilities {
  private static final String FIXED =
      """
      {
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "completionProvider": { "triggerCharacters": [",", ":", "$"] },
        "signatureHelpProvider": { "triggerCharacters": [" ", "\\t", ","] },
        "documentOnTypeFormattingProvider": { "firstTriggerCharacter": "\\n" },
        "codeLensProvider": { "resolveProvider": false },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "codeActionProvider": true,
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

  private Capabilities() {}

  static Map<String, Object> offeredTo(Client client) {
    Map<String, Object> capabilities =
        new LinkedHashMap<>(JsonParser.parseString(FIXED).getAsJsonObject().asMap());
    capabilities.put(
        "renameProvider",
        client.declares("textDocument.rename.prepareSupport")
            ? Map.of("prepareProvider", true)
            : true);
    capabilities.put(
        "semanticTokensProvider",
        Map.of("legend", DecorationRequests.LEGEND, "full", true, "range", true));
    capabilities.put("executeCommandProvider", Map.of("commands", CommandRequests.COMMANDS));
    return capabilities;
  }
}
