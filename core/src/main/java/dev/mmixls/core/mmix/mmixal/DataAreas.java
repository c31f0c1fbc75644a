package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Mmix;
import dev.mmixls.core.model.DataArea;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Operator;
import java.util.ArrayList;
import java.util.List;

/** Works out how much memory each data label stands for. */
final class DataAreas {
  private DataAreas() {}

  static List<DataArea> of(Evaluation evaluation) {
    List<DataArea> areas = new ArrayList<>();
    List<Assembled> statements = evaluation.statements;
    for (int index = 0; index < statements.size(); index++) {
      Assembled first = statements.get(index);
      Expr.Name label = first.syntax.label();
      if (label == null
          || label.isLocal()
          || first.mode.special()
          || (first.dataUnit() == 0 && !reserves(first))) {
        continue;
      }
      long end = first.addressAfter;
      for (int next = index + 1;
          next < statements.size() && continues(statements.get(next), first, end);
          next++) {
        end = statements.get(next).addressAfter;
      }
      areas.add(
          Mmix.dataArea(
              first.mode.prefix().qualify(label.spelling()),
              first.address,
              end - first.address,
              first.dataUnit()));
    }
    return areas;
  }

  /** Unlabelled data of the same kind belongs to the label before it, and so does reserved room. */
  private static boolean continues(Assembled next, Assembled first, long end) {
    boolean sameKind =
        first.dataUnit() > 0
            && (next.dataUnit() == first.dataUnit() || (reserves(next) && !isAlignment(next)));
    return next.syntax.label() == null && next.address == end && !next.mode.special() && sameKind;
  }

  /** A LOC that adds to an address, as in {@code LOC @+80} or {@code LOC Table+8*n}. */
  private static boolean reserves(Assembled statement) {
    long size = statement.addressAfter - statement.address;
    return statement.syntax.operation() == Directive.LOC
        && size > 0
        && size < 1L << 40
        && statement.operands[0].isAddress()
        && statement.syntax.operands().get(0) instanceof Expr.Binary sum
        && sum.operator() == Operator.PLUS;
  }

  /** As in {@code LOC @+(8-@)&7}. */
  private static boolean isAlignment(Assembled loc) {
    return loc.syntax.operands().get(0) instanceof Expr.Binary sum
        && sum.right() instanceof Expr.Binary mask
        && mask.operator() == Operator.AND;
  }
}
