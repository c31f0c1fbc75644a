package dev.mmixls.core.mix.machine;

import dev.mmixls.core.mix.isa.Image;
import dev.mmixls.core.mix.isa.Opcode;
import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.mix.isa.Word;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/** MIX programs that loop, call, rewrite themselves, use units, and now and then fault. */
final class RandomPrograms {
  static final int DATA = 300;
  static final int DATA_WORDS = 40;

  private final Random random;
  private final int length;

  RandomPrograms(Random random, int length) {
    this.random = random;
    this.length = length;
  }

  Image image(Variant variant) {
    NavigableMap<Integer, Integer> words = new TreeMap<>();
    for (int at = 0; at < length; at++) {
      words.put(at, instruction(at));
    }
    for (int calls = length / 20; calls > 0; calls--) {
      int entry = random.nextInt(length - 5);
      words.put(entry, word(entry + 4, 0, 2, Opcode.STJ));
      words.put(entry + 4, word(entry + 5, 0, 0, Opcode.JUMP));
      words.put(random.nextInt(length), word(entry, 0, 0, Opcode.JUMP));
    }
    words.put(length, word(0, 0, 0, Opcode.JUMP));
    for (int at = DATA; at < DATA + DATA_WORDS; at++) {
      words.put(at, datum());
    }
    return new Image(variant, words, 0, 1_000_000, false);
  }

  private int datum() {
    int magnitude =
        switch (random.nextInt(5)) {
          case 0 -> random.nextInt(2);
          case 1 -> random.nextInt(length);
          case 2 -> Word.MAGNITUDE - random.nextInt(3);
          case 3 -> instruction(0) & Word.MAGNITUDE;
          default -> random.nextInt() & Word.MAGNITUDE;
        };
    return magnitude | (random.nextInt(3) == 0 ? Word.SIGN : 0);
  }

  int instruction(int at) {
    int r = random.nextInt(8);
    int wide = random.nextBoolean() ? 0 : 7;
    int data = DATA + random.nextInt(DATA_WORDS);
    int near = Math.floorMod(at + random.nextInt(12) - 3, length);
    int index = random.nextInt(5) == 0 ? 1 + random.nextInt(6) : 0;
    int small = random.nextInt(16) - 4;
    return switch (random.nextInt(25)) {
      case 0, 1 -> word(data, index, field(), Opcode.LOAD + 8 * random.nextInt(2) + wide);
      case 2 -> word(data, index, random.nextInt(4) == 0 ? field() : 45, Opcode.LOAD + r);
      case 3, 4, 5 -> word(data, index, field(), Opcode.STORE + random.nextInt(10));
      case 6, 7, 8 -> word(data, index, field(), Opcode.ADD + random.nextInt(4));
      case 9 -> word(data, index, Opcode.LOGICAL, Opcode.ADD + random.nextInt(3));
      case 10, 11 -> word(data, index, field(), Opcode.COMPARE + r);
      case 12, 13 -> word(near, 0, random.nextInt(10), Opcode.JUMP);
      case 14, 15 -> word(near, index, random.nextInt(8), Opcode.REGISTER_JUMP + r);
      case 16, 17, 18 -> word(small, index, random.nextInt(4), Opcode.TRANSFER + r);
      case 19 -> word(small, index, random.nextInt(8), Opcode.SHIFT);
      case 20 -> word(0, index, random.nextInt(4), Opcode.TRANSFER + r) | Word.SIGN;
      case 21 -> word(0, index, random.nextInt(2), Opcode.SPECIAL);
      case 22 -> floatingInstruction(data, index);
      default -> rareInstruction(near, data, index);
    };
  }

  private int floatingInstruction(int data, int index) {
    return switch (random.nextInt(4)) {
      case 0 -> word(0, index, Opcode.FLOATING + random.nextInt(2), Opcode.SPECIAL);
      case 1 -> word(data, index, Opcode.FLOATING, Opcode.COMPARE);
      default -> word(data, index, Opcode.FLOATING, Opcode.ADD + random.nextInt(4));
    };
  }

  private int rareInstruction(int near, int data, int index) {
    int[] rewrittenFields = {2, 2, 18, 36, 45, 5};
    return switch (random.nextInt(12)) {
      case 0, 1, 2 ->
          word(near, 0, rewrittenFields[random.nextInt(6)], Opcode.STORE + random.nextInt(10));
      case 3 -> word(data, index, random.nextInt(4), Opcode.MOVE);
      case 4 -> word(data, 0, 2, Opcode.TRANSFER + 1);
      case 5 -> word(data, 0, 18, Opcode.OUT);
      case 6 -> word(random.nextInt(4) == 0 ? near : data, 0, 16, Opcode.IN);
      case 7 -> word(near, 0, 18, random.nextBoolean() ? Opcode.JBUS : Opcode.JRED);
      case 8 -> word(Variant.CLOCK, index, 5, Opcode.LOAD);
      case 9 -> word(3990 + random.nextInt(105), index, 0, Opcode.TRANSFER + random.nextInt(8));
      case 10 -> word(data, random.nextInt(64), random.nextInt(11), random.nextInt(10));
      default -> random.nextInt() >>> 1;
    };
  }

  private int field() {
    int right = random.nextInt(6);
    return random.nextBoolean() ? Word.WHOLE : 8 * random.nextInt(right + 1) + right;
  }

  private static int word(int address, int index, int field, int code) {
    return Opcode.instruction(Word.of(address), index, field, code);
  }
}
