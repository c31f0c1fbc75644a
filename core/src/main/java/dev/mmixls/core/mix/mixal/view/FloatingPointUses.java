package dev.mmixls.core.mix.mixal.view;

import dev.mmixls.core.mix.isa.Instruction;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.mix.mixal.assemble.AssembledProgram;
import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.model.DataArea;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words that a program uses as floating-point numbers and never as integers, and where rA
 * holds such a number. Nothing is worked out until it is asked for.
 */
final class FloatingPointUses {
  /** How many copies from word to word are followed. */
  private static final int MOST_COPIES = 4;

  private static final int CHAR = 1;
  private static final int FLOT = Opcode.FLOATING;
  private static final int FIX = FLOT + 1;

  private final AssembledProgram assembly;
  private final Map<Integer, Integer> instructions = new HashMap<>();
  private final Map<String, DataArea> areas = new HashMap<>();
  private final BitSet floatWords = new BitSet();
  private final BitSet floatInAccumulator = new BitSet();
  private boolean isWorkedOut;

  FloatingPointUses(AssembledProgram assembly) {
    this.assembly = assembly;
  }

  synchronized boolean includeWord(long address) {
    workOut();
    return has(floatWords, address);
  }

  synchronized boolean includeAccumulatorBefore(long address) {
    workOut();
    return has(floatInAccumulator, address);
  }

  private static boolean has(BitSet addresses, long address) {
    return address >= 0 && address < Variant.WORDS && addresses.get((int) address);
  }

  private void workOut() {
    if (isWorkedOut) {
      return;
    }
    isWorkedOut = true;
    for (int at = 0; at < Variant.WORDS; at++) {
      MixalStatement statement = assembly.fillerOf(at);
      Integer word = statement == null ? null : assembly.placementOf(statement).word();
      if (statement != null && word != null && statement.operation() instanceof Instruction) {
        instructions.put(at, word);
      }
    }
    if (instructions.keySet().stream().anyMatch(this::isFloating)) {
      DataAreaFinder.of(assembly).forEach(area -> areas.put(area.name(), area));
      followFloats(new AccumulatorFlow(instructions));
    }
  }

  private void followFloats(AccumulatorFlow flow) {
    BitSet integerWords = integerWords(flow);
    BitSet needed = flow.before(at -> isFloating(at) && !isSpecial(at, FLOT));
    IntPredicate leavesFloat =
        at -> (isFloating(at) && !isSpecial(at, FIX)) || (loads(at) && reachesFloats(at));
    for (int copies = 0; copies <= MOST_COPIES; copies++) {
      BitSet held = flow.after(leavesFloat);
      held.andNot(flow.after(leavesFloat.negate()));
      floatInAccumulator.or(held);
      floatInAccumulator.or(needed);
      floatWords.or(
          operandsOf(
              at ->
                  (isFloating(at) && codeAt(at) != Opcode.SPECIAL)
                      || (loads(at) && needed.get(at + 1))
                      || (stores(at) && floatInAccumulator.get(at))));
      floatWords.andNot(integerWords);
    }
  }

  private BitSet integerWords(AccumulatorFlow flow) {
    BitSet needed = flow.before(at -> isSpecial(at, FLOT) || isSpecial(at, CHAR));
    BitSet held = flow.after(at -> isSpecial(at, FIX));
    return operandsOf(
        at ->
            takesInteger(at) || (loads(at) && needed.get(at + 1)) || (stores(at) && held.get(at)));
  }

  /** Fixed-point arithmetic, or a load or store of an index register, on a whole word. */
  private boolean takesInteger(int at) {
    int code = codeAt(at);
    int register = code % 8;
    boolean movesIndex = code >= Opcode.LOAD && code < Opcode.STJ && register > 0 && register < 7;
    return fieldAt(at) == Word.WHOLE && (movesIndex || (code >= Opcode.ADD && code <= Opcode.DIV));
  }

  private boolean reachesFloats(int at) {
    BitSet words = new BitSet();
    addOperand(at, words);
    return words.intersects(floatWords);
  }

  private BitSet operandsOf(IntPredicate chosen) {
    BitSet words = new BitSet();
    instructions.keySet().stream().filter(chosen::test).forEach(at -> addOperand(at, words));
    return words;
  }

  /** With an index, that is all of the array that the instruction names. */
  private void addOperand(int at, BitSet words) {
    int word = instructions.getOrDefault(at, 0);
    if (Opcode.index(word) == 0 && Opcode.address(word) >= 0) {
      words.set(Opcode.address(word));
      return;
    }
    DataArea array = Opcode.index(word) < Opcode.INDIRECT ? arrayNamedAt(at) : null;
    if (array != null) {
      words.set((int) array.address(), (int) array.address() + array.count());
    }
  }

  private @Nullable DataArea arrayNamedAt(int at) {
    MixalStatement statement = assembly.fillerOf(at);
    return statement == null
        ? null
        : statement.operand(0).names().stream()
            .findFirst()
            .map(name -> areas.get(name.spelling()))
            .orElse(null);
  }

  private boolean isFloating(int at) {
    return assembly.dialect().variant().isFloating(codeAt(at), fieldAt(at));
  }

  private boolean isSpecial(int at, int field) {
    return codeAt(at) == Opcode.SPECIAL && fieldAt(at) == field;
  }

  private boolean loads(int at) {
    return (codeAt(at) == Opcode.LOAD || codeAt(at) == Opcode.LOAD_NEGATIVE)
        && fieldAt(at) == Word.WHOLE;
  }

  private boolean stores(int at) {
    return codeAt(at) == Opcode.STORE && fieldAt(at) == Word.WHOLE;
  }

  private int codeAt(int at) {
    return Opcode.code(instructions.getOrDefault(at, 0));
  }

  private int fieldAt(int at) {
    return Opcode.field(instructions.getOrDefault(at, 0));
  }
}
