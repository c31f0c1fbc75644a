package dev.mmixls.core.mix.registers;

import dev.mmixls.core.registers.RegisterView;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** MIX's registers and indicators. {@code machine} tells the view which picture this is. */
public record MixRegisters(String machine, List<Register> registers)
    implements RegisterView.Picture {
  /**
   * An indicator has neither sign nor bytes, and an index register has only bytes 4 and 5.
   *
   * @param pointer the location that it may stand for
   * @param was the value at the last stop, if that was another
   */
  public record Register(
      String name,
      String sign,
      List<Integer> bytes,
      String value,
      @Nullable String pointer,
      @Nullable String was) {}

  @Override
  public String text() {
    return registers.stream().map(MixRegisters::line).collect(Collectors.joining("\n"));
  }

  private static String line(Register register) {
    String bytes =
        register.bytes().stream()
            .map(each -> String.format(Locale.ROOT, "%02d", each))
            .collect(Collectors.joining(" "));
    return String.format(
        "%s %-10s %1s %14s  %s%s",
        register.was() == null ? " " : "*",
        register.name(),
        register.sign(),
        bytes,
        register.value(),
        register.was() == null ? "" : "  was " + register.was());
  }
}
