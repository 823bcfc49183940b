package org.eatf.cli.report.display;

/** A value in words with its name. The value is empty if it is unknown. */
public record Labelled(String label, String value) {}
