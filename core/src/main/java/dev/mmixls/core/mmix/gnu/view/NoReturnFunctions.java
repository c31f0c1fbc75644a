package dev.mmixls.core.mmix.gnu.view;

import dev.mmixls.core.mmix.gnu.assemble.ProgramValues;
import dev.mmixls.core.mmix.gnu.assemble.SymbolDefinition;
import dev.mmixls.core.mmix.gnu.expand.GnuStatement;
import dev.mmixls.core.mmix.gnu.expand.TranslationUnit;
import dev.mmixls.core.mmix.gnu.parse.StatementPlan;
import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.syntax.Expr;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions of C, C++ and their run-time libraries that never return to their caller. */
final class NoReturnFunctions {
  /** These end in a POP, but to another caller. */
  private static final Set<String> LONG_JUMPS =
      Set.of(":longjmp", ":_longjmp", ":siglongjmp", ":__longjmp_chk");

  private static final Set<String> OTHERS =
      Set.of(
          ":exit",
          ":_exit",
          ":_Exit",
          ":quick_exit",
          ":abort",
          ":thrd_exit",
          ":pthread_exit",
          ":err",
          ":errx",
          ":verr",
          ":verrx",
          ":panic",
          ":__assert",
          ":__assert_fail",
          ":__assert_func",
          ":__assert_perror_fail",
          ":__stack_chk_fail",
          ":__stack_chk_fail_local",
          ":__chk_fail",
          ":__fortify_fail",
          ":__cxa_throw",
          ":__cxa_rethrow",
          ":__cxa_bad_cast",
          ":__cxa_bad_typeid",
          ":__cxa_pure_virtual",
          ":__cxa_call_unexpected",
          ":__cxa_call_terminate",
          ":__cxa_throw_bad_array_new_length",
          ":_Unwind_Resume");

  /** The C++ library's {@code std::terminate} and {@code std::__throw_...}. */
  private static final Pattern MANGLED = Pattern.compile(":_ZSt(9terminatev|\\d+__throw_.*)");

  private NoReturnFunctions() {}

  /**
   * Whether a statement's last operand names one. A function of the user's is judged by its code.
   */
  static boolean isNamedBy(GnuStatement statement, ProgramValues values) {
    Expr.Name name =
        statement.operandCount() == 0
            ? null
            : statement.operand(statement.operandCount() - 1).bareName();
    return name != null
        && !name.isLocal()
        && includes(statement.qualify(name), values.find(statement, name));
  }

  /** The same for a planned statement with a reference. */
  static boolean isNamedBy(TranslationUnit unit, int index, ProgramValues values) {
    StatementPlan.Reference reference = unit.statements.referenceOf(index);
    return reference.isBareName()
        && includes(reference.name().full(), values.referencesOf(unit).referentOf(index));
  }

  private static boolean includes(String full, @Nullable SymbolDefinition callee) {
    if (callee != null && !callee.unit.isBuiltIn) {
      return LONG_JUMPS.contains(callee.name);
    }
    return OTHERS.contains(full)
        || LONG_JUMPS.contains(full)
        || (full.startsWith(":_ZSt") && MANGLED.matcher(full).matches());
  }

  /** Whether a PUSHGO goes to one whose address the statement before it has loaded. */
  static boolean isLoadedFor(GnuStatement pushgo, GnuStatement before, ProgramValues values) {
    return (before.operation() == Mnemonic.GETA || before.operation() == Mnemonic.LDA)
        && before.operandCount() == 2
        && pushgo.operandCount() > 1
        && values.term(before, 0).equals(values.term(pushgo, 1))
        && isNamedBy(before, values);
  }
}
