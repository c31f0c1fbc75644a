package dev.mmixls.core.mmix.gnu.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargeSourceTest {
  @Test
  void packedOperandsEqualTheirTrees() {
    for (int column : new int[] {0, 40_000, 65_534, 65_535, 70_000}) {
      for (Value value :
          List.of(
              Value.number(0),
              Value.number(0xffffffffL),
              Value.number(1L << 32),
              Value.number(-1),
              Value.register(3))) {
        Expr other = new Expr.Constant(1, 2, Value.number(7));
        List<Expr> operands =
            List.of(other, other, other, new Expr.Constant(column, column + 2, value));
        assertThat(PackedConstants.copyOf(operands)).isEqualTo(operands);
      }
    }
  }
}
