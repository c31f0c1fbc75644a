/** Gathers a program's formulas, flow graphs and measured costs for an editor to show. */
@NullMarked
package dev.mmixls.core.workspace.costreport;

import org.jspecify.annotations.NullMarked;
