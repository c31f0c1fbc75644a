% Has the mistakes whose messages a student sees most.
        LOC     #100
Main    MOV     $1,2
        ADD     $1, $2,3
        SUB     $1,$1,300
        JMP     Mian
Unused  BYTE    256
