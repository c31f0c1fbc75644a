package dev.mmixls.core.mmix.isa;

import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MMIX's notation for values, and the segments of its memory. */
public final class Mmix implements Architecture {
  public static final Mmix ARCHITECTURE = new Mmix();

  public static final long DATA_SEGMENT = 1L << 61;
  public static final long POOL_SEGMENT = 2L << 61;
  public static final long STACK_SEGMENT = 3L << 61;

  private static final List<String> SEGMENTS =
      List.of("text segment", "data segment", "pool segment", "stack segment");

  private Mmix() {}

  public static String hex(long value) {
    return "#" + Long.toHexString(value);
  }

  public static boolean isInTextSegment(long address) {
    return address >>> 61 == 0;
  }

  @Override
  public String machineForm(long value) {
    return hex(value);
  }

  @Override
  public String registerName(long number) {
    return "$" + number;
  }

  @Override
  public @Nullable String segmentOf(Value value) {
    long bits = value.bits();
    boolean nearSegmentStart = bits >= DATA_SEGMENT && (bits & (DATA_SEGMENT - 1)) < 1L << 32;
    if (!value.isAddress() && !(value.isPure() && nearSegmentStart)) {
      return null;
    }
    return bits < 0 ? "kernel space" : SEGMENTS.get((int) (bits >>> 61));
  }
}
