/** The instruction reference, made from the tables that drive the assemblers. */
@NullMarked
package dev.mmixls.core.workspace.reference;

import org.jspecify.annotations.NullMarked;
