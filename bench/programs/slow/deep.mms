% Sums 1 to 2^20 by recursion, 40 times: every frame is spilled and filled.
        LOC     #100
Sum     BZ      $0,1F
        GET     $1,rJ
        SUB     $3,$0,1
        PUSHJ   $2,Sum
        PUT     rJ,$1
        ADD     $0,$0,$2
1H      POP     1,0
Main    SET     $0,40
2H      SETML   $2,16
        PUSHJ   $1,Sum
        SUB     $0,$0,1
        PBP     $0,2B
        SET     $255,$1
        TRAP    0,Halt,0
