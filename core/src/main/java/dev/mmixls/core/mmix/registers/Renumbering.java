package dev.mmixls.core.mmix.registers;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.machine.state.Processor;
import dev.mmixls.core.mmix.machine.state.Registers;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What a push or a pop does to the numbers of the local registers.
 *
 * @param hole the caller's number for the hole
 * @param moves the new number of each register that the other frame gets
 */
record Renumbering(boolean isPush, int hole, Map<Integer, Integer> moves, String sentence) {
  /** Null unless the next instruction is PUSHJ, PUSHGO or POP. */
  static @Nullable Renumbering ahead(Processor processor) {
    long word = processor.memory.peek(processor.next & -4, 4);
    int opcode = (int) (word >>> 24);
    int x = (int) (word >>> 16) & 0xff;
    if (opcode == Mnemonic.POP.opcode()) {
      return pop(x, processor.registers);
    }
    if ((opcode & ~1) == Mnemonic.PUSHJ.opcode()) {
      return push("PUSHJ", x, processor.registers);
    }
    return (opcode & ~1) == Mnemonic.PUSHGO.opcode()
        ? push("PUSHGO", x, processor.registers)
        : null;
  }

  private static Renumbering push(String name, int x, Registers registers) {
    int hole = x >= registers.firstGlobal ? registers.locals : x;
    Map<Integer, Integer> moves = new HashMap<>();
    for (int number = hole + 1; number < registers.locals; number++) {
      moves.put(number, number - hole - 1);
    }
    StringJoiner clauses = new StringJoiner("; ", name + " $" + x + ": ", ".");
    if (hole > 0) {
      clauses.add("the caller keeps " + range(0, hole));
    }
    clauses.add("$" + hole + " is the hole");
    clauses.add(
        moves.isEmpty()
            ? "the callee starts with no local registers"
            : "the callee gets " + range(hole + 1, moves.size()) + " as " + range(0, moves.size()));
    return new Renumbering(true, hole, moves, clauses.toString());
  }

  private static Renumbering pop(int x, Registers registers) {
    int hole = (int) registers.pushed(registers.offset - 8) & 0xff;
    int results = Math.min(Math.min(x, registers.locals + 1), registers.firstGlobal - hole);
    Map<Integer, Integer> moves = new HashMap<>();
    StringJoiner clauses = new StringJoiner("; ", "POP " + x + ": ", ".");
    if (results <= 0) {
      clauses.add("there are no results, and the hole disappears");
    } else if (x > registers.locals) {
      clauses.add("$" + (x - 1) + " is not local, so the hole, the caller's $" + hole + ", gets 0");
    } else {
      moves.put(x - 1, hole);
      clauses.add("the main result $" + (x - 1) + " goes into the hole, the caller's $" + hole);
    }
    for (int number = 0; number < results - 1; number++) {
      moves.put(number, hole + 1 + number);
    }
    if (results > 1) {
      clauses.add(
          "the caller gets " + range(0, results - 1) + " as " + range(hole + 1, results - 1));
    }
    return new Renumbering(false, hole, moves, clauses.toString());
  }

  static String range(int first, int count) {
    return "$" + first + (count == 1 ? "" : "–$" + (first + count - 1));
  }

  /** What becomes of a register of the frame that has the instruction. */
  String fateOf(int number) {
    Integer target = moves.get(number);
    if (target != null) {
      return (isPush ? "callee's $" : "caller's $") + target;
    }
    if (!isPush) {
      return "dropped";
    }
    return number == hole ? "the hole" : "kept";
  }

  /** Where a register of the frame that is entered came from; null if it did not move. */
  @Nullable String originOf(int number) {
    return moves.entrySet().stream()
        .filter(move -> move.getValue() == number)
        .map(move -> (isPush ? "was caller's $" : "was callee's $") + move.getKey())
        .findFirst()
        .orElse(null);
  }
}
