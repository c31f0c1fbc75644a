package dev.mmixls.core.ide;

import static org.assertj.core.api.Assertions.assertThat;

import dev.mmixls.core.Marked;
import dev.mmixls.core.model.Occurrence;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NavigationTest {
  private static void assertDefinition(String marked) {
    Marked source = Marked.of(marked);
    assertThat(Stream.ofNullable(Navigation.definition(source.cursor()))).isEqualTo(source.spans());
  }

  private static void assertReferences(String marked) {
    Marked source = Marked.of(marked);
    assertThat(Navigation.references(source.cursor(), true))
        .extracting(Occurrence::span)
        .isEqualTo(source.spans());
  }

  @Test
  void findsEverySpellingOfANameAndNoNamesake() {
    assertReferences(
        """
        n     IS     $1
              PREFIX Geo:
              PREFIX Point:
        «n»   IS     $7
              SET    «‸n»,:n
              PREFIX :Geo:
              SET    «Point:n»,«:Geo:Point:n»+1
              PREFIX :
        Main  SET    «Geo:Point:n»,n
        """);
  }

  @Test
  void aPrefixNeedsNoFinalColon() {
    assertDefinition(
        """
              PREFIX Geo
        «n»   IS     $7
              PREFIX :
        Main  SET    Geon‸,1
        """);
  }

  @Test
  void aLocalLabelOwnsTheUsesBetweenItsNeighbours() {
    assertReferences(
        """
        2H    JMP    «2F»
              JMP    2B
        «‸2H» JMP    2B
              JMP    «2B»; JMP 2F
        2H    JMP    «2B»
        """);
  }

  @Test
  void aForwardLocalSkipsItsOwnLine() {
    assertDefinition("2H JMP 2‸F\n«2H» JMP 2B");
  }

  @Test
  void aRedefinedSymbolIsPredefinedUntilThen() {
    assertDefinition(" SET $1,‸Halt\nHalt SWYM");
    assertReferences(" SET $1,Halt\n«Halt» SWYM\n JMP «‸Halt»");
  }

  @Test
  void worksInAStatementThatIsBeingTyped() {
    assertDefinition("«n» IS $1\n ADD $1,‸n+");
  }

  @Test
  void findsTheUsesOfAnExternalSymbol() {
    assertReferences(" JMP «‸Far»\n OCTA «:Far» Far");
  }
}
