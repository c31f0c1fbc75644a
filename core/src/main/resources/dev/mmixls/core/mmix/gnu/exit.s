	function exit,1
	GETA	$1,_dtors_start
	GETA	$2,_dtors_end
	JMP	2f
1:	LDOU	$3,$1,0
	ADDU	$1,$1,8
	PUSHGO	$3,$3,0
2:	CMPU	$3,$1,$2
	BN	$3,1b
	SET	$255,$0
	TRAP	0,Halt,0

% The status is the one that a shell reports for SIGABRT.
	function abort,0
	GETA	$255,1f
	TRAP	0,Fputs,StdErr
	SET	$255,134
	TRAP	0,Halt,0
1:	.asciz	"abort() was called\n"
