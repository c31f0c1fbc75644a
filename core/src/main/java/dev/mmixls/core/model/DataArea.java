package dev.mmixls.core.model;

/** Memory that a label names: {@code count} elements of {@code unit} bytes. */
public record DataArea(String name, long address, int unit, int count, String type) {}
