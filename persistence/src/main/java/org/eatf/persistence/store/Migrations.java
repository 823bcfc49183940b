package org.eatf.persistence.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/** Names the migrations for Flyway, whose own scanner cannot look into a deployed EAR. */
final class Migrations implements ResourceProvider {

    /**
     * Those of release 0.1.0, which never change. Its Flyway would run its own repeatable migration again over a changed one,
     * and would refuse a new one. It passes over later versions, so those are where a view changes.
     */
    static final List<String> FIRST_RELEASE = List.of("V1__trail.sql", "R__report_views.sql");

    /** In the order in which they run. */
    static final List<String> FILES = List.of(
            "V1__trail.sql",
            "R__report_views.sql",
            "V3__cluster_trail.sql",
            "V4__kept_proof.sql",
            "V6__decoded.sql",
            "V7__report_views.sql");

    private final String folder;
    private final List<String> files;

    Migrations(String folder, List<String> files) {
        this.folder = folder;
        this.files = files;
    }

    @Override
    public @Nullable LoadableResource getResource(String name) {
        return files.contains(name) ? new Script(folder, name) : null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return files.stream()
                .filter(name -> name.startsWith(prefix))
                .<LoadableResource>map(name -> new Script(folder, name))
                .toList();
    }

    static String text(String resource) {
        try (InputStream in = Migrations.class.getResourceAsStream("/" + resource)) {
            return new String(requireNonNull(in, resource).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Script extends LoadableResource {

        private final String folder;
        private final String name;

        Script(String folder, String name) {
            this.folder = folder;
            this.name = name;
        }

        @Override
        public Reader read() {
            return new StringReader(text(getAbsolutePath()));
        }

        @Override
        public String getAbsolutePath() {
            return folder + "/" + name;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return getAbsolutePath();
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
