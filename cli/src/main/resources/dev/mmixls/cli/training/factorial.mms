% Prints 1! to 20!. Each subroutine keeps its names under its own PREFIX.
Last		IS	20		21! does not fit in an octabyte

		LOC	Data_Segment
		GREG	@
Digits		LOC	@+20
Newline		BYTE	#a,0		ends the digits

		LOC	#100
		PREFIX	:Factorial:
n		IS	$0		the argument, then the result
return		IS	$1
rest		IS	$2		(n-1)!
% Returns n!, by recursion.
:Factorial	BZ	n,1F
		GET	return,:rJ
		SUB	rest+1,n,1
		PUSHJ	rest,:Factorial
		PUT	:rJ,return
		MUL	n,n,rest
		POP	1,0
1H		SET	n,1
		POP	1,0

		PREFIX	:Print:
n		IS	$0		what is left to convert
digit		IS	$1
% Prints an unsigned number on a line of its own.
:Print		LDA	$255,:Newline
1H		DIVU	n,n,10
		GET	digit,:rR
		ADD	digit,digit,'0'
		SUBU	$255,$255,1
		STBU	digit,$255,0
		PBNZ	n,1B
		TRAP	0,:Fputs,:StdOut
		POP	0,0

		PREFIX	:
k		IS	$0
Main		SET	k,1
1H		SET	$3,k
		PUSHJ	$2,Factorial
		PUSHJ	$1,Print	its argument is the result in $2
		ADD	k,k,1
		CMP	$1,k,Last
		PBNP	$1,1B
		SET	$255,0
		TRAP	0,Halt,0

%> test small numbers
%> Factorial(0) == 1
%> Factorial(5) == 120
%> oops <= 100

%> test each is n times the one before
%> for n in 1..Last
%> Factorial(n) == n*Factorial(n-1)

%> test prints a line
%> Print(120)
%> output == "120\n"
