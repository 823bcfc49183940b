package org.eatf.persistence.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.Calls;
import org.eatf.persistence.entry.Event;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewChainSaysSoOnceThoughItsFirstBatchWasInDoubt(boolean committed, @TempDir Path dataDir) throws Exception {
        AuditFolder folder = new AuditFolder(dataDir);
        List<Event> batch = List.of(Event.of(Calls.MARCH, null, "test", ""));
        Database replaced = new Database();
        Chain.ofNode(folder, "one").append(replaced, batch);
        Row known = replaced.rows.get(0);
        replaced.rows.add(new Row(known.chain(), 2, known.month(), "one", known.entry(), Hash.ZERO));
        Chain chain = Chain.ofNode(folder, "one");

        assertThatThrownBy(() -> chain.append(new Unanswering(replaced, committed), batch))
                .isInstanceOf(StoreException.class);
        chain.append(replaced, batch);

        assertThat(replaced.rows).map(row -> ((Event) row.entry()).kind()).containsOnlyOnce(Event.CHAIN_RESTARTED);
    }

    private static final class Database implements TrailStore {
        final List<Row> rows = new ArrayList<>();

        @Override
        public Position end(String chain) {
            return rows.stream()
                    .filter(row -> row.chain().equals(chain))
                    .map(Row::position)
                    .reduce(Position.START, (earlier, later) -> later);
        }

        @Override
        public void append(List<Row> batch) {
            rows.addAll(batch);
        }
    }

    private record Unanswering(Database database, boolean commits) implements TrailStore {
        @Override
        public Position end(String chain) {
            return database.end(chain);
        }

        @Override
        public void append(List<Row> batch) throws StoreException {
            if (commits) {
                database.append(batch);
            }
            throw StoreException.of(new SQLException("connection lost", "08006"));
        }
    }
}
