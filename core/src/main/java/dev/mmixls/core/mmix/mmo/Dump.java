package dev.mmixls.core.mmix.mmo;

import dev.mmixls.core.mmix.isa.Disassembler;
import dev.mmixls.core.mmix.isa.Mmix;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Prints an object file as text: its global registers, symbols, disassembly and special data. */
public final class Dump {
  private static final HexFormat HEX = HexFormat.of();
  private static final int LABEL_WIDTH = 12;
  private static final int MEANING_WIDTH = 28;

  private Dump() {}

  public static void write(ObjectFile object, Consumer<String> out) {
    if (object.created() >= 0) {
      out.accept("Created " + Instant.ofEpochSecond(object.created()));
    }
    int register = 256 - object.globals().size();
    out.accept("Global registers (rG = " + register + "; $255 is the entry point)");
    for (long value : object.globals()) {
      out.accept("  $" + register++ + " = #" + HEX.toHexDigits(value));
    }
    out.accept("");
    out.accept("Symbols");
    Map<Long, String> labels = new HashMap<>();
    for (MmoSymbol symbol : object.symbols()) {
      long bits = symbol.value().bits();
      String name =
          ObjectFile.decoded(symbol.name().substring(symbol.name().startsWith(":") ? 1 : 0));
      out.accept(
          "  "
              + name
              + " = "
              + (symbol.value().isRegister() ? "$" + bits : "#" + HEX.toHexDigits(bits))
              + " ("
              + symbol.serial()
              + ")");
      if (symbol.value().isPure()) {
        labels.merge(bits, name, (first, second) -> second.equals("Main") ? second : first);
      }
    }
    contents(object, labels, out);
    for (ObjectFile.Special special : object.specials()) {
      out.accept("");
      out.accept("Special data of type " + special.type() + " at " + Mmix.hex(special.address()));
      special
          .tetras()
          .forEach(word -> out.accept("  " + HEX.toHexDigits(word) + "  " + characters(word)));
    }
  }

  private static void contents(ObjectFile object, Map<Long, String> labels, Consumer<String> out) {
    Map<String, String> fileNames = new HashMap<>();
    long expected = 1;
    for (Map.Entry<Long, Integer> tetra : object.tetras().entrySet()) {
      long address = tetra.getKey();
      int word = tetra.getValue();
      if (address != expected) {
        out.accept("");
      }
      expected = address + 4;
      StringBuilder row = new StringBuilder(HEX.toHexDigits(address));
      row.append(": ")
          .append(HEX.toHexDigits(word))
          .append("  ")
          .append(characters(word))
          .append("  ");
      addColumn(row, labelsIn(address, labels), LABEL_WIDTH);
      if (Mmix.isInTextSegment(address)) {
        addColumn(
            row,
            Disassembler.text(
                word, address, target -> labels.getOrDefault(target, Mmix.hex(target))),
            MEANING_WIDTH);
      } else {
        addColumn(row, "", MEANING_WIDTH);
      }
      SourceLine line = object.lines().get(address);
      if (line != null) {
        row.append(fileNames.computeIfAbsent(line.file(), ObjectFile::decoded))
            .append(':')
            .append(line.number());
      }
      out.accept(row.toString().stripTrailing());
    }
  }

  private static String labelsIn(long tetra, Map<Long, String> labels) {
    StringJoiner names = new StringJoiner(",");
    for (int offset = 0; offset < 4; offset++) {
      String name = labels.get(tetra + offset);
      if (name != null) {
        names.add(name);
      }
    }
    return names.toString();
  }

  private static void addColumn(StringBuilder row, String text, int width) {
    row.append(text).append(" ".repeat(Math.max(0, width - text.length()) + 1));
  }

  private static String characters(int word) {
    char[] shown = new char[4];
    for (int i = 0; i < 4; i++) {
      char character = (char) ((word >>> (24 - 8 * i)) & 0xff);
      shown[i] = character >= ' ' && character <= '~' ? character : '.';
    }
    return new String(shown);
  }
}
