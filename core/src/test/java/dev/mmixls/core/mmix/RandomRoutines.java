package dev.mmixls.core.mmix;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * A random MMIXAL program of routines and data, and random edits to it. Most versions assemble, and
 * are full of what the lints look for.
 */
public final class RandomRoutines {
  private static final int ROUTINES = 5;
  private static final Pattern CHOICE = Pattern.compile("<([^<>]*)>");

  private static final List<String> START =
      List.of(
          " LOC Data_Segment",
          " GREG @",
          "D0 OCTA 1,R1",
          "D1 BYTE \"text\",0",
          "D2 OCTA D1,4",
          "D3 BYTE \"a\\n\"",
          "D4 TETRA 5",
          "g GREG 0",
          "x IS $1",
          " LOC #100");

  /** Between angle brackets is a choice, or else a number below five. */
  private static final List<String> INSTRUCTIONS =
      List.of(
          " SET $<>,<0|1|$0|$2|:g|:x>",
          " SET $<>,<0|1|$0|$2|:g|:x>",
          " <ADD|SUB|MUL|XOR|DIV|AND|CMP> $<>,$<>,<$<>|0|3>",
          " ADD <:g|$254|$70|$255|:x>,<$70|:g|$1|$130>,<1|300>",
          " <LDO|STO|LDA|LDB|STT> <$<>|$255>,:D<><||+1|+8>",
          " <LDO|STO> $<>,$<>,0",
          " <BZ|BNZ|PBP|BNP> $<0|1>,<1F|1B|2F|2B|1F|@+8>",
          " BZ $0,1F; BNZ $0,2F",
          " JMP <1F|2F|1B|:R<>|:Main>",
          " PUSHJ <$<>|$<>|$70|$255>,:R<>",
          " SET $3,$0; PUSHJ $2,:R<>",
          " <PUSHGO|GO> $<>,$<>,0",
          " GET $<>,:rJ",
          " PUT :rJ,$<>",
          " POP <0|1|1|2>,<0|0|0|1>",
          " <LDA $255,:D<>|GETA $255,:R<>|SET $255,$0>; TRAP 0,<:Fputs|:Fgets|:Fwrite>,<0|1>",
          " TRAP 0,<:Halt|:Fputs|20>,<0|1>",
          "<1H|2H> SWYM");

  private static final List<String> RARITIES =
      List.of(
          "L<><><> <SWYM|IS @|IS :R0|BYTE \"s\"|OCTA :Main|GREG @>",
          " <BYTE 1|BYTE \"b\\n\",0|WYDE 92|TETRA 0|OCTA 1F,:R<>|OCTA :D<>|OCTA @>",
          " GREG <@|0|:D2>",
          " LOC <@+4|@+#100|@-4|#8000|#200|:Data_Segment+#100>",
          " PREFIX <:|:P:|Q:>",
          " <UNSAVE $255|TRIP 1,2,3|PUT :rG,40|SWYM 1,2,3 +4|SET $1,&:D0>",
          "# <> \"other.mms\"",
          "% a remark");

  private final Random random;
  private final List<String> lines = new ArrayList<>(START);

  public RandomRoutines(long seed) {
    random = new Random(seed);
    int main = random.nextInt(ROUTINES);
    for (int routine = 0; routine < ROUTINES; routine++) {
      if (routine == main) {
        addRoutine(":Main", " TRAP 0,:Halt,0");
      }
      addRoutine(":R" + routine, " POP 1,0");
    }
  }

  private void addRoutine(String name, String end) {
    lines.addAll(List.of(name + " SWYM", "1H SWYM"));
    for (int count = random.nextInt(8); count > 0; count--) {
      lines.add(oneOf(INSTRUCTIONS));
    }
    lines.addAll(List.of("2H SWYM", "1H" + end));
  }

  /** Adds, removes or replaces a line, though never one whose name others need. */
  public void edit() {
    int line = 1 + random.nextInt(lines.size() - 1);
    int kind = random.nextInt(4);
    if (kind < 2 && !lines.get(line).matches("[:Dgx].*") && line < lines.size() - 2) {
      lines.remove(line);
    }
    if (kind > 0) {
      lines.add(
          line, oneOf(line < START.size() || random.nextInt(4) == 0 ? RARITIES : INSTRUCTIONS));
    }
  }

  private String oneOf(List<String> patterns) {
    String line = patterns.get(random.nextInt(patterns.size()));
    while (CHOICE.matcher(line).find()) {
      line = CHOICE.matcher(line).replaceAll(choice -> choose(choice.group(1)));
    }
    return line;
  }

  private String choose(String choices) {
    String[] all = choices.split("\\|", -1);
    return choices.isEmpty()
        ? String.valueOf(random.nextInt(ROUTINES))
        : all[random.nextInt(all.length)].replace("\\", "\\\\").replace("$", "\\$");
  }

  public String text() {
    return String.join("\n", lines);
  }
}
