package dev.mmixls.server;

import dev.mmixls.core.ide.Completions;
import dev.mmixls.core.ide.Signatures;
import dev.mmixls.core.model.Snippet;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.server.WorkScheduler.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** Completion and signature help. */
final class CompletionAndSignatureRequests {
  private static final Pattern PLACEHOLDER = Pattern.compile("‹(.*?)›");

  private final OpenDocuments documents;
  private final EditorConnection client;

  CompletionAndSignatureRequests(OpenDocuments documents, EditorConnection client) {
    this.documents = documents;
    this.client = client;
  }

  @JsonRequest("textDocument/completion")
  CompletableFuture<CompletionList> completion(CompletionParams params) {
    boolean snippets = client.declares("textDocument.completion.completionItem.snippetSupport");
    return documents.at(
        Lane.TYPING,
        params,
        cursor -> {
          Completions completions = Completions.at(cursor);
          List<CompletionItem> items = new ArrayList<>();
          for (Completions.Suggestion suggestion : completions.suggestions()) {
            if (snippets || suggestion.snippet() == null) {
              items.add(
                  item(suggestion, PositionConverter.range(completions.replaces()), items.size()));
            }
          }
          // The list for a symbol is narrowed by what has been typed, so it must be asked for
          // again.
          return new CompletionList(
              completions.suggestions().stream().anyMatch(each -> each.kind() != null), items);
        });
  }

  private CompletionItem item(Completions.Suggestion suggestion, Range range, int rank) {
    CompletionItem item = new CompletionItem(suggestion.label());
    Snippet snippet = suggestion.snippet();
    item.setKind(snippet != null ? CompletionItemKind.Snippet : kindOf(suggestion.kind()));
    item.setDetail(suggestion.detail());
    if (client.declares("textDocument.completion.completionItem.labelDetailsSupport")) {
      // The detail shows only for a selected item, and none is selected at first.
      CompletionItemLabelDetails beside = new CompletionItemLabelDetails();
      beside.setDescription(suggestion.detail());
      item.setLabelDetails(beside);
    }
    item.setFilterText(suggestion.filter());
    item.setSortText(String.valueOf(10_000 + rank));
    item.setTextEdit(
        Either.forLeft(new TextEdit(range, snippet == null ? suggestion.label() : body(snippet))));
    item.setInsertTextFormat(
        snippet == null ? InsertTextFormat.PlainText : InsertTextFormat.Snippet);
    if (!suggestion.documentation().plain().isEmpty()) {
      item.setDocumentation(
          client.markup(
              suggestion.documentation(), "completion.completionItem.documentationFormat"));
    }
    return item;
  }

  private static String body(Snippet snippet) {
    List<String> names =
        PLACEHOLDER
            .matcher(snippet.body())
            .results()
            .map(match -> match.group(1))
            .distinct()
            .toList();
    return PLACEHOLDER
        .matcher(snippet.body().replaceAll("[$}\\\\]", "\\\\$0"))
        .replaceAll(match -> "\\${" + (names.indexOf(match.group(1)) + 1) + ":$1}");
  }

  private static CompletionItemKind kindOf(Symbol.@Nullable Kind kind) {
    return kind == null
        ? CompletionItemKind.Keyword
        : switch (kind) {
          case CODE_LABEL -> CompletionItemKind.Function;
          case DATA_LABEL -> CompletionItemKind.Field;
          case REGISTER, SPECIAL_REGISTER -> CompletionItemKind.Variable;
          default -> CompletionItemKind.Value;
        };
  }

  @JsonRequest("textDocument/signatureHelp")
  CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return documents.at(
        Lane.TYPING,
        params,
        cursor -> {
          Signatures help = Signatures.at(cursor);
          return help == null
              ? null
              : new SignatureHelp(
                  help.forms().stream().map(form -> signature(help, form)).toList(),
                  help.activeForm(),
                  help.activeOperand());
        });
  }

  private SignatureInformation signature(Signatures help, List<String> operands) {
    boolean offsets =
        client.declares(
            "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
    List<ParameterInformation> parameters = new ArrayList<>();
    int start = help.mnemonic().length() + 1;
    for (String operand : operands) {
      ParameterInformation parameter = new ParameterInformation(operand);
      if (offsets) {
        parameter.setLabel(Tuple.two(start, start + operand.length()));
      }
      parameters.add(parameter);
      start += operand.length() + 1;
    }
    return new SignatureInformation(
        help.mnemonic() + " " + String.join(",", operands),
        client.markup(
            help.documentation(), "signatureHelp.signatureInformation.documentationFormat"),
        parameters);
  }
}
