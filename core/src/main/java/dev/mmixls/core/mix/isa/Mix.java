package dev.mmixls.core.mix.isa;

import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.model.Inspector;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Refusal;
import dev.mmixls.core.model.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MIX's notation for values. A width is a number of bytes, or zero for what is no word. */
public record Mix(Variant variant) implements Architecture {
  /** What a debugger shows and can set, by the names that its expressions use. */
  public static final List<String> STATE =
      List.of(
          "rA",
          "rX",
          "rI1",
          "rI2",
          "rI3",
          "rI4",
          "rI5",
          "rI6",
          "rJ",
          "overflow",
          "comparison",
          "clock");

  private static final int PREVIEW_WORDS = 40;

  /** What the states of the two indicators are as numbers. */
  private static final Map<String, String> INDICATORS =
      Map.of("off", "0", "on", "1", "less", "-1", "equal", "0", "greater", "1");

  @Override
  public String machineForm(long value) {
    return Word.bytes(Word.of(value), 5);
  }

  @Override
  public String address(long address) {
    return String.valueOf(address);
  }

  @Override
  public String size(long units) {
    return units + (units == 1 ? " word" : " words");
  }

  @Override
  public String registerName(long number) {
    return Instructions.REGISTERS.get((int) number);
  }

  @Override
  public @Nullable String segmentOf(Value value) {
    return null;
  }

  @Override
  public String decimal(long value, int width) {
    return Word.decimal(value);
  }

  @Override
  public String show(long value, int width) {
    return width == 0 || Math.abs(value) > Word.MAGNITUDE
        ? Word.decimal(value)
        : Word.decimal(value) + " (" + Word.bytes(Word.of(value), Math.min(width, 5)) + ")";
  }

  @Override
  public Map<String, String> forms(long value, int width) {
    Map<String, String> forms = new LinkedHashMap<>();
    if (width >= 5) {
      forms.put("characters", "\"" + variant.text(Word.of(value), false) + "\"");
      forms.put(
          "instruction", Instructions.of(variant).disassemble(Word.of(value), String::valueOf));
    }
    if (width > 0) {
      forms.put("octal", Word.octal(Word.of(value), 2 * Math.min(width, 5)));
    }
    return forms;
  }

  @Override
  public @Nullable String textIn(DataArea area, Inspector inspector) {
    return !area.type().equals("ALF")
        ? null
        : IntStream.range(0, Math.min(area.count(), PREVIEW_WORDS))
            .mapToObj(
                i ->
                    variant.text(
                        Word.of(inspector.read(new Place.Cell(area.address() + i, 1))), false))
            .collect(Collectors.joining("", "\"", area.count() > PREVIEW_WORDS ? "\"..." : "\""));
  }

  @Override
  public String stringIn(DataArea area, Inspector inspector) {
    return Architecture.super.stringIn(
        new DataArea(area.name(), area.address(), 1, area.count(), "ALF"), inspector);
  }

  @Override
  public @Nullable String inFormat(char letter, long value, int width) {
    int word = Word.of(value);
    String sign = (word & Word.SIGN) == 0 ? "" : "-";
    return switch (letter) {
      case 'x' -> sign + "0x" + Integer.toHexString(word & Word.MAGNITUDE);
      case 'f' -> FloatNotation.text(word);
      default -> Architecture.super.inFormat(letter, value, width);
    };
  }

  /** Any small number could be a location; only rJ is sure to be one. */
  @Override
  public boolean wasGivenAddress(Place place, long address, Inspector inspector) {
    return place.equals(new Place.Special("rJ"));
  }

  /** A word is followed by its bytes, and an indicator by its meaning. */
  @Override
  public String withoutAnnotation(String shown) {
    if (shown.matches("-?0x\\p{XDigit}{1,8}")) {
      return String.valueOf(Long.decode(shown));
    }
    if (shown.matches("[+-]( +\\d{1,9}){5}")) {
      return numberOfBytes(shown.split(" +", -1));
    }
    String bare =
        INDICATORS
            .getOrDefault(shown, shown)
            .replaceFirst("(?<=\\S) \\([+-]( \\d\\d)+\\).*|(?<=\\d) [a-z]+$", "");
    return bare.matches(FloatNotation.PATTERN)
        ? Word.decimal(Word.value(FloatNotation.parse(bare)))
        : bare;
  }

  private static String numberOfBytes(String[] signAndBytes) {
    long magnitude = 0;
    for (int position = 1; position < signAndBytes.length; position++) {
      int next = Integer.parseInt(signAndBytes[position]);
      if (next > 63) {
        throw new Refusal("A byte of MIX holds 0 to 63, not " + next + ".");
      }
      magnitude = 64 * magnitude + next;
    }
    return signAndBytes[0] + magnitude;
  }
}
