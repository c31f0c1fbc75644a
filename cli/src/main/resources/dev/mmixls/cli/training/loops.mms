% Runs long enough to be compiled, with calls, memory and floating point.
        LOC     Data_Segment
        GREG    @
Table   OCTA    1,2,3,4
Done    BYTE    "done",#a,0
count   GREG    0

        LOC     #100
Sum     BZ      $0,1F
        GET     $1,rJ
        SUB     $3,$0,1
        PUSHJ   $2,Sum
        PUT     rJ,$1
        ADD     $0,$0,$2
1H      POP     1,0

Main    SET     count,2000
2H      SET     $1,100
        PUSHJ   $0,Sum
        LDA     $1,Table
        LDO     $2,$1,8
        STO     $0,$1,0
        STB     $0,$1,17
        LDT     $3,$1,16
        MUL     $3,$3,$2
        DIV     $3,$3,7
        FLOT    $4,$0
        FMUL    $5,$4,$4
        FADD    $5,$5,$4
        FDIV    $5,$5,$4
        FSQRT   $5,$5
        FIX     $5,$5
        GETA    $6,3F
        GO      $6,$6,0
3H      SUB     count,count,1
        PBP     count,2B
        LDA     $255,Done
        TRAP    0,Fputs,StdOut
        SET     $255,0
        TRAP    0,Halt,0
