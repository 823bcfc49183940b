package org.eatf.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.eatf.cli.Eatf;
import org.eatf.cli.InProcess;
import org.eatf.cli.Result;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.settings.FileTrees;
import org.eatf.settings.Settings;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Runs {@code eatf report} against one embedded PostgreSQL that holds the {@link SampleTrail}. */
final class Reports implements AutoCloseable {
    /** Gives every test the same instance, and closes it after the last. */
    static final class Shared implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Reports.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).getOrComputeIfAbsent(Reports.class);
        }
    }

    private final Path folder = Files.createTempDirectory("eatf-reports");
    private final Path dataDir = folder.resolve("data");
    private final Database database;

    Reports() throws Exception {
        this(SampleTrail.entries());
    }

    Reports(List<Entry> entries) throws Exception {
        folder.toFile().setExecutable(true, false);
        database = Database.open(Settings.load(Map.of("EATF_DATA_DIR", dataDir.toString())));
        try {
            Chain.ofNode(new AuditFolder(folder.resolve("audit")), "node-a")
                    .append(new JdbcTrailStore(database.dataSource(Role.APP)), entries);
        } catch (Exception e) {
            close();
            throw e;
        }
    }

    Connection asAuditor() throws SQLException {
        return database.connect(Role.AUDITOR);
    }

    /** The variables that name this database as an operator's own. */
    Map<String, String> databaseSettings() {
        return database.environment();
    }

    /** The file that a successful report wrote. */
    Path file(String... arguments) throws IOException {
        Path file = Files.createTempFile(folder, "report", ".html");
        Result result = run(file, arguments);
        assertThat(result.err().lines())
                .allMatch(line -> line.matches("eatf: (no .* match:|the caller .* last digits:) .*"));
        assertThat(result.status()).isZero();
        return file;
    }

    /** What a successful report said on standard error. */
    String remarks(String... arguments) throws IOException {
        return run(Files.createTempFile(folder, "report", ".txt"), arguments).err();
    }

    String text(String... arguments) throws IOException {
        return Files.readString(file(arguments));
    }

    List<Map<String, String>> csv(String... arguments) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        return format.parse(new StringReader(text(with(arguments, "--format=csv")))).stream()
                .map(CSVRecord::toMap)
                .toList();
    }

    /** In this process, and in UTC unless the arguments name a zone. */
    Result run(Path output, String... arguments) {
        List<String> all = new ArrayList<>(List.of("report"));
        all.addAll(List.of(with(arguments, "--output=" + output)));
        if (all.stream().noneMatch(argument -> argument.startsWith("--zone"))) {
            all.add("--zone=UTC");
        }
        return InProcess.eatf(dataDir, all);
    }

    /** A process of its own, for what needs a real standard output. */
    ProcessBuilder process(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Eatf.class.getName(),
                "report"));
        command.addAll(List.of(arguments));
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().putAll(Map.of("EATF_DATA_DIR", dataDir.toString(), "LC_ALL", "C"));
        process.environment().remove("JAVA_TOOL_OPTIONS");
        return process;
    }

    static String[] with(String[] arguments, String more) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add(more);
        return all.toArray(String[]::new);
    }

    @Override
    public void close() throws IOException {
        database.close();
        FileTrees.delete(folder);
    }
}
