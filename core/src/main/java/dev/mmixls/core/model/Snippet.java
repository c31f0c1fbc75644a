package dev.mmixls.core.model;

/** A template, in which {@code ‹name›} is a place to fill in; all of one name are filled alike. */
public record Snippet(String name, String description, String body) {}
