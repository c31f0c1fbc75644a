package dev.mmixls.core.mmix.mmixal.view;

import dev.mmixls.core.heap.HeapGuard;
import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Encoder;
import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.mmix.mmixal.assemble.AssembledStatement;
import dev.mmixls.core.mmix.mmixal.assemble.Evaluation;
import dev.mmixls.core.mmix.mmixal.assemble.ExpressionEvaluator;
import dev.mmixls.core.mmix.mmixal.assemble.ForwardUse;
import dev.mmixls.core.mmix.mmixal.assemble.StatementDiagnostic;
import dev.mmixls.core.mmix.mmixal.assemble.StatementFact;
import dev.mmixls.core.mmix.mmixal.assemble.StatementTable;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding;
import dev.mmixls.core.mmix.mmixal.assemble.Traits;
import dev.mmixls.core.mmix.mmixal.parse.CompactOperands;
import dev.mmixls.core.mmix.mmixal.parse.Directive;
import dev.mmixls.core.mmix.mmixal.parse.ParsedSource;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.shortcuts.Headings;
import dev.mmixls.core.syntax.Computations;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A statement as the model shows it, with its names resolved against the whole program. */
public final class StatementView implements Statement, Headings {

  private final DefinedSymbols symbols;
  private final Evaluation evaluation;
  private final List<ParsedSource> sources;
  private final int index;
  private final ParsedStatement syntax;

  public StatementView(DefinedSymbols symbols, List<ParsedSource> sources, int index) {
    HeapGuard.check();
    this.symbols = symbols;
    this.evaluation = symbols.evaluation;
    this.sources = sources;
    this.index = index;
    this.syntax =
        evaluation.statements().syntaxOf(Objects.checkIndex(index, evaluation.statements().size()));
  }

  private AssembledStatement assembled() {
    return evaluation.statements().get(index);
  }

  @Override
  public Span span() {
    return evaluation.wholeSpan(index);
  }

  @Override
  public Span mnemonic() {
    return evaluation.span(index, syntax.opcodeStart(), syntax.opcodeEnd());
  }

  @Override
  public @Nullable Operation operation() {
    return syntax.operation();
  }

  @Override
  public String scope() {
    return assembled().mode.prefix().text;
  }

  @Override
  public Symbol resolve(String spelling) {
    return new SymbolResolver(symbols, index).used(new Expr.Name(0, 0, spelling));
  }

  public @Nullable Occurrence label() {
    Expr.Name label = syntax.label();
    return label == null || syntax.isIgnored()
        ? null
        : new Occurrence(
            evaluation.span(index, label), new SymbolResolver(symbols, index).defined(label), true);
  }

  @Override
  public List<Occurrence> headings() {
    if (syntax.operation() == Directive.PREFIX) {
      return occurrences();
    }
    Occurrence label = label();
    return label == null ? List.of() : List.of(label);
  }

  @Override
  public List<Occurrence> occurrences() {
    List<Occurrence> occurrences = new ArrayList<>();
    Occurrence label = label();
    if (label != null) {
      occurrences.add(label);
    }
    if (syntax.operation() != null && CompactOperands.constantsOf(syntax) == null) {
      UseCollector collector = new UseCollector(occurrences);
      for (int i = 0; i < syntax.operands().size(); i++) {
        syntax.operands().get(i).walk(collector);
      }
    }
    return occurrences;
  }

  /** Meets the names of the operands in the order in which the table lists their numbers. */
  private final class UseCollector implements Consumer<Expr> {
    private final SymbolResolver resolver = new SymbolResolver(symbols, index);
    private final StatementTable table = evaluation.statements();
    private final List<Occurrence> occurrences;
    private int nextUse = table.useStart(index);

    UseCollector(List<Occurrence> occurrences) {
      this.occurrences = occurrences;
    }

    @Override
    public void accept(Expr expression) {
      if (expression instanceof Expr.Name name) {
        occurrences.add(new Occurrence(evaluation.span(index, name), symbolOf(name), false));
      }
    }

    private Symbol symbolOf(Expr.Name name) {
      if (syntax.operation() == Directive.PREFIX) {
        return resolver.scope(name);
      }
      return table.has(index, Traits.PINNED) || name.looksForward()
          ? resolver.used(name)
          : resolver.used(name, table.useAt(nextUse++));
    }
  }

  @Override
  public List<Computation> computations() {
    AssembledStatement assembled = assembled();
    return Computations.in(
        syntax.operation() == null ? List.of() : syntax.operands(),
        sources.get(assembled.source).line(assembled.line).text(),
        (start, end) -> evaluation.span(index, start, end),
        new ExpressionEvaluator(new SymbolResolver(symbols, index))::evaluate);
  }

  @Override
  public List<Operand> operands() {
    AssembledStatement assembled = assembled();
    List<Operand> operands = new ArrayList<>();
    String text = sources.get(assembled.source).line(assembled.line).text();
    int end = 0;
    for (int i = 0; syntax.operation() != null && i < assembled.operands.length; i++) {
      Expr expression = syntax.operands().get(i);
      if (expression.start() >= end && expression.start() < expression.end()) {

        operands.add(
            new Operand(
                evaluation.span(index, expression),
                assembled.operands[i],
                Computations.shapeOf(expression, text),
                i == 1 && assembled.usesBase() ? Disassembler.baseAndOffset(assembled.words) : ""));
        end = expression.end();
      }
    }
    return operands;
  }

  /** What is assembled, once the symbols that it refers ahead to are known. */
  private record Resolved(List<Value> values, List<Integer> words) {}

  private @Nullable Resolved resolved() {
    AssembledStatement assembled = assembled();
    Value[] values = assembled.operands.clone();
    int[] words = assembled.words.clone();
    long unknown = Arrays.stream(values).filter(value -> !value.isKnown()).count();
    for (ForwardUse use : evaluation.forwardUsesIn(index)) {
      SymbolBinding target = use.target(evaluation.symbols());
      if (use.isAllowed() && target != null && target.value().isPure()) {
        if (use.slot() == null) {
          values[(int) (use.address() - assembled.address) / 8] = target.value();
        } else {
          words[0] += Encoder.relativeField(use.slot(), target.value().bits(), use.address());
        }
        unknown--;
      }
    }
    if (unknown > 0 || !assembled.mode.located() || assembled.mode.special() || hasError()) {
      return null;
    }
    return new Resolved(Arrays.asList(values), Arrays.stream(words).boxed().toList());
  }

  @Override
  public String dataPreview() {
    Resolved resolved = resolved();
    int unit = assembled().dataUnit();
    return resolved == null || unit == 0
        ? ""
        : Disassembler.directive(
            this,
            unit,
            (long) unit * resolved.values().size(),
            i -> resolved.values().get(i).bits());
  }

  @Override
  public List<Emitted> output() {
    AssembledStatement assembled = assembled();
    Resolved resolved = resolved();
    if (resolved == null) {
      return List.of();
    }
    List<Value> values = resolved.values();
    List<Integer> words = resolved.words();
    return assembled.dataUnit() > 0
        ? List.of(
            Disassembler.data(
                assembled.address,
                assembled.dataUnit(),
                (long) assembled.dataUnit() * values.size(),
                i -> values.get(i).bits()))
        : IntStream.range(0, words.size())
            .mapToObj(
                i -> Disassembler.emitted(words.get(i), assembled.address + 4L * i, Mmix::hex))
            .toList();
  }

  @Override
  public long[] instructionAddresses() {
    AssembledStatement assembled = assembled();
    boolean isTetraInCode =
        assembled.dataUnit() == 4
            && !assembled.mode.special()
            && Mmix.isInTextSegment(assembled.address);
    long[] addresses = new long[isTetraInCode ? assembled.operands.length : assembled.words.length];
    for (int i = 0; i < addresses.length; i++) {
      addresses[i] = assembled.address + 4L * i;
    }
    return addresses;
  }

  private boolean hasError() {
    List<StatementDiagnostic> findings = evaluation.findings();
    return StatementFact.countBefore(evaluation.unreached(), index)
            != StatementFact.countBefore(evaluation.unreached(), index + 1)
        || findings
            .subList(
                StatementFact.countBefore(findings, index),
                StatementFact.countBefore(findings, index + 1))
            .stream()
            .anyMatch(finding -> finding.diagnostic().isError());
  }
}
