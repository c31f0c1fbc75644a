package dev.mmixls.core.mmix.gnu.diagnose;

import dev.mmixls.core.mmix.gnu.assemble.PredefinedNames;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.Identifiers;
import dev.mmixls.core.mmix.gnu.parse.OpcodeTable;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.OpcodeGuess;
import dev.mmixls.core.mmix.quickfix.ConstantFixes;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Fix;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Pasting;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.function.Predicate;

/** Explains a statement whose fields are wrong, and offers to mend it. */
public final class MisplacedFieldChecker {
  /** Guessing an opcode is slow, and far fewer diagnostics than this are shown. */
  private static final int MOST_GUESSES = 5_000;

  private int guesses;

  public void check(GnuStatement statement, Predicate<String> isMacro) {
    Expr special = PredefinedNames.fixedOperand(statement);
    if (special != null
        && !statement.syntax.isBroken()
        && PredefinedNames.specialRegister(special) == null) {
      statement.report(
          Code.SYMBOL_EXPECTED,
          special,
          "With `"
              + (statement.unit.options.noPredefinedSyms()
                  ? "-no-predefined-syms"
                  : "-fixed-special-register-names")
              + "`, only a special register's own name, such as `rJ`, can stand here.");
    }
    if (statement.operation() instanceof Mnemonic
        && statement.syntax.problems().isEmpty()
        && !hasPastedName(statement)) {
      return;
    }
    Expr.Name label = statement.syntax.label();
    boolean hasOpcode = statement.syntax.opcodeStart() < statement.syntax.opcodeEnd();
    if (statement.operation() == null
        && label != null
        && !statement.line.clause().hasColon()
        && label.start() == statement.syntax.start()
        && isOpcode(isMacro, label.spelling())) {
      boolean alone = !hasOpcode && statement.syntax.problems().isEmpty();
      statement.report(
          new Problem(
              Code.UNINDENTED_OPCODE,
              alone ? Severity.WARNING : Severity.ERROR,
              label,
              "With no blank before it, `"
                  + label.spelling()
                  + "` is taken for a label. "
                  + (label.start() > 1 ? "Put a blank after the `;`." : "Indent the line.")),
          span -> List.of(Fix.indent(span, label.spelling(), span.start() == 0 ? "\t" : " ")));
    }
    statement.reportSyntax(
        problem ->
            span ->
                switch (problem.code()) {
                  case INDENTED_LABEL -> unindent(statement, span);
                  case MISSING_OPCODE ->
                      List.of(
                          new Fix(
                              "Add `IS @`",
                              new Edit(span.withColumns(span.end(), span.end()), "\tIS\t@")));
                  case BAD_CONSTANT ->
                      ConstantFixes.respelt(statement, span, statement.text.text());
                  default -> List.of();
                });
    if (statement.operation() == null && hasOpcode && !statement.reportPasted()) {
      unknownOpcode(statement, isMacro);
    } else if (hasPastedName(statement)) {
      statement.reportPasted();
    }
    if (label != null
        && statement.line.clause().hasColon()
        && (statement.operation() == Directive.IS || statement.operation() == Directive.GREG)) {
      int colon = statement.text.text().indexOf(':', label.end());
      statement.report(
          new Problem(
              Code.BAD_LABEL,
              colon,
              colon + 1,
              "A colon makes `"
                  + label.spelling()
                  + "` name this location, not the value of `"
                  + statement.opcode()
                  + "`. Remove it."),
          span -> List.of(new Fix("Remove the colon", new Edit(span, ""))));
    }
  }

  private static boolean isOpcode(Predicate<String> isMacro, String word) {
    return OpcodeTable.named(word) != null || isMacro.test(word);
  }

  private static List<Fix> unindent(GnuStatement statement, Span span) {
    return List.of(
        Fix.unindent(
            span,
            statement.syntax.label() == null
                ? statement.opcode()
                : statement.syntax.label().spelling(),
            statement.line.clause().from()));
  }

  private void unknownOpcode(GnuStatement statement, Predicate<String> isMacro) {

    String word = statement.opcode();
    String rest = statement.line.rest().text();
    int start = statement.syntax.opcodeStart();
    int end = statement.syntax.opcodeEnd();
    if (OpcodeTable.isUnsupported(word)) {
      statement.report(Code.UNSUPPORTED, "The directive `" + word + "` is not supported.");
    } else if (statement.syntax.label() == null
        && !word.startsWith(".")
        && isOpcode(isMacro, rest.substring(0, Identifiers.skipWord(rest, 0)))) {
      statement.report(
          new Problem(
              Code.INDENTED_LABEL,
              start,
              end,
              "After a blank, `"
                  + word
                  + "` is taken for an opcode. If it is a label, remove the blanks before it."),
          span -> unindent(statement, span));
    } else if (++guesses > MOST_GUESSES) {
      statement.report(Code.UNKNOWN_OPCODE, "`" + word + "` is not an opcode or a directive.");
    } else {
      OpcodeGuess guess = OpcodeGuess.of(word, OpcodeTable.BY_NAME);
      Operation meant = guess.operation();
      String advice = guess.advice();
      if (meant == Directive.IS || meant == Directive.GREG) {
        advice = "Write `" + meant.mnemonic() + "`, in upper case.";
      } else if (meant != null && word.startsWith(".")) {
        advice = "Did you mean `" + meant.mnemonic() + "`?";
      }
      statement.report(
          new Problem(
              Code.UNKNOWN_OPCODE,
              start,
              end,
              "`"
                  + word
                  + "` is not "
                  + (word.startsWith(".") ? "a directive. " : "an opcode or a macro. ")
                  + advice),
          span -> Fix.choices(span, OpcodeGuess.replacements(word, OpcodeTable.BY_NAME)));
    }
  }

  private static boolean hasPastedName(GnuStatement statement) {
    List<Expr.Name> names = statement.line.clause().names();
    for (int i = 0; i < names.size(); i++) {
      if (isPasted(names.get(i))) {
        return true;
      }
    }
    return statement.syntax.label() != null && isPasted(statement.syntax.label());
  }

  private static boolean isPasted(Expr.Name name) {
    return Pasting.find(name.spelling(), 0, name.spelling().length()) != null;
  }
}
