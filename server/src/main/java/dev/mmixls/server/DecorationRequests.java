package dev.mmixls.server;

import dev.mmixls.core.ide.Highlight;
import dev.mmixls.core.ide.Hint;
import dev.mmixls.core.ide.Lens;
import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.testing.TestCase;
import dev.mmixls.core.text.Position;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.workspace.profile.CountColumn;
import dev.mmixls.core.workspace.profile.CountedRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SemanticTokensRangeParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;

/** What an editor draws over the text: semantic tokens, inlay hints and code lenses. */
final class DecorationRequests {
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          Arrays.stream(Highlight.Role.values()).map(DecorationRequests::typeOf).toList(),
          List.of(SemanticTokenModifiers.Declaration, SemanticTokenModifiers.DefaultLibrary));

  private static final int LONGEST_INPUT_IN_LENS = 64 << 10;

  // Commands that an editor may implement.
  private static final String RUN = "mmixls.run";
  private static final String DEBUG = "mmixls.debug";
  static final String DEBUG_TEST = "mmixls.debugTest";
  static final String SHOW_REFERENCES = "mmixls.showReferences";

  private final OpenDocuments documents;
  private final EditorConnection client;
  private final RunningTimes runningTimes;

  DecorationRequests(OpenDocuments documents, EditorConnection client, CommandRequests commands) {
    this.documents = documents;
    this.client = client;
    this.runningTimes = commands.runningTimes;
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

  @JsonRequest("textDocument/semanticTokens/full")
  CompletableFuture<SemanticTokens> allTokens(SemanticTokensParams params) {
    return tokens(params.getTextDocument(), 0, Integer.MAX_VALUE);
  }

  @JsonRequest("textDocument/semanticTokens/range")
  CompletableFuture<SemanticTokens> someTokens(SemanticTokensRangeParams params) {
    Range range = RequestParameters.required(params.getRange());
    return tokens(params.getTextDocument(), range.getStart().getLine(), range.getEnd().getLine());
  }

  private CompletableFuture<SemanticTokens> tokens(
      TextDocumentIdentifier document, int firstLine, int lastLine) {
    return documents.in(
        document,
        view -> {
          List<Integer> data = new ArrayList<>();
          Span last = new Span("", 0, 0, 0);
          for (Highlight token : Highlight.in(view.analysis(), view.file(), firstLine, lastLine)) {
            Span span = token.span();
            Collections.addAll(
                data,
                span.line() - last.line(),
                span.start() - (span.line() == last.line() ? last.start() : 0),
                span.end() - span.start(),
                LEGEND.getTokenTypes().indexOf(typeOf(token.role())),
                (token.defines() ? 1 : 0) | (token.builtIn() ? 2 : 0));
            last = span;
          }
          return new SemanticTokens(data);
        });
  }

  @JsonRequest("textDocument/inlayHint")
  CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    Range range = RequestParameters.required(params.getRange());
    EditorSettings settings = client.settings();
    return documents.in(
        params.getTextDocument(),
        view -> hints(view, range.getStart().getLine(), range.getEnd().getLine(), settings));
  }

  private List<InlayHint> hints(
      OpenDocuments.FileView view, int first, int last, EditorSettings settings) {
    Set<Hint.Kind> wanted = new HashSet<>(settings.hints());
    Map<Integer, Long> counts =
        wanted.remove(Hint.Kind.EXECUTION_COUNTS) ? runningTimes.countsIn(view) : Map.of();
    Map<Integer, String> frequencies =
        settings.showsFrequencies()
            ? runningTimes.formulasOf(view).frequencies(view.file(), first, last)
            : Map.of();
    List<Hint> inside = Hint.in(view.analysis(), view.file(), first, last, wanted, Map.of());
    if (counts.isEmpty() && frequencies.isEmpty()) {
      return inside.stream()
          .map(hint -> hintAt(hint.position(), hint.label(), !followsOperand(hint.kind())))
          .toList();
    }
    // An editor's own padding need not be a whole character wide, which would bend the column.
    List<CountColumn.Label> others =
        inside.stream()
            .map(
                hint ->
                    new CountColumn.Label(
                        hint.position(), (followsOperand(hint.kind()) ? "" : " ") + hint.label()))
            .toList();
    List<CountColumn.Label> column =
        new CountColumn(view.analysis(), view.file(), settings.tabSize(), wanted)
            .labels(first, last, counts, frequencies, others);
    return Stream.concat(others.stream(), column.stream())
        .map(label -> hintAt(label.position(), label.text(), false))
        .toList();
  }

  private static InlayHint hintAt(Position position, String label, boolean isPadded) {
    InlayHint hint = new InlayHint(PositionConverter.to(position), Either.forLeft(label));
    hint.setPaddingLeft(isPadded);
    return hint;
  }

  private static boolean followsOperand(Hint.Kind kind) {
    return switch (kind) {
      case REGISTERS, VALUES, BASE_ADDRESSES -> true;
      case ADDRESSES, COSTS, EXECUTION_COUNTS -> false;
    };
  }

  @JsonRequest("textDocument/codeLens")
  CompletableFuture<List<CodeLens>> codeLens(CodeLensParams params) {
    return documents.in(
        params.getTextDocument(),
        view -> {
          List<CodeLens> lenses = new ArrayList<>();
          BiConsumer<Span, List<Command>> add =
              (span, offered) ->
                  offered.forEach(
                      command ->
                          lenses.add(new CodeLens(PositionConverter.range(span), command, null)));
          List<Lens> labels = Lens.in(view.analysis(), view.file());
          labels.forEach(lens -> add.accept(lens.span(), commandsOf(lens)));
          TestLines.of(view.analysis())
              .testsIn(view.file())
              .forEach(test -> add.accept(test.span(), commandsOf(test)));
          CountedRun run = runningTimes.lastRunOf(view);
          if (run != null && client.settings().showsLens("run")) {
            startOf(run, labels)
                .filter(span -> span.file().equals(view.file()))
                .ifPresent(span -> add.accept(span, List.of(costOf(run, view.file()))));
          }
          return lenses;
        });
  }

  /** That line has lenses already, so none moves when the cost comes or goes. */
  private static Optional<Span> startOf(CountedRun run, List<Lens> labels) {
    return Optional.ofNullable(run.test())
        .map(TestCase::span)
        .or(() -> labels.stream().filter(Lens::isEntryPoint).map(Lens::span).findFirst());
  }

  private Command costOf(CountedRun run, String file) {
    String title = "Cost: " + run.summary();
    if (!client.offers(RunningTimes.SHOW_COST)) {
      return new Command(title, "");
    }
    List<Object> arguments = new ArrayList<>(List.of(documents.uris().uriOf(file)));
    TestCase test = run.test();
    if (test != null) {
      arguments.add(Map.of("test", test.name()));
    } else if (!run.lackedInput() && run.input().length() <= LONGEST_INPUT_IN_LENS) {
      arguments.add(Map.of("input", run.input()));
    }
    return new Command(title, RunningTimes.SHOW_COST, arguments);
  }

  private List<Command> commandsOf(TestCase test) {
    if (!client.settings().showsLens("run") || !client.settings().runsPrograms()) {
      return List.of();
    }
    String uri = documents.uris().uriOf(test.span().file());
    Command run =
        new Command(
            "Run test",
            TestRequests.RUN_TESTS,
            List.of(uri, Map.of("names", List.of(test.name()))));
    return client.offers(DEBUG_TEST)
        ? List.of(run, new Command("Debug test", DEBUG_TEST, List.of(uri, test.name())))
        : List.of(run);
  }

  private List<Command> commandsOf(Lens lens) {
    EditorSettings settings = client.settings();
    String uri = documents.uris().uriOf(lens.span().file());
    List<Command> offered = new ArrayList<>();
    if (lens.isEntryPoint() && settings.showsLens("run") && settings.runsPrograms()) {
      Stream.of(new Command("Run", RUN, List.of(uri)), new Command("Debug", DEBUG, List.of(uri)))
          .filter(command -> client.offers(command.getCommand()))
          .forEach(offered::add);
      offered.add(new Command("Count executions", CommandRequests.PROFILE, List.of(uri)));
    }
    int count = lens.uses().size();
    if (settings.showsLens("references") && (count > 0 || !lens.isEntryPoint())) {
      String title = count + (count == 1 ? " reference" : " references");
      offered.add(
          client.offers(SHOW_REFERENCES)
              ? new Command(
                  title,
                  SHOW_REFERENCES,
                  List.of(
                      uri,
                      PositionConverter.to(lens.span().first()),
                      lens.uses().stream().map(documents.uris()::locationOf).toList()))
              : new Command(title, ""));
    }
    return offered;
  }
}
