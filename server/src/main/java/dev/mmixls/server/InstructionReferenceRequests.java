package dev.mmixls.server;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.workspace.Dialects;
import dev.mmixls.core.workspace.reference.InstructionReference;
import dev.mmixls.core.workspace.reference.ReferenceEntry;
import dev.mmixls.server.WorkScheduler.Lane;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The data of the VS Code extension's instruction reference. These requests are its own. */
final class InstructionReferenceRequests {
  private final OpenDocuments documents;
  private final WorkScheduler scheduler;

  InstructionReferenceRequests(OpenDocuments documents, WorkScheduler scheduler) {
    this.documents = documents;
    this.scheduler = scheduler;
  }

  record Selection(String dialect, @Nullable String name) {}

  /** By dialect. */
  @JsonRequest("mmixls/referenceEntries")
  CompletableFuture<Map<String, List<ReferenceEntry>>> entries() {
    return scheduler.answer(
        Lane.FILE,
        checkpoint -> {
          Map<String, List<ReferenceEntry>> byDialect = new LinkedHashMap<>();
          for (String name : Dialects.names()) {
            byDialect.put(
                name, InstructionReference.entriesOf(requireNonNull(Dialects.named(name))));
          }
          return byDialect;
        });
  }

  @JsonRequest("mmixls/referenceEntryAt")
  CompletableFuture<Selection> entryAt(TextDocumentPositionParams params) {
    return documents.at(
        Lane.TYPING,
        params,
        cursor ->
            new Selection(
                cursor.analysis().language().name(), InstructionReference.nameAt(cursor)));
  }
}
