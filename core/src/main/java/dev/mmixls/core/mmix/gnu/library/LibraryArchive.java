package dev.mmixls.core.mmix.gnu.library;

/**
 * The members of the library for the usual ABI, assembled as far as they can be before linking, as
 * in {@code libc.a}. Opening the jar and assembling their sources would double the time of a short
 * run. {@code .code} gives the words of finished instructions; any other line is ordinary source.
 * The words hold only if every GETA of a member's data is expanded, as it is in the usual layout.
 *
 * <p>Change the sources, not these texts: {@code LibraryArchiveTest} then prints the new ones.
 */
public final class LibraryArchive {

  private static final String START =
      """
       .bss
       .p2align 3
       .space 16
       .text
      Main: .code e0fe6000
       GETA $2,_ctors_end
       GETA $3,_ctors_start
       .code f0000004 27020208 8f040200 bf040400 32040203 4504fffc c1040000 c1050100
       .code f7140006
       PUSHJ $3,main
       .code c1040300
       PUSHJ $3,exit
       .code 00000000
      """;

  private static final String EXIT =
      """
       .bss
       .p2align 3
       .space 16
       .text
       .weak exit
      exit:
       GETA $1,_dtors_start
       GETA $2,_dtors_end
       .code f0000004 8f030100 23010108 bf030300 32030102 4103fffc c1ff0000 00000000
       .weak abort
      abort:
       .code f4ff0004 00000702 e3ff0086 00000000
       .asciz "abort() was called\\n"
      """;

  private static final String ATEXIT =
      """
       .bss
       .p2align 3
       .space 16
       .text
       .weak atexit
      atexit:
       GETA $1,count
       .code 8f020100 33030220 42030007 23020201 af020100 2c020201 af000200 e3000000
       .code f8010000 35000001 f8010000
      handle: .code fe000004
       GETA $1,count
       .code f0000006 2c030201 8f030300 27020201 af020100 bf030300 8f020100 4b02fffa
       .code f6040000 f8000000
       .section .dtors.atexit
       OCTA handle
       .bss
       .p2align 3
      count: .space 264
      """;

  private static final String STDIO =
      """
       .bss
       .p2align 3
      block: .space 16
       .text
       .weak putchar
      putchar:
       GETA $1,character
       .code a3000100 e3020001
       GETA $255,block
       .code af01ff00 af02ff08 00000601 c90000ff 6000ffff f8010000
       .weak puts
      puts:
       .code c1ff0000 00000701 f4ff0014 00000701 c100ff00 f8010000
       .weak getchar
      getchar:
       GETA $1,character
       .code e3020001
       GETA $255,block
       .code af01ff00 af02ff08 00000300 83000100 35020001 6000ff02 f8010000
       .asciz "\\n"
       .bss
      character: .space 1
      """;

  private static final String STRING =
      """
       .bss
       .p2align 3
       .space 16
       .text
       .weak strlen
      strlen:
       .code 35010001 23010101 82020001 5b02fffe c1000100 f8010000
       .weak memcpy
      memcpy:
       .weak memmove
      memmove:
       .code 32030001 4403000c e3030000 f0000004 82040103 a2040003 23030301 32040302
       .code 5104fffc f8010000 27020201 82040102 a2040002 5b02fffd f8010000
       .weak memset
      memset:
       .code f0000003 27020201 a2010002 5b02fffe f8010000
       .weak memcmp
      memcmp:
       .code e3030000 e3040000 32050302 48050006 82040003 82050103 23030301 24040405
       .code 5304fffa c1000400 f8010000
      """;

  private static final String PRINTF =
      """
       .bss
       .p2align 3
      block: .space 16
       .text
       .weak printf
      printf:
       GETA $16,saved
       .code af011000 af021008 af031010 af041018 af051020 af061028 af071030 af081038
       .code af091040 af0a1048 af0b1050 af0c1058 af0d1060 af0e1068 af0f1070 e3010000
       .code e3020000 c1090000 83070000 23000001 42070003 310f0725 5b0ffffc 260a0009
       .code 270a0a01
       GETA $255,block
       .code af09ff00 af0aff08 00000601 2202020a 42070133 e3030000 f4090133 83070000
       .code 23000001 e3080000 82100908 42100009 23080801 300f0710 5b0ffffc e30f0001
       .code 3a0f0f08 3f0f0f01 c003030f f1fffff4 e3040000 310f072a 4a0f0013
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c041001 23010108 3b040420 3d040420 83070000
       .code 23000001 f0000005 2a040404 28040410 83070000 23000001 27100730 330f100a
       .code 410ffffa 710f0401 c003030f 340f0004 6004040f 35050001 310f072e 4a0f001b
       .code 83070000 23000001 e3050000 310f072a 4a0f0013
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c051001 23010108 3b050520 3d050520 83070000
       .code 23000001 f0000005 2a050505 28050510 83070000 23000001 27100730 330f100a
       .code 410ffffa e3060020 f0000008 310f0630 e3060030 63060f38 f0000002 e3060000
       .code 83070000 23000001 310f0768 430ffff8 310f076c 430ffffa 310f077a 430ffff8
       .code 310f076a 430ffff6 310f0774 430ffff4 f40b00db e30c0000 e30d0000
       GETA $9,digits_end
       .code e30e000a 310f0764 420f0044 310f0769 420f0042 310f0775 420f0057 e30e0008
       .code 310f076f 420f0054 e30e0010 310f0778 420f0051 310f0758 420f004f 310f0770
       .code 420f004b 310f0773 420f0022 310f0763 420f0013 420700bb 310f0725 420f0019
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c081001 23010108 27090902 e30f0025 a30f0900
       .code a3070901 e30a0002 f000006e
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c071001 23010108 27090901 a3070900 e30a0001
       .code f0000061
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c091001 23010108 f40f009b 6209090f e30a0000
       .code 320f0a05 480f0053 820f090a 420f0051 230a0a01 f1fffffb
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c081001 23010108 3a080806 3c080806 c90f0308
       .code 7b100f01 c90f0304 6b100f02 61100803 220b0b10 7b0c1001 360f0008 6008080f
       .code f0000019 e3060000 c1030310
       GETA $16,saved
       .code 310f0178 400f0002 2710fe78 8c081001 23010108 3a080806 3e080806 c90f0310
       .code 420f000a 310f0775 420f0008 310f076f 420f0006 7b0c0802 310f0758 730f0f02
       .code 220b0b0f 230b0b04 310f0758 e3060057 63060f37 f7010000 e30a0000 f000000a
       .code 1e08080e fe100006 310f100a 680f0f06 610f0f30 2210100f 27090901 a3100900
       .code 230a0a01 5b08fff7 c10d0500 610d0501 240d0d0a 610d0d00 c90f0310 420f0004
       .code 310f076f c00f0f0d 630d0f01 c90f0303 310f0f02 4a0f0006 48050005 240f040a
       .code 240f0f0c 30100f0d 640d100f 2404040a 2404040c 2404040d 4603000e f40f003e
       .code e3100001 f000000a 25040401
       GETA $255,block
       .code af0fff00 af10ff08 00000601 22020210 4504fff7
       GETA $255,block
       .code af0bff00 af0cff08 00000601 2202020c f40f002a e3100001 f000000a 250d0d01
       GETA $255,block
       .code af0fff00 af10ff08 00000601 22020210 450dfff7
       GETA $255,block
       .code af09ff00 af0aff08 00000601 2202020a f40f0014 e3100001 f000000a 25040401
       GETA $255,block
       .code af0fff00 af10ff08 00000601 22020210 4504fff7 f1fffebe c1000200 f8010000
       BYTE "-0+ #",0
       .p2align 2
       BYTE "  +-0x0X"
       BYTE " "
       .p2align 2
       BYTE "0"
       .p2align 2
       BYTE "(null)",0
       .bss
      saved: .space 120
       .space 24
      digits_end:
      """;

  private LibraryArchive() {}

  public static String member(String file) {
    return switch (file) {
      case "start" -> START;
      case "exit" -> EXIT;
      case "atexit" -> ATEXIT;
      case "stdio" -> STDIO;
      case "string" -> STRING;
      case "printf" -> PRINTF;
      default -> throw new IllegalArgumentException(file);
    };
  }
}
