package org.eatf.cli;

/** How a command ended, and what it printed. */
public record Result(int status, String out, String err) {}
