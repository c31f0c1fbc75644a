package dev.mmixls.server;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.mmixls.core.ide.RichText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.jspecify.annotations.Nullable;

/** The editor: what it has declared that it understands, its settings, and the way to reach it. */
final class EditorConnection {
  private volatile JsonObject capabilities = new JsonObject();
  private volatile JsonObject options = new JsonObject();
  private volatile EditorSettings settings = EditorSettings.DEFAULT;
  private volatile @Nullable Endpoint endpoint;

  /** The answers of {@link #declares}, which is asked again for each diagnostic. */
  private final Map<String, Boolean> declared = new ConcurrentHashMap<>();

  final List<Path> folders = new CopyOnWriteArrayList<>();

  void connect(Endpoint remote) {
    endpoint = remote;
  }

  /**
   * Read as plain JSON, since loading LSP4J's classes for every capability would slow the start.
   */
  void declare(JsonObject params) {
    capabilities = params.get("capabilities") instanceof JsonObject given ? given : capabilities;
    declared.clear();
    options = params.get("initializationOptions") instanceof JsonObject given ? given : options;
    settings = EditorSettings.of(options);
    Stream<JsonElement> uris =
        params.get("workspaceFolders") instanceof JsonArray list && !list.isEmpty()
            ? list.asList().stream().map(folder -> at(folder, "uri"))
            : Stream.of(at(params, "rootUri"));
    uris.filter(JsonElement::isJsonPrimitive)
        .map(uri -> UriMapper.pathOf(uri.getAsString()))
        .filter(Objects::nonNull)
        .forEach(folders::add);
  }

  EditorSettings settings() {
    return settings;
  }

  /** Takes the settings of a change of configuration, and says whether any were for this server. */
  boolean configure(@Nullable Object change) {
    EditorSettings changed = settings.after(change, EditorSettings.of(options));
    if (changed != null) {
      settings = changed;
    }
    return changed != null;
  }

  void send(String method, Object params) {
    requireNonNull(endpoint).notify(method, params);
  }

  CompletableFuture<?> ask(String method, @Nullable Object params) {
    return requireNonNull(endpoint).request(method, params);
  }

  /**
   * Asks for inlayHint, codeLens or semanticTokens to be fetched again, where the editor allows it.
   */
  void refresh(String feature) {
    if (declares("workspace." + feature + ".refreshSupport")) {
      var unused = ask("workspace/" + feature + "/refresh", null);
    }
  }

  /** Whether the capability at a dotted path is true. */
  boolean declares(String path) {
    return declared.computeIfAbsent(
        path, unused -> new JsonPrimitive(true).equals(at(capabilities, path)));
  }

  /** Whether the editor implements a command of its own, such as running a program. */
  boolean offers(String command) {
    return lists(at(options, "commands"), command)
        || lists(at(capabilities, "experimental.commands.commands"), command);
  }

  /** As Markdown if the list of formats at that path under "textDocument" has it. */
  MarkupContent markup(RichText text, String formats) {
    return lists(at(capabilities, "textDocument." + formats), MarkupKind.MARKDOWN)
        ? new MarkupContent(MarkupKind.MARKDOWN, text.markdown())
        : new MarkupContent(MarkupKind.PLAINTEXT, text.plain());
  }

  boolean takesCodeActionLiterals() {
    return at(capabilities, "textDocument.codeAction.codeActionLiteralSupport").isJsonObject();
  }

  boolean retriesOnContentModified(String method) {
    return lists(at(capabilities, "general.staleRequestSupport.retryOnContentModified"), method);
  }

  boolean fadesText() {
    return at(capabilities, "textDocument.publishDiagnostics.tagSupport").isJsonObject();
  }

  private static boolean lists(JsonElement list, String item) {
    return list instanceof JsonArray array && array.contains(new JsonPrimitive(item));
  }

  private static JsonElement at(JsonElement root, String path) {
    JsonElement element = root;
    for (String key : path.split("\\.", -1)) {
      element =
          element instanceof JsonObject object && object.has(key)
              ? object.get(key)
              : JsonNull.INSTANCE;
    }
    return element;
  }
}
