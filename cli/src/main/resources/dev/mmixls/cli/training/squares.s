# Prints the squares of 1 to 5. It has main and no Main, so it gets the C start-up and printf.
	.section	.rodata
format:	.asciz	"%ld squared is %ld\n"

	.text
	.p2align	2
	.global	main
main:	GET	$0,rJ
	SET	$1,1
1:	LDA	$3,format
	SET	$4,$1
	MUL	$5,$1,$1
	PUSHJ	$2,printf
	ADD	$1,$1,1
	CMP	$2,$1,5
	PBNP	$2,1b
	PUT	rJ,$0
	SET	$0,0
	POP	1,0

%> test prints five squares
%> run
%> output == "1 squared is 1\n2 squared is 4\n3 squared is 9\n4 squared is 16\n5 squared is 25\n"
%> status == 0
