package org.eatf.ejb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eatf.sbb.CallSbb;
import org.eatf.sbb.SipSbb;

/**
 * Loads the classes that a rare call may need, which the warm-up does not reach. WildFly unpacks their jars into the data
 * directory, so loading one later could make the event thread wait for a stalled disk.
 */
final class Preloading {
    private static final System.Logger LOG = System.getLogger(Preloading.class.getName());

    /** As a class file names another class: our own, and the SIP and SLEE types that they use. */
    private static final Pattern NAME = Pattern.compile(
            "(?:org/eatf|javax/sip|javax/slee|gov/nist/javax/sip/(?:address|header|message|parser))/[\\w/$]+");

    private Preloading() {}

    static void inBackground() {
        Thread thread = new Thread(() -> load(Preloading.class.getClassLoader()), "eatf-preloading");
        thread.setDaemon(true);
        thread.start();
    }

    /** Follows the names in class files, from the node and from the SBBs, which only descriptors name. */
    static void load(ClassLoader loader) {
        Deque<String> next = new ArrayDeque<>();
        List.of(Node.class, CallSbb.class, SipSbb.class)
                .forEach(root -> next.add(root.getName().replace('.', '/')));
        Set<String> seen = new HashSet<>(next);
        while (!next.isEmpty()) {
            String name = next.remove();
            try (InputStream file = loader.getResourceAsStream(name + ".class")) {
                if (file != null) {
                    NAME.matcher(new String(file.readAllBytes(), ISO_8859_1))
                            .results()
                            .map(MatchResult::group)
                            .filter(seen::add)
                            .forEach(next::add);
                    Class.forName(name.replace('/', '.'), false, loader);
                }
            } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException e) {
                LOG.log(System.Logger.Level.DEBUG, "Cannot preload " + name, e);
            }
        }
    }
}
