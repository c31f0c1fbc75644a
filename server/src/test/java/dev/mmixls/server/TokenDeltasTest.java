package dev.mmixls.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensDelta;
import org.eclipse.lsp4j.SemanticTokensDeltaParams;
import org.eclipse.lsp4j.SemanticTokensEdit;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;

class TokenDeltasTest extends EditorTest {
  private static final TextDocumentIdentifier DOCUMENT = new TextDocumentIdentifier(URI);
  private static final String PROGRAM =
      "n IS $1\n LOC #100\nMain SET n,1+2 a comment\n1H SUB n,n,1\n PBP n,1B\n TRAP 0,Halt,0\n";
  private static final List<String> TYPED =
      List.of("", "\n", " ", "n", "$", "%", "\"", " SWYM\n", "k IS 3\n", "%> test t\n", PROGRAM);

  private SemanticTokens open(String text) {
    editor.initialize("{}");
    editor.open(URI, text);
    return full();
  }

  private SemanticTokens full() {
    return editor.documents().semanticTokensFull(new SemanticTokensParams(DOCUMENT)).join();
  }

  private Either<SemanticTokens, SemanticTokensDelta> since(String resultId) {
    return editor
        .documents()
        .semanticTokensFullDelta(new SemanticTokensDeltaParams(DOCUMENT, resultId))
        .join();
  }

  /** By a request that leaves the result ids alone. */
  private List<Integer> currentTokens() {
    Range all = new Range(new Position(0, 0), new Position(Integer.MAX_VALUE, 0));
    return editor
        .documents()
        .semanticTokensRange(new SemanticTokensRangeParams(DOCUMENT, all))
        .join()
        .getData();
  }

  @Test
  void applyingEachDeltaGivesTheFullResult() {
    Random random = new Random(18);
    SemanticTokens first = open(PROGRAM.repeat(3));
    List<Integer> tokens = new ArrayList<>(first.getData());
    String resultId = first.getResultId();
    for (int step = 0; step < 200; step++) {
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int line = random.nextInt(20);
        Position start = new Position(line, random.nextInt(12));
        Position end = new Position(line + random.nextInt(2), random.nextInt(12));
        editor.edit(URI, new Range(start, end), TYPED.get(random.nextInt(TYPED.size())));
      }
      SemanticTokensDelta delta = since(resultId).getRight();
      for (SemanticTokensEdit edit : delta.getEdits()) {
        tokens.subList(edit.getStart(), edit.getStart() + edit.getDeleteCount()).clear();
        tokens.addAll(edit.getStart(), edit.getData());
      }
      assertThat(tokens).as("step %d", step).isEqualTo(currentTokens());
      resultId = delta.getResultId();
    }
    assertThat(tokens).isEqualTo(full().getData());
  }

  @Test
  void anUntouchedLineTakesTheNewColourOfItsName() {
    open("% a definition\nMain SET k,1\n GET $1,rJ\n OCTA 1F\n% a local label\n");
    for (String definition : List.of("k IS $1", "k IS 3", "k BYTE 0", "rJ IS $2", " PREFIX P:")) {
      editor.edit(URI, FakeEditor.range(0, 0, 99), definition);
      assertThat(full().getData()).as(definition).isEqualTo(currentTokens());
    }
    for (String label : List.of("1H SWYM", "1H BYTE 0", "1H IS 5", "")) {
      editor.edit(URI, FakeEditor.range(4, 0, 99), label);
      assertThat(full().getData()).as(label).isEqualTo(currentTokens());
    }
  }

  @Test
  void aNewLineInALongFileSendsOnlyItsOwnTokens() {
    SemanticTokens first = open(" SWYM\n".repeat(2000));
    assertThat(first.getData()).hasSize(5 * 2000).endsWith(1, 1, 4, 0, 0);
    editor.edit(URI, FakeEditor.range(1000, 0, 0), " POP\n");
    SemanticTokensDelta delta = since(first.getResultId()).getRight();
    assertThat(delta.getEdits())
        .containsExactly(new SemanticTokensEdit(5000, 0, List.of(1, 1, 3, 0, 0)));
    assertThat(since(delta.getResultId()).getRight().getEdits()).isEmpty();
  }

  @Test
  void aStaleOrUnknownResultIdGetsAllTheTokens() {
    String stale = open(PROGRAM).getResultId();
    editor.edit(URI, FakeEditor.range(0, 0, 0), " SWYM\n");
    List<Integer> current = full().getData();
    assertThat(since(stale).getLeft().getData()).isEqualTo(current);
    assertThat(since("unknown").getLeft().getData()).isEqualTo(current);
  }

  @Test
  void anotherDocumentsResultIdIsUnknown() {
    String own = open(PROGRAM).getResultId();
    editor.open("untitled:other", " SWYM\n");
    var params = new SemanticTokensDeltaParams(new TextDocumentIdentifier("untitled:other"), own);
    assertThat(editor.documents().semanticTokensFullDelta(params).join().isLeft()).isTrue();
    assertThat(since(own).isRight()).isTrue();
  }

  @Test
  void closingForgetsTheTokens() {
    SemanticTokens first = open(PROGRAM);
    editor.documents().didClose(new DidCloseTextDocumentParams(DOCUMENT));
    editor.open(URI, PROGRAM);
    assertThat(since(first.getResultId()).getLeft().getData()).isEqualTo(first.getData());
  }
}
