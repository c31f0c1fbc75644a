package dev.mmixls.core.mmix.isa;

import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A symbol that every MMIX program starts with. */
public record Predefined(String name, Group group, long value, String documentation) {
  /** Predefined symbols that are used in the same place. */
  public enum Group {
    SPECIAL_REGISTER,
    ROUNDING_MODE,
    CONSTANT,
    ADDRESS,
    HANDLE,
    FILE_MODE,
    TRAP
  }

  /** In the order that gives an object file's symbol trie the shape it has from mmixal. */
  public static final List<Predefined> ALL = table();

  private static final String TWO_ARGUMENTS = " `$255` points to two octabytes: ";

  public static @Nullable Predefined find(Group group, long value) {
    for (Predefined symbol : ALL) {
      if (symbol.group == group && symbol.value == value) {
        return symbol;
      }
    }
    return null;
  }

  public Symbol symbol() {
    return new Symbol(
        ":" + name,
        group == Group.SPECIAL_REGISTER ? Symbol.Kind.SPECIAL_REGISTER : Symbol.Kind.CONSTANT,
        group == Group.ADDRESS ? Value.address(value) : Value.number(value),
        null,
        null,
        documentation);
  }

  private static List<Predefined> table() {
    List<Predefined> all = new ArrayList<>();
    for (SpecialRegister register : SpecialRegister.BY_CODE) {
      all.add(
          new Predefined(
              register.symbol(),
              Group.SPECIAL_REGISTER,
              register.code(),
              register.documentation()));
    }
    addRoundingModes(all);
    all.add(
        new Predefined(
            "Inf",
            Group.CONSTANT,
            Double.doubleToRawLongBits(Double.POSITIVE_INFINITY),
            "Floating-point infinity."));
    all.add(
        new Predefined(
            "Data_Segment",
            Group.ADDRESS,
            Mmix.DATA_SEGMENT,
            "The start of the segment for a program's variables."));
    all.add(
        new Predefined(
            "Pool_Segment",
            Group.ADDRESS,
            Mmix.POOL_SEGMENT,
            "The start of the segment for command-line arguments and dynamic storage. Its first"
                + " octabyte points to the first free one."));
    all.add(
        new Predefined(
            "Stack_Segment",
            Group.ADDRESS,
            Mmix.STACK_SEGMENT,
            "The start of the segment that the register stack spills into."));
    for (ArithmeticEvent event : ArithmeticEvent.values()) {
      all.add(
          new Predefined(
              event.name() + "_BIT",
              Group.CONSTANT,
              event.bit(),
              "The bit of `rA` that records "
                  + event.title()
                  + ". Shifted left by 8, it enables the trip."));
    }
    for (ArithmeticEvent event : ArithmeticEvent.values()) {
      all.add(
          new Predefined(
              event.name() + "_Handler",
              Group.ADDRESS,
              event.handler(),
              "Where the trip handler for " + event.title() + " starts."));
    }
    addFiles(all);
    addTraps(all);
    return List.copyOf(all);
  }

  private static void addRoundingModes(List<Predefined> all) {
    String usage =
        " Give it as the middle operand of `FIX`, `FLOT`, `FINT`, `FSQRT` and their kin.";
    addNumbered(
        all,
        Group.ROUNDING_MODE,
        Map.entry("ROUND_CURRENT", "Rounds in the mode that `rA` holds." + usage),
        Map.entry("ROUND_OFF", "Rounds towards zero." + usage),
        Map.entry("ROUND_UP", "Rounds towards plus infinity." + usage),
        Map.entry("ROUND_DOWN", "Rounds towards minus infinity." + usage),
        Map.entry("ROUND_NEAR", "Rounds to the nearest value, the even one in a tie." + usage));
  }

  private static void addFiles(List<Predefined> all) {
    addNumbered(
        all,
        Group.HANDLE,
        Map.entry(
            "StdIn", "The handle of standard input, open for reading text: `TRAP 0,Fgets,StdIn`."),
        Map.entry(
            "StdOut",
            "The handle of standard output, open for writing text: `TRAP 0,Fputs,StdOut`."),
        Map.entry(
            "StdErr",
            "The handle of standard error, open for writing text: `TRAP 0,Fputs,StdErr`."));
    addNumbered(
        all,
        Group.FILE_MODE,
        Map.entry("TextRead", "The `Fopen` mode for reading text."),
        Map.entry("TextWrite", "The `Fopen` mode for writing text. Empties the file."),
        Map.entry("BinaryRead", "The `Fopen` mode for reading bytes, with `Fseek` allowed."),
        Map.entry(
            "BinaryWrite",
            "The `Fopen` mode for writing bytes, with `Fseek` allowed. Empties the file."),
        Map.entry(
            "BinaryReadWrite",
            "The `Fopen` mode for both directions, with an `Fseek` at each change. Empties the"
                + " file."));
  }

  private static void addTraps(List<Predefined> all) {
    addNumbered(
        all,
        Group.TRAP,
        Map.entry("Halt", "`TRAP 0,Halt,0` ends the program, with `$255` as its exit status."),
        Map.entry(
            "Fopen",
            "`TRAP 0,Fopen,handle` opens a file."
                + TWO_ARGUMENTS
                + "the address of the name, and a mode such as `TextRead`. Returns 0 in `$255`, or"
                + " -1 on failure."),
        Map.entry(
            "Fclose",
            "`TRAP 0,Fclose,handle` closes a file. Returns 0 in `$255`, or -1 if it was not open."),
        Map.entry(
            "Fread",
            "`TRAP 0,Fread,handle` reads bytes."
                + TWO_ARGUMENTS
                + "the buffer's address and the size. Returns the number read minus the size in"
                + " `$255`, or -1 minus the size on failure."),
        Map.entry(
            "Fgets",
            "`TRAP 0,Fgets,handle` reads a line, its newline included, and adds a zero byte."
                + TWO_ARGUMENTS
                + "the buffer's address and its size. Returns the length in `$255`, or -1 at the"
                + " end of the file."),
        Map.entry(
            "Fgetws",
            "`TRAP 0,Fgetws,handle` reads a line of wydes and adds a zero wyde."
                + TWO_ARGUMENTS
                + "the buffer's address and its size in wydes. Returns the length in `$255`, which"
                + " is 0 at the end of the file, or -1 on failure."),
        Map.entry(
            "Fwrite",
            "`TRAP 0,Fwrite,handle` writes bytes."
                + TWO_ARGUMENTS
                + "the buffer's address and the size. Returns the number written minus the size in"
                + " `$255`, so 0 is success."),
        Map.entry(
            "Fputs",
            "`TRAP 0,Fputs,handle` writes the string that `$255` points to, up to a zero byte."
                + " Returns its length in `$255`, or -1 on failure."),
        Map.entry(
            "Fputws",
            "`TRAP 0,Fputws,handle` writes the wydes that `$255` points to, up to a zero wyde."
                + " Returns their number in `$255`, or -1 on failure."),
        Map.entry(
            "Fseek",
            "`TRAP 0,Fseek,handle` moves to the offset in `$255` of a binary file; -1 is the end,"
                + " and lower numbers count back from it. Returns 0 in `$255`, or -1 on failure."),
        Map.entry(
            "Ftell",
            "`TRAP 0,Ftell,handle` returns the position in a binary file in `$255`, or -1 on"
                + " failure."));
  }

  @SafeVarargs
  private static void addNumbered(
      List<Predefined> all, Group group, Map.Entry<String, String>... symbols) {
    for (int i = 0; i < symbols.length; i++) {
      all.add(new Predefined(symbols[i].getKey(), group, i, symbols[i].getValue()));
    }
  }
}
