package dev.mmixls.core.mix.mixal.view;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Mix;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.PseudoOperation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Says in words what the index, the field and the literal of a statement do. */
final class OperandExplanations {
  private final MixalStatement statement;
  private final AssembledProgram assembly;
  private final List<Statement.Remark> remarks = new ArrayList<>();

  private OperandExplanations(MixalStatement statement, AssembledProgram assembly) {
    this.assembly = assembly;
    this.statement = statement;
  }

  static List<Statement.Remark> on(
      MixalStatement statement, AssembledProgram assembly, FloatingPointUses floats) {
    OperandExplanations found = new OperandExplanations(statement, assembly);
    statement
        .syntax
        .operands()
        .forEach(
            operand ->
                operand.walk(
                    part -> {
                      if (part instanceof Expr.Binary placed
                          && placed.operator() == Operator.SELECT) {
                        found.add(
                            placed.right(),
                            field ->
                                field(field)
                                    + " The value before it is stored there, its low bytes first.");
                      }
                    }));
    if (statement.operation() instanceof Instruction instruction
        && statement.syntax.operands().size() == 3) {
      found.ofInstruction(instruction, floats);
    }
    if (statement.operation() == PseudoOperation.EQU
        && statement.operand(0) instanceof Expr.Binary pair
        && pair.operator() == Operator.FIELD) {
      found.add(pair, OperandExplanations::field);
    }
    return found.remarks;
  }

  private void ofInstruction(Instruction instruction, FloatingPointUses floats) {
    if (statement.operand(0) instanceof Expr.Unary literal
        && literal.operator() == Operator.LITERAL
        && assembly.placementOf(statement).value().isKnown()) {
      long address = assembly.placementOf(statement).value().bits();
      Mix mix = new Mix(assembly.dialect().variant());
      add(
          literal,
          literal.operand(),
          value ->
              "A literal: the address, "
                  + address
                  + ", of a word that holds `"
                  + (floats.includeWord(address) ? mix.showFloat(value) : mix.show(value, 5))
                  + "`.");
    }
    add(statement.operand(1), OperandExplanations::index);
    add(
        statement.operand(2),
        field ->
            switch (instruction.kind()) {
              case FIELD -> field(field) + use(instruction, field);
              case BLOCK -> "The number of words to move: " + field + ".";
              case UNIT -> {
                Device device = assembly.dialect().variant().device(field);
                yield device == null
                    ? "There is no unit " + field + "."
                    : "Unit "
                        + field
                        + " is a "
                        + device.title
                        + ", whose records have "
                        + device.words
                        + " words.";
              }
              default ->
                  "F is part of the opcode here, and this replaces its "
                      + instruction.field()
                      + " with "
                      + field
                      + ".";
            });
  }

  private void add(Expr place, LongFunction<String> sentences) {
    add(place, place, sentences);
  }

  private void add(Expr place, Expr source, LongFunction<String> sentences) {
    Value value =
        source instanceof Expr.Invalid ? Value.UNKNOWN : assembly.evaluate(statement, source);
    if (value.isKnown()) {
      remarks.add(
          new Statement.Remark(
              statement.text.home(place.start(), place.end()), sentences.apply(value.bits())));
    }
  }

  private static String field(long field) {
    if (!Word.isField(field)) {
      return "F = "
          + Word.decimal(field)
          + " is no field: it must be 8L+R, with L at most R and R at most 5.";
    }
    long left = field / 8;
    long right = field % 8;
    long first = Math.max(1, left);
    String joiner = right == first + 1 ? " and " : " to ";
    String bytes = first == right ? "byte " + right : "bytes " + first + joiner + right;
    String selected = left == 0 ? "the sign and " + bytes : bytes + ", without the sign";
    String picture =
        LongStream.rangeClosed(0, 5)
            .mapToObj(
                part ->
                    (part == left ? "[" : "")
                        + (part == 0 ? "±" : part)
                        + (part == right ? "]" : ""))
            .collect(Collectors.joining(" "));
    return "The field ("
        + left
        + ":"
        + right
        + ") selects "
        + (right == 0 ? "only the sign" : selected)
        + ": `"
        + picture
        + "`. F = 8×"
        + left
        + "+"
        + right
        + " = "
        + field
        + ".";
  }

  private static String use(Instruction instruction, long field) {
    if (!Word.isField(field) || field == Word.WHOLE) {
      return "";
    }
    if (instruction.code() >= Opcode.COMPARE) {
      return " The same field of the register is compared with it.";
    }
    if (instruction.code() >= Opcode.STORE) {
      return " It is replaced from the right end of the register, and the rest of the word stays.";
    }
    return " It is shifted to the right end" + (field < 8 ? "." : ", and taken as positive.");
  }

  private static String index(long index) {
    if (index < 0 || index >= 63) {
      return "An index is a register from 1 to 6, or 7 for indirect addressing. `I1:I2` applies"
          + " two, but not 7 twice.";
    }
    String steps =
        LongStream.of(index / 8, index % 8)
            .filter(step -> step != 0)
            .mapToObj(
                step ->
                    step == Opcode.INDIRECT
                        ? "replaced by the address in the word that it points to, which takes one"
                            + " more unit"
                        : "increased by `rI" + step + "`")
            .collect(Collectors.joining(", then "));
    return steps.isEmpty() ? "No index register is used." : "The address is " + steps + ".";
  }
}
