package dev.mmixls.server;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.jspecify.annotations.Nullable;

/** The editor: what it has declared that it understands, and the way to reach it. */
final class Client {
  private volatile Optional<ClientCapabilities> declared = Optional.empty();
  private volatile @Nullable Endpoint endpoint;

  void connect(Endpoint remote) {
    endpoint = remote;
  }

  void declare(@Nullable ClientCapabilities capabilities) {
    declared = Optional.ofNullable(capabilities);
  }

  void send(String method, Object params) {
    requireNonNull(endpoint).notify(method, params);
  }

  boolean showsMarkdownInHover() {
    return documents()
        .map(TextDocumentClientCapabilities::getHover)
        .map(HoverCapabilities::getContentFormat)
        .orElse(List.of())
        .contains(MarkupKind.MARKDOWN);
  }

  boolean showsRelatedInformation() {
    return documents()
        .map(TextDocumentClientCapabilities::getPublishDiagnostics)
        .map(PublishDiagnosticsCapabilities::getRelatedInformation)
        .orElse(false);
  }

  private Optional<TextDocumentClientCapabilities> documents() {
    return declared.map(ClientCapabilities::getTextDocument);
  }
}
