package dev.mmixls.core.mmix.mmixal;

import dev.mmixls.core.model.Diagnostic;

/** A diagnostic and the statement it is about. */
record Finding(int statement, Diagnostic diagnostic) implements Dated {}
