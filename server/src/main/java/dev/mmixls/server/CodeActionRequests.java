package dev.mmixls.server;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.text.Edit;
import dev.mmixls.server.WorkScheduler.Lane;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeActionTriggerKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;

/** Quick fixes, and the action that mends a file's layout. */
final class CodeActionRequests {
  static final String APPLY_FIX = "mmixls.applyFix";
  static final List<String> KINDS = List.of(CodeActionKind.QuickFix, CodeActionKind.SourceFixAll);

  /**
   * How {@link #APPLY_FIX} finds a fix again: its lines, and hashes of its edits and of the
   * program. The title only labels the edit.
   */
  private record FixAddress(int firstLine, int lastLine, String title, int edits, int program) {}

  private final OpenDocuments documents;
  private final EditorConnection client;

  CodeActionRequests(OpenDocuments documents, EditorConnection client) {
    this.documents = documents;
    this.client = client;
  }

  @JsonRequest("textDocument/codeAction")
  CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    Range range = RequestParameters.required(params.getRange());
    CodeActionContext context =
        Objects.requireNonNullElseGet(params.getContext(), CodeActionContext::new);
    WorkspaceEditConverter converter = new WorkspaceEditConverter(documents);
    return documents.in(
        Lane.FILE,
        params.getTextDocument(),
        view -> {
          if (!client.takesCodeActionLiterals() && !needsCommands(client)) {
            return List.of();
          }
          return offers(view, range, context).stream()
              .map(
                  offer ->
                      needsCommands(client)
                          ? Either.<Command, CodeAction>forLeft(command(offer, params, view))
                          : Either.<Command, CodeAction>forRight(literal(offer, view, converter)))
              .toList();
        });
  }

  /** Whether fixes reach the editor as commands, which the server then turns into edits. */
  static boolean needsCommands(EditorConnection client) {
    return !client.takesCodeActionLiterals() && client.declares("workspace.applyEdit");
  }

  private static Command command(
      OfferedCodeAction offer, CodeActionParams params, OpenDocuments.FileView view) {
    String title = offer.fix().title();
    Range range = params.getRange();
    FixAddress address =
        new FixAddress(
            range.getStart().getLine(),
            range.getEnd().getLine(),
            title,
            offer.fix().edits().hashCode(),
            hashOf(view));
    return new Command(title, APPLY_FIX, List.of(params.getTextDocument().getUri(), address));
  }

  private static int hashOf(OpenDocuments.FileView view) {
    return view.analysis().program().everySource().stream()
        .map(source -> source.text().toString())
        .toList()
        .hashCode();
  }

  /** Runs {@link #APPLY_FIX}. The answer waits for the editor's, but no thread does. */
  CompletableFuture<Object> applyFix(TextDocumentIdentifier document, List<Object> arguments) {
    FixAddress address = addressIn(arguments);
    WorkspaceEditConverter converter = new WorkspaceEditConverter(documents);
    return documents
        .in(
            Lane.FILE,
            document,
            view ->
                new ApplyWorkspaceEditParams(
                    edit(find(address, view), view, converter), address.title()))
        .thenCompose(edit -> client.ask("workspace/applyEdit", edit).thenApply(Object.class::cast));
  }

  private static FixAddress addressIn(List<Object> arguments) {
    String reason = "`" + APPLY_FIX + "` takes the arguments that its code action gave.";
    if (arguments.size() == 2 && arguments.get(1) instanceof JsonObject address) {
      try {
        return new Gson().fromJson(address, FixAddress.class);
      } catch (JsonParseException malformed) {
        throw RequestParameters.invalid(reason);
      }
    }
    throw RequestParameters.invalid(reason);
  }

  private static Fix find(FixAddress address, OpenDocuments.FileView view) {
    return Stream.concat(
            OfferedCodeAction.quickFixes(view, address.firstLine(), address.lastLine(), false)
                .stream(),
            OfferedCodeAction.layoutFixes(view).stream())
        .map(OfferedCodeAction::fix)
        .filter(
            fix -> fix.edits().hashCode() == address.edits() && address.program() == hashOf(view))
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    "The program has changed since this fix was offered. Ask for fixes again."));
  }

  private List<OfferedCodeAction> offers(
      OpenDocuments.FileView view, Range range, CodeActionContext context) {
    int first = range.getStart().getLine();
    int last = range.getEnd().getLine();
    List<OfferedCodeAction> offers = new ArrayList<>();
    if (asksFor(context, CodeActionKind.QuickFix)) {
      offers.addAll(OfferedCodeAction.quickFixes(view, first, last, marksPreferred()));
    }
    boolean unasked = context.getOnly() == null;
    // Editors ask automatically at each move of the cursor; mending a file each time is too slow.
    if (asksFor(context, CodeActionKind.SourceFixAll)
        && !(unasked && context.getTriggerKind() == CodeActionTriggerKind.Automatic)) {
      OfferedCodeAction.layoutFixes(view).stream()
          .filter(offer -> !(unasked && isOneEditOn(offer.fix().edits(), first, last)))
          .forEach(offers::add);
    }
    return offers;
  }

  /** Whether the layout fix is a single edit on these lines, which a quick fix offers already. */
  private static boolean isOneEditOn(List<Edit> edits, int first, int last) {
    int line = edits.get(0).span().line();
    return edits.size() == 1 && first <= line && line <= last;
  }

  /** Kinds are a hierarchy: `source` asks for `source.fixAll` too. */
  private static boolean asksFor(CodeActionContext context, String kind) {
    return context.getOnly() == null
        || context.getOnly().stream()
            .anyMatch(asked -> "".equals(asked) || (kind + ".").startsWith(asked + "."));
  }

  private boolean marksPreferred() {
    return client.declares("textDocument.codeAction.isPreferredSupport");
  }

  private CodeAction literal(
      OfferedCodeAction offer, OpenDocuments.FileView view, WorkspaceEditConverter converter) {
    CodeAction action = new CodeAction(offer.fix().title());
    action.setKind(offer.kind());
    action.setDiagnostics(
        offer.diagnostics().stream().map(documents.publisher()::convert).toList());
    if (marksPreferred()) {
      action.setIsPreferred(offer.preferred());
    }
    action.setEdit(edit(offer.fix(), view, converter));
    return action;
  }

  private static WorkspaceEdit edit(
      Fix fix, OpenDocuments.FileView view, WorkspaceEditConverter converter) {
    return converter.convert(
        fix.edits(), view.analysis().textOf(fix.edits().get(0).span().file()).lineEnding());
  }
}
