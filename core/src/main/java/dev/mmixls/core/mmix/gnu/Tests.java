package dev.mmixls.core.mmix.gnu;

import dev.mmixls.core.model.Code;

/** The conditions of conditional assembly. */
final class Tests {
  private Tests() {}

  static boolean holds(Item item, Directive directive) {
    if (item.isMistaken()) {
      return false;
    }
    return switch (directive) {
      case IF, ELSEIF -> item.constant(0, 0) != 0;
      case IFEQ -> item.constant(0, 0) == 0;
      case IFGT -> item.constant(0, 0) > 0;
      case IFGE -> item.constant(0, 0) >= 0;
      case IFLT -> item.constant(0, 0) < 0;
      case IFLE -> item.constant(0, 0) <= 0;
      case IFDEF, IFNDEF ->
          item.names().stream().anyMatch(name -> item.unit.symbols.own(item, name) != null)
              == (directive == Directive.IFDEF);
      case IFB, IFNB -> item.line.rest().text().isEmpty() == (directive == Directive.IFB);
      case IFC, IFNC -> areSame(item) == (directive == Directive.IFC);
      case IFEQS, IFNES -> item.string(0).equals(item.string(1)) == (directive == Directive.IFEQS);
      default -> true;
    };
  }

  private static boolean areSame(Item item) {
    String both = item.line.rest().text();
    int comma = Words.find(both, 0, ",");
    if (comma == both.length()) {
      item.report(
          Code.BAD_DIRECTIVE, "`" + item.opcode() + "` needs two texts with a comma between them.");
      return false;
    }
    return squeezed(both.substring(0, comma)).equals(squeezed(both.substring(comma + 1)));
  }

  private static String squeezed(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
