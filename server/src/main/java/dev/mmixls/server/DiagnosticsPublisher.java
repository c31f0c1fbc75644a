package dev.mmixls.server;

import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.Project;
import dev.mmixls.core.workspace.Snapshot;
import dev.mmixls.core.workspace.files.DiagnosticPages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DiagnosticCodeDescription;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.jspecify.annotations.Nullable;

/** Sends a file's diagnostics; each set replaces the one before. */
final class DiagnosticsPublisher {
  private static final String METHOD = "textDocument/publishDiagnostics";

  private static final int MOST_PROGRAMS_COMPARED = 16;

  private final EditorConnection client;
  private final UriMapper uris;

  private final WorkScheduler scheduler;

  /** For each file with a set, what that set was made from. */
  private Map<String, List<@Nullable Object>> published = Map.of();

  DiagnosticsPublisher(EditorConnection client, UriMapper uris, WorkScheduler scheduler) {
    this.client = client;
    this.uris = uris;
    this.scheduler = scheduler;
  }

  /**
   * Schedules the sets that are out of date, and clears those of files that are no longer in view.
   */
  void publish(
      Map<String, List<Snapshot>> programs, List<Project> projects, Map<String, Integer> versions) {
    Map<String, List<@Nullable Object>> current = new HashMap<>();
    BiConsumer<String, Object> note =
        (file, origin) -> current.put(file, Arrays.asList(origin, versions.get(file)));
    programs.forEach(
        (file, own) -> {
          note.accept(file, own);
          sendIfNew(file, current, versions.get(file), () -> diagnosticsOf(file, own));
        });
    for (Project project : projects) {
      String file = project.source().file();
      note.accept(file, project.problems());
      if (!project.problems().isEmpty()
          || published.containsKey(file)
          || versions.containsKey(file)) {
        sendIfNew(file, current, versions.get(file), project::problems);
      }
    }
    published
        .keySet()
        .forEach(
            file -> {
              if (!current.containsKey(file)) {
                sendIfNew(file, current, null, List::of);
              }
            });
    published = current;
  }

  /** Has the next {@link #publish} send these files' sets again. */
  void outdate(List<String> files) {
    published = new HashMap<>(published);
    files.forEach(file -> published.replace(file, List.of()));
  }

  /** The first program's diagnostics, less the faded text that another program uses. */
  private static List<Diagnostic> diagnosticsOf(String file, List<Snapshot> programs) {
    List<Diagnostic> shown = new ArrayList<>(programs.get(0).diagnostics(file));
    if (programs.size() > MOST_PROGRAMS_COMPARED) {
      shown.removeIf(each -> each.code().isFaded());
    }
    for (Snapshot other : programs.subList(1, programs.size())) {
      if (shown.stream().anyMatch(each -> each.code().isFaded())) {
        List<Span> faded =
            other.diagnostics(file).stream()
                .filter(each -> each.code().isFaded())
                .map(Diagnostic::span)
                .toList();
        shown.removeIf(each -> each.code().isFaded() && !faded.contains(each.span()));
      }
    }
    return shown;
  }

  private void sendIfNew(
      String file,
      Map<String, List<@Nullable Object>> current,
      @Nullable Integer version,
      Supplier<List<Diagnostic>> diagnostics) {
    if (!Objects.equals(published.get(file), current.get(file))) {
      scheduler.replace(file, () -> send(file, version, diagnostics.get()));
    }
  }

  private void send(String file, @Nullable Integer version, List<Diagnostic> diagnostics) {
    JsonText json = new JsonText(() -> {}).beginObject().name("uri").value(uris.uriOf(file));
    json.name("diagnostics").array(diagnostics, each -> DiagnosticJson.write(convert(each), json));
    if (version != null) {
      json.name("version").value(version);
    }
    client.send(METHOD, json.endObject());
  }

  org.eclipse.lsp4j.Diagnostic convert(Diagnostic diagnostic) {
    DiagnosticSeverity severity =
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFORMATION -> DiagnosticSeverity.Information;
          case HINT -> DiagnosticSeverity.Hint;
        };
    var converted =
        new org.eclipse.lsp4j.Diagnostic(
            PositionConverter.range(diagnostic.span()),
            diagnostic.message(),
            severity,
            "mmixls",
            diagnostic.code().id());
    if (client.declares("textDocument.publishDiagnostics.codeDescriptionSupport")) {
      String page = DiagnosticPages.uriOf(diagnostic.code());
      if (page != null) {
        converted.setCodeDescription(new DiagnosticCodeDescription(page));
      }
    }
    if (diagnostic.code().isFaded() && client.fadesText()) {
      converted.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    if (diagnostic.related().isEmpty()) {
      return converted;
    }
    if (client.declares("textDocument.publishDiagnostics.relatedInformation")) {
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
