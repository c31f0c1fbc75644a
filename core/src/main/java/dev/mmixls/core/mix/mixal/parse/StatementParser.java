package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.mix.isa.Variant;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Macro;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.syntax.SyntaxError;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a card, once its operation is known. */
public final class StatementParser {
  private static final Set<String> RELATIONS = Set.of("EQ", "NE", "LT", "LE", "GT", "GE");

  /** Apart, so that only a program with a suspect remark pays for compiling it. */
  private static final class StrayPart {
    static final Pattern PATTERN = Pattern.compile("(,[1-6]|\\(\\d:\\d\\))++(?=\\s|$)");
  }

  private final CardFields card;
  private final Variant variant;
  private final ColumnLayout layout;
  private final boolean strict;
  private final @Nullable Operation operation;
  private final ProblemCollector problems = new ProblemCollector();
  private final Predicate<String> isOneName;
  private int end;

  private StatementParser(
      CardFields card,
      Variant variant,
      ColumnLayout layout,
      @Nullable Operation operation,
      Predicate<String> isOneName) {
    this.isOneName = isOneName;
    this.layout = layout;
    this.card = card;
    this.variant = variant;
    this.strict = variant == Variant.UT;
    this.operation = operation;
    this.end = card.plainEnd();
  }

  /** {@code isOneName} tells whether a word with an underscore may be a symbol here. */
  public static ParsedCard parse(
      CardFields card,
      Variant variant,
      ColumnLayout layout,
      @Nullable Operation operation,
      Predicate<String> isOneName) {
    return new StatementParser(card, variant, layout, operation, isOneName).parse();
  }

  private ParsedCard parse() {
    Expr.Name label = label();
    List<Expr> operands;
    try {
      operands = operands();
    } catch (SyntaxError error) {
      problems.add(error.problem());
      int start = Math.min(card.restStart(), end);
      operands =
          List.of(
              new Expr.Invalid(
                  start, end, Identifiers.namesIn(card.text(), start, end, isOneName)));
    }
    ParsedStatement syntax =
        new ParsedStatement(
            Characters.skipBlanks(card.text(), card.start()),
            end,
            label,
            Math.min(card.opcodeStart(), end),
            Math.min(card.opcodeEnd(), end),
            operation,
            operands,
            problems.problems());
    return new ParsedCard(card, syntax, problems.errors(), problems.salvaged());
  }

  private Expr.@Nullable Name label() {
    String word = card.label();
    if (word.isEmpty()) {
      return null;
    }
    String objection = objectionToLabel(word);
    // In Knuth's MIXAL, END defines its label.
    if (operation instanceof PseudoOperation pseudo
        && pseudo.ignoresLabel()
        && (strict || pseudo != PseudoOperation.END || objection != null)) {
      warnOfIgnoredLabel(pseudo, objection == null);
      return null;
    }
    if (objection != null) {
      problems.add(
          UtMixError.LABEL.at(
              card.start(),
              card.labelEnd(),
              "`" + Identifiers.unmarked(word) + "` cannot be a label. " + objection));
      return null;
    }
    Expr.Name label = Identifiers.name(card.text(), card.start(), card.labelEnd());
    if (strict) {
      OperandParser.checkSymbol(Identifiers.unmarked(word), label, UtMixError.LABEL, problems);
    }
    return label;
  }

  private @Nullable String objectionToLabel(String word) {
    if (Identifiers.isLocal(word, "BF")) {
      return "Define a local symbol as `" + word.charAt(0) + "H`.";
    }
    if (!Identifiers.isSymbol(word)) {
      return "A symbol is letters and digits, with at least one letter; a comment line starts"
          + " with `*`.";
    }
    return word.contains("_") && !isOneName.test(word) ? OperandParser.NO_UNDERSCORE : null;
  }

  /**
   * On a card, a mark such as `---` is decoration. Elsewhere it may be meant to start a comment.
   */
  private void warnOfIgnoredLabel(PseudoOperation pseudo, boolean isSymbol) {
    if (strict && !isSymbol) {
      return;
    }
    String word = "`" + Identifiers.unmarked(card.label()) + "`";
    String mnemonic = "`" + pseudo.mnemonic() + "`";
    problems.add(
        new Problem(
            Code.IGNORED_LABEL,
            Identifiers.name(card.text(), card.start(), card.labelEnd()),
            isSymbol
                ? mnemonic + " takes no label, so " + word + " is not defined."
                : word
                    + " is ignored, and "
                    + mnemonic
                    + " is obeyed. A comment line starts with `*`."));
  }

  private List<Expr> operands() throws SyntaxError {
    if (operation instanceof Macro || operation == PseudoOperation.MACR) {
      end = card.listEnd();
      return List.of();
    }
    OperandParser parser =
        new OperandParser(
            card.text().substring(0, end),
            card.hasOperand() ? card.restStart() : end,
            strict,
            isOneName,
            problems);
    if (!(operation instanceof PseudoOperation pseudo)) {
      checkComment();
      return operation == null && card.opcodeEnd() > card.opcodeStart()
          ? unparsed()
          : parser.instruction();
    }
    return switch (pseudo) {
      case CON -> List.of(parser.wholeWValue());
      case EQU, ORIG, END -> List.of(strict ? parser.wholeExpression() : parser.wholeWValue());
      case ALF -> {
        Expr characters = AlfParser.of(card, variant, layout, problems);
        end = characters.end();
        yield List.of(characters);
      }
      case IF ->
          new OperandParser(
                  card.text().substring(0, end), relation(RELATIONS), strict, isOneName, problems)
              .comparison();
      case IFC -> texts();
      case IFD, LOC -> unparsed();
      case ELSE, ENDI, ENDM -> {
        end = card.headEnd();
        yield List.of();
      }
      default -> List.of();
    };
  }

  private List<Expr> unparsed() {
    return card.hasOperand()
        ? List.of(
            new Expr.Invalid(
                card.restStart(),
                end,
                Identifiers.namesIn(card.text(), card.restStart(), end, isOneName)))
        : List.of();
  }

  private void checkComment() {
    int start = Characters.skipBlanks(card.text(), end);
    if (!card.hasOperand()
        || start > end + 2
        || ",(".indexOf(Characters.at(card.text(), start)) < 0) {
      return;
    }
    Matcher stray = StrayPart.PATTERN.matcher(card.text()).region(start, card.text().length());
    if (stray.lookingAt()) {
      problems.add(
          new Problem(
              Code.BLANK_IN_OPERANDS,
              stray.start(),
              stray.end(),
              "A blank ends the operand, so `"
                  + stray.group()
                  + "` is a comment. Remove the blank."));
    }
  }

  /** Returns the column after the relation. */
  private int relation(Set<String> known) throws SyntaxError {
    int after = Identifiers.skipWord(card.text(), card.restStart());
    if (!card.hasOperand()
        || !known.contains(card.text().substring(card.restStart(), after).toUpperCase(Locale.ROOT))
        || Characters.at(card.text(), after) != ',') {
      throw problems.fatal(
          UtMixError.CONDITION.at(
              card.hasOperand() ? card.restStart() : card.opcodeStart(),
              end,
              "`"
                  + card.opcode()
                  + "` needs one of "
                  + String.join(", ", new TreeSet<>(known))
                  + " first, and then a comma."));
    }
    return after;
  }

  private List<Expr> texts() throws SyntaxError {
    String text = card.text();
    int first = relation(Set.of("EQ", "NE")) + 1;
    int second = first < text.length() ? text.indexOf(text.charAt(first), first + 1) : -1;
    int third = second < 0 ? -1 : text.indexOf(text.charAt(first), second + 1);
    if (third < 0) {
      throw problems.fatal(
          UtMixError.CONDITION.at(
              card.restStart(),
              end,
              "`IFC` needs two texts between three like characters, as in `IFC EQ,/A/B/`."));
    }
    end = third + 1;
    return List.of(
        new Expr.Quoted(first + 1, second, text.substring(first + 1, second)),
        new Expr.Quoted(second + 1, third, text.substring(second + 1, third)));
  }
}
