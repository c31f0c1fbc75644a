package dev.mmixls.core.mix.mixal;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Word;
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
final class Remarks {
  private final Entry entry;
  private final List<Statement.Remark> remarks = new ArrayList<>();

  private Remarks(Entry entry) {
    this.entry = entry;
  }

  static List<Statement.Remark> on(Entry entry) {
    Remarks found = new Remarks(entry);
    entry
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
    if (entry.operation() instanceof Instruction instruction
        && entry.syntax.operands().size() == 3) {
      found.ofInstruction(instruction);
    }
    if (entry.operation() == Pseudo.EQU
        && entry.operand(0) instanceof Expr.Binary pair
        && pair.operator() == Operator.FIELD) {
      found.add(pair, Remarks::field);
    }
    return found.remarks;
  }

  private void ofInstruction(Instruction instruction) {
    if (entry.operand(0) instanceof Expr.Unary literal
        && literal.operator() == Operator.LITERAL
        && entry.value.isKnown()) {
      add(
          literal,
          literal.operand(),
          value ->
              "A literal: the address, "
                  + entry.value.bits()
                  + ", of a word that holds `"
                  + entry.assembly.dialect.architecture().show(value, 5)
                  + "`.");
    }
    add(entry.operand(1), Remarks::index);
    add(
        entry.operand(2),
        field ->
            switch (instruction.kind()) {
              case FIELD -> field(field) + use(instruction, field);
              case BLOCK -> "The number of words to move: " + field + ".";
              case UNIT -> {
                Device device = entry.assembly.dialect.variant.device(field);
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
        source instanceof Expr.Invalid
            ? Value.UNKNOWN
            : new Calculator(entry, false).evaluate(source);
    if (value.isKnown()) {
      remarks.add(
          new Statement.Remark(
              entry.text.home(place.start(), place.end()), sentences.apply(value.bits())));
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
    String bytes =
        first == right
            ? "byte " + right
            : "bytes " + first + (right == first + 1 ? " and " : " to ") + right;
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
        + (right == 0
            ? "only the sign"
            : left == 0 ? "the sign and " + bytes : bytes + ", without the sign")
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
    return instruction.code() >= Opcode.COMPARE
        ? " The same field of the register is compared with it."
        : instruction.code() >= Opcode.STORE
            ? " It is replaced from the right end of the register, and the rest of the word stays."
            : " It is shifted to the right end" + (field < 8 ? "." : ", and taken as positive.");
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
