import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.settings.Settings;
import org.postgresql.PGStatement;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Started by the script beside it, which gives it a data directory of its own. */
@Command(
        name = "benchmarks/reports/run",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Fills a throw-away database, then times look-ups by IMEI and exports in a small heap.")
public class ReportsBenchmark implements Callable<Integer> {
    private static final int CALLS_PER_DEVICE = 2;
    private static final int CALLS_PER_BATCH = 2000;
    private static final int LOOK_UPS = 1000;
    private static final double TARGET_MILLIS = 50;
    private static final String HEAP = "-Xmx128m";

    @Parameters(hidden = true)
    private Path launcher;

    @Option(names = "--calls", description = "Calls to store.")
    private int calls = 1_000_000;

    @Option(names = "--weeks", description = "Weeks over which they are spread.")
    private int weeks = 52;

    private final Random random = new Random(1);

    public static void main(String[] arguments) {
        Logger.getLogger("").setLevel(Level.WARNING);
        System.exit(new CommandLine(new ReportsBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        if (calls < CALLS_PER_DEVICE || weeks < 1) {
            System.err.println("--calls must be at least " + CALLS_PER_DEVICE + ", and --weeks at least 1");
            return 2;
        }
        Settings settings = Settings.load();
        try (Database database = Database.open(settings)) {
            fill(database, settings.dataDir());
            boolean fast = lookUp(database);
            boolean whole = export();
            long start = System.nanoTime();
            Process summary = report("summary", "--format=html")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            int status = summary.waitFor();
            System.out.printf("Summary page of all calls with %s: exit %d, %.0f s%n", HEAP, status, seconds(start));
            return fast && whole && status == 0 ? 0 : 1;
        }
    }

    private void fill(Database database, Path dataDir) throws Exception {
        Chain chain = Chain.ofNode(new AuditFolder(dataDir.resolve("audit")), "benchmark");
        JdbcTrailStore store = new JdbcTrailStore(database.dataSource(Role.APP));
        Duration span = Duration.ofDays(7L * weeks);
        Instant first = Instant.now().minus(span);
        List<Entry> batch = new ArrayList<>();
        for (int number = 1; number <= calls; number++) {
            addCall(number, first.plus(span.dividedBy(calls).multipliedBy(number - 1)), batch);
            if (number % CALLS_PER_BATCH == 0 || number == calls) {
                chain.append(store, batch);
                batch.clear();
            }
            if (number % Math.max(1, calls / 10) == 0) {
                System.err.printf("stored %,d calls%n", number);
            }
        }
        try (Connection owner = database.connect(Role.OWNER);
                Statement statement = owner.createStatement()) {
            // As autovacuum would: each partition, but not the tables that they make up.
            ResultSet partitions = statement.executeQuery("SELECT string_agg(oid::regclass::text, ', ') FROM pg_class"
                    + " WHERE relispartition AND relkind = 'r'");
            partitions.next();
            statement.execute("VACUUM ANALYZE " + partitions.getString(1));
            ResultSet about = statement.executeQuery(
                    "SELECT current_setting('server_version'), pg_size_pretty(pg_database_size(current_database()))");
            about.next();
            System.out.printf(
                    "%,d calls over %d weeks, PostgreSQL %s, %s%n", calls, weeks, about.getString(1), about.getString(2));
        }
    }

    /** Answered, transferred and ended. Neither measure reads messages, so none is stored. */
    private void addCall(int number, Instant at, List<Entry> batch) {
        UUID call = new UUID(random.nextLong(), random.nextLong());
        UUID transfer = new UUID(random.nextLong(), random.nextLong());
        int device = number % (calls / CALLS_PER_DEVICE);
        String imei = imei(device);
        String caller = "+1555" + (1_000_000 + device);
        Location location = new Location("<cid:here@example.net>", 48.2082, 16.3738, 25.0, null);
        Instant responded = at.plusMillis(30_010 + random.nextInt(80));
        batch.add(Session.started(
                at,
                call,
                new Origin(
                        "urn:gsma:imei:" + imei.substring(0, 8) + "-" + imei.substring(8) + "-0",
                        imei,
                        caller,
                        "urn:service:sos",
                        "00101000100000101",
                        "ps-" + call,
                        location)));
        batch.add(Session.answered(at.plusSeconds(3), call, "sip:psap@example.net"));
        batch.add(Transfer.requested(at.plusSeconds(30), call, transfer, imei, caller, "cs-" + transfer));
        batch.add(Transfer.ended(
                responded,
                call,
                transfer,
                new Transfer.Ending(responded, 200, "completed", "acknowledged", "answered", false)));
        batch.add(Session.ended(at.plusSeconds(90), call, "completed", "msc", "BYE"));
    }

    private static String imei(int device) {
        return Long.toString(35_000_000_000_000L + device * 7_368_787L % 1_000_000_000_000L);
    }

    private boolean lookUp(Database database) throws SQLException {
        double[] millis = new double[LOOK_UPS];
        try (Connection auditor = database.connect(Role.AUDITOR);
                PreparedStatement query = auditor.prepareStatement("SELECT * FROM report.calls WHERE imei = ?")) {
            // Each look-up is parsed and planned anew, as one that an auditor types is.
            query.unwrap(PGStatement.class).setPrepareThreshold(0);
            for (int i = 0; i < LOOK_UPS; i++) {
                query.setString(1, imei(random.nextInt(calls / CALLS_PER_DEVICE)));
                long start = System.nanoTime();
                int found = 0;
                for (ResultSet rows = query.executeQuery(); rows.next(); ) {
                    found++;
                }
                millis[i] = seconds(start) * 1000;
                if (found < CALLS_PER_DEVICE) {
                    throw new IllegalStateException("a look-up found only " + found + " calls");
                }
            }
        }
        double first = millis[0];
        Arrays.sort(millis);
        double p99 = millis[LOOK_UPS * 99 / 100 - 1];
        System.out.printf(
                "Look-up by IMEI, %,d times: median %.1f ms, p99 %.1f ms (target %.0f ms), first of a session %.1f ms%n",
                LOOK_UPS, millis[LOOK_UPS / 2], p99, TARGET_MILLIS, first);
        return p99 < TARGET_MILLIS;
    }

    private boolean export() throws Exception {
        long start = System.nanoTime();
        Process export = report("calls", "--format=csv").start();
        long rows;
        try (BufferedReader csv =
                new BufferedReader(new InputStreamReader(export.getInputStream(), StandardCharsets.UTF_8))) {
            rows = csv.lines().skip(1).count();
        }
        int status = export.waitFor();
        System.out.printf("CSV export with %s: exit %d, %,d rows, %.0f s%n", HEAP, status, rows, seconds(start));
        return status == 0 && rows == calls;
    }

    private ProcessBuilder report(String name, String format) {
        ProcessBuilder report = new ProcessBuilder(launcher.toString(), "report", name, format);
        report.environment().put("JAVA_OPTS", HEAP);
        return report.redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    private static double seconds(long sinceNanos) {
        return (System.nanoTime() - sinceNanos) / 1e9;
    }
}
