package dev.mmixls.core.mmix.gnu;

import static java.util.Objects.requireNonNull;

import dev.mmixls.core.mmix.isa.GccAbi;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Limits;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Severity;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.syntax.Budget;
import dev.mmixls.core.syntax.Expr;
import dev.mmixls.core.syntax.Notes;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a program from its parsed lines to its encoded statements. */
final class Assembly {

  final Budget budget = new Budget(Limits.EXPANDED_GNU);
  final Notes notes = new Notes();
  final Linker linker = new Linker();
  final Map<String, ParsedSource> sources = new LinkedHashMap<>();

  /** The user's own come first. */
  final List<Unit> units = new ArrayList<>();

  List<Section> sections = List.of();
  GlobalRegisters registers = new GlobalRegisters(255);

  /** Where the user's code starts, and where the machine does. */
  @Nullable Definition entry;

  long start;

  /** Whether the program follows GCC's calling convention. */
  boolean followsAbi;

  boolean isForeign;

  private final Program program;
  private final Set<ParsedSource> claimed = new HashSet<>();

  Assembly(Program program, @Nullable Assembly earlier) {
    this.program = program;
    program
        .everySource()
        .forEach(
            source ->
                sources.put(
                    source.file(),
                    new ParsedSource(
                        source, earlier == null ? null : earlier.sources.get(source.file()))));
  }

  @Nullable ParsedSource included(String file, String name) {
    Source source = program.includes().get(new Program.Include(file, name));
    return source == null ? null : sources.get(source.file());
  }

  /** Whether so many files are included that further ones have not been looked for. */
  boolean includesTooMany() {
    return sources.size() >= program.sources().size() + Limits.INCLUDED_FILES;
  }

  /** Returns true the first time that a source is read. */
  boolean claim(ParsedSource source) {
    return claimed.add(source);
  }

  Stream<Unit> own() {
    return units.stream().filter(unit -> !unit.isBuiltIn);
  }

  private Stream<Item> ownItems() {
    return own().flatMap(Unit::assembled);
  }

  void run() {
    boolean whole =
        program.sources().stream()
            .allMatch(source -> read(requireNonNull(sources.get(source.file())), notes, false));
    sources.values().forEach(source -> source.cache.settle());
    Diagnostic foreign = own().map(Foreign::note).filter(Objects::nonNull).findFirst().orElse(null);
    isForeign = foreign != null;
    if (foreign != null) {
      notes.clear();
      notes.add(program.complete() ? foreign.withSeverity(Severity.ERROR) : foreign);
    }
    if (!whole || isForeign) {
      units.clear();
      return;
    }
    // As with the GNU tools, only files that assemble are linked.
    boolean linking = (program.complete() || program.sources().size() > 1) && !notes.hasErrors();
    link();
    References references = new References(units, linker, linking);
    own().forEach(unit -> unit.items.forEach(references::check));
    encode();
    if (!notes.hasErrors()) {
      own()
          .filter(unit -> !unit.source.compiled)
          .forEach(unit -> References.noteUnused(unit, entry));
    }
  }

  private boolean read(ParsedSource source, Notes into, boolean builtIn) {
    Unit unit = new Unit(source, into, linker, builtIn);
    units.add(unit);
    return new Reader(this, unit).read();
  }

  private void link() {
    Definition main =
        own()
            .map(unit -> unit.symbols.last(":main"))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    boolean hasMain = own().anyMatch(unit -> unit.symbols.last(":Main") != null);
    if (main != null
        && !hasMain
        && own().noneMatch(unit -> unit.symbols.exported.contains(":main"))) {
      main.item.unit.symbols.exported.add(":main");
    }
    own().forEach(linker::add);
    boolean startsUp = !hasMain && linker.exported(":main") != null;
    boolean declares = ownItems().anyMatch(GlobalRegisters::isDeclaration);
    followsAbi =
        startsUp
            || own().anyMatch(unit -> unit.source.compiled)
            || (!hasMain
                && !declares
                && (mentions(GccAbi.FRAME_POINTER) || mentions(GccAbi.STACK_POINTER)));
    addLibrary(startsUp);
    Layout layout = linker.layOut(units);
    sections = layout.sections;
    registers = new GlobalRegisters(startsUp || (followsAbi && !declares) ? GccAbi.FIRST_GNU : 255);
    if (declares) {
      ownItems().filter(GlobalRegisters::isDeclaration).forEach(registers::declare);
      layout.settle();
    }
    registers.allocateBases(ownItems());
    sections.forEach(Section::markCode);
    Definition first =
        Stream.of(":Main", ":_start")
            .map(linker::exported)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    entry = startsUp ? linker.exported(":main") : first;
    start = first != null ? first.value().bits() : layout.startOf(Section.Rank.INIT);
    if (first == null && program.complete()) {
      boolean isEmpty = ownItems().allMatch(item -> item.opcode().isEmpty());
      notes.add(
          new Diagnostic(
                  Code.MISSING_MAIN,
                  new Span(program.sources().get(program.sources().size() - 1).file(), 0, 0, 0),
                  isEmpty
                      ? "The program is empty."
                      : "There is no label `Main`, `main` or `_start`, so the program starts where"
                          + " its code does.")
              .withSeverity(isEmpty ? Severity.ERROR : Severity.WARNING));
    }
  }

  private boolean mentions(int register) {
    return ownItems()
        .flatMap(item -> item.syntax.operands().stream())
        .anyMatch(
            operand ->
                operand instanceof Expr.Constant constant
                    && constant.value().equals(Value.register(register)));
  }

  private void addLibrary(boolean startsUp) {
    Set<String> needed = new TreeSet<>(startsUp ? Set.of(":Main", ":exit") : Set.of());
    ownItems()
        .forEach(
            item ->
                References.usesIn(item)
                    .filter(
                        name ->
                            Library.supplies(item.qualify(name))
                                && item.unit.symbols.own(item, name) == null
                                && !item.qualify(name).equals(":Main"))
                    .forEach(name -> needed.add(item.qualify(name))));
    // Under the GNU ABI every result is in $231, and no POP returns one.
    boolean gnuAbi =
        followsAbi
            && !needed.isEmpty()
            && mentions(GccAbi.FIRST_GNU)
            && ownItems()
                .noneMatch(
                    item ->
                        item.operation() == Mnemonic.POP
                            && item.operandCount() == 2
                            && item.term(0).bits() != 0);
    for (String name : needed) {
      if (linker.exported(name) == null) {
        // The library is small, and is not held against the program's own budget.
        budget.renew();
        read(Library.sourceOf(name, gnuAbi), new Notes(), true);
        linker.add(units.get(units.size() - 1));
      }
    }
  }

  private void encode() {
    long bytes = 0;
    for (Section section : sections) {
      for (Item item : section.items) {
        if (!item.syntax.isBroken()) {
          encode(item, section);
        }
        long before = bytes;
        bytes +=
            item.bytes == null && item.words.length == 0 && section.rank != Section.Rank.SPECIAL
                ? 0
                : Math.min(item.size, Integer.MAX_VALUE);
        if (before <= Limits.ASSEMBLED_BYTES
            && bytes > Limits.ASSEMBLED_BYTES
            && !item.unit.isBuiltIn) {
          item.report(
              Code.LIMIT,
              "With this, the program's code and data are more than "
                  + (Limits.ASSEMBLED_BYTES >> 20)
                  + " MiB. Room that is left zero does not count.");
        }
      }
    }
  }

  private void encode(Item item, Section section) {
    if (item.operation() instanceof Mnemonic mnemonic) {
      item.words = Instruction.encode(item, mnemonic, registers);
    } else if (item.operation() instanceof Directive directive) {
      Sizes.of(item, new Calculator(item, true));
      item.bytes = item.size == 0 ? null : Data.of(item, directive);
      if (directive == Directive.LOCAL || directive == Directive.FILE_LOCAL) {
        registers.checkLocal(item);
      }
    }
    Definition definition = item.named != null ? item.named : item.labelled;
    if (definition != null
        && definition.expression != null
        && new Calculator(item, true).evaluate(definition.expression).is(Term.Kind.PENDING)) {
      item.report(
          Code.FUTURE_REFERENCE,
          definition.expression,
          "`"
              + definition.spelling.spelling()
              + "` never gets a value: its definition leads in a circle.");
      // Those that depend on it are not reported again.
      definition.expression = null;
      definition.term = Term.BROKEN;
    }
    if ((section.rank == Section.Rank.ZEROED || section.rank == Section.Rank.COMMON)
        && (item.bytes != null || item.words.length > 0)) {
      item.report(
          Code.BAD_DIRECTIVE,
          "`" + section.name + "` holds only zeros. Put this in `.data` or `.text`.");
    }
  }
}
