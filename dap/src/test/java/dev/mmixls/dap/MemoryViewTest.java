package dev.mmixls.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.junit.jupiter.api.Test;

class MemoryViewTest extends AdapterTest {
  private static final String PROGRAM =
      """
       LOC Data_Segment
       GREG @
      Arr OCTA 5,-1,Text,#4004000000000000
      Text BYTE "<é>",10,0
      Half WYDE 258
      Big OCTA 0
       LOC Big+(1<<30)
      After OCTA 7
       LOC #100
      p IS $2
      Main LDA p,Arr+8
       STCO 9,p,0
       STCO 3,Big
       TRAP 0,Halt,0
      """;
  private static final String MIX =
      """
       ORIG 1000
      TEXT ALF "HELLO"
      NODE CON 1000
      START ENT1 NODE
       STZ 0,1
       HLT
       END START
      """;

  private JsonObject find(String expression) {
    return client.ask("'mmixls/findMemory'", "expression: " + new JsonPrimitive(expression));
  }

  private String at(String expression, String format) {
    return "address: '%s', format: %s".formatted(text(find(expression), "address"), format);
  }

  private List<JsonObject> cells(String expression, String format, int rows) {
    return list(
            client.ask("'mmixls/memoryPage'", at(expression, format) + ", rows: " + rows), "rows")
        .stream()
        .flatMap(row -> list(row, "cells").stream())
        .toList();
  }

  private JsonObject cell(String expression, String format) {
    return cells(expression, format, 1).get(0);
  }

  private String storing(String expression, String format, String value) {
    return at(expression, format) + ", expression: " + new JsonPrimitive(value);
  }

  private void store(String expression, String format, String value) {
    client.ask("'mmixls/storeMemory'", storing(expression, format, value));
  }

  private String refusalToStore(String expression, String format, String value) {
    return client.refusal("'mmixls/storeMemory'", storing(expression, format, value));
  }

  private void enterMix() {
    run(MIX, "stopOnEntry: true, dialect: mixal");
    client.event("stopped");
  }

  @Test
  void itStartsAtDataAndChoosesFormatsByTheProgram() {
    enter(PROGRAM);
    JsonObject contents = client.ask("'mmixls/memoryContents'", "");
    assertThat(column(list(contents, "labels"), "name"))
        .containsExactly("Main", "Arr", "Text", "Half", "Big", "After");
    assertThat(contents.get("start")).isEqualTo(find("Arr"));
    assertThat(List.of("Arr", "Text", "Half", "Main"))
        .map(expression -> text(find(expression), "format"))
        .containsExactly("OCTAS", "TEXT", "WYDES", "TETRAS");
    assertThat(find("Arr[1]")).isEqualTo(find("Arr+8"));
  }

  @Test
  void eachFormatReadsTheSameBytes() {
    enter(PROGRAM);
    assertThat(column(cells("Arr", "OCTAS", 2), "text")).containsExactly("5", "-1");
    assertThat(column(cells("Arr", "TETRAS", 1), "text")).containsExactly("0", "5");
    assertThat(column(cells("Arr", "WYDES, isHex: true", 1), "text"))
        .containsExactly("#0000", "#0000", "#0000", "#0005");
    assertThat(column(cells("Text", "BYTES", 1), "text")).startsWith("60", "-61");
    assertThat(text(cell("Arr+24", "FLOATS"), "text")).isEqualTo("2.5");
    assertThat(text(cell("Arr+24", "SHORT_FLOATS"), "text")).isEqualTo("2.0625");
    assertThat(column(cells("Text", "TEXT", 1), "text"))
        .startsWith("<", "é", "a9", ">", "\\n", "\\0");
    assertThat(cell("Main+4", "TETRAS").get("readings").toString()).contains("ADDU");
  }

  @Test
  void labelsRegistersAndLinksAreMarkedWhereTheyLie() {
    enter(PROGRAM);
    go("next");
    assertThat(column(list(cell("p", "OCTAS"), "registers"), "name")).containsExactly("p ($2)");
    List<JsonObject> labels = list(cell("Text", "OCTAS"), "labels");
    assertThat(column(labels, "name")).containsExactly("Text", "Half");
    assertThat(column(labels, "offset")).containsExactly("0", "6");
    JsonObject link = list(cell("Arr+16", "OCTAS"), "links").get(0);
    assertThat(List.of(text(link, "place"), text(link, "isSure"))).containsExactly("Text", "true");
  }

  @Test
  void whatAMoveChangedIsMarkedInBothDirectionsAndInAnyFormat() {
    enter(PROGRAM);
    cells("Main", "TETRAS", 1);
    go("next");
    go("next");
    assertThat(column(cells("Arr", "OCTAS", 3), "was")).containsExactly("", "-1", "");
    assertThat(column(cells("Arr+8", "TETRAS", 1), "was")).containsExactly("-1", "-1");
    go("next");
    assertThat(column(cells("Arr", "OCTAS", 3), "was")).containsOnly("");
    assertThat(column(cells("Big", "TETRAS", 1), "was")).containsExactly("", "0");
    go("stepBack");
    assertThat(text(cell("Big", "OCTAS"), "was")).isEqualTo("3");
  }

  @Test
  void aValueIsStoredWholeOrNotAtAll() {
    enter(PROGRAM);
    store("Arr", "OCTAS", "6*7");
    store("Arr+8", "FLOATS", "-0.5");
    store("Arr+24", "SHORT_FLOATS", "-2");
    store("Text", "TEXT", "7");
    assertThat(refusalToStore("Arr+7", "BYTES", "256")).contains("does not fit");
    assertThat(refusalToStore("Arr", "OCTAS", "nowhere")).contains("not defined");
    assertThat(refusalToStore("Arr", "OCTAS", " ")).contains("Type a value");
    assertThat(refusalToStore("Arr", "OCTAS", "1.5")).contains("float");
    assertThat(refusalToStore("Arr", "FLOATS", "2f")).contains("not a floating point");
    assertThat(refusalToStore("Arr", "SHORT_FLOATS", "1e99")).contains("too large");
    assertThat(refusalToStore("Text", "TEXT", "é")).contains("one ASCII character");
    assertThat(refusalToStore("Arr", "WORDS", "1")).contains("format");
    assertThat(List.of("M8[Arr],d", "M8[Arr+8],f", "M4[Arr+24],f", "M1[Text],c"))
        .map(this::evaluate)
        .containsExactly("42", "-0.5", "-2.0", "'7'");
  }

  @Test
  void pagesReachAnyPartOfAHugeArrayAndStopAtTheEndOfMemory() {
    enter(PROGRAM);
    assertThat(column(cells("After-8", "OCTAS", 2), "place"))
        .containsExactly("Big+1073741816", "After");
    assertThat(column(cells("#7fffffffffffffff", "TEXT", 2), "address"))
        .hasSize(16)
        .endsWith(String.valueOf(Long.MAX_VALUE));
    assertThat(client.refusal("'mmixls/findMemory'", "expression: '-8'")).contains("no memory");
  }

  @Test
  void lookingCostsNoMemsAndSetsOffNoWatch() {
    enter(PROGRAM);
    String id = text(client.ask("dataBreakpointInfo", "name: After, frameId: 1"), "dataId");
    client.ask(
        "setDataBreakpoints",
        "breakpoints: [{accessType: readWrite, dataId: " + new JsonPrimitive(id) + "}]");
    assertThat(text(cell("After", "OCTAS"), "text")).isEqualTo("7");
    assertThat(go("next")).startsWith("step");
    assertThat(evaluate("mems,d")).isEqualTo("0");
  }

  @Test
  void mixWordsHaveBytesValueTextAndIndexRegisters() {
    enterMix();
    JsonObject word = cell("TEXT", "WORDS");
    assertThat(text(word, "text")).isEqualTo("+ 08 05 13 13 16");
    assertThat(word.getAsJsonArray("readings").toString()).contains("135582544", "HELLO");
    assertThat(column(list(cell("NODE", "WORDS"), "links"), "place")).containsExactly("TEXT");
    go("next");
    go("next");
    JsonObject node = cell("rI1", "WORDS");
    assertThat(column(list(node, "registers"), "name")).containsExactly("rI1");
    assertThat(text(node, "was")).isEqualTo("+ 00 00 00 15 40");
    assertThat(column(cells("4021", "WORDS", 2), "address")).containsExactly("4020", "4021");
    assertThat(client.refusal("'mmixls/findMemory'", "expression: '4022'")).contains("0 to 4021");
  }

  @Test
  void aMixWordThatIsUsedAsAFloatReadsAsOne() {
    run("X CON 0\nS FADD X\n HLT\n END S\n", "stopOnEntry: true, dialect: mixal");
    client.event("stopped");
    store("X", "WORDS", "1.5");
    assertThat(text(cell("X", "WORDS"), "text")).isEqualTo("+ 33 01 32 00 00");
    assertThat(cell("X", "WORDS").getAsJsonArray("readings").get(0).getAsString()).isEqualTo("1.5");
  }

  @Test
  void aMixWordIsTypedAsANumberOrAsBytes() {
    enterMix();
    for (String bytes : List.of("- 01 02 03 04 63", "- 00 00 00 00 00")) {
      store("NODE", "WORDS", bytes);
      assertThat(text(cell("NODE", "WORDS"), "text")).isEqualTo(bytes);
    }
    store("NODE", "WORDS", "65");
    assertThat(refusalToStore("NODE", "WORDS", "+ 1 2 3 4 64")).contains("0 to 63");
    assertThat(refusalToStore("NODE", "WORDS", "1073741824")).isNotEmpty();
    assertThat(text(cell("NODE", "WORDS"), "text")).isEqualTo("+ 00 00 00 01 01");
  }
}
