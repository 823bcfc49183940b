package org.eatf.ejb.internal.trail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import org.eatf.ejb.alarm.Alarm;
import org.eatf.persistence.chain.AuditFolder;
import org.eatf.persistence.chain.SigningKey;
import org.eatf.persistence.internal.keys.KeyRecords;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;

/** A key has been rotated, and the database is down. */
class KeyWatchTest {

    @TempDir
    Path folder;

    private final Map<Alarm, String> alarms = new EnumMap<>(Alarm.class);
    private AuditFolder old;
    private AuditFolder next;
    private long nanoTime;

    @BeforeEach
    void rotate() throws IOException {
        old = new AuditFolder(folder.resolve("old"));
        next = new AuditFolder(folder.resolve("next"));
        SigningKey first = SigningKey.loadOrCreate(old);
        SigningKey second = SigningKey.loadOrCreate(next);
        String text = "eatf-key-1 rotated one " + key(next) + " one " + key(old) + " 2024-03-04T10:00:00Z c:7 -";
        for (AuditFolder node : new AuditFolder[] {old, next}) {
            Files.writeString(
                    node.checkpoints().resolve("keys.statements"),
                    text + " " + first.sign(text) + " " + second.sign(text) + "\n");
        }
    }

    @Test
    void aKeyThatCannotBeRecordedIsAnAlarmAfterAMinute() {
        KeyWatch watch = watch(next);
        watch.run();
        assertThat(alarms).isEmpty();

        nanoTime += Duration.ofMinutes(1).toNanos();
        watch.run();
        assertThat(alarms).containsExactly(Map.entry(Alarm.KEYS_NOT_SHARED, "cannot record a key in the trail: down"));
    }

    @Test
    void aRetiredKeyIsAnAlarmAtOnce() {
        watch(old).run();

        assertThat(alarms.get(Alarm.SIGNING_KEY_RETIRED)).endsWith("which was retired at 2024-03-04T10:00:00Z");
    }

    private KeyWatch watch(AuditFolder node) {
        PGSimpleDataSource down = new PGSimpleDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                throw new SQLException("down");
            }
        };
        return new KeyWatch(new KeyRecords(down, node, "one", Clock.systemUTC()), alarms::put, () -> nanoTime);
    }

    private static String key(AuditFolder node) throws IOException {
        return Files.readAllLines(node.publicKey()).get(1);
    }
}
