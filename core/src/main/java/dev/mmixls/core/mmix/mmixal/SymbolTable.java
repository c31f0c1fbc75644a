package dev.mmixls.core.mmix.mmixal;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.mmixal.Binding.State;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The symbols and local labels of one version of a program, kept as a history so that it can be cut
 * back.
 */
final class SymbolTable {
  private static final int DIGITS = 10;

  final Names names;
  private final List<Binding> history;
  private final List<List<Binding>> localLabels = new ArrayList<>();
  private @Nullable Binding[] latest;
  private int serials;

  /**
   * For each name, one more than the index of the first statement that uses it; zero if none does.
   */
  private int[] firstUse = new int[0];

  SymbolTable() {
    names = new Names();
    history = new ArrayList<>();
    latest = new Binding[names.size()];
    for (int digit = 0; digit < DIGITS; digit++) {
      localLabels.add(new ArrayList<>());
    }
    mention(names.main, -1);
  }

  /** The table as it stood before a statement. */
  SymbolTable(SymbolTable whole, int statement) {
    names = whole.names;
    history = Dated.before(whole.history, statement);
    latest = new Binding[names.size()];
    for (Binding binding : history) {
      latest[binding.name().id] = binding;
      serials = Math.max(serials, binding.serial());
    }
    firstUse = Arrays.copyOf(whole.firstUse, latest.length);
    for (int id = 0; id < firstUse.length; id++) {
      firstUse[id] = firstUse[id] > statement ? 0 : firstUse[id];
    }
    for (List<Binding> labels : whole.localLabels) {
      localLabels.add(Dated.before(labels, statement));
    }
  }

  /** Whether names that were typed and deleted again outnumber the live ones. */
  boolean isCluttered() {
    return names.size() > 2 * serials + 1000;
  }

  @Nullable Binding get(@Nullable FullName name) {
    return name != null && name.id < latest.length ? latest[name.id] : null;
  }

  @Nullable Binding definitionOf(String fullName) {
    Binding binding = get(names.find(fullName));
    return binding != null && binding.isDefined() ? binding : null;
  }

  /** Notes a use, which gives a new name its serial number. */
  Binding mention(FullName name, int statement) {
    if (name.id >= firstUse.length) {
      firstUse = Arrays.copyOf(firstUse, 2 * names.size());
    }
    if (firstUse[name.id] == 0) {
      firstUse[name.id] = statement + 1;
    }
    Binding binding = get(name);
    if (binding != null) {
      return binding;
    }
    return add(
        name.predefined == null
            ? new Binding(statement, name, State.MENTIONED, ++serials, Value.UNKNOWN)
            : new Binding(statement, name, State.PREDEFINED, 0, name.predefined.symbol().value()));
  }

  void define(FullName name, Value value, int statement) {
    Binding earlier = get(name);
    int serial = earlier != null && earlier.serial() > 0 ? earlier.serial() : ++serials;
    add(new Binding(statement, name, State.DEFINED, serial, value));
  }

  void defineLocal(Expr.Name label, Value value, int statement) {
    localLabels
        .get(label.digit())
        .add(new Binding(statement, names.intern(label.spelling()), State.DEFINED, 0, value));
  }

  /** The last such local label before a statement. */
  @Nullable Binding localBefore(int digit, int statement) {
    List<Binding> labels = localLabels.get(digit);
    int count = Dated.countBefore(labels, statement);
    return count == 0 ? null : labels.get(count - 1);
  }

  /** The first such local label after a statement. */
  @Nullable Binding localAfter(int digit, int statement) {
    List<Binding> labels = localLabels.get(digit);
    int count = Dated.countBefore(labels, statement + 1);
    return count == labels.size() ? null : labels.get(count);
  }

  /** The latest binding of each name, in the order the names first appeared. */
  List<Binding> inOrderOfAppearance() {
    List<Binding> bindings = new ArrayList<>();
    BitSet seen = new BitSet();
    for (Binding binding : history) {
      if (!seen.get(binding.name().id)) {
        seen.set(binding.name().id);
        bindings.add(requireNonNull(get(binding.name())));
      }
    }
    return bindings;
  }

  List<Binding> unused() {
    return history.stream()
        .filter(
            binding ->
                binding.isDefined()
                    && (binding.name().id >= firstUse.length || firstUse[binding.name().id] == 0))
        .toList();
  }

  private Binding add(Binding binding) {
    if (binding.name().id >= latest.length) {
      latest = Arrays.copyOf(latest, 2 * names.size());
    }
    latest[binding.name().id] = binding;
    history.add(binding);
    return binding;
  }
}
