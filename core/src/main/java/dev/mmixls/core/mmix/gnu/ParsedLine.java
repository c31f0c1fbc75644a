package dev.mmixls.core.mmix.gnu;

import java.util.List;

/** One line, parsed without regard to any other. */
record ParsedLine(List<Clause> clauses, int commentStart) {}
