package org.eatf.sip.text;

import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.StreamFramer;

/** @deprecated Use {@link StreamFramer}, of which this is a view. */
@Deprecated
public final class Framer {

    /** As {@link StreamFramer.Sink}, but told only the text. */
    public interface Sink {
        void message(String text);

        void keepAlive();

        void junk(String firstLine);

        void tooLarge(String head);

        void lost();
    }

    private record TextOnly(Sink sink) implements StreamFramer.Sink {
        @Override
        public void message(SipMessage message, String text) {
            sink.message(text);
        }

        @Override
        public void keepAlive() {
            sink.keepAlive();
        }

        @Override
        public void junk(String firstLine) {
            sink.junk(firstLine);
        }

        @Override
        public void tooLarge(SipMessage head, String text) {
            sink.tooLarge(text);
        }

        @Override
        public void lost() {
            sink.lost();
        }
    }

    private final StreamFramer framer;

    public Framer(int limit, Sink sink) {
        framer = new StreamFramer(limit, new TextOnly(sink));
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
