package dev.mmixls.core.cost;

/** Writes costs in the units of the books: υ and μ for MMIX, u for MIX. No mems, no μ. */
public record CostText(boolean countsMems) {
  /** As in {@code (5A + 4B)υ + (A)μ}. */
  public String of(RoutineCost routine) {
    return of(factor(routine.time()), factor(routine.mems()));
  }

  public String of(Cost cost) {
    return of(String.valueOf(cost.time()), String.valueOf(cost.mems()));
  }

  private String of(String time, String mems) {
    if (!countsMems) {
      return time + "u";
    }
    return mems.equals("0") ? time + "υ" : time + "υ + " + mems + "μ";
  }

  private static String factor(Formula formula) {
    return formula.factors().isEmpty() ? "0" : "(" + formula.text() + ")";
  }
}
