package org.eatf.persistence.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.TestDatabase;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.Chain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds docs/audit.md against the database. */
class AuditPageTest {

    private static final Path PAGE = Path.of("../docs/audit.md");

    @Test
    void listsEveryViewWithItsColumns() throws Exception {
        List<String> documented = Files.readAllLines(PAGE).stream()
                .filter(line -> line.startsWith("| `report."))
                .map(line -> line.replaceAll("[` ]", ""))
                .toList();

        assertThat(documented).containsExactlyInAnyOrderElementsOf(new TestDatabase().rows("""
                SELECT '|report.' || table_name, string_agg(column_name, ',' ORDER BY ordinal_position) || '|'
                FROM information_schema.columns WHERE table_schema = 'report' GROUP BY table_name"""));
    }

    @Test
    void itsRolesCanMigrateWriteAndRead(@TempDir Path dataDir) throws Exception {
        String script = Files.readString(PAGE).split("```sql\n")[1].split("```")[0];
        for (String statement : script.lines().toList()) {
            TestDatabase.administer(statement.substring(0, statement.indexOf(';')));
        }

        Schema.migrate(TestDatabase.login("eatf_owner", "eatf"));
        Schema.grant(TestDatabase.login("eatf_owner", "eatf"), "eatf_app", "eatf_auditor");
        Chain.ofNode(new AuditFolder(dataDir), "one")
                .append(new JdbcTrailStore(TestDatabase.login("eatf_app", "eatf")), Calls.transferred(1, Calls.MARCH));

        try (Connection auditor = TestDatabase.login("eatf_auditor", "eatf").getConnection()) {
            assertThat(Sql.texts(auditor, "SELECT outcome FROM report.calls")).containsExactly("completed");
        }
    }
}
