package org.eatf.persistence.internal.index;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The files of indexes and time stamps in some folders of checkpoints, and how long each was at one moment. */
public final class IndexFiles {

    private final Map<String, Map<Path, Long>> byChain = new TreeMap<>();

    private IndexFiles() {}

    /** An index is written after its records are committed, so a snapshot that is taken later has them all. */
    public static IndexFiles read(List<Path> folders) throws IOException {
        IndexFiles found = new IndexFiles();
        for (Path folder : folders.stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    String name = String.valueOf(file.getFileName());
                    if (name.endsWith(IndexLog.INDEXES) || name.endsWith(IndexLog.STAMPS)) {
                        found.byChain
                                .computeIfAbsent(chainOf(name), chain -> new TreeMap<>())
                                .put(file, Files.size(file));
                    }
                }
            }
        }
        return found;
    }

    public Set<String> chains() {
        return new TreeSet<>(byChain.keySet());
    }

    /** The last record of the chain that any file has a time stamp for, unchecked; 0 if there is none. */
    public long stampedThrough(String chain) throws IOException {
        long through = 0;
        for (Path file : byChain.getOrDefault(chain, Map.of()).keySet()) {
            if (file.toString().endsWith(IndexLog.STAMPS)) {
                through = Math.max(
                        through,
                        new IndexLog(file).last().map(StampedIndex::throughSeq).orElse(0L));
            }
        }
        return through;
    }

    /** The last of the chain's indexes that end at record {@code seq} or later, by their ends and unchecked. */
    public List<Index> latest(String chain, long seq, int most) throws IOException {
        Map<Long, Index> byEnd = new TreeMap<>();
        for (Path file : byChain.getOrDefault(chain, Map.of()).keySet()) {
            new IndexLog(file).latest(seq - 1, most).forEach(next -> byEnd.put(next.throughSeq(), next.index()));
        }
        return List.copyOf(byEnd.values());
    }

    public Indexes open(String chain) throws IOException {
        Indexes indexes = new Indexes(chain);
        try {
            for (Map.Entry<Path, Long> file :
                    byChain.getOrDefault(chain, Map.of()).entrySet()) {
                indexes.add(new IndexLog(file.getKey()).read(0, file.getValue()));
            }
            return indexes;
        } catch (IOException e) {
            indexes.close();
            throw e;
        }
    }

    private static String chainOf(String name) {
        return IndexLog.SURVIVOR
                .matcher(name.substring(0, name.lastIndexOf('.')))
                .replaceFirst("");
    }
}
