% Multiplies two 200 by 200 matrices of floating-point numbers, five times.
N       IS      200
a       GREG    Data_Segment
b       GREG    Data_Segment+8*N*N
c       GREG    Data_Segment+16*N*N
size    GREG    8*N*N
stride  GREG    8*N
round   IS      $0
i       IS      $1
j       IS      $2
k       IS      $3
p       IS      $4
q       IS      $5
sum     IS      $6
x       IS      $7
y       IS      $8
t       IS      $9
        LOC     #100
Main    SET     i,0
1H      FLOT    x,i
        FSQRT   y,x
        STO     x,a,i
        STO     y,b,i
        ADD     i,i,8
        CMP     t,i,size
        PBN     t,1B
        SET     round,5
Round   SET     i,0
Row     SET     j,0
Column  ADDU    p,a,i
        ADDU    q,b,j
        SET     sum,0
        SET     k,0
Term    LDO     x,p,k
        LDO     y,q,0
        FMUL    x,x,y
        FADD    sum,sum,x
        ADDU    q,q,stride
        ADD     k,k,8
        CMP     t,k,stride
        PBN     t,Term
        ADD     t,i,j
        STO     sum,c,t
        ADD     j,j,8
        CMP     t,j,stride
        PBN     t,Column
        ADD     i,i,stride
        CMP     t,i,size
        PBN     t,Row
        SUB     round,round,1
        PBP     round,Round
        AND     $255,sum,#ff
        TRAP    0,Halt,0
