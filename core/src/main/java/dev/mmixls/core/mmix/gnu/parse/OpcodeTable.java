package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.model.Operation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Everything that can stand in the opcode field, apart from macros. */
public final class OpcodeTable {
  /** By upper-case name. */
  public static final Map<String, Operation> BY_NAME = byName();

  /** Compiled only once an opcode is not known. */
  private static final class Unsupported {

    /** GNU as has these, but they are not implemented here. */
    static final Pattern NAMES =
        Pattern.compile(
            "(?i)\\.(altmacro|incbin|octa|eqv|weakref|symver|reloc|struct|offset|nops?|mri|linkonce|fail|string(16|32|64)|(b|p2)align[wl]|(ds|dcb|dc)(\\.\\w)?|cfi_\\w+|bundle_\\w+|vtable_\\w+|gnu_attribute|tls_common|common|xcom|xdef|xref)");
  }

  private OpcodeTable() {}

  private static Map<String, Operation> byName() {
    Map<String, Operation> all = new LinkedHashMap<>();
    for (Mnemonic mnemonic : Mnemonic.values()) {
      all.put(mnemonic.mnemonic(), mnemonic);
    }
    for (Directive directive : Directive.values()) {
      directive.names.forEach(name -> all.put(name.toUpperCase(Locale.ROOT), directive));
    }
    return Collections.unmodifiableMap(all);
  }

  /** Any case will do, except for IS and GREG. */
  public static @Nullable Operation named(String name) {
    Operation operation = BY_NAME.get(name.toUpperCase(Locale.ROOT));
    return (operation == Directive.IS || operation == Directive.GREG)
            && !name.equals(operation.mnemonic())
        ? null
        : operation;
  }

  public static boolean isUnsupported(String name) {
    return Unsupported.NAMES.matcher(name).matches();
  }
}
