% SYNTAX TEST "source.mmixal"
Geo:x   ADD     $1,n+2,#ff  ADD is a comment here
% <----- entity.name.function.mmixal
%       ^^^ keyword.control.instruction.mmixal
%               ^^ variable.language.register.mmixal
%                   ^ keyword.operator.mmixal
%                      ^^^ constant.numeric.mmixal
%                           ^^^^^^^^^^^^^^^^^^^^^ comment.line.mmixal
2H      BYTE    "a; b",';' ;3H 2ADDU 2B,7%2 % remark
%       ^^^^ keyword.other.directive.mmixal
%               ^^^^^^ string.quoted.mmixal
%                      ^^^ string.quoted.mmixal
%                           ^^ entity.name.function.mmixal
%                              ^^^^^ keyword.control.instruction.mmixal
%                                    ^^ entity.name.function.mmixal
%                                        ^ keyword.operator.mmixal
%                                           ^^^^^^^^ comment.line.mmixal
        POP     // no operands
%               ^^^^^^^^^^^^^^ comment.line.mmixal
        ADDI    $1,$1,1
%       ^^^^ - keyword.control.instruction.mmixal
    * a comment; SET $1,2
%   ^^^^^^^^^^^^^^^^^^^^^ comment.line.mmixal
