package dev.mmixls.core.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.mmixls.core.expression.BuiltInFunction;
import dev.mmixls.core.expression.Comparison;
import dev.mmixls.core.expression.Datum;
import dev.mmixls.core.expression.DatumPrinter;
import dev.mmixls.core.expression.Evaluator;
import dev.mmixls.core.expression.Term;
import dev.mmixls.core.testing.TestStep;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why an expression is false.
 *
 * @param reason a clause
 * @param difference a sentence on where two lists or strings first differ; else empty
 */
record Mismatch(
    String reason, String difference, @Nullable String expected, @Nullable String actual) {
  private static final int MOST_COMPARED = 64 << 10;

  /** How much of a line is shown before the first difference. */
  private static final int LEAD = 40;

  Mismatch(String reason) {
    this(reason, "", null, null);
  }

  /** The evaluator has evaluated the term, and so makes no call again. */
  static Mismatch of(Term whole, TestStep step, Evaluator evaluator, TestedProgram program) {
    Term term = whole.withoutParentheses();
    while (term instanceof Term.Binary both && both.sign().equals("&&")) {
      term = (evaluator.number(both.left()) == 0 ? both.left() : both.right()).withoutParentheses();
    }
    if (term instanceof Term.Binary either && either.sign().equals("||")) {
      return new Mismatch(
          of(either.left(), step, evaluator, program).reason
              + "; "
              + of(either.right(), step, evaluator, program).reason);
    }
    BuiltInFunction function = term instanceof Term.Applied applied ? applied.function() : null;
    String sign = term instanceof Term.Binary binary ? binary.sign() : "";
    if (!Comparison.isSign(sign)
        && function != BuiltInFunction.NEAR
        && function != BuiltInFunction.CONTAINS) {
      return new Mismatch("`" + step.textOf(term) + "` is 0");
    }
    Term left = term.parts().get(0);
    Term right = term.parts().get(1);
    List<Datum> sides = evaluator.sides(left, right);
    Datum x = sides.get(0);
    Datum y = sides.get(1);
    DatumPrinter printer =
        new DatumPrinter(
            program.analysis().language().architecture(),
            program.encoding(),
            function == BuiltInFunction.NEAR || sides.stream().anyMatch(Mismatch::isFloat)
                ? program.rules().floats()
                : null);
    String values =
        side(step.textOf(left), printer.brief(x), "left")
            + ", and "
            + side(step.textOf(right), printer.brief(y), "right");
    return sign.equals("==")
        ? new Mismatch(
            values,
            difference(x, y, printer),
            printer.whole(y, MOST_COMPARED),
            printer.whole(x, MOST_COMPARED))
        : new Mismatch(values);
  }

  private static boolean isFloat(Datum value) {
    return value instanceof Datum.Items list
        ? list.items().stream().anyMatch(Mismatch::isFloat)
        : value instanceof Datum.Scalar number && number.isFloat();
  }

  private static String side(String written, String value, String side) {
    boolean isLiteral =
        written.replace(" ", "").equals(value.replace(" ", "")) || written.length() > LEAD;
    return (isLiteral ? "the " + side + " side" : "`" + written + "`") + " is " + value;
  }

  private static String difference(Datum x, Datum y, DatumPrinter printer) {
    if (x instanceof Datum.Items a && y instanceof Datum.Items b) {
      int index = Comparison.firstDifference(a.items(), b.items());
      return "They first differ at index "
          + index
          + ": "
          + itemAt(a, index, printer)
          + " against "
          + itemAt(b, index, printer)
          + ".";
    }
    if (!(x instanceof Datum.Bytes a && y instanceof Datum.Bytes b)) {
      return "";
    }
    int at = Arrays.mismatch(a.bytes().getBytes(ISO_8859_1), b.bytes().getBytes(ISO_8859_1));
    int lineStart = a.bytes().lastIndexOf('\n', at - 1) + 1;
    long line = a.bytes().chars().limit(at).filter(each -> each == '\n').count() + 1;
    int column = printer.encoding().fromByteString(a.bytes().substring(lineStart, at)).length() + 1;
    int from = Math.max(lineStart, at - LEAD);
    return "They first differ in line "
        + line
        + ", column "
        + column
        + ": "
        + restOfLine(a.bytes(), from, printer)
        + " against "
        + restOfLine(b.bytes(), from, printer)
        + ".";
  }

  private static String itemAt(Datum.Items list, int index, DatumPrinter printer) {
    return index < list.items().size() ? printer.brief(list.items().get(index)) : "the end";
  }

  private static String restOfLine(String bytes, int from, DatumPrinter printer) {
    int newline = bytes.indexOf('\n', from);
    return from == bytes.length()
        ? "the end"
        : printer.excerpt(newline < 0 ? bytes : bytes.substring(0, newline + 1), from);
  }
}
