package dev.mmixls.core.mmix.lint;

import static dev.mmixls.core.mmix.flow.ControlFlowGraph.NONE;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.MmixCode;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Expansion;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects lints, turning places in the flow graph into places in the source. */
final class LintCollector {
  final List<Diagnostic> found = new ArrayList<>();
  final Map<Diagnostic, Fix> fixes = new HashMap<>();
  private final Set<Code> kinds = EnumSet.noneOf(Code.class);
  private final Analysis analysis;
  private final List<Statement> statements;
  private final MmixCode code;

  /** The operands of the item last asked about, since a message asks several times. */
  private List<Statement.Operand> operands = List.of();

  private int operandsItem = NONE;

  /** Null until it is needed. */
  private @Nullable Map<Symbol, Span> firstUses;

  LintCollector(Analysis analysis, MmixCode code) {
    this.analysis = analysis;
    this.statements = analysis.statements();
    this.code = code;
  }

  Statement statement(int item) {
    return statements.get(code.statements[item]);
  }

  /** The span of an item's statement without its label. */
  Span instruction(int item) {
    return withoutLabel(statement(item));
  }

  static Span withoutLabel(Statement statement) {
    return statement.mnemonic().withColumns(statement.mnemonic().start(), statement.span().end());
  }

  /** The last operand that is this register, since sources come after the destination. */
  Span register(int item, int register) {
    List<Statement.Operand> all = operandsOf(item);
    for (int i = all.size() - 1; i >= 0; i--) {
      Value value = all.get(i).value();
      if (value.isRegister() && value.bits() == register) {
        return all.get(i).span();
      }
    }
    return instruction(item);
  }

  private List<Statement.Operand> operandsOf(int item) {
    if (item != operandsItem) {
      operands = statement(item).operands();
      operandsItem = item;
    }
    return operands;
  }

  boolean namesRegister(int item, int register) {
    return !register(item, register).equals(instruction(item));
  }

  Statement statementAt(int index) {
    return statements.get(index);
  }

  Span lastOperand(int item) {
    List<Statement.Operand> all = operandsOf(item);
    return all.isEmpty() ? instruction(item) : all.get(all.size() - 1).span();
  }

  String textOf(Span span) {
    String line = analysis.textOf(span.file()).line(span.line());
    int end = Math.min(span.end(), line.length());
    return line.substring(Math.min(span.start(), end), end);
  }

  /** Whether the machine starts at the entry point, rather than in a library that calls it. */
  boolean startsAtMain() {
    Symbol entry = analysis.entryPoint();
    return entry != null && entry.name().equals(":Main");
  }

  /** A register between backquotes, as an instruction spells it and by its number. */
  String registerName(int item, int register) {
    Span span = register(item, register);
    String number = "`$" + register + "`";
    String spelled = "`" + textOf(span) + "`";
    return span.equals(instruction(item)) || spelled.equals(number)
        ? number
        : spelled + " (" + number + ")";
  }

  /** The label of an instruction between backquotes. */
  String nameOf(int item, String otherwise) {
    return labelOf(code.statements[item], otherwise);
  }

  /** The label of a statement, which may stand alone before it, between backquotes. */
  String labelOf(int index, String otherwise) {
    boolean mayStandAlone = index > 0 && statementAt(index - 1).operation() == null;
    Occurrence label = labelIn(index);
    if (label == null && mayStandAlone) {
      label = labelIn(index - 1);
    }
    return label == null ? otherwise : "`" + textOf(label.span()) + "`";
  }

  private @Nullable Occurrence labelIn(int index) {
    for (Occurrence each : statementAt(index).occurrences()) {
      if (each.defines()) {
        return each;
      }
    }
    return null;
  }

  boolean hasReported(Code kind) {
    return kinds.contains(kind);
  }

  void addAt(Code kind, int index, Span span, String message) {
    HeapGuard.check();
    kinds.add(kind);
    found.add(Expansion.blame(new Diagnostic(kind, span, message), statementAt(index).expansion()));
  }

  void add(Code kind, int item, Span span, String message) {
    addAt(kind, code.statements[item], span, message);
  }

  /** The cause may be NONE. */
  void add(Code kind, int item, Span span, String message, int cause, String note) {
    add(kind, item, span, message);
    if (cause != NONE) {
      relate(instruction(cause), note);
    }
  }

  /** Adds a place to the last lint. */
  void relate(Span place, String note) {
    Diagnostic last = found.get(found.size() - 1);
    Diagnostic related = last.withRelated(place, note);
    found.set(found.size() - 1, related);
    if (!fixes.isEmpty() && fixes.containsKey(last)) {
      fixes.put(related, fixes.get(last));
    }
  }

  /** Relates the last lint to the definition of the first name in a part of an instruction. */
  void relateDefinitionIn(int item, Span part) {
    statement(item).occurrences().stream()
        .filter(each -> part.encloses(each.span()))
        .flatMap(each -> Stream.ofNullable(each.symbol().definition()))
        .findFirst()
        .ifPresent(definition -> relate(definition, "the name is defined here"));
  }

  /** Relates the last lint to the first use of a statement's label, if it has one. */
  void relateUseOf(int index, String note) {
    Occurrence label = labelIn(index);
    Span use = label == null ? null : firstUses().get(label.symbol());
    if (use != null) {
      relate(use, note);
    }
  }

  private Map<Symbol, Span> firstUses() {
    if (firstUses == null) {
      firstUses = new HashMap<>();
      for (Statement statement : statements) {
        HeapGuard.check();
        for (Occurrence each : statement.occurrences()) {
          if (!each.defines()) {
            firstUses.putIfAbsent(each.symbol(), each.span());
          }
        }
      }
    }
    return firstUses;
  }

  /** Gives the last lint a fix that edits a statement, unless that is in a macro. */
  void offerAt(int index, Fix fix) {
    if (statementAt(index).expansion() == null) {
      fixes.put(found.get(found.size() - 1), fix);
    }
  }

  void offer(int item, Fix fix) {
    offerAt(code.statements[item], fix);
  }

  void offerInstead(int item, String step) {
    Span span = instruction(item);
    Edit edit = InstructionReplacement.replacing(span, lineOf(span), List.of(step));
    offer(item, new Fix("Change to `" + step + "`", edit));
  }

  /** Offers a new line after an instruction that is alone on its own. */
  void offerAfter(int item, String step) {
    Span span = instruction(item);
    String line = lineOf(span);
    if (analysis.statementsOn(span.file(), span.line()).size() == 1) {
      String indent = line.substring(0, span.start()).replaceAll("[^\t]", " ");
      String text = InstructionReplacement.replacing(span, line, List.of(step)).text();
      Edit edit = Edit.insert(span.file(), span.line(), line.length(), "\n" + indent + text);
      offer(item, new Fix("Add `" + step + "`", edit));
    }
  }

  private String lineOf(Span span) {
    return analysis.textOf(span.file()).line(span.line());
  }
}
