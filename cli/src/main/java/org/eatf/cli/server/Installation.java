package org.eatf.cli.server;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eatf.cli.CommandFailure;

/** Where the server's programs are. Nothing is ever written there. */
public record Installation(Path wildfly, Path ear) {

    /** The launcher names the two places in system properties. */
    public static Installation locate() {
        return new Installation(existing("org.eatf.wildfly"), existing("org.eatf.ear"));
    }

    /** One of the files that the build made for the EATF, such as its standalone.xml. */
    public Path file(String name) {
        return wildfly.resolve("eatf").resolve(name);
    }

    private static Path existing(String property) {
        String path = System.getProperty(property);
        if (path == null) {
            throw new CommandFailure(property + " is not set: start this command through the eatf script");
        }
        if (!Files.exists(Path.of(path))) {
            throw new CommandFailure(path + " is missing: build again with mvn package");
        }
        return Path.of(path).toAbsolutePath().normalize();
    }
}
