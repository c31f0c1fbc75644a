package dev.mmixls.core.mix.mixal.parse;

import dev.mmixls.core.model.Operation;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pseudo-instructions. */
public enum PseudoOperation implements Operation {
  // spotless:off
  EQU("value", "name a value", "Gives the label the value of the operand, which cannot refer ahead."),
  ORIG("address", "set the location", "Continues assembly at the address. A label gets the old location, so `BUF ORIG *+24` reserves 24 words."),
  CON("value(L:R),...", "assemble a word", "Starts with a word of zero, and stores each value in its field of it."),
  ALF("characters", "assemble five characters", "Assembles the five characters that start in the third column after `ALF`. The `mixal` dialect also takes them in double quotes."),
  END("address", "end the program", "Says where the program starts. Literals, and symbols that are never defined, get their words here."),
  LIST("option,...", "control the listing", "`L` and `-L` switch the listing on and off, and `M` and `-M` the lines that macros make."),
  TRLM("lines", "limit the trace", "The most lines, up to 500, that the trace word 4000 may print before the program is stopped. The default is 100."),
  MACR("parameter=default,...", "define a macro", "The lines up to `ENDM` are assembled wherever the label is used as an opcode. In them `_` or `→` joins a parameter to the text beside it."),
  ENDM("", "end a macro", "Ends the definition that `MACR` began."),
  LOC("symbol,...", "make symbols local to a macro", "Each call of the macro gets its own symbols of these names."),
  IF("relation,value,value", "assemble if values compare", "Assembles up to `ELSE` or `ENDI` if the relation, one of `EQ NE LT LE GT GE`, holds."),
  IFC("relation,/text/text/", "assemble if texts compare", "Assembles up to `ELSE` or `ENDI` if the texts are equal (`EQ`) or not (`NE`). Any character that is in neither can take the place of `/`."),
  IFD("symbol", "assemble if defined", "Assembles up to `ELSE` or `ENDI` if the symbol is defined above."),
  ELSE("", "assemble otherwise", "Assembles up to `ENDI` if the condition did not hold."),
  ENDI("", "end a condition", "Ends the innermost `IF`, `IFC` or `IFD`.");
  // spotless:on

  static final Map<String, PseudoOperation> BY_NAME = byName();

  private final String operands;
  private final String title;
  private final String description;

  PseudoOperation(String operands, String title, String description) {
    this.operands = operands;
    this.title = title;
    this.description = description;
  }

  private static Map<String, PseudoOperation> byName() {
    Map<String, PseudoOperation> table = new HashMap<>();
    for (PseudoOperation each : values()) {
      table.put(each.name(), each);
    }
    return Collections.unmodifiableMap(table);
  }

  public boolean opensCondition() {
    return this == IF || this == IFC || this == IFD;
  }

  @Override
  public int nesting() {
    return switch (this) {
      case IF, IFC, IFD, MACR -> 1;
      case ENDI, ENDM -> -1;
      default -> 0;
    };
  }

  public boolean isConditional() {
    return compareTo(IF) >= 0;
  }

  /** Whether the manual of UT-MIX has its label field ignored. */
  boolean ignoresLabel() {
    return compareTo(END) >= 0 && this != MACR;
  }

  @Override
  public String mnemonic() {
    return name();
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<String> operandForms() {
    return List.of(operands);
  }
}
