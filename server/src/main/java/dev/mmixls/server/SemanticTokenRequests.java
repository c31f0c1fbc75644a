package dev.mmixls.server;

import dev.mmixls.core.ide.Highlight;
import dev.mmixls.core.lists.Lists;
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

  /** The last tokens of a document, from one opening to its close. For the file lane alone. */
  private static final class LastAnswer {
    @Nullable String resultId;
    EncodedTokens tokens = EncodedTokens.NONE;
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
          int first = range.getStart().getLine();
          int last = range.getEnd().getLine();
          JsonText json = new JsonText(checkpoint).beginObject().name("data");
          EncodedTokens.ofLines(view.analysis(), view.file(), first, last, checkpoint).write(json);
          return json.endObject();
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
          EncodedTokens tokens =
              EncodedTokens.ofFile(view.analysis(), view.file(), last.tokens, checkpoint);
          String resultId = String.valueOf(++answers);
          JsonText json = new JsonText(checkpoint).beginObject().name("resultId").value(resultId);
          if (previousId != null && previousId.equals(last.resultId)) {
            writeEdits(tokens.editSince(last.tokens), tokens, json);
          } else {
            tokens.write(json.name("data"));
          }
          // An answer that is not sent must not retire the one that the editor has.
          checkpoint.pass();
          last.resultId = resultId;
          last.tokens = tokens;
          return json.endObject();
        });
  }

  private static void writeEdits(TokenEdit edit, EncodedTokens tokens, JsonText json) {
    json.name("edits").beginArray();
    if (!edit.changesNothing()) {
      json.beginObject().name("start").value(edit.start());
      json.name("deleteCount").value(edit.deleted());
      tokens.writeInserted(edit, json.name("data"));
      json.endObject();
    }
    json.endArray();
  }
}
