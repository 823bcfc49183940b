package org.eatf.sbb;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import javax.sip.ClientTransaction;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.Timeout;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionUnavailableException;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import javax.sip.message.Response;
import net.java.slee.resource.sip.CancelRequestEvent;
import net.java.slee.resource.sip.SleeSipProvider;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.slee.resource.ComponentName;
import org.eatf.slee.resource.ResourceAdaptor;
import org.eatf.slee.resource.SleeEndpoint;

/** A SIP resource adaptor without sockets, so that a test sees the exact order of what the SBBs do. */
final class ScriptedSip implements ResourceAdaptor {
    /** A message that an SBB sent, and whether it asked for a client transaction. */
    record Sent(SipMessage message, boolean inTransaction) {}

    private static final String[] RESPONSE_CLASSES = {
        "PROVISIONAL", "SUCCESS", "REDIRECT", "CLIENT_ERROR", "SERVER_ERROR", "GLOBAL_FAILURE"
    };

    volatile boolean refuseTransactions;
    private final Consumer<Sent> wire;
    private final SleeSipProvider provider =
            proxy(SleeSipProvider.class, (self, method, arguments) -> switch (method.getName()) {
                case "getMessageFactory" ->
                    proxy(MessageFactory.class, (factory, create, text) -> message(create.getReturnType(), text[0]));
                case "getNewClientTransaction" -> transaction((Request) arguments[0]);
                case "sendRequest", "sendResponse" -> send(arguments[0], false);
                default -> throw new UnsupportedOperationException(method.getName());
            });
    private SleeEndpoint slee;

    ScriptedSip(Consumer<Sent> wire) {
        this.wire = wire;
    }

    void receive(SipMessage message) {
        if (message.isRequest() && message.is("CANCEL")) {
            fire(
                    "message.Request.CANCEL",
                    new CancelRequestEvent(provider, null, null, null, message(Request.class, message)));
        } else if (message.isRequest()) {
            fire(
                    "message.Request." + message.method(),
                    new RequestEvent(provider, null, null, message(Request.class, message)));
        } else {
            fire(
                    "message.Response." + RESPONSE_CLASSES[message.status() / 100 - 1],
                    new ResponseEvent(provider, null, null, message(Response.class, message)));
        }
    }

    void fail(SipMessage request, Timeout kind) throws TransactionUnavailableException {
        fire("Timeout.TRANSACTION", new TimeoutEvent(provider, transaction(message(Request.class, request)), kind));
    }

    @Override
    public ComponentName type() {
        return new ComponentName("JAIN SIP", "javax.sip", "1.2");
    }

    @Override
    public Object sbbInterface() {
        return provider;
    }

    @Override
    public void activate(SleeEndpoint endpoint) {
        slee = endpoint;
    }

    @Override
    public void deactivate() {}

    private void fire(String name, Object event) {
        slee.fireEvent(new Object(), new ComponentName("javax.sip." + name, "net.java.slee", "1.2"), event);
    }

    private ClientTransaction transaction(Request request) throws TransactionUnavailableException {
        if (refuseTransactions) {
            throw new TransactionUnavailableException("refused");
        }
        return proxy(
                ClientTransaction.class,
                (self, method, none) -> method.getName().equals("getRequest") ? request : send(request, true));
    }

    private Object send(Object message, boolean inTransaction) {
        wire.accept(new Sent(SipMessage.parse(message.toString()), inTransaction));
        return null;
    }

    /** The SBBs ask a message for nothing but its text. */
    private static <T> T message(Class<T> type, Object text) {
        return proxy(type, (self, method, none) -> text.toString());
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
