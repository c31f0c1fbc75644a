	function strlen,1
	NEG	$1,1
1:	ADDU	$1,$1,1
	LDBU	$2,$0,$1
	PBNZ	$2,1b
	SET	$0,$1
	return

	.weak	memcpy
memcpy	IS	@
	function memmove,3
	CMPU	$3,$0,$1
	BP	$3,4f
	SET	$3,0
	JMP	2f
1:	LDBU	$4,$1,$3
	STBU	$4,$0,$3
	ADDU	$3,$3,1
2:	CMPU	$4,$3,$2
	PBN	$4,1b
	return
3:	SUBU	$2,$2,1		% from the end, since the copy lies above the original
	LDBU	$4,$1,$2
	STBU	$4,$0,$2
4:	PBNZ	$2,3b
	return

	function memset,3
	JMP	2f
1:	SUBU	$2,$2,1
	STBU	$1,$0,$2
2:	PBNZ	$2,1b
	return

	function memcmp,3
	SET	$3,0
	SET	$4,0
1:	CMPU	$5,$3,$2
	BNN	$5,2f
	LDBU	$4,$0,$3
	LDBU	$5,$1,$3
	ADDU	$3,$3,1
	SUB	$4,$4,$5
	PBZ	$4,1b
2:	SET	$0,$4
	return
