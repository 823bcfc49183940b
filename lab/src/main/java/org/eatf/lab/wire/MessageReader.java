package org.eatf.lab.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.function.BiConsumer;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.StreamFramer;
import org.jspecify.annotations.Nullable;

/** Reads a connection to its end. It frames as the EATF does, but stops at faults that the EATF would pass over. */
final class MessageReader implements StreamFramer.Sink {
    static final int LARGEST_MESSAGE = 65_535;

    private final BiConsumer<SipMessage, String> receiver;
    private @Nullable String fault;

    private MessageReader(BiConsumer<SipMessage, String> receiver) {
        this.receiver = receiver;
    }

    /** The receiver gets each message, and its bytes. */
    static void readAll(InputStream in, BiConsumer<SipMessage, String> receiver) throws IOException {
        MessageReader reader = new MessageReader(receiver);
        StreamFramer framer = new StreamFramer(LARGEST_MESSAGE, reader);
        byte[] buffer = new byte[8192];
        for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
            framer.feed(new String(buffer, 0, length, ISO_8859_1));
            if (reader.fault != null) {
                throw new ProtocolException("it carried " + reader.fault);
            }
        }
        if (framer.isInsideMessage()) {
            throw new EOFException("it ended inside a message");
        }
    }

    @Override
    public void message(SipMessage message, String text) {
        if (message.declaredLength() < 0) {
            fail("a message without a Content-Length that can be read");
        } else if (fault == null) {
            receiver.accept(message, text);
        }
    }

    @Override
    public void keepAlive() {}

    @Override
    public void junk(String firstLine) {
        fail("something that is not SIP");
    }

    @Override
    public void tooLarge(SipMessage head, String text) {
        fail("a message of over " + LARGEST_MESSAGE + " bytes");
    }

    /** One of the other methods has been told why. */
    @Override
    public void lost() {}

    private void fail(String what) {
        if (fault == null) {
            fault = what;
        }
    }
}
