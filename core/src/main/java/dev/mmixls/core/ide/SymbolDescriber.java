package dev.mmixls.core.ide;

import dev.mmixls.core.model.Analysis;
import dev.mmixls.core.model.Architecture;
import dev.mmixls.core.model.Conventions;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Place;
import dev.mmixls.core.model.Statement;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import java.util.List;
import java.util.stream.Collectors;

/** Describes symbols, operations and values to a reader of one file. */
final class SymbolDescriber {
  private static final int MOST_NAMES = 8;

  private final Analysis analysis;
  private final Architecture architecture;
  private final String file;

  SymbolDescriber(Analysis analysis, String file) {
    this.analysis = analysis;
    this.architecture = analysis.language().architecture();
    this.file = file;
  }

  RichText of(Symbol symbol) {
    Value value = symbol.value();
    RichText text =
        new RichText().code(symbol.name() + (value.isKnown() ? " = " + format(value) : ""));
    Span definition = symbol.definition();
    if (definition == null) {
      return text.prose(withoutDefinition(symbol));
    }
    String where =
        " on line "
            + (definition.line() + 1)
            + (definition.file().equals(file) ? "" : " of " + Source.shortName(definition.file()));
    return text.literal(List.of(kindOf(symbol) + ", defined" + where + "."))
        .literal(analysis.commentsAt(definition.file(), definition.line()));
  }

  private static String withoutDefinition(Symbol symbol) {
    if (symbol.kind() == Symbol.Kind.SCOPE) {
      return "The prefix of the names that follow, unless they start with a colon.";
    }
    return symbol.documentation().isEmpty()
        ? "Not defined in this program."
        : symbol.documentation();
  }

  private String kindOf(Symbol symbol) {
    Value initial = symbol.initialValue();
    if (initial != null && symbol.kind() != Symbol.Kind.REGISTER) {
      boolean isFloat = analysis.holdsFloat(new Place.Cell(symbol.value().bits(), 1), 0);
      return "Label of a word that starts as "
          + (isFloat ? architecture.showFloat(initial.bits()) : format(initial));
    }
    if (initial != null) {
      return "Global register"
          + (initial.isPure() ? " that starts as " + format(initial) + segment(initial) : "");
    }
    return switch (symbol.kind()) {
      case REGISTER -> "Register";
      case MACRO -> "Macro";
      case PARAMETER -> "Parameter";
      case CODE_LABEL, DATA_LABEL -> "Label" + segment(symbol.value());
      default -> "Constant" + segment(symbol.value());
    };
  }

  RichText of(Statement.Computation computation, Statement statement) {
    if (computation.value().isRegister() && computation.token().equals(computation.whole())) {
      return ofRegister(computation.value(), statement);
    }
    String segment = segment(computation.value());
    return new RichText()
        .code(computation.text() + " = " + format(computation.value()))
        .prose(segment.isEmpty() ? "" : "An address" + segment + ".");
  }

  private RichText ofRegister(Value register, Statement statement) {
    long[] addresses = statement.instructionAddresses();
    Conventions.Role role =
        analysis
            .conventions()
            .roleOf((int) register.bits(), addresses.length == 0 ? -1 : addresses[0]);
    List<String> names =
        analysis.symbols().stream()
            .filter(
                symbol ->
                    symbol.value().equals(register)
                        && !analysis.language().isLocalLabel(symbol.name()))
            .map(Symbol::name)
            .limit(MOST_NAMES)
            .toList();
    RichText text =
        new RichText()
            .code(architecture.registerName(register.bits()))
            .prose(role == null ? "" : role.description());
    if (!names.isEmpty()) {
      return text.literal(List.of("Named " + String.join(", ", names) + "."));
    }
    return role == null
        ? text.literal(List.of("A register that the program gives no name."))
        : text;
  }

  RichText of(Operation operation, List<Statement.Emitted> output) {
    String forms =
        operation.operandForms().stream()
            .map(form -> (operation.mnemonic() + " " + form).strip())
            .collect(Collectors.joining("\n"));
    String title =
        Character.toUpperCase(operation.title().charAt(0)) + operation.title().substring(1);
    String cost = operation.cost();
    String emitted =
        output.stream()
            .map(
                each ->
                    architecture.address(each.address())
                        + ": "
                        + each.encoding()
                        + "  "
                        + each.meaning())
            .collect(Collectors.joining("\n"));
    RichText text =
        new RichText()
            .unlabelled(forms)
            .prose(title + ". " + operation.description())
            .prose(cost == null ? "" : "Cost: " + cost + ".");
    return text.code(emitted);
  }

  String format(Value value) {
    return (value.isRegister()
            ? architecture.registerName(value.bits())
            : architecture.decimal(value.bits(), Architecture.FULL_WIDTH))
        + " ("
        + architecture.machineForm(value.bits())
        + ")";
  }

  /** A value in the one form that suits it. */
  String brief(Value value) {
    if (!value.isPure()) {
      return value.isKnown() ? architecture.registerName(value.bits()) : "";
    }
    if (value.isAddress()) {
      return architecture.address(value.bits());
    }
    boolean isLarge = Math.abs(value.bits() >> 32) > 1;
    return isLarge ? architecture.machineForm(value.bits()) : String.valueOf(value.bits());
  }

  private String segment(Value value) {
    String segment = architecture.segmentOf(value);
    return segment == null ? "" : " in the " + segment;
  }
}
