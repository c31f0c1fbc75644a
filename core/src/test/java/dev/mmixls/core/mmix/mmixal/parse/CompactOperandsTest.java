package dev.mmixls.core.mmix.mmixal.parse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Problem;
import dev.mmixls.core.text.Encoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CompactOperandsTest {
  private static final List<String> PIECES =
      List.of(
          ",",
          ",",
          ",",
          ",",
          ",",
          "0",
          "7",
          "255",
          "65536",
          "99999999999999999999",
          "#",
          "#fF",
          "B",
          "g",
          "-",
          "+",
          "$",
          "'",
          "'a'",
          "' '",
          "'''",
          "'é'",
          "\"",
          "\"a, ;é\"",
          "\"\"",
          " ",
          ";",
          "; BYTE ",
          ".",
          "(",
          "@",
          "k",
          "k",
          "/",
          "*",
          "&");

  private static Stream<String> fields() {
    Random random = new Random(18);
    return Stream.generate(
            () ->
                String.join(
                    "",
                    random
                        .ints(1 + random.nextInt(5), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .toList()))
        .limit(20_000);
  }

  private static Value valueOf(Expr constant) {
    return constant instanceof Expr.Unary negation
        ? Value.number(-valueOf(negation.operand()).bits())
        : ((Expr.Constant) constant).value();
  }

  @Test
  void theScannerAgreesWithTheParserOnAllThatItTakes() {
    int taken = 0;
    for (Encoding encoding : List.of(Encoding.UTF_8, Encoding.WINDOWS_1252)) {
      for (String field : fields().toList()) {
        CompactOperands scanned = ConstantScanner.scan(field, 0, encoding);
        if (scanned != null) {
          taken++;
          List<Problem> problems = new ArrayList<>();
          List<Expr> parsed =
              OperandParser.parse(field, OperandLexer.scan(field, 0, encoding), problems);
          Value[] constants =
              CompactOperands.constantsOf(
                  LineParser.parse(" OCTA " + field, encoding, false).statements().get(0));
          assertNotNull(constants, field);
          assertEquals(
              parsed.stream().map(CompactOperandsTest::valueOf).toList(),
              List.of(constants),
              field);
          assertEquals(parsed.get(parsed.size() - 1).end(), scanned.end, field);
          assertEquals(List.of(), problems, field);
        }
      }
    }
    assertTrue(taken > 1000);
  }

  @Test
  void aCompactLineEqualsOneWithTrees() {
    fields()
        .flatMap(field -> Stream.of("x WYDE " + field, " ADD $1,x," + field))
        .forEach(
            line ->
                assertEquals(
                    LineParser.parse(line, Encoding.UTF_8, false),
                    LineParser.parse(line, Encoding.UTF_8, true),
                    line));
  }
}
