package dev.mmixls.server;

import static dev.mmixls.server.FakeEditor.range;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.Test;

class NavigationRequestsTest extends EditorTest {
  @Test
  void markdownGoesToEditorsThatDeclareIt() {
    editor.initialize("{textDocument: {hover: {contentFormat: ['markdown']}}}");
    editor.open(URI, "x IS 1 *not bold*");
    MarkupContent content = editor.hover(URI, 0, 0).join().getContents().getRight();
    assertThat(content.getKind()).isEqualTo("markdown");
    assertThat(content.getValue()).startsWith("```").endsWith("not bold\\*");
  }

  @Test
  void otherEditorsGetPlainText() throws InterruptedException {
    editor.initialize("{}");
    editor.open(URI, "Main SWYM\nMain SWYM");
    assertThat(editor.hover(URI, 0, 5).join().getContents().getRight().getKind())
        .isEqualTo("plaintext");
    assertThat(editor.hoverText(URI, 0, 5)).doesNotContain("`");
    assertThat(editor.nextDiagnostics().getDiagnostics().get(0).getMessage().getLeft())
        .endsWith("(Line 1: first defined here.)");
  }

  @Test
  void referencesAndHighlights() {
    editor.initialize("{}");
    editor.open(URI, "x SWYM\n JMP :x");
    TextDocumentIdentifier document = new TextDocumentIdentifier(URI);
    assertThat(
            editor
                .documents()
                .references(
                    new ReferenceParams(document, new Position(0, 0), new ReferenceContext(false)))
                .join())
        .extracting(Location::getRange)
        .containsExactly(range(1, 5, 7));
    assertThat(
            editor
                .documents()
                .documentHighlight(new DocumentHighlightParams(document, new Position(1, 5)))
                .join())
        .extracting(DocumentHighlight::getKind)
        .containsExactly(DocumentHighlightKind.Write, DocumentHighlightKind.Read);
  }
}
