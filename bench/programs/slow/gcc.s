# Calls the main function of a C program again and again, and sums its output in place of printing it.
	.text
	.global	Main
Main	SETH	$254,#2001
	SETML	$0,2
	SET	$1,0
1H	SET	$3,1
	PUSHJ	$2,main
	SUB	$0,$0,1
	PBP	$0,1B
	LDO	$255,total
	TRAP	0,Halt,0

	.global	put
put	LDO	$1,total
1H	LDBU	$2,$0,0
	INCL	$0,1
	2ADDU	$1,$1,$2
	ADDU	$1,$1,$0
	PBNZ	$2,1B
	STO	$1,total
	POP	0,0

	.data
total	OCTA	0
