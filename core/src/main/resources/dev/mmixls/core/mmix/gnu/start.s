% The simulator leaves argc in $0 and argv in $1. The stack grows down from the stack segment.
Main:	SETH	$254,Stack_Segment>>48
	GETA	$2,_ctors_end
	GETA	$3,_ctors_start
	JMP	2f
1:	SUBU	$2,$2,8
	LDOU	$4,$2,0
	PUSHGO	$4,$4,0
2:	CMPU	$4,$2,$3
	BP	$4,1b

	.if	gnu_abi
	SET	$231,$0
	SET	$232,$1
	.endif
	SET	$4,$0
	SET	$5,$1
	PUT	rL,6
	PUSHJ	$3,main
	SET	$4,$3
	PUSHJ	$3,exit
	TRAP	0,Halt,0
