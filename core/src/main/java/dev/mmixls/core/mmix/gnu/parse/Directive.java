package dev.mmixls.core.mmix.gnu.parse;

import dev.mmixls.core.model.Operation;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The directives. Those without a dot are MMIXAL's, and a comment may follow their operands without
 * a mark.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum Directive implements Operation {
  // spotless:off
  IS("IS", 1, 1, "value", "name a value", "Gives the label a number, an address or a register, once and for all."),
  LOC("LOC", 1, 1, "address", "set the location", "Goes forward to an address. A number from `Data_Segment` up is in `.data`, any other in `.text`; the first one for a section is where it starts."),
  PREFIX("PREFIX", 1, 1, "name", "set the prefix", "Puts the name in front of every later symbol that does not start with a colon. Prefixes accumulate; `PREFIX :` ends them."),
  GREG("GREG", 0, 1, "value", "allocate a global register", "Takes a global register and starts it with the value, or with zero. An address in it serves as a base address."),
  LOCAL("LOCAL", 1, 1, "$X", "require a local register", "Makes it an error if so many registers are allocated that this one is global."),
  BSPEC("BSPEC .bspec", 1, 1, "type", "begin special data", "Sends the data up to `ESPEC` to the object file without loading it."),
  ESPEC("ESPEC .espec", 0, 1, "", "end special data", "Ends the data that `BSPEC` began."),
  BYTE("BYTE", 0, Directive.MANY, "value,...", "assemble bytes", "Assembles strings, and numbers from 0 to 255 that are known by this line."),
  WYDE("WYDE", 0, Directive.MANY, "value,...", "assemble aligned wydes", "Aligns the location to a multiple of 2, then assembles two bytes for each value or character."),
  TETRA("TETRA", 0, Directive.MANY, "value,...", "assemble aligned tetrabytes", "Aligns the location to a multiple of 4, then assembles four bytes for each value or character."),
  OCTA("OCTA", 0, Directive.MANY, "value,...", "assemble aligned octabytes", "Aligns the location to a multiple of 8, then assembles eight bytes for each value or character."),
  BYTES(".byte .dc.b", 0, Directive.MANY, "value,...", "assemble bytes", "Assembles one byte for each value."),
  SHORTS(".short .word .hword .2byte .dc.w .dc", 0, Directive.MANY, "value,...", "assemble wydes", "Assembles two bytes for each value, without aligning them."),
  LONGS(".long .int .4byte .dc.l", 0, Directive.MANY, "value,...", "assemble tetrabytes", "Assembles four bytes for each value, without aligning them."),
  QUADS(".quad .8byte .dc.a", 0, Directive.MANY, "value,...", "assemble octabytes", "Assembles eight bytes for each value, without aligning them."),
  FLOAT(".float .single", 0, Directive.MANY, "number,...", "assemble short floats", "Assembles four bytes for each decimal fraction."),
  DOUBLE(".double", 0, Directive.MANY, "number,...", "assemble floating-point numbers", "Assembles eight bytes for each decimal fraction."),
  ULEB(".uleb128", 0, Directive.MANY, "value,...", "assemble unsigned numbers of any length", "Assembles seven bits to a byte, the lowest first."),
  SLEB(".sleb128", 0, Directive.MANY, "value,...", "assemble signed numbers of any length", "Assembles seven bits to a byte, the lowest first."),
  ASCII(".ascii", 0, Directive.MANY, "string,...", "assemble strings", "Assembles the bytes of each string. A backslash starts an escape, as in C."),
  ASCIZ(".asciz .string .string8", 0, Directive.MANY, "string,...", "assemble strings that end in zero", "Assembles the bytes of each string, then a zero byte."),
  SPACE(".space .skip .zero", 1, 2, "size,fill", "reserve bytes", "Assembles that many bytes, which are zero unless a fill is given."),
  FILL(".fill", 1, 3, "count,size,value", "repeat a value", "Assembles `count` values of `size` bytes. The size is 1 and the value 0 by default."),
  P2ALIGN(".p2align .align", 0, 3, "power,fill,most", "align to a power of two", "Pads to a multiple of 2 to that power, unless that takes more than `most` bytes."),
  BALIGN(".balign", 0, 3, "bytes,fill,most", "align to a number of bytes", "Pads to a multiple of that power of two, unless that takes more than `most` bytes."),
  ORG(".org", 1, 2, "offset,fill", "move forward in the section", "Pads up to an offset from the start of this file's part of the section."),
  TEXT(".text", 0, 1, "subsection", "switch to the code", "Assembles what follows into the text segment."),
  DATA(".data", 0, 1, "subsection", "switch to the data", "Assembles what follows into the data segment."),
  BSS(".bss", 0, 0, "", "switch to the zeroed data", "Reserves what follows after all the other data."),
  SECTION(".section", Directive.TEXTUAL, 0, "name,\"flags\"", "switch to a section", "`.text` and `.rodata` are linked into the text segment, `.data` and `.bss` into the data segment. Any other name needs the flag `a` to be loaded, and `w` to count as data."),
  PUSHSECTION(".pushsection", Directive.TEXTUAL, 0, "name,\"flags\"", "switch to a section for a while", "Like `.section`, until `.popsection`."),
  POPSECTION(".popsection", 0, 0, "", "return to a section", "Returns to the section that `.pushsection` left."),
  PREVIOUS(".previous", 0, 0, "", "return to the last section", "Swaps this section with the one before."),
  SUBSECTION(".subsection", 1, 1, "number", "switch to a subsection", "The subsections of a section are linked in the order of their numbers."),
  GLOBAL(".global .globl", 1, Directive.MANY, "symbol,...", "export symbols", "Lets other files use the symbols. Without it, a symbol other than `Main` belongs to its file."),
  WEAK(".weak", 1, Directive.MANY, "symbol,...", "make symbols weak", "Exports the symbols but lets another file's definition win. One that nothing defines is zero."),
  FILE_LOCAL(".local", 1, Directive.MANY, "symbol,...", "keep symbols local", "A label stays in its file, even from `.comm`. For a register it is the same as `LOCAL`."),
  SET(".set .equ", 2, 2, "symbol,value", "give a symbol a value", "The symbol can be given another value later; each use takes the latest."),
  EQUIV(".equiv", 2, 2, "symbol,value", "give a new symbol a value", "Like `.set`, but it is an error if the symbol is defined already."),
  NAMED_GREG(".greg", 0, 2, "symbol,value", "allocate a global register", "Like `GREG`, with the name as an operand."),
  COMM(".comm", 2, 3, "symbol,size,alignment", "reserve shared bytes", "Reserves zeroed bytes, which all files that name the symbol share."),
  LCOMM(".lcomm", 2, 2, "symbol,size", "reserve bytes for this file", "Reserves zeroed bytes in `.bss`."),
  IF(".if .ifne", 1, 1, "value", "assemble if not zero", "Assembles up to `.else` or `.endif` if the value is not zero."),
  IFEQ(".ifeq", 1, 1, "value", "assemble if zero", "Assembles up to `.else` or `.endif` if the value is zero."),
  IFGT(".ifgt", 1, 1, "value", "assemble if positive", "Assembles up to `.else` or `.endif` if the value is above zero."),
  IFGE(".ifge", 1, 1, "value", "assemble if not negative", "Assembles up to `.else` or `.endif` if the value is not below zero."),
  IFLT(".iflt", 1, 1, "value", "assemble if negative", "Assembles up to `.else` or `.endif` if the value is below zero."),
  IFLE(".ifle", 1, 1, "value", "assemble if not positive", "Assembles up to `.else` or `.endif` if the value is not above zero."),
  IFDEF(".ifdef", 1, 1, "symbol", "assemble if defined", "Assembles up to `.else` or `.endif` if the symbol is defined above."),
  IFNDEF(".ifndef .ifnotdef", 1, 1, "symbol", "assemble if not defined", "Assembles up to `.else` or `.endif` unless the symbol is defined above."),
  IFB(".ifb", Directive.TEXTUAL, 0, "text", "assemble if blank", "Assembles up to `.else` or `.endif` if there is no text, as for a missing argument."),
  IFNB(".ifnb", Directive.TEXTUAL, 0, "text", "assemble if not blank", "Assembles up to `.else` or `.endif` if there is some text."),
  IFC(".ifc", Directive.TEXTUAL, 0, "text,text", "assemble if the same", "Assembles up to `.else` or `.endif` if the two texts are the same."),
  IFNC(".ifnc", Directive.TEXTUAL, 0, "text,text", "assemble if not the same", "Assembles up to `.else` or `.endif` if the two texts differ."),
  IFEQS(".ifeqs", 2, 2, "string,string", "assemble if the strings are equal", "Assembles up to `.else` or `.endif` if the two strings are the same."),
  IFNES(".ifnes", 2, 2, "string,string", "assemble if the strings differ", "Assembles up to `.else` or `.endif` if the two strings differ."),
  ELSEIF(".elseif", 1, 1, "value", "try another condition", "Assembles what follows if no branch has been taken and the value is not zero."),
  ELSE(".else .elsec", 0, 0, "", "assemble otherwise", "Assembles what follows if no branch has been taken."),
  ENDIF(".endif .endc", 0, 0, "", "end a condition", "Ends the innermost `.if`."),
  MACRO(".macro", Directive.TEXTUAL, 0, "name parameter=default,...", "define a macro", "The lines up to `.endm` are assembled at each call. In them `\\parameter` is an argument, `\\@` counts the calls, and `\\()` ends a parameter's name."),
  ENDM(".endm", 0, 0, "", "end a macro", "Ends the definition that `.macro` began."),
  EXITM(".exitm", 0, 0, "", "leave a macro", "Skips the rest of this expansion."),
  PURGEM(".purgem", 1, Directive.MANY, "name,...", "forget a macro", "Lets the name be defined again."),
  REPT(".rept .rep", 1, 1, "count", "repeat lines", "Assembles the lines up to `.endr` that many times."),
  IRP(".irp .irep", Directive.TEXTUAL, 0, "parameter,value,...", "repeat lines for each value", "Assembles the lines up to `.endr` once for each value, which `\\parameter` stands for."),
  IRPC(".irpc .irepc", Directive.TEXTUAL, 0, "parameter,text", "repeat lines for each character", "Assembles the lines up to `.endr` once for each character, which `\\parameter` stands for."),
  ENDR(".endr", 0, 0, "", "end a repetition", "Ends the innermost `.rept`, `.irp` or `.irpc`."),
  INCLUDE(".include", 1, 1, "\"file\"", "include a file", "Assembles the lines of a file here. It is sought beside this file, then beside the sources, in the current folder, and in the folders above this file."),
  END(".end", 0, 0, "", "end the file", "Skips the rest of the file."),
  ERROR(".error .err .abort", 0, 1, "\"message\"", "report an error", "Stops assembly with the message, unless it is skipped."),
  WARNING(".warning", 0, 1, "\"message\"", "report a warning", "Reports the message, unless it is skipped."),
  PRINT(".print", 1, 1, "\"message\"", "report a note", "Reports the message, unless it is skipped."),
  ATTRIBUTE(".type .size .extern .hidden .internal .protected", Directive.TEXTUAL, 0, "symbol,...", "describe a symbol", "It has no effect on the program."),
  REMARK(".file .ident .loc .line .version .func .endfunc .stabs .stabn .stabd .list .nolist .title .sbttl .psize .eject .noaltmacro", Directive.TEXTUAL, 0, "...", "inform other tools", "It has no effect on the program.");
  // spotless:on

  static final int MANY = Integer.MAX_VALUE;

  /** As the least number of operands: they are text, not expressions. */
  static final int TEXTUAL = -1;

  final List<String> names;
  final int least;
  final int most;
  private final String operands;
  private final String title;
  private final String description;

  Directive(String names, int least, int most, String operands, String title, String description) {
    this.names = List.of(names.split(" ", -1));
    this.least = least;
    this.most = most;
    this.operands = operands;
    this.title = title;
    this.description = description;
  }

  /** The bytes assembled for each value; zero unless they are always the same number. */
  public int unit() {
    return switch (this) {
      case BYTE, BYTES, ASCII, ASCIZ -> 1;
      case WYDE, SHORTS -> 2;
      case TETRA, LONGS, FLOAT -> 4;
      case OCTA, QUADS, DOUBLE -> 8;
      default -> 0;
    };
  }

  /** The multiple that its address is rounded up to, whatever its operands. */
  public int boundary() {
    return isFromMmixal() ? Math.max(1, unit()) : 1;
  }

  public boolean isFromMmixal() {
    return compareTo(OCTA) <= 0;
  }

  public boolean opensCondition() {
    return compareTo(IF) >= 0 && compareTo(IFNES) <= 0;
  }

  @Override
  public int nesting() {
    return switch (this) {
      case MACRO, REPT, IRP, IRPC -> 1;
      case ENDIF, ENDM, ENDR -> -1;
      default -> opensCondition() ? 1 : 0;
    };
  }

  /** Whether the statements after it may be in another section. */
  public boolean choosesSection() {
    return this == LOC || (compareTo(TEXT) >= 0 && compareTo(SUBSECTION) <= 0);
  }

  public boolean isConditional() {
    return compareTo(IF) >= 0 && compareTo(ENDIF) <= 0;
  }

  /** Whether its first operand is a symbol that it defines. */
  public boolean definesOperand() {
    return compareTo(SET) >= 0 && compareTo(LCOMM) <= 0;
  }

  /** Whether a symbol among its operands need not be defined anywhere. */
  public boolean onlyMentions() {
    return switch (this) {
      case PREFIX, ESPEC, GLOBAL, WEAK, FILE_LOCAL, IFDEF, IFNDEF, MACRO, PURGEM, ATTRIBUTE -> true;
      default -> false;
    };
  }

  @Override
  public String mnemonic() {
    return names.get(0);
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public String description() {
    return description
        + (names.size() == 1
            ? ""
            : " Also "
                + names.stream()
                    .skip(1)
                    .map(name -> "`" + name + "`")
                    .collect(Collectors.joining(", "))
                + ".");
  }

  @Override
  public List<String> operandForms() {
    return List.of(operands);
  }
}
