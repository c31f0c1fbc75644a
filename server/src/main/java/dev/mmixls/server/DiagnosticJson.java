package dev.mmixls.server;

import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.Range;

/** Writes the fields of a diagnostic that {@link DiagnosticsPublisher} sets, as LSP4J would. */
final class DiagnosticJson {
  private DiagnosticJson() {}

  static void write(Diagnostic diagnostic, JsonText json) {
    write(diagnostic.getRange(), json.beginObject().name("range"));
    json.name("severity").value(diagnostic.getSeverity().getValue());
    json.name("code").value(diagnostic.getCode().getLeft());
    if (diagnostic.getCodeDescription() != null) {
      json.name("codeDescription").beginObject();
      json.name("href").value(diagnostic.getCodeDescription().getHref()).endObject();
    }
    json.name("source").value(diagnostic.getSource());
    json.name("message").value(diagnostic.getMessage().getLeft());
    if (diagnostic.getTags() != null) {
      json.name("tags").array(diagnostic.getTags(), tag -> json.value(tag.getValue()));
    }
    if (diagnostic.getRelatedInformation() != null) {
      json.name("relatedInformation");
      json.array(diagnostic.getRelatedInformation(), related -> write(related, json));
    }
    json.endObject();
  }

  private static void write(DiagnosticRelatedInformation related, JsonText json) {
    json.beginObject().name("location").beginObject();
    json.name("uri").value(related.getLocation().getUri());
    write(related.getLocation().getRange(), json.name("range"));
    json.endObject().name("message").value(related.getMessage()).endObject();
  }

  private static void write(Range range, JsonText json) {
    json.range(PositionConverter.from(range.getStart()), PositionConverter.from(range.getEnd()));
  }
}
