% A threaded interpreter for a stack machine, which follows Collatz sequences: GO.
ip      IS      $0
sp      IS      $1
top     IS      $2
t       IS      $3
u       IS      $4
steps   GREG    0
        LOC     #100
Lit     STO     top,sp,0
        ADDU    sp,sp,8
        LDO     top,ip,0
        ADDU    ip,ip,8
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Dup     STO     top,sp,0
        ADDU    sp,sp,8
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Drop    SUBU    sp,sp,8
        LDO     top,sp,0
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Swap    SUBU    t,sp,8
        LDO     u,t,0
        STO     top,t,0
        SET     top,u
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Plus    SUBU    sp,sp,8
        LDO     t,sp,0
        ADD     top,t,top
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Minus   SUBU    sp,sp,8
        LDO     t,sp,0
        SUB     top,t,top
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Times   SUBU    sp,sp,8
        LDO     t,sp,0
        MUL     top,t,top
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Odd     AND     top,top,1
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Half    SR      top,top,1
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Count   INCL    steps,1
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Jump    LDOU    ip,ip,0
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
IfZero  LDOU    t,ip,0
        ADDU    ip,ip,8
        CSZ     ip,top,t
        SUBU    sp,sp,8
        LDO     top,sp,0
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
Stop    AND     $255,steps,#ff
        TRAP    0,Halt,0
        LOC     Data_Segment
        GREG    @
Code    OCTA    Lit,25000
Outer   OCTA    Dup
Inner   OCTA    Dup,Lit,1,Minus,IfZero,One,Count,Dup,Odd,IfZero,Even
        OCTA    Lit,3,Times,Lit,1,Plus,Jump,Inner
Even    OCTA    Half,Jump,Inner
One     OCTA    Drop,Lit,1,Swap,Swap,Minus,Dup,IfZero,End,Jump,Outer
End     OCTA    Stop
        LOC     #400
Main    LDA     ip,Code
        SETH    sp,#2000
        INCML   sp,1
        LDOU    t,ip,0
        ADDU    ip,ip,8
        GO      t,t,0
