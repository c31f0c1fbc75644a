package dev.mmixls.core.mmix.gnu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.mmixls.core.Marked;
import dev.mmixls.core.ide.CallGraph;
import dev.mmixls.core.ide.Completions;
import dev.mmixls.core.ide.Cursor;
import dev.mmixls.core.ide.Navigation;
import dev.mmixls.core.ide.Outline;
import dev.mmixls.core.ide.Rename;
import dev.mmixls.core.model.Code;
import dev.mmixls.core.model.Diagnostic;
import dev.mmixls.core.model.Program;
import dev.mmixls.core.model.Symbol;
import dev.mmixls.core.text.Edit;
import dev.mmixls.core.text.Source;
import dev.mmixls.core.text.Span;
import dev.mmixls.core.text.Text;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditingTest {
  private static Marked gnu(String marked) {
    return Marked.in(Gnu.LANGUAGE, marked);
  }

  private static void assertRenames(String marked) {
    Marked source = gnu(marked);
    assertThat(new Rename(source.cursor()).to("other"))
        .extracting(Edit::span)
        .containsExactlyInAnyOrderElementsOf(source.spans());
  }

  private static void assertWarns(String marked, Code code) {
    Marked source = gnu(marked);
    assertThat(source.findings())
        .allMatch(each -> each.code() == code)
        .extracting(Diagnostic::span)
        .isEqualTo(source.spans());
  }

  @Test
  void renamingReachesMacroBodiesArgumentsAndSkippedCode() {
    assertRenames(
        """
         .macro load r,from
         LDO \\r,\\from
         STO \\r,«cell»
         .endm
         .global «cell»
        «cell»: OCTA
         load $1,«ce‸ll»+8
         .if 0
         LDO $2,«cell»
         .endif
         .size «cell»,.-«cell»
        """);
    assertRenames(
        " .macro m «r»:req,by=1\n"
            + "x\\«r»\\(): ADD $\\«‸r»,$\\«r»,\\by\n"
            + " .endm\n"
            + " m by=2,«r»=3\n"
            + " m 4\n");
    assertRenames(" .set «n»,1\n .byte «‸n»\n .set «n»,«n»+1\n");
    assertRenames(" .macro «m»\n .endm\n «‸M»\n .purgem «m»\n");
  }

  @Test
  void theNameAfterIncludeLeadsToItsFile() {
    Marked source = gnu(" .include \"de‸fs\"\n");
    Program program =
        new Program(
            source.analysis().program().sources(),
            Map.of(new Program.Include(Marked.FILE, "defs"), new Source("lib/defs", Text.of(""))),
            false,
            false);
    assertThat(
            Navigation.definition(
                new Cursor(Gnu.LANGUAGE.analyse(program, null), Marked.FILE, source.caret())))
        .isEqualTo(new Span("lib/defs", 0, 0, 0));
  }

  @Test
  void aNameThatAMacroBuildsIsFoundButNotRenamed() {
    Marked source = gnu(" .macro m n\n«x\\n\\()»: SWYM\n .endm\n m 1\n JMP ‸x1\n");
    assertThat(Navigation.definition(source.cursor()).first())
        .isEqualTo(source.spans().get(0).first());
    assertThatThrownBy(() -> new Rename(source.cursor())).hasMessageContaining("builds this name");
  }

  @Test
  void anErrorInAMacroPointsToTheCallAndTheBody() {
    Marked source = gnu(" .macro m a\n SET $1,«\\a»\n .endm\n «m -1»\n");
    Diagnostic error = source.findings().get(0);
    assertThat(List.of(error.related().get(0).span(), error.span())).isEqualTo(source.spans());
  }

  @Test
  void hoverShowsExpansionsValuesAndTheLibrary() {
    assertThat(gnu(" .macro m a\n SET $1,\\a\n .endm\n ‸m 2\n").hover())
        .contains("m a", "SET $1,2");
    assertThat(gnu(" .byte 1<<2‸+1\n").hover()).contains("= 5");
    assertThat(gnu(" ‸geta $1,x\n .data\nx OCTA\n").hover()).contains("SETL $1,0", "INCH $1,#2000");
    assertThat(gnu("main PUSHJ $1,‸printf\n").hover()).contains("built into mmixls");
    assertThat(gnu("main PUSHJ $1,‸elsewhere\n").hover()).contains("External");
  }

  @ParameterizedTest
  @CsvSource({
    "$1,parameter 2",
    "$0,result",
    "$2,17th",
    "$254,stack pointer",
    "$253,frame pointer",
    "$252,static chain",
    "$251,structure",
    "$248,exception",
    "$240,GNU ABI"
  })
  void hoverNamesTheRoleOfARegister(String register, String role) {
    assertThat(gnu("main SET $2,$1\n SET $3,‸" + register + "\n POP 1,0\n").hover()).contains(role);
    assertThat(gnu("Main SET $3,‸" + register + "\n").hover()).doesNotContain(role);
  }

  @Test
  void theOutlineAndCallGraphNameFunctionsAndNotCompilerLabels() {
    Marked source = gnu(" .global f\nf IS @\nL:4 IS @\n PUSHJ $1,g\n ‸BZ $1,L:4\n POP\ng POP\n");
    CallGraph graph = new CallGraph(source.analysis());
    assertThat(Outline.of(source.analysis(), Marked.FILE))
        .extracting(Outline::name)
        .containsExactly("f", "g");
    assertThat(graph.calleesOf(graph.routineAt(source.cursor())).keySet())
        .extracting(Symbol::name)
        .containsExactly(":g");
  }

  @Test
  void completionOffersDirectivesMacrosAndLaterSymbols() {
    assertThat(Completions.at(gnu(" .macro mine\n .endm\n m‸\n").cursor()).suggestions())
        .extracting(Completions.Suggestion::label)
        .contains("mine", ".p2align", "MUL");
    assertThat(Completions.at(gnu("1: SWYM\n bz $1, ‸\nlater: SWYM\n").cursor()).suggestions())
        .extracting(Completions.Suggestion::label)
        .contains("later", "1b")
        .doesNotContain("1B");
    assertThat(Completions.at(gnu(" .ascii \"a‸\"\n").cursor()).suggestions()).isEmpty();
  }

  @Test
  void aFunctionMustRestoreItsStackAndFramePointers() {
    assertWarns(
        """
        main SUBU $254,$254,16
         BZ $0,1f
         «POP 1,0»
        1: ADDU $254,$254,16
         POP 1,0
         .global lost,kept,pushes
        lost SET $253,$254
         «POP 0,0»
        kept SUBU $254,$254,8
         STOU $253,$254,0
         ADDU $253,$254,8
         SUBU $254,$254,$0
         LDO $1,elsewhere
         SUBU $254,$253,8
         LDOU $253,$254,0
         INCL $254,8
         POP 0,0
        pushes SWYM
        2: SUBU $254,$254,8
         SUB $0,$0,1
         BP $0,2b
         POP 0,0
        """,
        Code.STACK_NOT_RESTORED);
  }

  @Test
  void theScratchRegisterMustNotLiveAcrossAFarJump() {
    assertWarns(
        """
        Main GETA $255,Main
         BZ $1,near
        near TRAP 0,Fputs,StdOut
         GETA $255,Main
         «JMP far»
         .global other
        other SET $255,1
         «PUSHJ $0,elsewhere»
         TRAP
         .section .text.far
        far TRAP 0,Fputs,StdOut
         JMP Main
        """,
        Code.SCRATCH_REGISTER_LIVE);
  }

  @Test
  void theLintsOfMmixalApplyToo() {
    assertWarns("main PUSHJ $1,puts\n «POP 1,0»\n", Code.RETURN_ADDRESS_LOST);
    assertWarns("main SET $2,0\n PUSHJ $1,exit\n .asciz \"x\"\n", Code.FALLS_THROUGH);
  }
}
