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
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.SipText;
import org.jspecify.annotations.Nullable;

/**
 * Makes JAIN SIP messages whose {@code toString()} is their exact text, one char for each byte.
 *
 * <p>They are read-only. The reference implementation's parser drops the headers that it cannot read, so it runs only
 * when a header is asked for, and never decides what is sent. {@code clone()} gives its changeable message.
 */
public final class VerbatimMessages extends MessageFactoryImpl {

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

    public static Request request(SipText text) {
        return view(Request.class, text);
    }

    public static Response response(SipText text) {
        return view(Response.class, text);
    }

    /** The text of a message of either kind: one of these, or one built header by header. */
    public static SipText textOf(Message message) throws SipException {
        if (message instanceof SIPMessage built && built.getTopmostVia() != null) {
            byte[] bytes = built.encodeAsBytes(built.getTopmostVia().getTransport());
            try {
                return parse(new String(bytes, ISO_8859_1), message instanceof Request);
            } catch (ParseException e) {
                throw new SipException(e.getMessage(), e);
            }
        }
        if (Proxy.isProxyClass(message.getClass()) && Proxy.getInvocationHandler(message) instanceof View view) {
            return view.text;
        }
        throw new SipException("The message has no Via, or is not from this provider's message factory");
    }

    // The text stays out of the exception, and so out of the log: it names the caller.
    private static SipText parse(String text, boolean request) throws ParseException {
        SipText message = SipText.parse(text);
        if (message == null || message.isRequest() != request) {
            throw new ParseException("Not a SIP " + (request ? "request" : "response"), 0);
        }
        Refusal defect = message.defect();
        if (defect != null) {
            throw new ParseException("Malformed SIP message: " + defect.reason(), 0);
        }
        return message;
    }

    private static <T extends Message> T view(Class<T> type, SipText text) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new View(text)));
    }

    private static final class View implements InvocationHandler {
        private final SipText text;
        private volatile @Nullable SIPMessage parsed;

        View(SipText text) {
            this.text = text;
        }

        @Override
        public Object invoke(Object self, Method method, Object[] arguments) throws Throwable {
            return switch (method.getName()) {
                case "toString" -> text.text();
                case "getMethod" -> text.method();
                case "getStatusCode" -> text.status();
                case "hashCode" -> text.text().hashCode();
                case "equals" ->
                    arguments[0] instanceof Message other && text.text().equals(other.toString());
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
                                text.text().getBytes(ISO_8859_1),
                                true,
                                false,
                                (problem, message, type, header, whole) -> message.addUnparsed(header));
            } catch (ParseException e) {
                throw new IllegalStateException("JAIN SIP cannot parse this message: read its toString()");
            }
        }
    }
}
