package dev.mmixls.core.mix.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.mmixls.core.mix.isa.Device;
import dev.mmixls.core.mix.isa.Word;
import dev.mmixls.core.model.Host;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.text.Text;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The file that keeps a tape, disk or drum between runs. It has a line for each record: its words
 * in decimal, without the zeros at its end, and on a disk with its address and a colon first.
 *
 * @param name null if the unit has no file
 */
record UnitFile(Host host, int unit, Device device, @Nullable String name) {
  static final int STANDARD_ERROR = 2;

  private static final int LONGEST_LINE = 1 << 12;
  private static final String LINE = "\\s*+(?:(\\d{1,4}):)?+((?:\\s*+-?\\d{1,10}+)*+)\\s*+";

  int handle() {
    return STANDARD_ERROR + 1 + unit;
  }

  /**
   * Opens the file of a unit that has lines of text, and returns its handle; or else a standard
   * one.
   */
  int open(Host.Access access, int standard) {
    if (name != null && host.open(handle(), name, access) == Host.FAILURE) {
      throw problem("cannot be " + (access == Host.Access.READ ? "read" : "written"));
    }
    return name == null ? standard : handle();
  }

  /** A file that does not exist yet is an empty medium. */
  NavigableMap<Integer, int[]> load() {
    NavigableMap<Integer, int[]> records = new TreeMap<>();
    if (name == null || host.open(handle(), name, Host.Access.READ) == Host.FAILURE) {
      return records;
    }
    Pattern linePattern = Pattern.compile(LINE);
    for (byte[] bytes = next(); bytes.length > 0; bytes = next()) {
      Matcher line = linePattern.matcher(Characters.withoutPadding(Text.decode(bytes).line(0)));
      long[] numbers =
          !line.matches()
              ? null
              : Pattern.compile("-?\\d+")
                  .matcher(line.group(2))
                  .results()
                  .map(MatchResult::group)
                  .mapToLong(word -> word.matches("-0+") ? Word.MINUS_ZERO : Long.parseLong(word))
                  .toArray();
      if (numbers == null
          || numbers.length > device.words
          || Arrays.stream(numbers).anyMatch(word -> Math.abs(word) > Word.MAGNITUDE)) {
        throw problem(
            "has no record of at most "
                + device.words
                + " words in decimal on its line "
                + (records.size() + 1));
      }
      int following = records.isEmpty() ? 0 : records.lastKey() + 1;
      records.put(
          line.group(1) == null ? following : Integer.parseInt(line.group(1)),
          Arrays.copyOf(Arrays.stream(numbers).mapToInt(Word::of).toArray(), device.words));
    }
    host.close(handle());
    return records;
  }

  private byte[] next() {
    byte[] line = host.read(handle(), LONGEST_LINE, 1);
    if (line == null) {
      throw problem("cannot be read");
    }
    return line;
  }

  void save(Stream<Map.Entry<Integer, int[]>> records, boolean addressed) {
    if (name == null) {
      return;
    }
    String text =
        records
            .map(
                record ->
                    (addressed ? record.getKey() + ": " : "") + line(record.getValue()) + "\n")
            .collect(Collectors.joining());
    if (host.write(open(Host.Access.WRITE, 0), text.getBytes(UTF_8)) == Host.FAILURE
        || host.close(handle()) == Host.FAILURE) {
      throw problem("cannot be written");
    }
  }

  private static String line(int[] record) {
    int length = record.length;
    while (length > 1 && record[length - 1] == 0) {
      length--;
    }
    return Arrays.stream(record, 0, length)
        .mapToObj(word -> Word.decimal(Word.value(word)))
        .collect(Collectors.joining(" "));
  }

  private Fault problem(String predicate) {
    return new Fault(
        "illegal I/O operation", name + ", the file of unit " + unit + ", " + predicate);
  }
}
