/** The command line. */
@NullMarked
package dev.mmixls.cli;

import org.jspecify.annotations.NullMarked;
