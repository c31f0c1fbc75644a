package dev.mmixls.server;

import static dev.mmixls.server.FakeEditor.range;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SynchronisationTest extends EditorTest {
  @BeforeEach
  void initialize() {
    editor.initialize("{textDocument: {publishDiagnostics: {relatedInformation: true}}}");
  }

  @Test
  void diagnosticsCarryTheVersionReplaceTheLastSetAndAreClearedOnClose()
      throws InterruptedException {
    editor.open(URI, "Main MOV $1,2\n TRAP");
    PublishDiagnosticsParams first = editor.nextDiagnostics();
    assertThat(first.getVersion()).isOne();
    assertThat(first.getDiagnostics())
        .extracting(Diagnostic::getRange, each -> each.getCode().getLeft())
        .containsExactly(tuple(range(0, 5, 8), "unknown-opcode"));

    int version = editor.edit(URI, range(0, 5, 13), "SET $1,-2");
    PublishDiagnosticsParams second = editor.nextDiagnostics();
    assertThat(second.getVersion()).isEqualTo(version);
    assertThat(second.getDiagnostics())
        .extracting(Diagnostic::getSeverity)
        .containsExactly(DiagnosticSeverity.Warning);

    editor.documents().didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(URI)));
    assertThat(editor.nextDiagnostics().getDiagnostics()).isEmpty();
  }

  @Test
  void columnsCountUtf16Units() {
    editor.open(URI, " BYTE \"😀\";x IS 1\n BYTE \"😀\",x");
    assertThat(editor.definition(URI, 1, 11))
        .extracting(Location::getRange)
        .containsExactly(range(0, 11, 12));
  }

  @Test
  void allThreeLineEndingsCountAndLongColumnsAreClamped() {
    editor.open(URI, "a IS 1\rb IS 2\r\nc IS 3\n OCTA c");
    editor.edit(URI, range(2, 99, 99), "4");
    assertThat(editor.hoverText(URI, 3, 99)).contains(":c = 34");
  }

  @Test
  void aChangeWithoutARangeReplacesEverything() {
    editor.open(URI, "a IS 1");
    editor.edit(URI, null, "b IS 2");
    assertThat(editor.hoverText(URI, 0, 0)).contains(":b = 2");
  }

  @Test
  void aRequestSeesExactlyTheEditsBeforeIt() {
    editor.open(URI, "x IS 0");
    List<CompletableFuture<Hover>> answers = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      editor.edit(URI, range(0, 5, 99), String.valueOf(i));
      answers.add(editor.hover(URI, 0, 0));
    }
    for (int i = 0; i < 100; i++) {
      assertThat(answers.get(i).join().getContents().getRight().getValue())
          .startsWith(":x = " + i + " ");
    }
  }

  @Test
  void deepNestingLeavesTheReaderAlive() throws InterruptedException {
    editor.open(URI, "Main OCTA " + "(".repeat(60_000));
    assertThat(editor.nextDiagnostics().getDiagnostics())
        .extracting(each -> each.getCode().getLeft())
        .containsExactly("limit");
    assertThat(editor.hoverText(URI, 0, 0)).contains(":Main");
  }

  @Test
  void spellingsOfAUriAreOneDocumentAnsweredInTheEditorsSpelling() throws InterruptedException {
    String opened = "file:///c%3A/My%20Files/a+b.mms";
    editor.open(opened, "x SWYM\nx SWYM\nMain JMP x");
    PublishDiagnosticsParams diagnostics = editor.nextDiagnostics();
    assertThat(diagnostics.getUri()).isEqualTo(opened);
    assertThat(diagnostics.getDiagnostics().get(0).getRelatedInformation().get(0).getLocation())
        .isEqualTo(new Location(opened, range(0, 0, 1)));
    assertThat(editor.definition("file:/C:/My Files/a%2Bb.mms", 2, 9))
        .extracting(Location::getUri)
        .containsExactly(opened);
  }

  @Test
  void aBufferWithoutAFileWorks() {
    editor.open("untitled:Untitled-1", "x JMP x");
    assertThat(editor.definition("untitled:Untitled-1", 0, 6))
        .extracting(Location::getUri)
        .containsExactly("untitled:Untitled-1");
  }

  @Test
  void addressesFollowTheEncodingOnDisk(@TempDir Path folder) throws IOException {
    String text = " BYTE \"äöü\"\nEnd BYTE 0";
    Path file = Files.writeString(folder.resolve("größe 1.mms"), text, ISO_8859_1);
    String uri = file.toUri().toString();
    editor.open(uri, text);
    assertThat(editor.hoverText(uri, 1, 0)).contains(":End = 3");
    Files.writeString(file, text, UTF_8);
    editor.documents().didSave(new DidSaveTextDocumentParams(new TextDocumentIdentifier(uri)));
    assertThat(editor.hoverText(uri, 1, 0)).contains(":End = 6");
  }
}
