package dev.mmixls.core.mix.mixal.expand;

import dev.mmixls.core.syntax.Spliced;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.Map;

/**
 * The result of expansion.
 *
 * @param statements in the order they were read, with those that are written but not assembled
 * @param macros what each MACR statement defines
 * @param dataCards the cards that follow the program in its deck
 * @param lastLine the last line that is not blank
 * @param isWhole false if a limit has cut it short, or an open condition may have hidden its end
 */
public record ExpandedProgram(
    List<MixalStatement> statements,
    Map<MixalStatement, MacroTable.Defined> macros,
    UtMixErrorLog log,
    List<Spliced> dataCards,
    Span lastLine,
    boolean isWhole) {}
