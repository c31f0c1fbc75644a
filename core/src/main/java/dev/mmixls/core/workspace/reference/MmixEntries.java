package dev.mmixls.core.workspace.reference;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import java.util.ArrayList;
import java.util.List;

/** The entries for the instructions and predefined symbols of MMIX. */
final class MmixEntries {
  private static final int LAST_OPCODE = 0xff;

  private MmixEntries() {}

  static ReferenceEntry of(Mnemonic mnemonic) {
    int opcode = mnemonic.opcode();
    // An alias has no opcode of its own, and its description says what it stands for.
    if (Mnemonic.ofOpcode(opcode) != mnemonic) {
      return ReferenceEntry.ofInstruction(mnemonic, "", List.of());
    }
    String encoding = "opcode " + hex(opcode);
    List<String> keys = new ArrayList<>(List.of(hex(opcode)));
    if (opcode < LAST_OPCODE && Mnemonic.ofOpcode(opcode + 1) == mnemonic) {
      boolean backward = mnemonic.form().takesTarget();
      encoding += ", " + hex(opcode + 1) + (backward ? " backward" : " immediate");
      keys.addAll(List.of(hex(opcode + 1), mnemonic.mnemonic() + (backward ? "B" : "I")));
    }
    return ReferenceEntry.ofInstruction(mnemonic, encoding, keys);
  }

  static List<ReferenceEntry> predefinedSymbols() {
    return Predefined.ALL.stream().map(MmixEntries::entryOf).toList();
  }

  private static ReferenceEntry entryOf(Predefined symbol) {
    String value =
        switch (symbol.group()) {
          case ADDRESS, CONSTANT -> hex(symbol.value());
          default -> Long.toString(symbol.value());
        };
    return new ReferenceEntry(
        symbol.name(),
        kindOf(symbol.group()),
        "",
        List.of(),
        symbol.documentation(),
        "",
        "value " + value,
        List.of());
  }

  private static String kindOf(Predefined.Group group) {
    return switch (group) {
      case SPECIAL_REGISTER -> "special register";
      case TRAP -> "TRAP service";
      case ROUNDING_MODE -> "rounding mode";
      case HANDLE -> "file handle";
      case FILE_MODE -> "file mode";
      case ADDRESS, CONSTANT -> "predefined symbol";
    };
  }

  private static String hex(long value) {
    return "#%02x".formatted(value);
  }
}
