# SYNTAX TEST "source.mmix-gas"
main:   ldo $1, table + 0x10 ! remark
# <----- entity.name.function.mmix-gas
#       ^^^ keyword.control.instruction.mmix-gas
#           ^^ variable.language.register.mmix-gas
#                       ^^^^ constant.numeric.mmix-gas
#                            ^^^^^^^^ comment.line.mmix-gas
        .ascii "50% \"off\"" /* note */; JMP 1b
#       ^^^^^^ keyword.other.directive.mmix-gas
#              ^^^^^^^^^^^^^ string.quoted.mmix-gas
#                            ^^^^^^^^^^ comment.block.mmix-gas
#                                        ^^^ keyword.control.instruction.mmix-gas
#                                            ^^ entity.name.function.mmix-gas
L:4     IS  \count+#ff
#       ^^ keyword.other.directive.mmixal
#           ^^^^^^ variable.parameter.mmix-gas
#                  ^^^ constant.numeric.mmix-gas
