/** The MMIX instruction set as tables, and the encoding and disassembly that they drive. */
@NullMarked
package dev.mmixls.core.mmix.isa;

import org.jspecify.annotations.NullMarked;
