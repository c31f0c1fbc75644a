package dev.mmixls.core.debug;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Text;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How values are shown. */
final class Formats {
  private Formats() {}

  static String of(long value, ProgramInfo program) {
    return of(value, 8, program);
  }

  /** Signed decimal for a value of that many bytes, then the machine's form. */
  static String of(long value, int bytes, ProgramInfo program) {
    int spare = 64 - 8 * bytes;
    return (value << spare >> spare)
        + " ("
        + program.language().architecture().machineForm(value)
        + ")";
  }

  static String floating(long value, int bytes) {
    return bytes == 4
        ? String.valueOf(Float.intBitsToFloat((int) value))
        : String.valueOf(Double.longBitsToDouble(value));
  }

  /** The bytes after any leading zeros, as MMIXAL would write them. */
  static String characters(long value) {
    byte[] bytes = ByteBuffer.allocate(8).putLong(value).array();
    byte[] significant =
        Arrays.copyOfRange(bytes, Math.min(7, Long.numberOfLeadingZeros(value) / 8), 8);
    return value >= ' ' && value <= '~' ? "'" + (char) value + "'" : string(significant);
  }

  /** Runs of printable characters in quotes, and the numbers of the others between them. */
  static String string(byte[] bytes) {
    Text text = Text.decode(bytes);
    String characters =
        text.encoding() == Encoding.UTF_8
            ? new String(bytes, UTF_8)
            : new String(bytes, ISO_8859_1);
    return Pattern.compile("[^\\p{Cc}\"]+|(?s:.)")
        .matcher(characters)
        .results()
        .map(
            run ->
                run.group().matches("[\\p{Cc}\"]")
                    ? "#" + Integer.toHexString(run.group().charAt(0))
                    : "\"" + run.group() + "\"")
        .collect(Collectors.joining(","));
  }
}
