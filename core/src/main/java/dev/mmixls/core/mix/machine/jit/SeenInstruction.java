package dev.mmixls.core.mix.machine.jit;

import dev.mmixls.core.mix.isa.Opcode;
import java.util.ArrayList;
import java.util.List;

/**
 * What has been executed at one address. A program that rewrites the word gets code that allows for
 * it: a new address part is read at run time, and a few operations are told apart there.
 *
 * @param words one for each operation seen, which is the I, F and C fields
 */
record SeenInstruction(int address, List<Integer> words, boolean addressVaries) {
  static final int OPERATION_BITS = (1 << 18) - 1;
  private static final int MOST_OPERATIONS = 6;

  /** The same object, if the word is nothing new. */
  SeenInstruction with(int word) {
    boolean varies = addressVaries || ((word ^ words.get(0)) & ~OPERATION_BITS) != 0;
    if (hasOperationOf(word) || words.size() == MOST_OPERATIONS) {
      return varies == addressVaries ? this : new SeenInstruction(address, words, true);
    }
    List<Integer> more = new ArrayList<>(words);
    more.add(word);
    return new SeenInstruction(address, List.copyOf(more), varies);
  }

  private boolean hasOperationOf(int word) {
    for (int i = 0; i < words.size(); i++) {
      if (((word ^ words.get(i)) & OPERATION_BITS) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether nothing new has been seen since. */
  boolean coversAllOf(SeenInstruction later) {
    return words.size() == later.words.size() && addressVaries == later.addressVaries;
  }

  boolean operationVaries() {
    return words.size() > 1;
  }

  /** The bits of the word that its code does not look at. */
  int compiledBits() {
    return (operationVaries() ? 0 : OPERATION_BITS) | (addressVaries ? 0 : ~OPERATION_BITS);
  }

  boolean differsFrom(int word) {
    return ((word ^ words.get(0)) & compiledBits()) != 0;
  }

  /** Whether M is the address part of one of the words, and nothing else. */
  boolean hasConstantM(int word) {
    return !addressVaries && Opcode.index(word) == 0;
  }

  static boolean isJump(int word) {
    return Opcode.code(word) >= Opcode.JUMP && Opcode.code(word) < Opcode.TRANSFER;
  }
}
