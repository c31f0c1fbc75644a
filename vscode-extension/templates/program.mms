% Prints a greeting. F5 runs it, and F9 sets a breakpoint.
	LOC	Data_Segment
	GREG	@	a base address for the data
Hello	BYTE	"Hello, MMIX!",#a,0

	LOC	#100
Main	LDA	$255,Hello
	TRAP	0,Fputs,StdOut
	SET	$1,10	the argument
	PUSHJ	$0,Sum	leaves 55 in $0
	SET	$255,0	the exit status
	TRAP	0,Halt,0

n	IS	$0
total	IS	$1
% Returns 1+2+...+n.
Sum	SET	total,0
1H	ADD	total,total,n
	SUB	n,n,1
	PBP	n,1B
	SET	$0,total
	POP	1,0

%> test greets
%> run
%> output == "Hello, MMIX!\n"

%> test sums
%> for k in 0..20
%> Sum(k) == k*(k+1)/2
