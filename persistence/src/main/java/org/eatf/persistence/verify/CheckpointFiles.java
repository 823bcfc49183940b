package org.eatf.persistence.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.persistence.chain.Checkpoint;
import org.eatf.persistence.chain.TrustedKeys;

/** The checkpoint files of some folders as they were at one moment: the heads' text, and how long the logs were. */
record CheckpointFiles(Map<Path, String> heads, Map<Path, Long> logs) {

    static CheckpointFiles read(List<Path> folders) throws IOException {
        Map<Path, String> heads = new TreeMap<>();
        Map<Path, Long> logs = new TreeMap<>();
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new IOException("there is no folder of checkpoints at " + folder);
            }
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    if (file.toString().endsWith(".head")) {
                        heads.put(file, Files.readString(file, ISO_8859_1));
                    } else if (file.toString().endsWith(".log")) {
                        logs.put(file, Files.size(file));
                    }
                }
            }
        }
        return new CheckpointFiles(heads, logs);
    }

    Set<String> chains() {
        return Stream.concat(heads.keySet().stream(), logs.keySet().stream())
                .map(CheckpointFiles::chainOf)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The last record of the chain that a head names; 0 if there is none. */
    long reach(String chain) {
        return heads.entrySet().stream()
                .filter(head -> chainOf(head.getKey()).equals(chain))
                .flatMap(head -> head.getValue().lines())
                .flatMap(line -> Checkpoint.parse(line).stream())
                .mapToLong(Checkpoint::seq)
                .max()
                .orElse(0);
    }

    Checkpoints open(String chain, TrustedKeys keys) throws IOException, Breach {
        Checkpoints checkpoints = new Checkpoints(chain, keys);
        try {
            for (Map.Entry<Path, String> head : heads.entrySet()) {
                if (chainOf(head.getKey()).equals(chain)) {
                    checkpoints.addHead(head.getKey(), head.getValue());
                }
            }
            for (Map.Entry<Path, Long> log : logs.entrySet()) {
                if (chainOf(log.getKey()).equals(chain)) {
                    checkpoints.addLog(log.getKey(), log.getValue());
                }
            }
            return checkpoints;
        } catch (IOException | Breach e) {
            checkpoints.close();
            throw e;
        }
    }

    private static String chainOf(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(0, name.lastIndexOf('.'));
    }
}
