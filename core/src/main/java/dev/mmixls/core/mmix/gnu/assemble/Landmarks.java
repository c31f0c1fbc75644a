package dev.mmixls.core.mmix.gnu.assemble;

import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.parse.Directive;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The few statements of a unit that the linker looks for, in source order, so that it need not read
 * all. Only the first pass adds to them.
 */
public final class Landmarks {
  private final List<GnuStatement> registerDeclarations = new ArrayList<>();
  private final IndexList relativeAddresses = new IndexList();
  private final IndexList absoluteAddresses = new IndexList();
  private final IndexList references = new IndexList();
  private final List<GnuStatement> symbolUses = new ArrayList<>();
  private final List<SymbolDefinition> computed = new ArrayList<>();

  Landmarks() {}

  void note(
      GnuStatement statement,
      @Nullable SymbolDefinition labelled,
      @Nullable SymbolDefinition named) {
    if (statement.operation() instanceof Mnemonic mnemonic) {
      if (mnemonic.form().takesTarget()) {
        relativeAddresses.add(statement.index);
      }
      if (mnemonic.form().takesAddress() && statement.operandCount() == 2) {
        absoluteAddresses.add(statement.index);
      }
    } else if (statement.operation() == Directive.GREG
        || statement.operation() == Directive.NAMED_GREG) {
      registerDeclarations.add(statement);
    }
    if (!statement.line.clause().names().isEmpty()) {
      symbolUses.add(statement);
    }
    noteIfComputed(labelled);
    noteIfComputed(named);
  }

  void noteReference(int index, StatementPlan plan) {
    references.add(index);
    if (plan.kind == StatementPlan.Kind.RELATIVE) {
      relativeAddresses.add(index);
    } else if (plan.kind == StatementPlan.Kind.BASED) {
      absoluteAddresses.add(index);
    }
  }

  private void noteIfComputed(@Nullable SymbolDefinition definition) {
    if (definition != null && definition.expression != null) {
      computed.add(definition);
    }
  }

  /** GREG and {@code .greg}, sound or not. */
  public List<GnuStatement> registerDeclarations() {
    return Collections.unmodifiableList(registerDeclarations);
  }

  /** Branches, jumps, PUSHJ and GETA. */
  public IndexList relativeAddresses() {
    return relativeAddresses;
  }

  /** The instructions that may need a base address. */
  public IndexList absoluteAddresses() {
    return absoluteAddresses;
  }

  /** The planned statements that have a reference. */
  public IndexList references() {
    return references;
  }

  /** The other statements with a name among their operands. */
  public List<GnuStatement> symbolUses() {
    return Collections.unmodifiableList(symbolUses);
  }

  /** The definitions that have an expression. */
  public List<SymbolDefinition> computed() {
    return Collections.unmodifiableList(computed);
  }
}
