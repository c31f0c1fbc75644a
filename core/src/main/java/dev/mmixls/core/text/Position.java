package dev.mmixls.core.text;

/** A place between two characters; line and column count from zero. */
public record Position(int line, int column) {}
