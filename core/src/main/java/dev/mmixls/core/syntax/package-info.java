/**
 * What the front ends share: expressions, parsed statements, macro expansion and conditional
 * assembly.
 */
@NullMarked
package dev.mmixls.core.syntax;

import org.jspecify.annotations.NullMarked;
