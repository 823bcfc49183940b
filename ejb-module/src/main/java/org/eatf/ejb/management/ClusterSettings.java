package org.eatf.ejb.management;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eatf.ejb.management.NodeMessage.Action;
import org.eatf.ejb.management.NodeMessage.Result;
import org.eatf.ejb.management.Nodes.Asked;
import org.eatf.ejb.management.internal.ClusterMXBean.SettingRow;
import org.eatf.ejb.management.internal.ClusterMXBean.Spread;
import org.eatf.settings.Catalogue;
import org.eatf.settings.LiveSettings;
import org.eatf.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The settings of all nodes. */
record ClusterSettings(Nodes nodes, LiveSettings settings, SharedSettings shared) {
    List<SettingRow> rows() {
        Settings current = settings.current();
        Map<String, Map<String, String>> differences = nodes.roster().differences(CommonSettings.of(current));
        return Catalogue.all().stream()
                .map(setting -> new SettingRow(
                        setting.key(),
                        current.display(setting),
                        current.source(setting),
                        setting.live(),
                        setting.syntax().expectation(),
                        differences.getOrDefault(setting.key(), Map.of())))
                .toList();
    }

    /** Nothing changes unless every node that answers can take the value. A null one is a reset. */
    Spread change(String key, @Nullable String value) {
        List<String> change = value == null ? List.of(key) : List.of(key, value);
        for (Asked asked : nodes.askAll(Action.CHECK_SETTING, change)) {
            if (asked.result() == Result.REFUSED) {
                throw new IllegalArgumentException(
                        asked.node().self()
                                ? requireNonNull(asked.reply()).join().text()
                                : asked.excuse());
            }
        }
        List<String> revision = Stream.concat(
                        Stream.of(Long.toString(shared.next(key, value).at())), change.stream())
                .toList();
        Asked self = nodes.askSelf(Action.TAKE_SETTING, revision);
        if (self.result() != Result.DONE) {
            throw self.failure();
        }
        List<String> changed = new ArrayList<>(List.of(self.node().name()));
        List<String> pending = new ArrayList<>();
        List<String> excuses = new ArrayList<>();
        for (Asked other : nodes.askOthers(Action.TAKE_SETTING, revision)) {
            switch (other.result()) {
                case DONE -> changed.add(other.node().name());
                case NO_ANSWER -> pending.add(other.node().name());
                default -> excuses.add(other.excuse() + ".");
            }
        }
        changed.sort(null);
        if (!excuses.isEmpty()) {
            throw new IllegalStateException("%s has changed only on %s. %s"
                    .formatted(key, String.join(", ", changed), String.join(" ", excuses)));
        }

        return new Spread(key, settings.current().display(Catalogue.find(key).orElseThrow()), changed, pending);
    }
}
