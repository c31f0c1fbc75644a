package dev.mmixls.core.mix.machine.jit;

/** What compiled code does for a profiler or a debugger, besides the instructions. */
record Instrumentation(boolean countsBlocks, boolean tracksCalls) {}
