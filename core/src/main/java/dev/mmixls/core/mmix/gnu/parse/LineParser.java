package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.SyntaxError;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a line into statements, and each into label, opcode and operands. */
public final class LineParser {
  private final GnuNotation notation;

  /** The line up to the end of the current statement. */
  private final String text;

  private final int from;
  private final List<Problem> problems = new ArrayList<>();
  private Expr.@Nullable Name label;
  private boolean hasColon;

  private LineParser(GnuNotation notation, String text, int from) {
    this.notation = notation;
    this.text = text;
    this.from = from;
  }

  /** Block comments have been blanked out of the line. */
  public static ParsedLine parse(String line, GnuNotation notation) {
    List<StatementFields> clauses = new ArrayList<>(1);
    for (int from = Characters.firstColumn(line); ; ) {
      int start = Characters.skipBlanks(line, from);
      if ("*#".indexOf(Characters.at(line, start)) >= 0) {
        return new ParsedLine(List.copyOf(clauses), start);
      }
      int end = Identifiers.statementEnd(line, start);
      if (start < end) {
        StatementFields clause =
            new LineParser(notation, line.substring(0, end), from).clause(start);
        clauses.add(clause);
        int rest = Characters.skipBlanks(line, clause.syntax().end());
        if (rest < end) {
          // A comment without a mark takes in the statements after it.
          return new ParsedLine(List.copyOf(clauses), rest);
        }
      }
      if (Characters.at(line, end) != ';') {
        return new ParsedLine(List.copyOf(clauses), end);
      }
      from = end + 1;
    }
  }

  private StatementFields clause(int start) {
    int opcodeStart = Characters.skipBlanks(text, label(start));
    int opcodeEnd = endOfOpcode(opcodeStart);
    int restStart = Characters.skipBlanks(text, opcodeEnd);
    int restEnd = Math.max(restStart, Characters.trimmedEnd(text, restStart, text.length()));
    int end = Characters.trimmedEnd(text, start, text.length());
    String opcode = text.substring(opcodeStart, opcodeEnd);
    Operation operation = OpcodeTable.named(opcode);
    int operandStart = restStart;
    boolean assigns = !opcode.isEmpty() && Characters.at(text, restStart) == '=';
    if (assigns) {
      Directive assignment = text.startsWith("==", restStart) ? Directive.EQUIV : Directive.SET;
      operation = opcode.equals(".") ? Directive.ORG : assignment;
      operandStart = operation == Directive.ORG ? restStart + 1 : opcodeStart;
      opcodeStart = restStart;
      opcodeEnd = restStart + (operation == Directive.EQUIV ? 2 : 1);
    } else if (opcode.isEmpty() && opcodeStart < text.length() && problems.isEmpty()) {
      problems.add(stray(opcodeStart));
    }
    List<Expr> operands = List.of();
    if (operation != null) {
      OperandParser parser = new OperandParser(notation, text, operandStart, operation, assigns);
      operands = parser.parse(problems, opcodeStart, opcodeEnd);
      end =
          parser.commentStart() < text.length()
              ? Math.max(opcodeEnd, Characters.trimmedEnd(text, start, parser.commentStart()))
              : end;
    }
    return new StatementFields(
        new ParsedStatement(
            start,
            end,
            label,
            Math.min(opcodeStart, end),
            Math.min(opcodeEnd, end),
            operation,
            operands,
            List.copyOf(problems)),
        from,
        hasColon,
        restStart,
        restEnd);
  }

  /** In an assignment a symbol stands where the opcode would, and may be in quotes. */
  private int endOfOpcode(int start) {
    if (Characters.at(text, start) != '"') {
      return Identifiers.skipWord(text, start);
    }
    int end = Identifiers.skipQuoted(text, start);
    return Characters.at(text, Characters.skipBlanks(text, end)) == '=' ? end : start;
  }

  private Problem stray(int column) {
    char character = text.charAt(column);
    if (character == '\\') {
      return GnuNotation.strayBackslash(text, column).problem();
    }
    if (character == '=' && label != null) {
      return new Problem(
          Code.SYNTAX,
          column,
          column + 1,
          "In the first column `"
              + label.spelling()
              + "` is a label. Indent the line, or write `IS` in place of `=`.");
    }
    return new Problem(
        Code.SYNTAX,
        column,
        column + 1,
        "An opcode must come here, not "
            + Characters.quoted(character)
            + ". If this is a comment, start it with `%`.");
  }

  private Problem indented(int start, int end) {
    return new Problem(
        Code.INDENTED_LABEL,
        start,
        end,
        "After a blank, `"
            + text.substring(start, end)
            + "` is taken for an opcode, even with its colon. Remove the blanks before it.");
  }

  private int quotedLabel(int start) {
    int end = Identifiers.skipQuoted(text, start);
    hasColon = Characters.at(text, end) == ':';
    if (!hasColon && start > from) {
      return start;
    }
    end += hasColon ? 1 : 0;
    try {
      label = QuotedSymbols.read(text, start);
      if (start > from) {
        problems.add(indented(start, end));
      }
    } catch (SyntaxError error) {
      problems.add(error.problem());
    }
    return end;
  }

  /** Reads the label, if there is one, and returns the column after it. */
  private int label(int start) {
    if (Characters.at(text, start) == '"') {
      return quotedLabel(start);
    }
    int end = Identifiers.skipWord(text, start);
    String word = text.substring(start, end);
    int colon = word.indexOf(':');
    if (colon > 0 && Symbol.isLocal(word.substring(0, colon + 1))) {
      label = new Expr.Name(start, start + colon + 1, word.substring(0, colon + 1));
      return start + colon + 1;
    }
    hasColon = word.length() > 1 && word.endsWith(":");
    if (!hasColon && (start > from || word.isEmpty() || word.startsWith("."))) {
      return start;
    }
    String name = word.substring(0, word.length() - (hasColon ? 1 : 0));
    boolean isLocal =
        word.length() == 2 && Characters.isDigit(word.charAt(0)) && word.charAt(1) == 'H';
    if (isLocal || Identifiers.isName(name)) {
      label = new Expr.Name(start, start + name.length(), name);
    }
    if (label == null || name.startsWith(".")) {
      problems.add(
          new Problem(
              Code.BAD_LABEL,
              start,
              end,
              "`"
                  + word
                  + "` cannot be a label. "
                  + (name.startsWith(".")
                      ? "For MMIX, a word that starts with a dot is a directive."
                      : "One that starts with a digit is written as `1:` or `1H`.")));
    } else if (start > from) {
      problems.add(indented(start, end));
    } else if (isLocal && Characters.skipBlanks(text, end) == text.length()) {
      problems.add(
          new Problem(
              Code.MISSING_OPCODE,
              Severity.ERROR,
              start,
              end,
              "`" + word + "` cannot stand alone. Put it on the line it names, or add `IS @`."));
    }
    return end;
  }
}
