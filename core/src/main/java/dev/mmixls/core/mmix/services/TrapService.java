package dev.mmixls.core.mmix.services;

import dev.mmixls.core.lists.Lists;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The services of the simulator's operating system, in the order of their numbers. */
public enum TrapService {
  HALT,
  FOPEN,
  FCLOSE,
  FREAD,
  FGETS,
  FGETWS,
  FWRITE,
  FPUTS,
  FPUTWS,
  FSEEK,
  FTELL;

  private static final List<TrapService> ALL = List.of(values());

  /** Null for a trap that the simulator does not have. */
  public static @Nullable TrapService of(int number) {
    return number < ALL.size() ? ALL.get(number) : null;
  }

  public static boolean isNamed(String name) {
    return Lists.anyMatch(
        ALL, each -> name.equals(each.symbol()) || name.equals(":" + each.symbol()));
  }

  public int number() {
    return ALL.indexOf(this);
  }

  public String symbol() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }

  public boolean reads() {
    return this == FREAD || this == FGETS || this == FGETWS;
  }

  public boolean writes() {
    return this == FWRITE || takesString();
  }

  public boolean takesString() {
    return this == FPUTS || this == FPUTWS;
  }

  /** Whether $255 points to two octabytes. */
  public boolean takesBlock() {
    return this == FOPEN || this == FWRITE || reads();
  }
}
