/** The Debug Adapter Protocol: converts types and schedules work. The debugger is in core. */
@NullMarked
package dev.mmixls.dap;

import org.jspecify.annotations.NullMarked;
