package dev.mmixls.core.ide;

import dev.mmixls.core.ide.query.TestLines;
import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Occurrence;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.List;

/** A semantic token: text to colour. Those of a file neither overlap nor span lines. */
public record Highlight(Span span, Role role, boolean defines, boolean builtIn) {
  /** What a token is. */
  public enum Role {
    INSTRUCTION,
    DIRECTIVE,
    REGISTER,
    CONSTANT,
    CODE_LABEL,
    DATA_LABEL,
    SCOPE,
    NUMBER,
    STRING,
    OPERATOR,
    COMMENT
  }

  /** In order, for the lines from {@code firstLine} to {@code lastLine}. */
  public static List<Highlight> in(Analysis analysis, String file, int firstLine, int lastLine) {
    List<Highlight> all = new ArrayList<>();
    int last = Math.min(lastLine, analysis.textOf(file).lineCount() - 1);
    TestLines tests = TestLines.of(analysis);
    List<Highlight> onLine = new ArrayList<>();
    for (int line = Math.max(0, firstLine); line <= last; line++) {
      onLine.clear();
      if (tests.testOn(file, line) != null) {
        onLine.addAll(TestHighlights.on(analysis, file, line));
      }
      if (onLine.isEmpty()) {
        onLine.add(new Highlight(analysis.commentOn(file, line), Role.COMMENT, false, false));
      }
      for (Statement statement : analysis.statementsOn(file, line)) {
        collect(statement, onLine);
      }
      onLine.sort((one, other) -> Integer.compare(one.span().start(), other.span().start()));
      int end = 0;
      for (Highlight each : onLine) {
        if (each.span().start() >= end && each.span().end() > each.span().start()) {
          all.add(each);
          end = each.span().end();
        }
      }
    }
    return all;
  }

  private static void collect(Statement statement, List<Highlight> out) {
    Operation operation = statement.operation();
    if (operation != null) {
      out.add(
          new Highlight(
              statement.mnemonic(),
              operation.cost() == null ? Role.DIRECTIVE : Role.INSTRUCTION,
              false,
              false));
    }
    for (Occurrence occurrence : statement.occurrences()) {
      collect(occurrence, out);
    }
    for (Statement.Operand operand : statement.operands()) {
      if (operand.shape() == Statement.Shape.STRING) {
        out.add(new Highlight(operand.span(), Role.STRING, false, false));
      }
    }
    for (Statement.Computation each : statement.computations()) {
      out.add(new Highlight(each.token(), roleOf(each), false, false));
    }
  }

  static void collect(Occurrence occurrence, List<Highlight> out) {
    Role role =
        switch (occurrence.symbol().kind()) {
          case REGISTER, SPECIAL_REGISTER -> Role.REGISTER;
          case CONSTANT -> Role.CONSTANT;
          case CODE_LABEL -> Role.CODE_LABEL;
          case DATA_LABEL -> Role.DATA_LABEL;
          case SCOPE -> Role.SCOPE;
          case PARAMETER -> Role.CONSTANT;
          case MACRO -> Role.DIRECTIVE;
          case UNDEFINED -> null;
        };
    if (role != null) {
      out.add(
          new Highlight(
              occurrence.span(),
              role,
              occurrence.defines(),
              !occurrence.symbol().documentation().isEmpty()));
    }
  }

  private static Role roleOf(Statement.Computation computation) {
    if (!computation.token().equals(computation.whole())) {
      return Role.OPERATOR;
    }
    return roleOf(computation.value(), computation.text().startsWith("'"));
  }

  static Role roleOf(Value constant, boolean isCharacter) {
    if (constant.isRegister()) {
      return Role.REGISTER;
    }
    return isCharacter ? Role.STRING : Role.NUMBER;
  }
}
