package org.eatf.ejb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PreloadingTest {

    @Test
    void classesThatNoRehearsedCallNeedsAreLoaded() {
        Set<String> asked = new HashSet<>();
        Preloading.load(new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                asked.add(name);
                return super.loadClass(name, resolve);
            }
        });

        assertThat(asked)
                .contains(
                        "org.eatf.callcontrol.Event$OwnerGone",
                        "org.eatf.sip.tls.Credentials",
                        "org.eatf.ejb.cluster.ClusterNode",
                        "javax.sip.TimeoutEvent")
                .noneMatch(name -> name.startsWith("io.netty"));
    }
}
