package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding.State;
import dev.mmixls.core.mmix.mmixal.parse.LineLint;
import dev.mmixls.core.model.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The symbols and local labels of one version of a program, kept as a history so that it can be cut
 * back to any statement.
 */
public final class SymbolTable {
  private static final int DIGITS = 10;

  final NameInterner names;
  private final List<SymbolBinding> history;
  private final LocalLabels[] localLabels = new LocalLabels[DIGITS];
  private @Nullable SymbolBinding[] latest;
  private int serials;

  /**
   * For each name, one more than the index of the first statement that uses it; zero if none does.
   */
  private int[] firstUse = new int[0];

  SymbolTable() {
    names = new NameInterner();
    history = new ArrayList<>();
    latest = new SymbolBinding[names.size()];
    Arrays.setAll(localLabels, digit -> new LocalLabels());
    mention(names.main, -1);
  }

  /** The table as it stood before a statement. */
  SymbolTable(SymbolTable whole, int statement) {
    names = whole.names;
    history = StatementFact.before(whole.history, statement);
    latest = new SymbolBinding[names.size()];
    for (SymbolBinding binding : history) {
      latest[binding.name().id] = binding;
      serials = Math.max(serials, binding.serial());
    }
    firstUse = Arrays.copyOf(whole.firstUse, latest.length);
    for (int id = 0; id < firstUse.length; id++) {
      firstUse[id] = firstUse[id] > statement ? 0 : firstUse[id];
    }
    Arrays.setAll(localLabels, digit -> new LocalLabels(whole.localLabels[digit], statement));
  }

  /** Whether names that were typed and deleted again outnumber the live ones. */
  public boolean isCluttered() {
    return names.size() > 2 * serials + 1000;
  }

  /** Null if no version of the program has used the name. */
  public @Nullable QualifiedName find(String fullName) {
    return names.find(fullName);
  }

  public QualifiedName rootPrefix() {
    return names.root;
  }

  public @Nullable SymbolBinding get(@Nullable QualifiedName name) {
    return name != null && name.id < latest.length ? latest[name.id] : null;
  }

  public @Nullable SymbolBinding definitionOf(String fullName) {
    SymbolBinding binding = get(names.find(fullName));
    return binding != null && binding.isDefined() ? binding : null;
  }

  /** Notes a use, which gives a new name its serial number. */
  SymbolBinding mention(QualifiedName name, int statement) {
    noteUse(name, statement);
    SymbolBinding binding = get(name);
    if (binding != null) {
      return binding;
    }
    return add(
        name.predefined == null
            ? new SymbolBinding(statement, name, State.MENTIONED, ++serials, Value.UNKNOWN)
            : new SymbolBinding(
                statement, name, State.PREDEFINED, 0, name.predefined.symbol().value()));
  }

  void noteUse(QualifiedName name, int statement) {
    if (name.id >= firstUse.length) {
      firstUse = Arrays.copyOf(firstUse, 2 * names.size());
    }
    if (firstUse[name.id] == 0) {
      firstUse[name.id] = statement + 1;
    }
  }

  void define(QualifiedName name, Value value, int statement) {
    SymbolBinding earlier = get(name);
    int serial = earlier != null && earlier.serial() > 0 ? earlier.serial() : ++serials;
    add(new SymbolBinding(statement, name, State.DEFINED, serial, value));
  }

  void defineLocal(int digit, QualifiedName spelling, Value value, int statement) {
    localLabels[digit].add(new SymbolBinding(statement, spelling, State.DEFINED, 0, value));
  }

  /** The last such local label before a statement. */
  public @Nullable SymbolBinding localBefore(int digit, int statement) {
    return localLabels[digit].lastBefore(statement);
  }

  /** The first such local label after a statement. */
  public @Nullable SymbolBinding localAfter(int digit, int statement) {
    return localLabels[digit].firstAfter(statement);
  }

  /** The latest binding of each name, in the order the names first appeared. */
  public List<SymbolBinding> inOrderOfAppearance() {
    List<SymbolBinding> bindings = new ArrayList<>();
    BitSet seen = new BitSet();
    for (SymbolBinding binding : history) {
      if (!seen.get(binding.name().id)) {
        seen.set(binding.name().id);
        bindings.add(requireNonNull(get(binding.name())));
      }
    }
    return bindings;
  }

  public List<SymbolBinding> unused() {
    List<SymbolBinding> unused = new ArrayList<>();
    for (int id = 0; id < latest.length; id++) {
      SymbolBinding binding = id >= firstUse.length || firstUse[id] == 0 ? latest[id] : null;
      if (binding != null && binding.isDefined()) {
        unused.add(binding);
      }
    }
    unused.sort((one, other) -> Integer.compare(one.statement(), other.statement()));
    return unused;
  }

  private SymbolBinding add(SymbolBinding binding) {
    if (binding.name().id >= latest.length) {
      latest = Arrays.copyOf(latest, 2 * names.size());
    }
    latest[binding.name().id] = binding;
    history.add(binding);
    return binding;
  }

  /** Whether all the names that a lint depends on have values. Asking does not count as a use. */
  boolean confirms(LineLint lint, QualifiedName prefix) {
    return lint.names().stream()
        .allMatch(
            name ->
                name.isLocal() || hasValue(names.resolve(prefix, name.spelling()), lint.pure()));
  }

  private boolean hasValue(QualifiedName name, boolean mustBePure) {
    SymbolBinding binding = get(name);
    return name.predefined != null
        || (binding != null
            && binding.isDefined()
            && !(mustBePure && binding.value().isRegister()));
  }
}
