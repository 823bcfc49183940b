package org.eatf.cli.database;

import java.io.IOException;
import java.io.Reader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Properties;
import org.eatf.settings.PrivateFiles;

/** The embedded database's port and generated passwords, kept in a file that only the owner can read. */
final class Access {
    private static final String FORMAT = "1";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path file;
    private final Properties entries = new Properties();

    private Access(Path file) {
        this.file = file;
    }

    static Access read(Path file) throws IOException {
        Access access = new Access(file);
        try (Reader reader = Files.newBufferedReader(file)) {
            access.entries.load(reader);
        }
        if (!FORMAT.equals(access.entries.getProperty("format"))
                || !access.entries.getProperty("port", "").matches("\\d{1,5}")) {
            throw new IOException(file + " is damaged or comes from a later version: expected format=1 and a port");
        }
        return access;
    }

    static Access generate(Path file) throws IOException {
        Access access = new Access(file);
        for (Role role : Role.values()) {
            byte[] secret = new byte[24];
            RANDOM.nextBytes(secret);
            access.entries.setProperty(role.embeddedName(), HexFormat.of().formatHex(secret));
        }
        access.moveToFreePort();
        return access;
    }

    int port() {
        return Integer.parseInt(entries.getProperty("port", ""));
    }

    String password(Role role) {
        return entries.getProperty(role.embeddedName(), "");
    }

    boolean isPortFree() {
        return isFree(port());
    }

    /** Picks below the ephemeral range, so that no outgoing connection takes the port while the database is down. */
    void moveToFreePort() throws IOException {
        int port = RANDOM.ints(100, 15000, 20000)
                .filter(Access::isFree)
                .findFirst()
                .orElseThrow(() -> new IOException("found no free loopback port for the embedded database"));
        entries.setProperty("port", Integer.toString(port));
        StringBuilder text =
                new StringBuilder("# The database eatf on 127.0.0.1: its port, and each role's password.\n");
        text.append("format=").append(FORMAT).append("\nport=").append(port).append('\n');
        for (Role role : Role.values()) {
            text.append(role.embeddedName()).append('=').append(password(role)).append('\n');
        }
        PrivateFiles.write(file, text.toString());
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
