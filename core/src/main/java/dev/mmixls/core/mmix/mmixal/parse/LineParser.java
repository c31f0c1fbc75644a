package dev.mmixls.core.mmix.mmixal.parse;

import dev.mmixls.core.mmix.mmo.SourceLine;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Characters;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.ParsedStatement;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Encoding;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits a line into statements, and each into label, opcode and operands. */
final class LineParser {

  /** Apart, so that only a program with a `#` line pays for compiling it. */
  private static final class LineDirective {
    static final Pattern PATTERN = Pattern.compile("#\\s*+(\\d*+)\\s*+\"([^\"]++)\"");
  }

  private final String text;
  private final Encoding encoding;
  private final boolean compact;
  private final List<ParsedStatement> statements = new ArrayList<>();
  private int commentStart;

  private LineParser(String text, Encoding encoding, boolean compact) {
    this.compact = compact;
    this.text = text;
    this.encoding = encoding;
    this.commentStart = text.length();
  }

  /** A compact line keeps no trees for sound operands. Constant data never does. */
  static ParsedLine parse(String line, Encoding encoding, boolean compact) {
    LineParser parser = new LineParser(Characters.withoutPadding(line), encoding, compact);
    int start = Characters.firstColumn(line);
    SourceLine directive = parser.directive(start);
    while (start >= 0) {
      start = parser.statement(start);
    }
    return new ParsedLine(
        parser.text,
        List.copyOf(parser.statements),
        parser.commentStart,
        directive,
        LineLint.in(parser.text, parser.statements, parser.commentStart, encoding));
  }

  private @Nullable SourceLine directive(int start) {
    if (Characters.at(text, start) != '#') {
      return null;
    }
    Matcher matcher = LineDirective.PATTERN.matcher(text).region(start, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    int number =
        matcher
            .group(1)
            .chars()
            .reduce(0, (sum, digit) -> Math.min(10 * sum + digit - '0', 100_000_000));
    return new SourceLine(encoding.toByteString(matcher.group(2)), number);
  }

  /** Parses the statement at a column; returns where the next one starts, or -1. */
  private int statement(int start) {
    int firstWord = Characters.skipBlanks(text, start);
    if (!Identifiers.isInWord(Characters.at(text, firstWord))) {
      commentStart = firstWord;
      return -1;
    }
    LabelAndOpcode head = LabelAndOpcode.read(text, start, !statements.isEmpty());
    Operation operation = head.operation();
    int fieldStart = Characters.skipBlanks(text, head.opcodeEnd());
    CompactOperands plain = operation == null ? null : plainOperands(operation, fieldStart);
    if (plain != null) {
      add(firstWord, plain.end, head, plain, head.problems());
      commentStart = Characters.skipBlanks(text, plain.end);
      return nextStatement(head, commentStart);
    }
    List<OperandToken> tokens = OperandLexer.scan(text, fieldStart, encoding);
    int fieldEnd = tokens.isEmpty() ? head.opcodeEnd() : tokens.get(tokens.size() - 1).end();
    int rest = Characters.skipBlanks(text, fieldEnd);
    boolean hasOperands = !tokens.isEmpty() && OperandParser.startsOperand(tokens.get(0));
    int end = hasOperands ? fieldEnd : head.opcodeEnd();

    List<Problem> operandProblems = new ArrayList<>();
    List<Expr> operands =
        hasOperands
            ? OperandParser.parse(text, tokens, operandProblems)
            : List.of(new Expr.Constant(end, end, Value.number(0)));
    if (!hasOperands) {
      checkQuotes(tokens, operandProblems);
    }
    if (operation != null
        && !OpcodeTable.accepts(operation, operands.size())
        && operandProblems.stream().noneMatch(Problem::isError)) {
      operandProblems.add(wrongCount(operation, hasOperands ? operands : List.of(), head, rest));
    }
    if (compact && hasOperands && operandProblems.isEmpty()) {
      operands = new CompactOperands(text, fieldStart, end, encoding, operands.size(), null);
    }
    List<Problem> problems = head.problems();
    if (head.isSound() && !operandProblems.isEmpty()) {
      problems = new ArrayList<>(problems);
      problems.addAll(firstErrorOrAll(operandProblems));
    }
    add(firstWord, end, head, operands, problems);
    commentStart = hasOperands ? rest : fieldStart;
    return nextStatement(head, rest);
  }

  /** Operands that can be seen to be sound without building their trees; else null. */
  private @Nullable CompactOperands plainOperands(Operation operation, int start) {
    CompactOperands operands =
        operation instanceof Directive directive && directive.unit() > 0
            ? ConstantScanner.scan(text, start, encoding)
            : null;
    if (operands == null && compact) {
      operands = OperandCounter.scan(text, start, encoding);
    }
    return operands != null && OpcodeTable.accepts(operation, operands.size()) ? operands : null;
  }

  private void add(
      int start, int end, LabelAndOpcode head, List<Expr> operands, List<Problem> problems) {
    statements.add(
        new ParsedStatement(
            start,
            end,
            head.label(),
            head.opcodeStart(),
            head.opcodeEnd(),
            head.operation(),
            operands,
            List.copyOf(problems)));
  }

  /** Where a statement starts after a semicolon at a column; -1 if there is none. */
  private int nextStatement(LabelAndOpcode head, int rest) {
    return head.operation() != null && Characters.at(text, rest) == ';' && !head.isProse()
        ? rest + 1
        : -1;
  }

  private static List<Problem> firstErrorOrAll(List<Problem> problems) {
    return problems.stream()
        .filter(Problem::isError)
        .findFirst()
        .map(List::of)
        .orElseGet(() -> problems.stream().distinct().toList());
  }

  /** The first word of a comment in the place of the operands must still have sound quotes. */
  private void checkQuotes(List<OperandToken> tokens, List<Problem> problems) {
    for (OperandToken token : tokens) {
      if (token.atom() == null
          && token.problem() != null
          && "'\"".indexOf(text.charAt(token.start())) >= 0) {
        problems.add(
            new Problem(
                Code.BAD_CONSTANT,
                token.start(),
                token.start() + 1,
                "With no operands before it, the first word of a comment is scanned for constants,"
                    + " and this quote starts a bad one. Put a blank after the comment mark."));
      }
    }
  }

  private Problem wrongCount(
      Operation operation, List<Expr> operands, LabelAndOpcode head, int rest) {
    int count = operands.size();
    String found = ParsedStatement.counted(count);
    String message = ParsedStatement.wrongCount(operation, count);
    if (count == 0) {
      return new Problem(Code.OPERAND_COUNT, head.opcodeStart(), head.opcodeEnd(), message);
    }
    int start = operands.get(0).start();
    int end = operands.get(count - 1).end();
    if (Characters.at(text, rest) == ',') {
      return new Problem(
          Code.OPERAND_COUNT,
          start,
          rest + 1,
          "A blank ends the operands, so `"
              + operation.mnemonic()
              + "` has only "
              + found
              + ". Remove the blank before the comma.");
    }
    if (Characters.at(text, rest) == '$' || Characters.isDigit(Characters.at(text, rest))) {
      return new Problem(
          Code.OPERAND_COUNT,
          start,
          end,
          message + " Operands are separated by commas; a blank ends them.");
    }
    boolean hasString =
        count > 1
            && IntStream.range(1, count)
                .anyMatch(i -> operands.get(i).start() < operands.get(i - 1).end());
    return new Problem(
        Code.OPERAND_COUNT,
        start,
        end,
        hasString ? message + " Each byte of a string is an operand." : message);
  }
}
