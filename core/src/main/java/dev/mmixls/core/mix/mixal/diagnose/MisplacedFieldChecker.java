package dev.mmixls.core.mix.mixal.diagnose;

import dev.mmixls.core.mix.mixal.expand.MixalStatement;
import dev.mmixls.core.mix.mixal.parse.CardFields;
import dev.mmixls.core.mix.mixal.parse.Identifiers;
import dev.mmixls.core.mix.mixal.parse.MixalDialect;
import dev.mmixls.core.mix.mixal.parse.MixalProblem;
import dev.mmixls.core.mix.mixal.parse.UtMixError;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Reports what is wrong with the fields of a line, and guesses what was meant.
 *
 * @param indentedLabels told of each label that was read as an opcode, so that its uses are not
 *     reported too
 */
public record MisplacedFieldChecker(MixalDialect dialect, Consumer<String> indentedLabels) {
  private static final Set<String> FLOATING =
      Set.of("FADD", "FSUB", "FMUL", "FDIV", "FCMP", "FLOT", "FIX");

  public void check(MixalStatement statement, Predicate<String> isMacro) {
    CardFields card = statement.card;
    String word = card.opcode();
    boolean unknown = statement.operation() == null;
    if (unknown && (dialect.operation(card.label()) != null || isMacro.test(card.label()))) {
      Problem problem =
          new Problem(
              Code.UNINDENTED_OPCODE,
              word.isEmpty() ? Severity.WARNING : Severity.ERROR,
              card.start(),
              card.labelEnd(),
              "In the first column `" + card.label() + "` is a label. Indent the line.");
      statement.report(
          word.isEmpty() ? new MixalProblem(problem, null) : UtMixError.OPERATION.mark(problem),
          span -> List.of(Fix.indent(span, card.label(), " ".repeat(CardFields.OPCODE_COLUMN))));
    } else if (unknown
        && word.isEmpty()
        && !dialect.isStrict()
        && statement.syntax.label() != null) {
      statement.report(
          Code.MISSING_OPCODE,
          "A label alone assembles a word of zero. To name the next instruction, put it on that"
              + " line.");
    }

    statement.reportSyntax(
        problem ->
            span ->
                problem.code() != Code.BLANK_IN_OPERANDS
                    ? AlfFix.of(statement, span, dialect.isStrict())
                    : List.of(
                        new Fix(
                            "Remove the blank",
                            new Edit(span.withColumns(statement.syntax.end(), span.start()), ""))));
    if (unknown && !word.isEmpty()) {
      // After an earlier error or a pasted character, this only adds a code to the listing.
      if (!statement.isMistaken()) {
        statement.reportPasted();
      }
      unknownOperation(statement, word, isMacro);
    }
    if (dialect.isStrict()
        && statement.syntax.end() == card.text().length()
        && !Characters.isBlank(
            Characters.at(statement.text.text() + " ", statement.syntax.end()))) {
      statement.report(
          new Problem(
              Code.LONG_LINE,
              Severity.WARNING,
              statement.syntax.end(),
              statement.syntax.end() + 1,
              "A statement ends at column 72, so the rest of this operand is lost."));
    }
  }

  private void unknownOperation(MixalStatement statement, String word, Predicate<String> isMacro) {
    CardFields card = statement.card;
    String upper = word.toUpperCase(Locale.ROOT);
    int glued = Identifiers.skipWord(word, 0);
    String following =
        card.text()
            .substring(card.restStart(), Characters.skipToBlank(card.text(), card.restStart()));
    if (FLOATING.contains(upper)) {
      statement.report(
          unsupportedOpcode(
              card,
              "`" + word + "` is a floating-point instruction, and UT-MIX has no floating point."));
    } else if (glued < word.length()
        && (dialect.operation(word.substring(0, glued)) != null
            || isMacro.test(word.substring(0, glued)))) {
      statement.report(
          UtMixError.SEPARATOR.at(
              card.opcodeStart() + glued,
              card.opcodeStart() + glued + 1,
              "Put a blank between `" + word.substring(0, glued) + "` and its operand."));
    } else if (card.label().isEmpty()
        && Identifiers.isSymbol(word)
        && dialect.operation(following) != null) {
      statement.report(
          UtMixError.OPERATION.mark(
              new Problem(
                  Code.INDENTED_LABEL,
                  card.opcodeStart(),
                  card.opcodeEnd(),
                  "After a blank, `"
                      + word
                      + "` is an opcode. If it is a label, start it in the first column.")),
          span -> List.of(Fix.unindent(span, word, card.start())));
      indentedLabels.accept(word);
    } else if (upper.equals("INT")) {
      statement.report(
          unsupportedOpcode(
              card,
              "`"
                  + word
                  + "` belongs to the interrupt facility, and interrupts are not simulated."));
    } else {
      List<String> near =
          dialect.operation(upper) != null
              ? List.of(upper)
              : Spelling.allNearest(
                  upper, dialect.operations().stream().map(Operation::mnemonic).toList());
      statement.report(
          UtMixError.OPERATION.at(
              card.opcodeStart(),
              card.opcodeEnd(),
              "`"
                  + Identifiers.unmarked(word)
                  + "` is neither an opcode nor a macro defined above."
                  + Spelling.questionOf(near)),
          span -> Fix.choices(span, near));
    }
  }

  private static MixalProblem unsupportedOpcode(CardFields card, String message) {
    return UtMixError.OPERATION.mark(
        new Problem(Code.UNSUPPORTED, card.opcodeStart(), card.opcodeEnd(), message));
  }
}
