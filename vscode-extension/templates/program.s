# Prints a greeting, in GNU as for MMIX. F5 runs it, and F9 sets a breakpoint.
	.section	.rodata
format:	.asciz	"Hello, MMIX! The sum is %ld.\n"

	.text
	.p2align	2
	.global	main
main:	GET	$0,rJ	% each call overwrites rJ
	SET	$4,10
	PUSHJ	$3,sum	% the result is printf's second argument
	LDA	$2,format
	PUSHJ	$1,printf
	PUT	rJ,$0
	SET	$0,0	% the exit status
	POP	1,0

# Returns 1+2+...+n, for n in $0.
sum:	SET	$1,0
1:	ADD	$1,$1,$0
	SUB	$0,$0,1
	PBP	$0,1b
	SET	$0,$1
	POP	1,0

%> test greets
%> run
%> output == "Hello, MMIX! The sum is 55.\n"

%> test sums
%> for k in 0..20
%> sum(k) == k*(k+1)/2
