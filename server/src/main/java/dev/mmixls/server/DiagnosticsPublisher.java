package dev.mmixls.server;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Diagnostic;
import java.util.List;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.jspecify.annotations.Nullable;

/** Sends a file's diagnostics; each set replaces the one before. */
final class DiagnosticsPublisher {
  private static final String METHOD = "textDocument/publishDiagnostics";

  private final Client client;
  private final Uris uris;

  DiagnosticsPublisher(Client client, Uris uris) {
    this.client = client;
    this.uris = uris;
  }

  void publish(String file, @Nullable Integer version, Analysis analysis) {
    var diagnostics =
        analysis.diagnostics().stream()
            .filter(each -> each.span().file().equals(file))
            .map(this::convert)
            .toList();
    client.send(METHOD, new PublishDiagnosticsParams(uris.uriOf(file), diagnostics, version));
  }

  void clear(String file) {
    client.send(METHOD, new PublishDiagnosticsParams(uris.uriOf(file), List.of()));
  }

  private org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic) {
    DiagnosticSeverity severity =
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFORMATION -> DiagnosticSeverity.Information;
        };
    var converted =
        new org.eclipse.lsp4j.Diagnostic(
            Positions.range(diagnostic.span()),
            diagnostic.message(),
            severity,
            "mmixls",
            diagnostic.code().id());
    if (diagnostic.related().isEmpty()) {
      return converted;
    }
    if (client.showsRelatedInformation()) {
      converted.setRelatedInformation(
          diagnostic.related().stream()
              .map(
                  related ->
                      new DiagnosticRelatedInformation(
                          uris.locationOf(related.span()), related.message()))
              .toList());
    } else {
      Diagnostic.Related first = diagnostic.related().get(0);
      converted.setMessage(
          diagnostic.message()
              + " (Line "
              + (first.span().line() + 1)
              + ": "
              + first.message()
              + ".)");
    }
    return converted;
  }
}
