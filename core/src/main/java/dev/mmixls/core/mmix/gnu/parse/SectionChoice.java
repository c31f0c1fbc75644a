package dev.mmixls.core.mmix.gnu.parse;

/** The section that a directive switches to. */
public record SectionChoice(String name, String flags, long subsection) {}
