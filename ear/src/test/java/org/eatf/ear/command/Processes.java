package org.eatf.ear.command;

import java.nio.file.Path;
import java.util.List;

/** Looks for what a command has left running. */
final class Processes {
    private Processes() {}

    /** The command lines that name this directory, as the server's and PostgreSQL's do. */
    static List<String> using(Path directory) {
        return ProcessHandle.allProcesses()
                .flatMap(process -> process.info().commandLine().stream())
                .filter(line -> line.contains(directory + "/"))
                .toList();
    }
}
