package dev.mmixls.core.mmix.isa;

import dev.mmixls.core.model.Operation;
import dev.mmixls.core.text.Spelling;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a word that is no opcode was meant to be, and how to say so. */
public record OpcodeGuess(@Nullable Operation operation, String advice) {
  /** Habits from other machines and from MIX. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "MOV", "SET", "MOVE", "SET", "LI", "SET", "CALL", "PUSHJ", "RET", "POP", "NOP", "SWYM",
          "EQU", "IS", "ORG", "LOC", "ORIG", "LOC", "WORD", "WYDE");

  public static final OpcodeGuess NONE =
      new OpcodeGuess(null, "If this is a comment, start it with `%`.");

  /** ADDI, JMPB and the like. */
  private static final Map<String, Mnemonic> BY_VARIANT =
      IntStream.range(0, 256)
          .boxed()
          .collect(Collectors.toUnmodifiableMap(Mnemonic::opcodeName, Mnemonic::ofOpcode));

  public static OpcodeGuess of(String word, Map<String, Operation> operations) {
    String upper = word.toUpperCase(Locale.ROOT);
    Operation sameLetters = operations.get(upper);
    if (sameLetters != null) {
      return new OpcodeGuess(sameLetters, "Opcodes are upper case: write `" + upper + "`.");
    }
    Mnemonic plain = BY_VARIANT.get(upper);
    if (plain != null) {
      String variant = upper.endsWith("I") ? "immediate" : "backward";
      return new OpcodeGuess(
          plain,
          "Write `" + plain.mnemonic() + "`; the assembler picks the " + variant + " form itself.");
    }
    if (upper.equals("HALT") || upper.equals("HLT")) {
      return new OpcodeGuess(null, "A program stops with `TRAP 0,Halt,0`.");
    }
    String near =
        FOREIGN.containsKey(upper)
            ? FOREIGN.get(upper)
            : Spelling.nearest(upper, operations.keySet());
    return near == null
        ? NONE
        : new OpcodeGuess(operations.get(near), "Did you mean `" + near + "`?");
  }
}
