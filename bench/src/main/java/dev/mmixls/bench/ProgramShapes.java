package dev.mmixls.bench;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Programs of 50,000 lines that are unlike {@link EditorBenchmark#program}. Each has the same first
 * lines as that, and one of its routines in the middle, so that the same edits can be made.
 */
final class ProgramShapes {
  private static final String START =
      """
      \tLOC\t#100
      Main\tSWYM\t* a comment
      \tTRAP\t0,Halt,0
      S0\tPOP\t1,0
      Code\tIS\t@
      \tLOC\tData_Segment
      \tGREG\t@
      Count\tOCTA\t0
      Table\tOCTA\t1,2,3,4
      Text\tBYTE\t"Hello",10,0
      \tLOC\tCode
      x\tIS\t$0
      y\tIS\t$1
      saved\tIS\t$2
      t\tIS\t$3
      """;

  private static final String MIDDLE =
      """
      \tPREFIX\t:S2501:
      n\tIS\t$0\tthe argument
      back\tIS\t$1
      :S2501\tGET\tback,:rJ
      1H\tSUB\t$3,n,101+1
      \tBN\t$3,2F
      \tPUSHJ\t$2,:S0
      \tPBP\t$2,1B
      2H\tPUT\t:rJ,back
      \tPOP\t1,0
      \tPREFIX\t:
      """;

  private static final String STEPS =
      """
      LoopNUMBER\tLDO\tt,Count
      \tADD\ty,y,t
      \tSTO\ty,Table+8
      \tCMP\tt,x,y
      \tBN\tt,SkipNUMBER
      \tSET\tt+1,x
      \tPUSHJ\tt,S0
      \tADD\ty,y,t
      SkipNUMBER\tSUB\tx,x,1\tone less to do
      \tPBP\tx,LoopNUMBER
      """;

  private static final String ENTRY = "RNUMBER\tGET\tsaved,rJ\n\tSET\ty,0\n";
  private static final String EXIT = "\tPUT\trJ,saved\n\tPOP\t1,0\n";

  private static final String PRINT =
      """
      \tLDA\t$255,Text
      \tTRAP\t0,Fputs,StdOut
      \tDIV\tx,y,10
      \tSET\tt+1,x
      \tPUSHJ\tt,RBEFORE
      \tSET\tx,t
      """;

  private static final String DATA =
      """
      NameNUMBER\tBYTE\t"The name of item NUMBER",10,0
      NodeNUMBER\tOCTA\tNameNUMBER,NodeBEFORE
      \tTETRA\t1,2,3,NUMBER
      \tWYDE\t#ffff,NUMBER,0,0
      \tBYTE\t1,2,3,4,5,6,7,8
      """;

  /** The assembler warns of the first line, and a lint finds the second. */
  private static final String MISTAKES = "\tADD\ty,y,300\n\tADD\tx,x,$9\n";

  private ProgramShapes() {}

  static Map<String, String> byName() {
    Map<String, String> programs = new LinkedHashMap<>();
    programs.put("no scopes", halves(1_250, i -> numbered(ENTRY + STEPS + PRINT + EXIT, i)));
    programs.put("two long routines", halves(1, ProgramShapes::longRoutine));
    programs.put("mostly data", halves(1, ProgramShapes::codeAndData));
    programs.put("1,000 warnings", halves(1_240, ProgramShapes::oftenMistaken));
    return programs;
  }

  private static String longRoutine(int number) {
    return numbered(ENTRY, number) + repeated(2_500 * number, 2_500, STEPS) + EXIT;
  }

  private static String codeAndData(int number) {
    return numbered(ENTRY, number)
        + repeated(500 * number, 500, STEPS)
        + EXIT
        + numbered("CodeNUMBER\tIS\t@\n\tLOC\tData_Segment+(NUMBER+1)<<24\n", number)
        + repeated(4_000 * number, 4_000, DATA)
        + numbered("\tLOC\tCodeNUMBER\n", number);
  }

  private static String oftenMistaken(int number) {
    return numbered(ENTRY + STEPS + PRINT + (number % 5 == 0 ? MISTAKES : "") + EXIT, number);
  }

  private static String halves(int count, IntFunction<String> part) {
    return START + joined(0, count, part) + MIDDLE + joined(count, count, part);
  }

  private static String repeated(int first, int count, String lines) {
    return joined(first, count, number -> numbered(lines, number));
  }

  private static String joined(int first, int count, IntFunction<String> part) {
    return IntStream.range(first, first + count).mapToObj(part).collect(Collectors.joining());
  }

  private static String numbered(String lines, int number) {
    return lines
        .replace("NUMBER", String.valueOf(number))
        .replace("BEFORE", String.valueOf(Math.max(0, number - 1)));
  }
}
