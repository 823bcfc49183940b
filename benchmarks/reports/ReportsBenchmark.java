import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eatf.cli.database.Database;
import org.eatf.cli.database.Role;
import org.eatf.cli.internal.Clues;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.query.Rows;
import org.eatf.cli.report.query.Selection;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.eatf.persistence.entry.Entry;
import org.eatf.persistence.entry.Location;
import org.eatf.persistence.entry.Message;
import org.eatf.persistence.entry.Origin;
import org.eatf.persistence.entry.Session;
import org.eatf.persistence.entry.Transfer;
import org.eatf.persistence.store.JdbcTrailStore;
import org.eatf.settings.Settings;
import org.postgresql.PGConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine;

/** Started by the script beside it, which gives it a data directory of its own. */
@Command(
        name = "benchmarks/reports/run",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = {
            "Fills a throw-away database, then times each kind of search, and reports in a small heap.",
            "With --keep FOLDER before all other options, the database stays there, and the next run uses it as it is."
        })
public class ReportsBenchmark implements Callable<Integer> {
    private static final int CALLS_PER_DEVICE = 2;
    private static final int CALLS_PER_BATCH = 2000;
    private static final int LOOK_UPS = 200;
    private static final int CELLS = 50_000;
    private static final int PSAPS = 100;
    private static final double TARGET_MILLIS = 50;
    private static final String HEAP = "-Xmx128m";
    private static final String PIDF = """
            <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
             xmlns:gml="http://www.opengis.net/gml" entity="pres:ue@example.net"><tuple id="ue"><status><gp:geopriv>
            <gp:location-info><gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>48.2082 16.3738</gml:pos>
            </gml:Point></gp:location-info></gp:geopriv></status></tuple></presence>""";

    @Parameters(hidden = true)
    private Path launcher;

    @Option(names = "--calls", description = "Calls to store.")
    private int calls = 1_000_000;

    @Option(names = "--weeks", description = "Weeks over which they are spread.")
    private int weeks = 52;

    @Option(names = "--only-searches", description = "Leave the large reports out.")
    private boolean onlySearches;

    private final Random random = new Random(1);
    private Instant now = Instant.now();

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
            fillOnce(database, settings.dataDir());
            boolean fast = true;
            for (Map.Entry<String, IntFunction<Selection>> search : searches().entrySet()) {
                fast &= time(search.getKey(), search.getValue(), database);
            }
            if (onlySearches) {
                return fast ? 0 : 1;
            }
            String month = YearMonth.from(startOf(calls / 2).atZone(ZoneOffset.UTC)).toString();
            boolean written = page("Key figures of one month by PSAP", "kpi", "--group-by=psap", "--since=" + month, "--until=" + month)
                    & page("Summary of all calls", "summary");
            return export() && fast && written ? 0 : 1;
        }
    }

    private void fillOnce(Database database, Path dataDir) throws Exception {
        Path marker = dataDir.resolveSibling("filled.properties");
        if (Files.exists(marker)) {
            Properties filled = new Properties();
            filled.load(new StringReader(Files.readString(marker)));
            calls = Integer.parseInt(filled.getProperty("calls"));
            weeks = Integer.parseInt(filled.getProperty("weeks"));
            now = Instant.parse(filled.getProperty("until"));
            System.out.printf("%,d calls over %d weeks, from an earlier run%n", calls, weeks);
        } else {
            fill(database, dataDir);
            Files.writeString(marker, "calls=%d%nweeks=%d%nuntil=%s%n".formatted(calls, weeks, now));
        }
    }

    private void fill(Database database, Path dataDir) throws Exception {
        Chain chain = Chain.ofNode(new AuditFolder(dataDir.resolve("audit")), "benchmark");
        JdbcTrailStore store = new JdbcTrailStore(database.dataSource(Role.APP));
        List<Entry> batch = new ArrayList<>();
        for (int number = 1; number <= calls; number++) {
            addCall(number, startOf(number), batch);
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

    private Instant startOf(int number) {
        Duration span = Duration.ofDays(7L * weeks);
        return now.minus(span).plus(span.dividedBy(calls).multipliedBy(number - 1));
    }

    /** Answered, transferred and ended; one in a hundred by the EATF. It has only the messages that searches rest on. */
    private void addCall(int number, Instant at, List<Entry> batch) {
        UUID call = new UUID(random.nextLong(), random.nextLong());
        UUID transfer = new UUID(random.nextLong(), random.nextLong());
        int device = deviceOf(number);
        String imei = imei(device);
        String caller = "+49" + national(device);
        String instance = "urn:gsma:imei:" + imei.substring(0, 8) + "-" + imei.substring(8) + "-0";
        Location location = new Location("<cid:here@example.net>", 48.2082, 16.3738, 25.0, null);
        Instant responded = at.plusMillis(30_010 + random.nextInt(80));
        batch.add(message(at, call, "source", "in", PIDF, "INVITE urn:service:sos SIP/2.0", "Call-ID: " + sipCallId(number),
                "P-Asserted-Identity: <sip:" + imsi(device) + "@ims.mnc001.mcc262.3gppnetwork.org>, <tel:" + caller + ">",
                "Geolocation: <cid:here@example.net>", "Content-Type: application/pidf+xml",
                "P-Access-Network-Info: 3GPP-E-UTRAN-FDD; utran-cell-id-3gpp=" + cell(number)));
        batch.add(Session.started(at, call, new Origin(instance, imei, caller, "urn:service:sos", cell(number), "ps-" + number, location)));
        batch.add(message(at, call, "remote", "out", "", "INVITE urn:service:sos SIP/2.0", "Call-ID: " + call, "Route: <sip:" + psap(number) + ";lr>"));
        batch.add(Session.answered(at.plusSeconds(3), call, "sip:" + psap(number)));
        batch.add(message(at.plusSeconds(30), call, "target", "in", "", "INVITE tel:+15555550199 SIP/2.0", "Call-ID: " + transfer,
                "Via: SIP/2.0/UDP msc.example", "Contact: <sip:msc.example>;+sip.instance=\"<" + instance + ">\""));
        batch.add(Transfer.requested(at.plusSeconds(30), call, transfer, imei, caller, "cs-" + transfer));
        batch.add(Transfer.ended(responded, call, transfer, new Transfer.Ending(responded, 200, "completed", "acknowledged", "answered", false)));
        batch.add(number % 100 == 0
                ? Session.ended(at.plusSeconds(90), call, "released", "eatf", "no answer to probes")
                : Session.ended(at.plusSeconds(90), call, "completed", "msc", "BYE"));
    }

    private static Message message(Instant at, UUID call, String leg, String direction, String body, String... lines) {
        byte[] raw = (String.join("\r\n", lines) + "\r\n\r\n" + body).getBytes(StandardCharsets.US_ASCII);
        return new Message(at, call, leg, direction, "UDP", "192.0.2.1:5060", "192.0.2.2:5060", lines[0], raw);
    }

    private int deviceOf(int number) {
        return number % (calls / CALLS_PER_DEVICE);
    }

    private static String national(int device) {
        return Long.toString(1_710_000_000L + device);
    }

    private static String imsi(int device) {
        return Long.toString(262_010_000_000_000L + device);
    }

    private static String cell(int number) {
        return "26201" + (100_000_000 + number % CELLS);
    }

    private static String psap(int number) {
        return "psap" + number % PSAPS + ".example";
    }

    private static String sipCallId(int number) {
        return Long.toHexString(number * 0x9E3779B97F4A7C15L) + "@ue.example";
    }

    private static String imei(int device) {
        return Long.toString(35_000_000_000_000L + device * 7_368_787L % 1_000_000_000_000L);
    }

    /** Each finds the call with the given number. A PSAP and an outcome have thousands, so those come with a day. */
    private Map<String, IntFunction<Selection>> searches() {
        Map<String, IntFunction<Selection>> searches = new LinkedHashMap<>();
        searches.put("--imei", n -> new Selection(null, null, imei(deviceOf(n)), null, null));
        searches.put("--caller, whole", n -> byCaller("+49" + national(deviceOf(n))));
        searches.put("--caller, national", n -> byCaller("0" + national(deviceOf(n))));
        searches.put("--caller, with *", n -> byCaller("+49" + national(deviceOf(n)).replaceFirst(".$", "*")));
        searches.put("--caller, national with *", n -> byCaller("0" + national(deviceOf(n)).replaceFirst(".$", "*")));
        searches.put("--icid", n -> new Selection(null, null, null, null, "ps-" + n));
        searches.put("--imsi", n -> by(new Clues(null, null, imsi(deviceOf(n)), null, null, null, null)));
        searches.put("--sip-call-id", n -> by(new Clues(null, null, null, sipCallId(n), null, null, null)));
        searches.put("--cell", n -> by(new Clues(null, null, null, null, cell(n), null, null)));
        searches.put("--at", n -> by(new Clues(startOf(n).plusSeconds(9), startOf(n).plusSeconds(9), null, null, null, null, null)));
        searches.put("--psap, one day", n -> onTheDayOf(n, new Clues(null, null, null, null, null, psap(n), null)));
        searches.put("--outcome, one day", n -> onTheDayOf(Math.max(100, n - n % 100), new Clues(null, null, null, null, null, null, "released")));
        return searches;
    }

    private static Selection byCaller(String typed) {
        return new Selection(null, null, null, typed, null);
    }

    private static Selection by(Clues clues) {
        return new Selection(null, null, null, null, null, clues);
    }

    private Selection onTheDayOf(int number, Clues clues) {
        Instant day = startOf(number).truncatedTo(ChronoUnit.DAYS);
        return new Selection(day, day.plus(Duration.ofDays(1)), null, null, null, clues);
    }

    private boolean time(String name, IntFunction<Selection> search, Database database) throws SQLException {
        double[] millis = new double[LOOK_UPS];
        long found = 0;
        try (Connection auditor = database.connect(Role.AUDITOR)) {
            // Each search is parsed and planned anew, as a command's is.
            auditor.unwrap(PGConnection.class).setPrepareThreshold(0);
            ReportViews views = new ReportViews(auditor);
            for (int i = 0; i < LOOK_UPS; i++) {
                Selection selection = search.apply(1 + random.nextInt(calls));
                long start = System.nanoTime();
                try (Rows rows = views.calls(selection)) {
                    if (!rows.hasNext()) {
                        throw new IllegalStateException("no call matches " + selection);
                    }
                    for (; rows.hasNext(); found++) {
                        rows.next();
                    }
                }
                millis[i] = seconds(start) * 1000;
            }
        }
        double first = millis[0];
        Arrays.sort(millis);
        double p99 = millis[LOOK_UPS * 99 / 100 - 1];
        System.out.printf("%-26s %4d calls: median %5.1f ms, p99 %5.1f ms (target %.0f ms), first of a session %5.1f ms%n",
                name, found / LOOK_UPS, millis[LOOK_UPS / 2], p99, TARGET_MILLIS, first);
        return p99 < TARGET_MILLIS;
    }

    private boolean page(String title, String... arguments) throws Exception {
        long start = System.nanoTime();
        ProcessBuilder report = report(arguments).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        report.command().add("--format=html");
        int status = report.start().waitFor();
        System.out.printf("%s with %s: exit %d, %.0f s%n", title, HEAP, status, seconds(start));
        return status == 0;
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

    private ProcessBuilder report(String... arguments) {
        ProcessBuilder report = new ProcessBuilder(launcher.toString(), "report");
        report.command().addAll(List.of(arguments));
        report.environment().put("JAVA_OPTS", HEAP);
        return report.redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    private static double seconds(long sinceNanos) {
        return (System.nanoTime() - sinceNanos) / 1e9;
    }
}
