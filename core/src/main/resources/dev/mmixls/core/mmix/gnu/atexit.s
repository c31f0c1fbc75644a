most	IS	32

	function atexit,1
	GETA	$1,count
	LDOU	$2,$1,0
	CMPU	$3,$2,most
	BZ	$3,1f
	ADDU	$2,$2,1
	STOU	$2,$1,0
	8ADDU	$2,$2,$1
	STOU	$0,$2,0
	SET	$0,0
	return
1:	NEG	$0,1
	return

% exit calls this as its first destructor. A handler may add another.
handle:	GET	$0,rJ
	GETA	$1,count
	JMP	2f
1:	8ADDU	$3,$2,$1
	LDOU	$3,$3,0
	SUBU	$2,$2,1
	STOU	$2,$1,0
	PUSHGO	$3,$3,0
2:	LDOU	$2,$1,0
	BNZ	$2,1b
	PUT	rJ,$0
	POP	0,0

	.section .dtors.atexit
	OCTA	handle

% The handlers follow their count.
	.bss
	.p2align 3
count:	.space	8+8*most
