package org.eatf.sip.text;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.StreamFramer;

/** @deprecated Use {@link StreamFramer}, of which this is a view. */
@Deprecated
public final class Framer {

    /** As {@link StreamFramer.Sink}, but told only the text. */
    public interface Sink extends StreamFramer.Sink {
        void message(String text);

        @Override
        default void message(SipMessage message, String text) {
            message(text);
        }

        void tooLarge(String head);

        @Override
        default void tooLarge(SipMessage head, String text) {
            tooLarge(text);
        }
    }

    private final StreamFramer framer;

    public Framer(int limit, Sink sink) {
        framer = new StreamFramer(limit, sink);
    }

    public void feed(String segment) {
        framer.feed(segment);
    }

    public boolean isInsideMessage() {
        return framer.isInsideMessage();
    }

    public int held() {
        return framer.held();
    }

    public void abandon() {
        framer.abandon();
    }
}
