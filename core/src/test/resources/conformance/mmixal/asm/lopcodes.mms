% Uses every loader instruction.
	LOC	Data_Segment+#100000000
Table	OCTA	Far,Near
base	GREG	Table
spare	GREG	0
Odd	BYTE	#98,"xyz",1
count	IS	spare-1
	LOCAL	$40
	LOC	#4000
Main	BZ	$0,Back
	JMP	Back
	JMP	Far
	PUSHJ	$1,Near
	LDB	$2,Odd+4
Near	LOC	@+64
	POP	0,0
	BSPEC	7
	BYTE	1
	WYDE	&count
	BYTE	2
	OCTA	3
	ESPEC
# 20 "other.mms"
	LOC	#100
Back	SWYM
# 30 "lopcodes.mms"
	LOC	#400000
Far	TRAP	0,Halt,0
