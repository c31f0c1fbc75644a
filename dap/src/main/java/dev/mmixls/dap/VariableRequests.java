package dev.mmixls.dap;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.mmixls.core.debug.Debugger;
import dev.mmixls.core.debug.FrameView;
import dev.mmixls.core.debug.Variable;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.debug.CompletionsArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.Scope;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.SetExpressionArguments;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.ValueFormat;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesArgumentsFilter;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.jspecify.annotations.Nullable;

/** The call stack, variables and expressions. A frame's id is its level plus one. */
final class VariableRequests {
  /** The most rows or frames in one answer, for an editor that does not ask for pages. */
  private static final int MOST_ROWS = 10_000;

  private static final int LARGEST_PAGE = 10 * MOST_ROWS;
  private static final Map<String, String> SCOPE_HINTS =
      Map.of(
          "Test",
          "locals",
          "Locals",
          "locals",
          "Registers",
          "registers",
          "Special registers",
          "registers");

  private static final Pattern ELEMENT = Pattern.compile("\\[(\\d{1,9})]");
  private static final Pattern LAST_WORD = Pattern.compile("[\\w:\\x7f-\\uffff]*$");

  private final ProgramController controller;
  private final DebugClient client;

  VariableRequests(ProgramController controller, DebugClient client) {
    this.controller = controller;
    this.client = client;
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> stackTrace(StackTraceArguments arguments) {
    Debugger debugger = controller.debugger();
    int start = Math.max(0, requireNonNullElse(arguments.getStartFrame(), 0));
    int end = (int) Math.min(debugger.frameCount(), (long) start + pageSize(arguments.getLevels()));
    return completedFuture(
        Map.of(
            "totalFrames",
            debugger.frameCount(),
            "stackFrames",
            IntStream.range(start, end).mapToObj(level -> stackFrame(debugger, level)).toList()));
  }

  private static int pageSize(@Nullable Integer asked) {
    return asked == null || asked <= 0 ? MOST_ROWS : Math.min(asked, LARGEST_PAGE);
  }

  private StackFrame stackFrame(Debugger debugger, int level) {
    FrameView view = debugger.frame(level);
    StackFrame frame = new StackFrame();
    frame.setId(level + 1);
    frame.setName(view.name());
    if (controller.launch().test() == null || level < debugger.frameCount() - 1) {
      frame.setInstructionPointerReference(DebugClient.reference(view.address()));
    }
    Span span = view.span();
    if (span != null) {
      frame.setSource(client.source(span));
      frame.setLine(client.line(span));
      // A column makes an editor draw a mark inside the line, which only a later statement on it
      // needs.
      Span before = debugger.program().spanAt(view.address() - debugger.instructionSize());
      frame.setColumn(
          client.column(
              before != null && before.line() == span.line() && before.start() < span.start()
                  ? span.start()
                  : 0));
    } else {
      DisassemblySource.locate(frame, debugger, view.address(), client);
    }
    return frame;
  }

  static FrameView frame(ProgramController controller, @Nullable Integer id) {
    return controller.debugger().frame(levelOf(id));
  }

  static int levelOf(@Nullable Integer frameId) {
    return frameId == null || frameId == 0 ? 0 : frameId - 1;
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> scopes(ScopesArguments arguments) {
    List<Scope> scopes = new ArrayList<>();
    frame(controller, arguments.getFrameId())
        .scopes()
        .forEach(
            (name, rows) -> {
              Scope scope = new Scope();
              scope.setName(name);
              scope.setPresentationHint(SCOPE_HINTS.get(name));
              scope.setVariablesReference(referenceTo(rows));
              scopes.add(scope);
            });
    return completedFuture(Map.of("scopes", scopes));
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> variables(VariablesArguments arguments) {
    Variable.Children children = children(controller, arguments.getVariablesReference());
    VariablesArgumentsFilter otherKind =
        children.elements() > 0 ? VariablesArgumentsFilter.NAMED : VariablesArgumentsFilter.INDEXED;
    List<Variable> rows =
        arguments.getFilter() == otherKind
            ? List.of()
            : inFormat(page(children, arguments), arguments.getFormat());
    return completedFuture(
        Map.of(
            "variables",
            rows.stream()
                .map(
                    row -> {
                      Map<String, Object> fields = fields(row, "value");
                      fields.put("name", row.name());
                      fields.put("evaluateName", row.expression());
                      fields.put(
                          "presentationHint",
                          isSettable(row.place()) && row.children().elements() == 0
                              ? null
                              : Map.of("attributes", List.of("readOnly")));
                      return fields;
                    })
                .toList()));
  }

  private static List<Variable> page(Variable.Children children, VariablesArguments arguments) {
    int start = Math.max(0, requireNonNullElse(arguments.getStart(), 0));
    int count = requireNonNullElse(arguments.getCount(), 0);
    if (count <= 0) {
      return RowRanges.from(children, start, MOST_ROWS);
    }
    int end = (int) Math.min(children.elements(), (long) start + count);
    return end - start > LARGEST_PAGE
        ? RowRanges.ranges(children, start, end)
        : children.page().fetch(start, Math.min(count, LARGEST_PAGE));
  }

  private static boolean isHex(@Nullable ValueFormat format) {
    return format != null && Boolean.TRUE.equals(format.getHex());
  }

  private List<Variable> inFormat(List<Variable> rows, @Nullable ValueFormat format) {
    return isHex(format) ? rows.stream().map(frame(controller, null)::inHex).toList() : rows;
  }

  private static Variable watch(FrameView frame, String text, @Nullable ValueFormat format) {
    return isHex(format) ? frame.evaluateInHex(text) : frame.evaluate(text);
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> evaluate(EvaluateArguments arguments) {
    String text = requireNonNullElse(arguments.getExpression(), "");
    if ("repl".equals(arguments.getContext())
        && controller.debugger().isRunning()
        && controller.launch().readsDebugConsole()) {
      controller.type(text);
      return completedFuture(Map.of("result", "", "variablesReference", 0));
    }
    String answer = BackCommand.answer(arguments, controller, client);
    if (answer == null) {
      answer = PrintingCommands.answer(arguments, controller);
    }
    if (answer == null && "repl".equals(arguments.getContext())) {
      answer =
          controller
              .launch()
              .console
              .answer(levelOf(arguments.getFrameId()), text, isHex(arguments.getFormat()));
    }
    if (answer != null) {
      return completedFuture(Map.of("result", answer, "variablesReference", 0));
    }
    return completedFuture(
        fields(
            watch(frame(controller, arguments.getFrameId()), text, arguments.getFormat()),
            "result"));
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> setVariable(SetVariableArguments arguments) {
    Variable row = child(controller, arguments.getVariablesReference(), arguments.getName());
    Place place = placeOf(row);
    assign(row, place, controller.debugger().frameOf(place), arguments.getValue());
    Variable changed = child(controller, arguments.getVariablesReference(), arguments.getName());
    return completedFuture(
        fields(inFormat(List.of(changed), arguments.getFormat()).get(0), "value"));
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> setExpression(SetExpressionArguments arguments) {
    FrameView frame = frame(controller, arguments.getFrameId());
    Variable target = frame.evaluate(arguments.getExpression());
    assign(target, placeOf(target), frame, arguments.getValue());
    return completedFuture(
        fields(watch(frame, arguments.getExpression(), arguments.getFormat()), "value"));
  }

  private void assign(Variable row, Place place, FrameView frame, String text) {
    if (row.children().elements() > 0 || !isSettable(place)) {
      throw new Refusal("`" + row.name() + "` is an array. Set one of its elements.");
    }
    controller.paused().write(place, frame.valueOf(text));
    client.invalidateVariables();
    if (place instanceof Place.Cell cell) {
      client.memoryChanged(DebugClient.reference(cell.address()), 0, frame.bytesIn(cell));
    }
  }

  private static boolean isSettable(@Nullable Place place) {
    return place != null && !(place instanceof Place.Cell cell && cell.size() > 8);
  }

  @JsonRequest
  CompletableFuture<Map<String, Object>> completions(CompletionsArguments arguments) {
    String[] lines = arguments.getText().split("\r\n|\r|\n", -1);
    int line = arguments.getLine() == null ? 0 : client.position(arguments.getLine(), null).line();
    String text = lines[Math.max(0, Math.min(lines.length - 1, line))];
    int caret =
        Math.max(0, Math.min(text.length(), client.position(0, arguments.getColumn()).column()));
    Matcher word = LAST_WORD.matcher(text).region(Math.max(0, caret - 200), caret);
    String typed = word.find() ? word.group() : "";
    Map<String, Symbol.Kind> names =
        controller.debugger().isRunning()
            ? Map.of()
            : PrintingCommands.among(frame(controller, arguments.getFrameId()).names(), text);
    return completedFuture(
        Map.of(
            "targets",
            names.entrySet().stream()
                .filter(
                    name ->
                        name.getKey().startsWith(typed) || name.getKey().startsWith(":" + typed))
                .limit(MOST_ROWS)
                .map(
                    name ->
                        Map.of(
                            "label",
                            name.getKey(),
                            "length",
                            typed.length(),
                            "type",
                            completionType(name.getValue())))
                .toList()));
  }

  static Variable child(ProgramController controller, int reference, String name) {
    Variable.Children children = children(controller, reference);
    Matcher element = ELEMENT.matcher(name);
    List<Variable> rows =
        element.matches()
            ? children
                .page()
                .fetch(Math.max(0, Integer.parseInt(element.group(1)) - firstIndex(children)), 1)
            : children.page().fetch(0, MOST_ROWS);
    return rows.stream()
        .filter(
            row ->
                row.name().equals(name)
                    || name.equals(row.expression())
                    || row.name().endsWith(" (" + name + ")"))
        .findFirst()
        .orElseThrow(() -> new Refusal("There is no variable `" + name + "` here."));
  }

  /** The elements in a range keep the indices that they have in the whole array. */
  private static int firstIndex(Variable.Children children) {
    return children.page().fetch(0, 1).stream()
        .map(row -> ELEMENT.matcher(row.name()))
        .filter(Matcher::matches)
        .mapToInt(first -> Integer.parseInt(first.group(1)))
        .findFirst()
        .orElse(0);
  }

  static Place placeOf(Variable row) {
    if (row.place() == null) {
      throw new Refusal("`" + row.name() + "` is not a register or a place in memory.");
    }
    return row.place();
  }

  private static Variable.Children children(ProgramController controller, int reference) {
    if (reference < 1 || reference > controller.references.size()) {
      throw new Refusal("Those variables are out of date: the program has moved on.");
    }
    return controller.references.get(reference - 1);
  }

  private int referenceTo(Variable.Children children) {
    return !children.equals(Variable.Children.NONE) && controller.references.add(children)
        ? controller.references.size()
        : 0;
  }

  /** What the answers about a value have in common. A null is left out of the message. */
  private Map<String, Object> fields(Variable row, String valueKey) {
    Map<String, Object> fields = new HashMap<>();
    fields.put(valueKey, row.value());
    fields.put("type", row.type().isEmpty() ? null : row.type());
    fields.put("variablesReference", referenceTo(row.children()));
    fields.put(
        "indexedVariables", row.children().elements() == 0 ? null : row.children().elements());
    fields.put(
        "memoryReference", row.address() == null ? null : DebugClient.reference(row.address()));
    return fields;
  }

  private static String completionType(Symbol.Kind kind) {
    return switch (kind) {
      case CODE_LABEL -> "function";
      case CONSTANT -> "value";
      default -> "variable";
    };
  }
}
