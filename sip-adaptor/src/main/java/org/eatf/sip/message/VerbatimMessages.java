package org.eatf.sip.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import gov.nist.javax.sip.message.MessageFactoryImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.StringMsgParser;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.text.ParseException;
import javax.sip.SipException;
import javax.sip.message.Message;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.MessageCarrier;
import org.eatf.sip.internal.MessageChecks;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.SipText;
import org.eatf.sip.text.Via;
import org.jspecify.annotations.Nullable;

/**
 * Makes JAIN SIP messages that carry a {@link SipMessage}. Their {@code toString()} is its exact bytes, a char for each.
 *
 * <p>They are read-only. The reference implementation's parser drops the headers that it cannot read, so it runs only
 * when a header is asked for, and never decides what is sent. {@code clone()} gives its changeable message.
 */
public final class VerbatimMessages extends MessageFactoryImpl implements MessageCarrier.Factory {

    @Override
    public Request createRequest(String text) throws ParseException {
        return request(parse(text, true));
    }

    @Override
    public Response createResponse(String text) throws ParseException {
        return response(parse(text, false));
    }

    @Override
    public Response createResponse(int status, Request request) throws ParseException {
        return super.createResponse(status, (Request) request.clone());
    }

    @Override
    public MessageCarrier carrierOf(SipMessage message) throws ParseException {
        check(message, message.isRequest());
        return (MessageCarrier) (message.isRequest() ? request(message) : response(message));
    }

    public static Request request(SipMessage message) {
        return view(Request.class, message);
    }

    /** @deprecated Use {@link #request(SipMessage)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Request request(SipText text) {
        return request(text.message());
    }

    public static Response response(SipMessage message) {
        return view(Response.class, message);
    }

    /** @deprecated Use {@link #response(SipMessage)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Response response(SipText text) {
        return response(text.message());
    }

    /** What one of these carries, or the same for a message that was built header by header. */
    public static SipMessage messageOf(Message message) throws SipException {
        if (message instanceof SIPMessage built && built.getTopmostVia() != null) {
            byte[] bytes = built.encodeAsBytes(built.getTopmostVia().getTransport());
            try {
                return parse(new String(bytes, ISO_8859_1), message instanceof Request);
            } catch (ParseException e) {
                throw new SipException(e.getMessage(), e);
            }
        }
        if (message instanceof MessageCarrier carrier) {
            return carrier.sipMessage();
        }
        throw new SipException("The message has no Via, or is not from this provider's message factory");
    }

    /** @deprecated Use {@link #messageOf}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static SipText textOf(Message message) throws SipException {
        return SipText.of(messageOf(message));
    }

    private static SipMessage parse(String text, boolean request) throws ParseException {
        SipMessage message = SipMessage.read(text);
        check(message, request);
        return message;
    }

    // The text stays out of the exception, and so out of the log: it names the caller.
    private static void check(SipMessage message, boolean request) throws ParseException {
        if (!message.isSip() || message.isRequest() != request) {
            throw new ParseException("Not a SIP " + (request ? "request" : "response"), 0);
        }
        Refusal defect = MessageChecks.defect(message, Via.of(message));
        if (defect != null) {
            throw new ParseException("Malformed SIP message: " + defect.reason(), 0);
        }
    }

    private static <T extends Message> T view(Class<T> type, SipMessage message) {
        Class<?>[] types = {type, MessageCarrier.class};
        return type.cast(Proxy.newProxyInstance(View.class.getClassLoader(), types, new View(message)));
    }

    private static final class View implements InvocationHandler {
        private final SipMessage carried;
        private volatile @Nullable SIPMessage parsed;

        View(SipMessage carried) {
            this.carried = carried;
        }

        @Override
        public Object invoke(Object self, Method method, Object[] arguments) throws Throwable {
            return switch (method.getName()) {
                case "sipMessage" -> carried;
                case "toString" -> carried.wireText();
                case "getMethod" -> carried.method();
                case "getStatusCode" -> carried.status();
                case "hashCode" -> carried.wireText().hashCode();
                case "equals" ->
                    arguments[0] instanceof Message other && carried.wireText().equals(other.toString());
                case "clone" -> parseFully();
                default -> read(method, arguments);
            };
        }

        private Object read(Method method, Object[] arguments) throws Throwable {
            if (!method.getName().startsWith("get")) {
                throw new UnsupportedOperationException("This message is read-only: change its clone");
            }
            SIPMessage message = parsed;
            if (message == null) {
                message = parseFully();
                parsed = message;
            }
            try {
                return method.invoke(message, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }

        private SIPMessage parseFully() {
            try {
                return new StringMsgParser()
                        .parseSIPMessage(
                                carried.wireText().getBytes(ISO_8859_1),
                                true,
                                false,
                                (problem, message, type, header, whole) -> message.addUnparsed(header));
            } catch (ParseException e) {
                throw new IllegalStateException("JAIN SIP cannot parse this message: read its toString()");
            }
        }
    }
}
