package org.eatf.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class InventoryTest {
    private final Inventory inventory = new Inventory(
            List.of(
                    new Part("g", "licensed", "1", List.of("MIT"), "", "hash-1"),
                    new Part("g", "silent", "2", List.of(), "", "hash-2")),
            List.of(),
            List.of(new Part("g", "overlaid", "", List.of("EPL-2.0"), "", "")));

    @Test
    void aJarIsKnownByItsContentOrElseByItsDeclaredName() {
        List<Jar> jars = List.of(
                new Jar("eatf.ear!/lib/renamed.jar", "hash-1"),
                new Jar("cli/lib/licensed-1.jar", "hash-1"),
                new Jar("console.war!/WEB-INF/lib/overlaid-3.1.jar", "hash-3"));

        assertThat(inventory.partsAmong(jars))
                .containsExactly(
                        new Part("g", "licensed", "1", List.of("MIT"), "", "hash-1"),
                        new Part("g", "overlaid", "3.1", List.of("EPL-2.0"), "", "hash-3"));
    }

    @Test
    void anUnknownJarOrOneWithNoLicenceFailsTheBuild() {
        for (Jar jar : List.of(new Jar("cli/lib/stray-1.jar", "hash-9"), new Jar("cli/lib/silent-2.jar", "hash-2"))) {
            assertThatThrownBy(() -> inventory.partsAmong(List.of(jar))).hasMessageContaining(jar.place());
        }
    }

    @Test
    void aDeclaredPartIsCopyleftIfAnyOfItsLicencesIs() throws IOException {
        assertThat(Sources.declared())
                .filteredOn(Part::namesCopyleft)
                .extracting(Part::name, Part::licences)
                .contains(tuple("httpclient", List.of("Apache-2.0", "MPL-2.0")));
    }
}
