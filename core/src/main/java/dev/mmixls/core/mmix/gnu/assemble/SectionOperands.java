package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.MacroArguments;
import dev.mmixls.core.mmix.gnu.parse.SectionChoice;
import dev.mmixls.core.syntax.Characters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the operands of {@code .section} and {@code .pushsection}, which are text. */
public final class SectionOperands {

  private SectionOperands() {}

  /** Null if the name is missing. */
  public static @Nullable SectionChoice of(GnuStatement statement) {
    List<MacroArguments.Argument> parts =
        MacroArguments.split(statement.line.rest(), word -> false);
    String name = textAt(parts, 0);
    String second = textAt(parts, 1);
    if (name.isEmpty()) {
      return null;
    }
    return isNumber(second)
        ? new SectionChoice(name, textAt(parts, 2), Long.parseLong(second))
        : new SectionChoice(name, second, 0);
  }

  private static String textAt(List<MacroArguments.Argument> parts, int position) {
    return position < parts.size() ? parts.get(position).value().text() : "";
  }

  private static boolean isNumber(String text) {
    int digits = 0;
    while (Characters.isDigit(Characters.at(text, digits))) {
      digits++;
    }
    return digits == text.length() && digits >= 1 && digits <= 9;
  }
}
