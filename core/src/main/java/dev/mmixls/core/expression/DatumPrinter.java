package dev.mmixls.core.expression;

import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Encoding;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes values for a message.
 *
 * @param floats null unless numbers are to be read as floating-point ones
 */
public record DatumPrinter(
    Architecture architecture, Encoding encoding, @Nullable FloatFormat floats) {
  private static final int SHOWN_ITEMS = 20;
  private static final int SHOWN_CHARACTERS = 120;
  private static final long SMALL = 1 << 16;

  /** On one line, with a long list or string cut short. */
  public String brief(Datum value) {
    if (value instanceof Datum.Bytes text) {
      return excerpt(text.bytes(), 0);
    }
    return value instanceof Datum.Items list ? listed(list.items(), SHOWN_ITEMS) : item(value);
  }

  /** For an editor that shows differences: a string as its text, and at most so much of it. */
  public String whole(Datum value, int most) {
    if (value instanceof Datum.Bytes text) {
      return encoding.fromByteString(
          text.bytes().substring(0, Math.min(most, text.bytes().length())));
    }
    return value instanceof Datum.Items list
        ? listed(list.items(), most / SHOWN_ITEMS)
        : item(value);
  }

  /** A string from an offset on. */
  public String excerpt(String bytes, int from) {
    int end = Math.min(bytes.length(), from + SHOWN_CHARACTERS);
    return StringLiterals.quoted(encoding.fromByteString(bytes.substring(from, end)))
        + (end < bytes.length() ? "..." : "");
  }

  private String listed(List<Datum> items, int most) {
    return items.stream()
        .limit(most)
        .map(this::item)
        .collect(
            Collectors.joining(
                ",", "[", items.size() > most ? ",...] (" + items.size() + " items)" : "]"));
  }

  private String item(Datum value) {
    if (!(value instanceof Datum.Scalar scalar)) {
      return value instanceof Datum.Nothing ? "no result" : brief(value);
    }
    if (floats != null) {
      return floats.textOf(scalar);
    }
    long bits = scalar.bits();
    boolean isAddress = bits > SMALL && architecture.segmentOf(Value.number(bits)) != null;
    return isAddress ? architecture.machineForm(bits) : architecture.decimal(bits, scalar.size());
  }
}
