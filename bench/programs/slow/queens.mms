% Counts the ways to place 12 queens, by backtracking with flags in memory.
N       IS      12
        LOC     Data_Segment
columns GREG    @
        LOC     @+64
rising  GREG    @
        LOC     @+64
falling GREG    @+32
found   GREG    0
        LOC     #100
row     IS      $0
column  IS      $1
return  IS      $2
up      IS      $3
down    IS      $4
t       IS      $5
Place   CMP     t,row,N
        PBN     t,1F
        INCL    found,1
        POP     0,0
1H      GET     return,rJ
        SET     column,N-1
Try     LDBU    t,columns,column
        BNZ     t,Next
        ADD     up,row,column
        LDBU    t,rising,up
        BNZ     t,Next
        SUB     down,row,column
        LDBU    t,falling,down
        BNZ     t,Next
        SET     t,1
        STBU    t,columns,column
        STBU    t,rising,up
        STBU    t,falling,down
        ADD     t+1,row,1
        PUSHJ   t,Place
        SET     t,0
        STBU    t,columns,column
        STBU    t,rising,up
        STBU    t,falling,down
Next    SUB     column,column,1
        PBNN    column,Try
        PUT     rJ,return
        POP     0,0
Main    SET     $0,4
1H      SET     $2,0
        PUSHJ   $1,Place
        SUB     $0,$0,1
        PBP     $0,1B
        AND     $255,found,#ff
        TRAP    0,Halt,0
