package dev.mmixls.server;

import dev.mmixls.core.ide.Highlight;
import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.text.Span;
import dev.mmixls.server.WorkScheduler.Checkpoint;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokensDeltaParams;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** Semantic tokens: of a range, of a file, or as the change since an earlier answer. */
final class SemanticTokenRequests {
  static final String FAMILY = "textDocument/semanticTokens/";
  private static final String FULL = FAMILY + "full";
  private static final String DELTA = FAMILY + "full/delta";
  private static final String RANGE = FAMILY + "range";

  /** A type's number is its role's ordinal. */
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          Lists.map(List.of(Highlight.Role.values()), SemanticTokenRequests::typeOf),
          List.of(SemanticTokenModifiers.Declaration, SemanticTokenModifiers.DefaultLibrary));

  private static final int LINES_PER_CHECKPOINT = 512;

  /** The last tokens of a document, from one opening to its close. For the file lane alone. */
  private static final class LastAnswer {
    @Nullable String resultId;
    int[] data = {};
  }

  private final OpenDocuments documents;
  private final Map<String, LastAnswer> lastAnswers = new ConcurrentHashMap<>();
  private long answers;

  SemanticTokenRequests(OpenDocuments documents) {
    this.documents = documents;
    documents.onClose(lastAnswers::remove);
  }

  private static String typeOf(Highlight.Role role) {
    return switch (role) {
      case INSTRUCTION -> SemanticTokenTypes.Keyword;
      case DIRECTIVE -> SemanticTokenTypes.Macro;
      case REGISTER -> SemanticTokenTypes.Variable;
      case CONSTANT -> SemanticTokenTypes.EnumMember;
      case CODE_LABEL -> SemanticTokenTypes.Function;
      case DATA_LABEL -> SemanticTokenTypes.Struct;
      case SCOPE -> SemanticTokenTypes.Namespace;
      case NUMBER -> SemanticTokenTypes.Number;
      case STRING -> SemanticTokenTypes.String;
      case OPERATOR -> SemanticTokenTypes.Operator;
      case COMMENT -> SemanticTokenTypes.Comment;
    };
  }

  @JsonRequest(RANGE)
  CompletableFuture<JsonText> someTokens(SemanticTokensRangeParams params) {
    Range range = RequestParameters.required(params.getRange());
    return documents.decorate(
        RANGE,
        params.getTextDocument(),
        (view, checkpoint) -> {
          int[] data =
              encode(view, range.getStart().getLine(), range.getEnd().getLine(), checkpoint);
          JsonText json = new JsonText(checkpoint).beginObject();
          return json.name("data").numbers(data, 0, data.length).endObject();
        });
  }

  @JsonRequest(FULL)
  CompletableFuture<JsonText> allTokens(SemanticTokensParams params) {
    return tokensSince(null, FULL, params.getTextDocument());
  }

  @JsonRequest(DELTA)
  CompletableFuture<JsonText> changedTokens(SemanticTokensDeltaParams params) {
    return tokensSince(params.getPreviousResultId(), DELTA, params.getTextDocument());
  }

  /** All the tokens, unless {@code previousId} names the last answer for this document. */
  private CompletableFuture<JsonText> tokensSince(
      @Nullable String previousId, String method, TextDocumentIdentifier document) {
    // Taken now, so that an answer which outlasts the document leaves nothing behind.
    String file = documents.openFileOf(document);
    LastAnswer last =
        file == null
            ? new LastAnswer()
            : lastAnswers.computeIfAbsent(file, unused -> new LastAnswer());
    return documents.decorate(
        method,
        document,
        (view, checkpoint) -> {
          int[] data = encode(view, 0, Integer.MAX_VALUE, checkpoint);
          String resultId = String.valueOf(++answers);
          JsonText json = new JsonText(checkpoint).beginObject().name("resultId").value(resultId);
          if (previousId != null && previousId.equals(last.resultId)) {
            writeEdits(TokenEdit.between(last.data, data), data, json);
          } else {
            json.name("data").numbers(data, 0, data.length);
          }
          // An answer that is not sent must not retire the one that the editor has.
          checkpoint.pass();
          last.resultId = resultId;
          last.data = data;
          return json.endObject();
        });
  }

  private static void writeEdits(TokenEdit edit, int[] data, JsonText json) {
    json.name("edits").beginArray();
    if (!edit.changesNothing()) {
      json.beginObject().name("start").value(edit.start());
      json.name("deleteCount").value(edit.deleted());
      json.name("data").numbers(data, edit.start(), edit.start() + edit.inserted()).endObject();
    }
    json.endArray();
  }

  private static int[] encode(
      OpenDocuments.FileView view, int firstLine, int lastLine, Checkpoint checkpoint) {
    int last = Math.min(lastLine, view.analysis().textOf(view.file()).lineCount() - 1);
    int[] data = {};
    int size = 0;
    Span previous = new Span("", 0, 0, 0);
    for (int line = Math.max(0, firstLine); line <= last; line += LINES_PER_CHECKPOINT) {
      checkpoint.pass();
      List<Highlight> tokens =
          Highlight.in(
              view.analysis(), view.file(), line, Math.min(last, line + LINES_PER_CHECKPOINT - 1));
      int needed = size + TokenEdit.NUMBERS_PER_TOKEN * tokens.size();
      if (needed > data.length) {
        data = Arrays.copyOf(data, 2 * needed);
      }
      for (Highlight token : tokens) {
        Span span = token.span();
        data[size++] = span.line() - previous.line();
        data[size++] = span.start() - (span.line() == previous.line() ? previous.start() : 0);
        data[size++] = span.end() - span.start();
        data[size++] = numberOf(token.role());
        data[size++] = (token.defines() ? 1 : 0) | (token.builtIn() ? 2 : 0);
        previous = span;
      }
    }
    return Arrays.copyOf(data, size);
  }

  @SuppressWarnings("EnumOrdinal") // The legend is made from the same order.
  private static int numberOf(Highlight.Role role) {
    return role.ordinal();
  }
}
