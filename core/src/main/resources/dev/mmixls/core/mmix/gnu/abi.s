% Comes before each file of the library. Its functions need no stack and no base address, so that
% they also serve a program that starts at Main.

% Starts a function. A program's own definition of the name wins.
	.macro	function name,parameters
	.weak	\name
	.set	\name,@
	.if	gnu_abi
	.irp	n,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15
	.if	\n < \parameters
	SET	$\n,$231+\n
	.endif
	.endr
	.endif
	.endm

% Returns $0.
	.macro	return
	.if	gnu_abi
	SET	$231,$0
	.endif
	POP	1,0
	.endm

% Reads or writes bytes, and leaves the difference from the size in $255.
	.macro	transfer service,handle,address,size
	GETA	$255,block
	STOU	\address,$255,0
	STOU	\size,$255,8
	TRAP	0,\service,\handle
	.endm

	.bss
	.p2align 3
block:	.space	16
	.text
