% A conversion is printed as blanks, a prefix, zeros, the text, and blanks again.
format	IS	$0
taken	IS	$1		% the offset of the next argument
count	IS	$2
flags	IS	$3
width	IS	$4
precision IS	$5
spare	IS	$6		% the bits of an octabyte that the argument does not use
c	IS	$7
value	IS	$8
text	IS	$9
length	IS	$10
prefix	IS	$11
prefix_length IS $12
zeros	IS	$13
base	IS	$14
t	IS	$15
u	IS	$16

% The bits of flags, in the order of flag_characters.
LEFT	IS	1
ZERO	IS	2
PLUS	IS	4
BLANK	IS	8
ALTERNATE IS	16

	.macro	advance
	LDBU	c,format,0
	ADDU	format,format,1
	.endm

	.macro	on character,target
	CMP	t,c,\character
	BZ	t,\target
	.endm

% The first fifteen arguments were in registers, and the rest are on the stack.
	.macro	argument register
	GETA	u,saved
	CMP	t,taken,15*8
	BN	t,@+8
	SUBU	u,$254,15*8
	LDO	\register,u,taken
	ADDU	taken,taken,8
	.endm

	.macro	write address,size
	transfer Fwrite,StdOut,\address,\size
	ADDU	count,count,\size
	.endm

	.macro	pad with,times
	GETA	t,\with
	SET	u,1
	JMP	9f
8:	SUB	\times,\times,1
	write	t,u
9:	BP	\times,8b
	.endm

% Digits, or a star for an int argument. Leaves the next character in c.
	.macro	number register
	SET	\register,0
	CMP	t,c,'*'
	BNZ	t,9f
	argument \register
	SLU	\register,\register,32
	SR	\register,\register,32
	advance
	JMP	9f
8:	4ADDU	\register,\register,\register
	2ADDU	\register,\register,u
	advance
9:	SUBU	u,c,'0'
	CMPU	t,u,10
	BN	t,8b
	.endm

	function printf,16
	GETA	u,saved
	.irp	n,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15
	STOU	$\n,u,8*(\n-1)
	.endr
	SET	taken,0
	SET	count,0

plain:	SET	text,format
1:	advance
	BZ	c,2f
	CMP	t,c,'%'
	PBNZ	t,1b
2:	SUBU	length,format,text
	SUBU	length,length,1
	write	text,length
	BZ	c,done

	SET	flags,0
	GETA	text,flag_characters
1:	advance
	SET	value,0
2:	LDBU	u,text,value
	BZ	u,3f
	ADDU	value,value,1
	CMP	t,c,u
	PBNZ	t,2b
	SET	t,1
	SLU	t,t,value
	SRU	t,t,1
	OR	flags,flags,t
	JMP	1b

3:	number	width
	ZSN	t,width,LEFT
	OR	flags,flags,t
	NEG	t,width
	CSN	width,width,t
	NEG	precision,1
	CMP	t,c,'.'
	BNZ	t,1f
	advance
	number	precision

1:	SET	spare,32
	JMP	4f
2:	CMP	t,spare,48
	SET	spare,48
	CSZ	spare,t,56
	JMP	3f
1:	SET	spare,0
3:	advance
4:	on	'h',2b
	.irpc	size,lzjt
	on	'\size',1b
	.endr

	GETA	prefix,prefixes
	SET	prefix_length,0
	SET	zeros,0
	GETA	text,digits_end
	SET	base,10
	on	'd',signed
	on	'i',signed
	on	'u',unsigned
	SET	base,8
	on	'o',unsigned
	SET	base,16
	on	'x',unsigned
	on	'X',unsigned
	on	'p',pointer
	on	's',string
	on	'c',character
	BZ	c,done
	on	'%',2f
	argument value		% an unknown conversion is shown as it is
	SUBU	text,text,2
	SET	t,'%'
	STBU	t,text,0
	STBU	c,text,1
	SET	length,2
	JMP	field

character: argument c
2:	SUBU	text,text,1
	STBU	c,text,0
	SET	length,1
	JMP	field

string:	argument text
	GETA	t,null
	CSZ	text,text,t
	SET	length,0
1:	CMPU	t,length,precision
	BNN	t,field
	LDBU	t,text,length
	BZ	t,field
	ADDU	length,length,1
	JMP	1b

signed:	argument value
	SLU	value,value,spare
	SR	value,value,spare
	AND	t,flags,BLANK
	ZSNZ	u,t,1
	AND	t,flags,PLUS
	CSNZ	u,t,2
	CSN	u,value,3
	ADDU	prefix,prefix,u
	ZSNZ	prefix_length,u,1
	NEGU	t,value
	CSN	value,value,t
	JMP	convert

pointer: SET	spare,0
	OR	flags,flags,ALTERNATE
unsigned: argument value
	SLU	value,value,spare
	SRU	value,value,spare
	AND	t,flags,ALTERNATE
	BZ	t,convert
	on	'u',convert
	on	'o',convert
	ZSNZ	prefix_length,value,2
	CMP	t,c,'X'
	ZSZ	t,t,2
	ADDU	prefix,prefix,t
	ADDU	prefix,prefix,4

convert: CMP	t,c,'X'
	SET	spare,'a'-10	% from here on, what makes a letter of a digit
	CSZ	spare,t,'A'-10
	PUT	rD,0
	SET	length,0
	JMP	2f
1:	DIVU	value,value,base
	GET	u,rR
	CMP	t,u,10
	CSNN	t,t,spare
	CSN	t,t,'0'
	ADDU	u,u,t
	SUBU	text,text,1
	STBU	u,text,0
	ADDU	length,length,1
2:	PBNZ	value,1b
	SET	zeros,precision
	CSN	zeros,precision,1
	SUB	zeros,zeros,length
	CSN	zeros,zeros,0
	AND	t,flags,ALTERNATE
	BZ	t,1f
	CMP	t,c,'o'
	OR	t,t,zeros
	CSZ	zeros,t,1
1:	AND	t,flags,LEFT+ZERO
	CMP	t,t,ZERO
	BNZ	t,field
	BNN	precision,field
	SUB	t,width,length
	SUB	t,t,prefix_length
	CMP	u,t,zeros
	CSP	zeros,u,t

field:	SUB	width,width,length
	SUB	width,width,prefix_length
	SUB	width,width,zeros
	BOD	flags,1f
	pad	blank,width
1:	write	prefix,prefix_length
	pad	zero,zeros
	write	text,length
	pad	blank,width
	JMP	plain

done:	SET	$0,count
	return

flag_characters: BYTE "-0+ #",0
	.p2align 2
prefixes: BYTE	"  +-0x0X"
blank:	BYTE	" "
	.p2align 2
zero:	BYTE	"0"
	.p2align 2
null:	BYTE	"(null)",0

	.bss
saved:	.space	15*8
	.space	24
digits_end IS	@
