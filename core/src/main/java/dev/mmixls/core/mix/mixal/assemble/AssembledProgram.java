package dev.mmixls.core.mix.mixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.lists.Lists;
import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.mixal.expand.ExpandedProgram;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The result of assembly.
 *
 * @param end the END statement; null if there is none
 */
public record AssembledProgram(
    MixalDialect dialect,
    ExpandedProgram expanded,
    SymbolTable symbols,
    MemoryMap memory,
    List<Extra> extras,
    @Nullable MixalStatement end,
    int traceLimit) {
  /** A word after the program; {@code name} is empty for a literal. */
  public record Extra(int address, int word, String name) {}

  public List<MixalStatement> statements() {
    return expanded.statements();
  }

  public Placement placementOf(MixalStatement statement) {
    return memory.placementOf(statement);
  }

  public @Nullable MixalStatement fillerOf(int address) {
    return memory.fillerOf(address);
  }

  public Value evaluate(MixalStatement statement, Expr expression) {
    return ExpressionEvaluator.silent(statement, memory, symbols).evaluate(expression);
  }

  public boolean startsSubroutine(int address) {
    MixalStatement first = fillerOf(address);
    return first != null
        && first.operation() instanceof Instruction instruction
        && instruction.code() == Opcode.STJ;
  }

  private static boolean hasGreekText(MixalStatement statement) {
    if (statement.operation() == PseudoOperation.ALF) {
      for (char character : statement.textOf(statement.operand(0)).toCharArray()) {
        if (Variant.isGreek(character)) {
          return true;
        }
      }
    }
    return false;
  }

  public Image image() {
    NavigableMap<Integer, Integer> words = new TreeMap<>();
    memory
        .fillers()
        .forEach(
            (address, statement) ->
                words.put(address, requireNonNull(placementOf(statement).word())));
    extras.forEach(extra -> words.put(extra.address(), extra.word()));
    boolean greek =
        !dialect.isStrict()
            && Lists.anyMatch(memory.fillers().values(), AssembledProgram::hasGreekText);
    return new Image(
        dialect.variant(),
        words,
        end == null ? 0 : ExpressionEvaluator.number(placementOf(end).value()),
        traceLimit,
        greek);
  }
}
