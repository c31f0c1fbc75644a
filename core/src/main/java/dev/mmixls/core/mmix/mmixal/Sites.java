package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.mmix.isa.Mnemonic;
import dev.mmixls.core.mmix.isa.Predefined;
import dev.mmixls.core.mmix.isa.Predefined.Group;
import dev.mmixls.core.mmix.isa.Slot;
import dev.mmixls.core.mmix.isa.SpecialRegister;
import dev.mmixls.core.model.Operation;
import dev.mmixls.core.model.Site;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.model.Symbol.Kind;
import dev.mmixls.core.model.Value;
import dev.mmixls.core.text.Encoding;
import dev.mmixls.core.text.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Works out from the text before the cursor what belongs at it. */
final class Sites {
  private static final Set<Kind> PURE = Set.of(Kind.CONSTANT, Kind.DATA_LABEL, Kind.CODE_LABEL);
  private static final int REGISTERS_OFFERED = 16;

  private Sites() {}

  static Site at(String line, int column) {
    String text = line.substring(0, column);
    int wordEnd = Characters.skipWord(line, column);
    for (int start = Characters.at(text, 0) == Text.BYTE_ORDER_MARK ? 1 : 0; ; ) {
      int labelEnd = Characters.skipToBlank(text, start);
      int opcodeStart = Characters.skipBlanks(text, labelEnd);
      int opcodeEnd = Characters.skipToBlank(text, opcodeStart);
      if (Characters.skipWord(text, start) < labelEnd
          || Characters.skipWord(text, opcodeStart) < opcodeEnd) {
        return plain(Site.Field.TEXT, column, column);
      }
      if (opcodeEnd == column) {
        return labelEnd == column
            ? plain(Site.Field.LABEL, start, wordEnd)
            : plain(Site.Field.OPCODE, opcodeStart, wordEnd);
      }
      Operation operation = Operations.named(text.substring(opcodeStart, opcodeEnd));
      int fieldStart = Characters.skipBlanks(text, opcodeEnd);
      List<Token> tokens = OperandLexer.scan(text, fieldStart, Encoding.WINDOWS_1252);
      int fieldEnd = tokens.isEmpty() ? fieldStart : tokens.get(tokens.size() - 1).end();
      if (fieldEnd == column
          && operation != null
          && (tokens.isEmpty() || OperandParser.startsOperand(tokens.get(0)))) {
        return inOperands(text, tokens, operation, wordEnd);
      }
      start = Characters.skipBlanks(text, fieldEnd) + 1;
      if (Characters.at(text, start - 1) != ';') {
        return plain(Site.Field.TEXT, column, column);
      }
    }
  }

  private static Site plain(Site.Field field, int start, int end) {
    return new Site(field, start, end, null, 0, Set.of(), List.of(), false);
  }

  private static Site inOperands(
      String text, List<Token> tokens, Operation operation, int wordEnd) {
    int operand = (int) tokens.stream().filter(token -> token.sign().equals(",")).count();
    int start = text.length();
    while (start > 0
        && (Characters.isInWord(text.charAt(start - 1))
            || "$#".indexOf(text.charAt(start - 1)) >= 0)) {
      start--;
    }
    if (!tokens.isEmpty()
        && "\"'".indexOf(text.charAt(tokens.get(tokens.size() - 1).start())) >= 0) {
      return plain(Site.Field.TEXT, text.length(), text.length());
    }
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    List<Symbol> builtIns = new ArrayList<>();
    boolean ahead = operation == Directive.OCTA;
    if (operation instanceof Mnemonic mnemonic) {
      for (List<Slot> shape : mnemonic.form().shapes()) {
        if (operand < shape.size()) {
          offer(mnemonic, shape.get(operand), kinds, builtIns);
          ahead |= shape.get(operand).takes() == Slot.Takes.TARGET;
        }
      }
    } else {
      offer((Directive) operation, kinds, builtIns);
    }
    return new Site(
        Site.Field.OPERAND,
        start,
        wordEnd,
        operation,
        operand,
        kinds,
        builtIns.stream().distinct().toList(),
        ahead);
  }

  private static void offer(Mnemonic mnemonic, Slot slot, Set<Kind> kinds, List<Symbol> builtIns) {
    Group group =
        switch (slot) {
          case X_SPECIAL, YZ_SPECIAL -> Group.SPECIAL_REGISTER;
          case Y_ROUNDING -> Group.ROUNDING_MODE;
          case Y_ANY -> mnemonic == Mnemonic.TRAP ? Group.TRAP : null;
          case Z_ANY -> mnemonic == Mnemonic.TRAP ? Group.HANDLE : null;
          default -> null;
        };
    if (group != null) {
      predefined(group, builtIns);
      builtIns.removeIf(
          symbol ->
              slot == Slot.X_SPECIAL
                  && !SpecialRegister.BY_CODE.get((int) symbol.value().bits()).isWritable());
      kinds.addAll(group == Group.HANDLE ? Set.of(Kind.CONSTANT) : Set.of());
      return;
    }
    Slot.Takes takes = mnemonic == Mnemonic.TRAP ? Slot.Takes.NUMBER : slot.takes();
    if (takes != Slot.Takes.NUMBER && takes != Slot.Takes.TARGET) {
      registers(kinds, builtIns);
    }
    switch (takes) {
      case REGISTER -> {}
      case TARGET ->
          kinds.addAll(
              mnemonic == Mnemonic.GETA
                  ? Set.of(Kind.CODE_LABEL, Kind.DATA_LABEL)
                  : Set.of(Kind.CODE_LABEL));
      case ADDRESS -> kinds.addAll(PURE);
      default -> {
        kinds.add(Kind.CONSTANT);
        if (mnemonic != Mnemonic.TRAP && (slot.bytes() > 1 || slot == Slot.Z_OR_IMMEDIATE)) {
          predefined(Group.CONSTANT, builtIns);
          predefined(Group.FILE_MODE, builtIns);
        }
      }
    }
  }

  private static void offer(Directive directive, Set<Kind> kinds, List<Symbol> builtIns) {
    if (directive == Directive.IS || directive == Directive.LOCAL) {
      registers(kinds, builtIns);
    }
    if (directive != Directive.LOCAL
        && directive != Directive.PREFIX
        && directive != Directive.ESPEC) {
      kinds.addAll(PURE);
      List.of(Group.ADDRESS, Group.CONSTANT, Group.FILE_MODE)
          .forEach(group -> predefined(group, builtIns));
    }
  }

  private static void predefined(Group group, List<Symbol> builtIns) {
    Predefined.ALL.stream()
        .filter(symbol -> symbol.group() == group)
        .map(Predefined::symbol)
        .forEach(builtIns::add);
  }

  private static void registers(Set<Kind> kinds, List<Symbol> builtIns) {
    kinds.add(Kind.REGISTER);
    IntStream.concat(IntStream.range(0, REGISTERS_OFFERED), IntStream.of(255))
        .forEach(
            number ->
                builtIns.add(
                    new Symbol(
                        "$" + number, Kind.REGISTER, Value.register(number), null, null, "")));
  }
}
