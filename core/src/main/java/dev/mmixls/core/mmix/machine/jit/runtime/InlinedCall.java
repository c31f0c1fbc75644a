package dev.mmixls.core.mmix.machine.jit.runtime;

/**
 * A call whose routine is compiled as a part of its caller. The frame is pushed only if the code is
 * left within the routine; until then its registers keep the caller's numbers.
 *
 * @param site the address of the PUSHJ
 * @param pushed the number of the routine's $0 in the caller's frame
 */
public record InlinedCall(long site, long routine, int pushed) {}
