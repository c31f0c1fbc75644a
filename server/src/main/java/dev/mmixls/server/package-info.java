/** The Language Server Protocol: converts types and schedules work. The features are in core. */
@NullMarked
package dev.mmixls.server;

import org.jspecify.annotations.NullMarked;
