package org.eatf.ejb;

import static net.bytebuddy.matcher.ElementMatchers.named;

import java.io.IOException;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.pool.TypePool;

/** Loads the product anew, with a note in {@link Parses} at the entry of each SIP parser: its own, and JAIN SIP's. */
final class ParseCountingLoader extends ClassLoader {
    private static final Map<String, String> PARSERS = Map.of(
            "org.eatf.callcontrol.message.Head", "parse",
            "gov.nist.javax.sip.parser.StringMsgParser", "parseSIPMessage");

    public static final class Parses {
        /** What was given to a parser, other than by the lab's threads. */
        public static final Queue<String> TEXTS = new ConcurrentLinkedQueue<>();

        private Parses() {}

        @Advice.OnMethodEnter
        static void note(@Advice.Argument(0) Object text) {
            if (!Thread.currentThread().getName().startsWith("lab-")) {
                TEXTS.add(String.valueOf(text));
            }
        }
    }

    private final ClassFileLocator files = ClassFileLocator.ForClassLoader.of(getParent());

    ParseCountingLoader() {
        super(ParseCountingLoader.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("org.eatf.") && !name.startsWith("gov.nist.")) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try {
            byte[] code = PARSERS.containsKey(name)
                    ? counting(name)
                    : files.locate(name).resolve();
            return defineClass(name, code, 0, code.length);
        } catch (IOException | IllegalStateException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private byte[] counting(String parser) {
        return new ByteBuddy()
                .decorate(TypePool.Default.of(files).describe(parser).resolve(), files)
                .visit(Advice.to(Parses.class).on(named(PARSERS.get(parser))))
                .make()
                .getBytes();
    }
}
