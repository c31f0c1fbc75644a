package dev.mmixls.core.mmix.mmixal.assemble;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.mmix.mmixal.assemble.SymbolBinding.State;
import dev.mmixls.core.mmix.mmixal.parse.LineLint;
import dev.mmixls.core.model.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The symbols and local labels of one version of a program, by the numbers of their names. A symbol
 * is defined once at most, and the table notes where, so it can be cut back to any statement.
 */
public final class SymbolTable {
  private static final int NEVER = Integer.MAX_VALUE;
  private static final int SPARE = 16;

  final NameInterner names;
  private final LocalLabels[] localLabels = new LocalLabels[NameInterner.DIGITS];

  // For each name: the statement that defines it, the first that uses it, and what those gave it.
  private int[] definers = {};
  private int[] firstUsers = {};
  private Value[] values = {};
  private int[] serials = {};

  /** The names that have serial numbers, in the order of those. */
  private int[] numbered = {};

  private int serialCount;

  SymbolTable() {
    names = new NameInterner();
    copyColumns(this);
    Arrays.setAll(localLabels, digit -> new LocalLabels());
    number(NameInterner.MAIN);
  }

  /** The table as it stood before a statement. */
  SymbolTable(SymbolTable whole, int statement) {
    names = whole.names;
    copyColumns(whole);
    forgetFrom(statement, definers);
    forgetFrom(statement, firstUsers);
    serialCount = countNumbered(whole.serialCount);
    Arrays.setAll(localLabels, digit -> new LocalLabels(whole.localLabels[digit], statement));
  }

  private void copyColumns(SymbolTable from) {
    int known = from.definers.length;
    int capacity = names.size() <= known ? known : names.size() + names.size() / 8 + SPARE;
    definers = Arrays.copyOf(from.definers, capacity);
    firstUsers = Arrays.copyOf(from.firstUsers, capacity);
    values = Arrays.copyOf(from.values, capacity);
    serials = Arrays.copyOf(from.serials, capacity);
    numbered = Arrays.copyOf(from.numbered, capacity);
    Arrays.fill(definers, known, capacity, NEVER);
    Arrays.fill(firstUsers, known, capacity, NEVER);
  }

  private static void forgetFrom(int statement, int[] statements) {
    for (int id = 0; id < statements.length; id++) {
      statements[id] = statements[id] < statement ? statements[id] : NEVER;
    }
  }

  /** How many of the first names in {@link #numbered} still have their serial numbers. */
  private int countNumbered(int most) {
    int low = 0;
    for (int high = most; low < high; ) {
      int middle = (low + high) >>> 1;
      if (hasSerial(numbered[middle])) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean hasSerial(int id) {
    return definers[id] != NEVER
        || id == NameInterner.MAIN
        || (firstUsers[id] != NEVER && !NameInterner.isPredefined(id));
  }

  /** Whether names that were typed and deleted again outnumber the live ones. */
  public boolean isCluttered() {
    return names.size() > 2 * serialCount + 1000;
  }

  /** Null if no version of the program has used the name. */
  public @Nullable QualifiedName find(String fullName) {
    return names.find(fullName);
  }

  public QualifiedName rootPrefix() {
    return names.root;
  }

  /** Null if this version neither defines nor uses the name. */
  public @Nullable SymbolBinding get(@Nullable QualifiedName name) {
    if (name == null || name.id >= definers.length) {
      return null;
    }
    int id = name.id;
    if (definers[id] != NEVER) {
      return new SymbolBinding(definers[id], name, State.DEFINED, serials[id], values[id]);
    }
    if (hasSerial(id)) {
      int user = id == NameInterner.MAIN ? -1 : firstUsers[id];
      return new SymbolBinding(user, name, State.MENTIONED, serials[id], Value.UNKNOWN);
    }
    return firstUsers[id] == NEVER || name.predefined == null
        ? null
        : new SymbolBinding(
            firstUsers[id], name, State.PREDEFINED, 0, name.predefined.symbol().value());
  }

  public @Nullable SymbolBinding definitionOf(String fullName) {
    SymbolBinding binding = get(names.find(fullName));
    return binding != null && binding.isDefined() ? binding : null;
  }

  /** The number of a name, for which the table now has room. */
  int admit(QualifiedName name) {
    if (name.id >= definers.length) {
      copyColumns(this);
    }
    return name.id;
  }

  /** What the program has last defined a name as; null if nothing. */
  @Nullable Value latestValue(int id) {
    if (id < NameInterner.DIGITS) {
      return localLabels[id].valueAt(localLabels[id].count() - 1);
    }
    return definers[id] == NEVER ? null : values[id];
  }

  /** As {@link #latestValue} was before a statement. */
  @Nullable Value valueBefore(int id, int statement) {
    if (id < NameInterner.DIGITS) {
      return localLabels[id].valueAt(localLabels[id].countBefore(statement) - 1);
    }
    return definers[id] < statement ? values[id] : null;
  }

  /** What a name that a statement refers ahead to turns out to be; null if nothing. */
  @Nullable Value valueAfter(int id, int statement) {
    return id < NameInterner.DIGITS
        ? localLabels[id].valueAt(localLabels[id].countBefore(statement + 1))
        : latestValue(id);
  }

  /** The numbers of all the names that this version has are lower. */
  int capacity() {
    return definers.length;
  }

  /** False for a local label. */
  boolean isUsed(int id) {
    return firstUsers[id] != NEVER;
  }

  /** Whether a label can take a name without changing what that has meant so far. */
  boolean isFree(int id) {
    return definers[id] == NEVER && !(NameInterner.isPredefined(id) && isUsed(id));
  }

  /** Notes a use, which gives a new symbol its serial number. */
  void mention(int id, int statement) {
    if (firstUsers[id] == NEVER && id >= NameInterner.DIGITS) {
      if (!hasSerial(id) && !NameInterner.isPredefined(id)) {
        number(id);
      }
      firstUsers[id] = statement;
    }
  }

  void define(int id, Value value, int statement) {
    if (id < NameInterner.DIGITS) {
      defineLocal(id, id, value, statement);
      return;
    }
    if (!hasSerial(id)) {
      number(id);
    }
    definers[id] = statement;
    values[id] = value;
  }

  void defineLocal(int digit, int spelling, Value value, int statement) {
    localLabels[digit].add(spelling, value, statement);
  }

  private void number(int id) {
    numbered[serialCount++] = id;
    serials[id] = serialCount;
  }

  /** The definition that a name means at a statement, if any. A local label is looked for above. */
  public @Nullable SymbolBinding definitionFor(int id, int statement) {
    if (id < NameInterner.DIGITS) {
      return localBefore(id, statement);
    }
    boolean isDefined = definers[id] < (NameInterner.isPredefined(id) ? statement : NEVER);
    return isDefined
        ? new SymbolBinding(definers[id], names.withId(id), State.DEFINED, serials[id], values[id])
        : null;
  }

  public @Nullable Predefined predefinedAs(int id) {
    return names.withId(id).predefined;
  }

  /** The last such local label before a statement. */
  public @Nullable SymbolBinding localBefore(int digit, int statement) {
    return localLabels[digit].bindingAt(localLabels[digit].countBefore(statement) - 1, names);
  }

  /** The first such local label after a statement. */
  public @Nullable SymbolBinding localAfter(int digit, int statement) {
    return localLabels[digit].bindingAt(localLabels[digit].countBefore(statement + 1), names);
  }

  /** The symbols that have serial numbers, in the order of those. */
  public List<SymbolBinding> inSerialOrder() {
    List<SymbolBinding> bindings = new ArrayList<>(serialCount);
    for (int place = 0; place < serialCount; place++) {
      bindings.add(requireNonNull(get(names.withId(numbered[place]))));
    }
    return bindings;
  }

  /** The names of the symbols that are defined, in the order of their serial numbers. */
  public List<String> definedNames() {
    List<String> defined = new ArrayList<>(serialCount);
    for (int place = 0; place < serialCount; place++) {
      if (definers[numbered[place]] != NEVER) {
        defined.add(names.withId(numbered[place]).text);
      }
    }
    return defined;
  }

  /** In statement order, and without Main. */
  public List<SymbolBinding> unused() {
    List<SymbolBinding> unused = new ArrayList<>();
    // Having no use, each got its serial number when it was defined.
    for (int place = 1; place < serialCount; place++) {
      int id = numbered[place];
      if (firstUsers[id] == NEVER) {
        unused.add(requireNonNull(get(names.withId(id))));
      }
    }
    return unused;
  }

  /** Whether all the names that a lint depends on have values. Asking does not count as a use. */
  boolean confirms(LineLint lint, QualifiedName prefix) {
    return lint.names().isEmpty()
        || lint.names().stream()
            .allMatch(
                name ->
                    name.isLocal()
                        || hasValue(names.resolve(prefix, name.spelling()), lint.pure()));
  }

  private boolean hasValue(QualifiedName name, boolean mustBePure) {
    SymbolBinding binding = get(name);
    return name.predefined != null
        || (binding != null
            && binding.isDefined()
            && !(mustBePure && binding.value().isRegister()));
  }
}
