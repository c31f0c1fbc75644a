	function putchar,1
	GETA	$1,character
	STBU	$0,$1,0
	SET	$2,1
	transfer Fwrite,StdOut,$1,$2
	AND	$0,$0,#ff
	CSN	$0,$255,$255
	return

	function puts,1
	SET	$255,$0
	TRAP	0,Fputs,StdOut
	GETA	$255,newline
	TRAP	0,Fputs,StdOut
	SET	$0,$255
	return

	function getchar,0
	GETA	$1,character
	SET	$2,1
	transfer Fread,StdIn,$1,$2
	LDBU	$0,$1,0
	NEG	$2,1
	CSN	$0,$255,$2
	return

newline: .asciz	"\n"
	.bss
character: .space 1
