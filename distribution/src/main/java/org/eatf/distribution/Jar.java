package org.eatf.distribution;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.codec.digest.DigestUtils;

/** @param place its path in the package, with "!/" after an enclosing EAR or WAR */
record Jar(String place, String sha256) {

    /** Every third party's jar under a directory, those inside an EAR or a WAR included. */
    static List<Jar> under(Path directory) throws IOException {
        List<Jar> jars = new ArrayList<>();
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                collect(directory.relativize(file).toString(), Files.readAllBytes(file), jars);
            }
        }
        return jars;
    }

    /** The file's name without ".jar". */
    String name() {
        return place.substring(place.lastIndexOf('/') + 1, place.length() - ".jar".length());
    }

    private static void collect(String place, byte[] bytes, List<Jar> jars) throws IOException {
        if (place.endsWith(".jar") && !isTheEatfsOwn(bytes)) {
            jars.add(new Jar(place, DigestUtils.sha256Hex(bytes)));
        } else if (place.endsWith(".ear") || place.endsWith(".war")) {
            try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    collect(place + "!/" + entry.getName(), zip.readAllBytes(), jars);
                }
            }
        }
    }

    private static boolean isTheEatfsOwn(byte[] bytes) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().endsWith(".class")) {
                    return entry.getName().startsWith("org/eatf/");
                }
            }
            return false;
        }
    }
}
