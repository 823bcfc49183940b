package org.eatf.settings.internal.users;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.eatf.settings.internal.Revision;
import org.eatf.settings.internal.users.PasswordHash.Salted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserTableTest {
    private static final Account OPERATOR = account(Account.OPERATOR);
    private static final Account READER = account(Account.READ_ONLY);
    private static final String DIGEST = "0123456789abcdef0123456789abcdef";

    @TempDir
    Path folder;

    @Test
    void whatOneNodeAddsChangesOrRemovesReachesTheOther() throws IOException {
        node("a").put("ann", OPERATOR);
        node("a").put("bob", OPERATOR);
        node("b").put("cat", READER);
        exchange("a", "b");
        node("b").put("ann", READER);
        node("b").remove("bob");
        exchange("a", "b");

        assertThat(node("a").accounts()).isEqualTo(Map.of("ann", READER, "cat", READER));
        assertThat(node("b").revisions()).isEqualTo(node("a").revisions());
    }

    @Test
    void theUsersOfTheReleaseOnEachNodeAreAllKept() throws IOException {
        released("a", "ann", Account.OPERATOR);
        released("b", "bob", Account.READ_ONLY);
        exchange("a", "b");

        assertThat(node("a").accounts())
                .containsOnlyKeys("ann", "bob")
                .isEqualTo(node("b").accounts());
        assertThat(node("a").accounts().get("bob"))
                .isEqualTo(new Account(Account.READ_ONLY, new PasswordHash.Md5(DIGEST)));
    }

    @Test
    void aNodeThatIsUpgradedLaterDoesNotBringBackARemovedUser() throws IOException {
        released("a", "ann", Account.OPERATOR);
        node("a").remove("ann");
        released("b", "ann", Account.OPERATOR);
        exchange("a", "b");

        assertThat(node("a").accounts()).isEmpty();
        assertThat(node("b").accounts()).isEmpty();
        assertThat(folder.resolve("b/mgmt-users.properties")).content().doesNotContain(DIGEST);
    }

    @Test
    void whereTheReleaseGaveOneNameTwoRolesTheLesserWins() throws IOException {
        released("a", "ann", Account.OPERATOR);
        released("b", "ann", Account.READ_ONLY);
        exchange("a", "b");

        assertThat(node("a").accounts().get("ann").role()).isEqualTo(Account.READ_ONLY);
        assertThat(node("b").revisions()).isEqualTo(node("a").revisions());
    }

    @Test
    void aRemovalOutranksWhatCameFromAClockThatIsAhead() throws IOException {
        Map<String, Revision> ahead = Map.of("ann", new Revision(Long.MAX_VALUE / 2, OPERATOR.text()));
        node("a").merge(ahead);
        node("a").remove("ann");
        node("a").merge(ahead);

        assertThat(node("a").accounts()).isEmpty();
    }

    @Test
    void anEntryThatCannotBeTakenIsNamedAndTheOthersAreStored() throws IOException {
        for (Map.Entry<String, String> bad : List.of(
                Map.entry("bob", "operator argon2:later"),
                Map.entry("bob", OPERATOR.text() + "\neve=1 " + OPERATOR.text()),
                Map.entry("bob=\n", OPERATOR.text()))) {
            Map<String, Revision> theirs =
                    Map.of("ann", new Revision(1, READER.text()), bad.getKey(), new Revision(1, bad.getValue()));

            assertThatThrownBy(() -> node("a").merge(theirs))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageStartingWith("the user bob")
                    .hasMessageNotContaining(OPERATOR.password().text());
            assertThat(node("a").revisions()).containsOnlyKeys("ann");
        }
    }

    @Test
    void theFilesAreReadAndWrittenOnlyWhenSomethingHasChanged() throws IOException {
        UserTable server = node("a");
        node("a").put("ann", OPERATOR);
        Map<String, Revision> first = server.revisions();
        server.merge(first);
        assertThat(server.revisions()).isSameAs(first);

        node("a").put("ann", account(Account.OPERATOR));
        assertThat(server.revisions()).isNotEqualTo(first);
    }

    @Test
    void editsAtTheSameTimeAreAllKept() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Callable<Object>> edits = IntStream.range(0, 12)
                .mapToObj(i -> (Callable<Object>) () -> {
                    node("a").merge(Map.of("user" + i, new Revision(1, READER.text())));
                    return i;
                })
                .toList();
        for (Future<Object> edit : threads.invokeAll(edits)) {
            edit.get();
        }
        threads.shutdown();

        assertThat(node("a").accounts()).hasSize(12);
    }

    @Test
    void aLaterFormatIsRefusedByNameAndLeftAlone() throws IOException {
        Path file = Files.createDirectory(folder.resolve("a")).resolve("users.properties");
        Files.writeString(file, "# Written by eatf user. Format 3.\n");

        assertThatThrownBy(() -> node("a").put("ann", READER))
                .hasMessageContainingAll(file.toString(), "later version");
        assertThat(file).hasContent("# Written by eatf user. Format 3.");
    }

    @Test
    void whatRootWritesBelongsToTheOwnerOfTheDataDirectory() throws IOException {
        assumeTrue(Files.getOwner(folder).getName().equals("root"), "only root can give a file away");
        UserPrincipal owner =
                folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
        Files.setOwner(folder, owner);

        node("a").put("ann", READER);

        for (String file : List.of("a", "a/users.properties", "a/edit.lock")) {
            assertThat(Files.getOwner(folder.resolve(file))).isEqualTo(owner);
        }
    }

    private UserTable node(String name) {
        return new UserTable(folder.resolve(name));
    }

    private void exchange(String one, String other) throws IOException {
        Map<String, Revision> ones = node(one).revisions();
        node(one).merge(node(other).revisions());
        node(other).merge(ones);
    }

    private void released(String node, String user, String role) throws IOException {
        Path users = Files.createDirectory(folder.resolve(node));
        String start = "# Written by eatf user. Format 1.\n#$REALM_NAME=ManagementRealm$\n" + user + "=";
        Files.writeString(users.resolve("mgmt-users.properties"), start + DIGEST + "\n");
        Files.writeString(users.resolve("mgmt-groups.properties"), start + role + "\n");
    }

    private static Account account(String role) {
        return new Account(role, Salted.of("the same password", Salted.FEWEST_ITERATIONS));
    }
}
