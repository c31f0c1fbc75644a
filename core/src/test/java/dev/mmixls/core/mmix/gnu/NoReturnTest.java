package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoReturnTest {
  private static boolean losesReturnAddress(String call, String rest) {
    String text = " .global f\nf BZ $0,1F\n " + call + "\n1H POP 1,0\n" + rest;
    List<Diagnostic> findings = Marked.in(Gnu.LANGUAGE, text.replace('↵', '\n')).findings();
    assertThat(findings).noneMatch(Diagnostic::isError);
    return findings.stream()
        .anyMatch(
            each ->
                each.code() == Code.RETURN_ADDRESS_LOST
                    && each.span().line() == 2 + call.split("↵").length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PUSHJ $1,__stack_chk_fail",
        "PUSHJ $1,abort",
        "PUSHGO $1,_exit",
        "GETA $2,__assert_fail↵ PUSHGO $1,$2,0",
        "PUSHJ $1,_ZSt17__throw_bad_allocv"
      })
  void aKnownFunctionDoesNotReturn(String call) {
    assertThat(losesReturnAddress(call, "")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "die TRAP 0,Halt,0",
        "die JMP die",
        "die JMP abort",
        "die PUSHJ $0,exit↵ POP",
        "die PUSHJ $0,b↵ POP↵b PUSHJ $0,c↵ POP↵c TRAP 0,Halt,0",
        "die PUSHJ $0,elsewhere",
        "die PUSHJ $0,elsewhere↵ .global g↵g POP"
      })
  void aRoutineWithNoWayOutDoesNotReturn(String routine) {
    assertThat(losesReturnAddress("PUSHJ $1,die", routine)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "g POP",
        "g JMP elsewhere",
        "g BZ $0,abort↵ POP",
        "g BZ $0,2F↵ PUSHJ $0,abort↵2H POP",
        "g PUSHJ $0,g↵ POP",
        "g GO $0,$0,0"
      })
  void anyOtherMay(String routine) {
    assertThat(losesReturnAddress("PUSHJ $1,g", routine)).isTrue();
  }

  @Test
  void aFunctionOfTheUsersIsJudgedByItsCode() {
    assertThat(losesReturnAddress("PUSHJ $1,err", "err POP")).isTrue();
  }

  @Test
  void aCallThatEndsAFunctionDoesNotSpoilTheNext() {
    String text = " .global f,g,h\nf PUSHJ $0,h\ng POP\nh BZ $0,1F\n TRAP 0,Halt,0\n1H POP\n";
    assertThat(Marked.in(Gnu.LANGUAGE, text).findings())
        .noneMatch(each -> each.code() == Code.RETURN_ADDRESS_LOST);
  }
}
