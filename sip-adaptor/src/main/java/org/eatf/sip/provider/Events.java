package org.eatf.sip.provider;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.SipProvider;
import javax.sip.Timeout;
import javax.sip.TimeoutEvent;
import javax.sip.Transaction;
import javax.sip.message.Request;
import javax.sip.message.Response;
import net.java.slee.resource.sip.CancelRequestEvent;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.message.VerbatimMessages;
import org.eatf.sip.text.SipText;
import org.eatf.sip.transaction.IncomingRequest;
import org.eatf.sip.transaction.OutgoingRequest;
import org.eatf.sip.transaction.TransactionUser;
import org.eatf.slee.resource.ComponentName;
import org.eatf.slee.resource.SleeEndpoint;
import org.jspecify.annotations.Nullable;

/** Fires what the transactions report into the SLEE, as the events of the JAIN SIP resource adaptor type. */
public final class Events implements TransactionUser {
    private static final String REQUEST = "javax.sip.message.Request.";
    private static final Map<String, ComponentName> REQUESTS = Stream.of(
                    "INVITE ACK BYE CANCEL OPTIONS PRACK UPDATE INFO REGISTER MESSAGE SUBSCRIBE NOTIFY REFER PUBLISH"
                            .split(" "))
            .collect(Collectors.toUnmodifiableMap(method -> method, method -> named(REQUEST + method)));
    private static final ComponentName EXTENSION = named(REQUEST + "SIP_EXTENSION");
    private static final List<ComponentName> RESPONSES = Stream.of(
                    "TRYING", "PROVISIONAL", "SUCCESS", "REDIRECT", "CLIENT_ERROR", "SERVER_ERROR", "GLOBAL_FAILURE")
            .map(kind -> named("javax.sip.message.Response." + kind))
            .toList();
    private static final ComponentName TIMEOUT = named("javax.sip.Timeout.TRANSACTION");

    private final SleeEndpoint endpoint;
    private final Supplier<SipProvider> provider;

    public Events(SleeEndpoint endpoint, Supplier<SipProvider> provider) {
        this.endpoint = endpoint;
        this.provider = provider;
    }

    private static ComponentName named(String name) {
        return new ComponentName(name, "net.java.slee", "1.2");
    }

    @Override
    public void request(IncomingRequest transaction, @Nullable IncomingRequest cancelled) {
        Request request = transaction.getRequest();
        String method = request.getMethod();
        RequestEvent event = method.equals(Request.CANCEL)
                ? new CancelRequestEvent(provider.get(), transaction, cancelled, null, request)
                : new RequestEvent(provider.get(), transaction, null, request);
        endpoint.fireEvent(transaction, REQUESTS.getOrDefault(method, EXTENSION), event);
    }

    @Override
    public void ack(SipMessage ack) {
        RequestEvent event = new RequestEvent(provider.get(), null, null, VerbatimMessages.request(ack));
        endpoint.fireEvent(provider.get(), REQUESTS.getOrDefault(Request.ACK, EXTENSION), event);
    }

    @Override
    public void response(SipMessage response, @Nullable OutgoingRequest request) {
        endpoint.fireEvent(
                request == null ? provider.get() : request,
                RESPONSES.get(response.status() == Response.TRYING ? 0 : response.status() / 100),
                new ResponseEvent(provider.get(), request, null, VerbatimMessages.response(response)));
    }

    /** The adaptor type has no event for a transport failure, so the kind of timeout tells it. */
    @Override
    public void unanswered(OutgoingRequest request, boolean sent) {
        Timeout kind = sent ? Timeout.TRANSACTION : Timeout.RETRANSMIT;
        endpoint.fireEvent(request, TIMEOUT, new TimeoutEvent(provider.get(), request, kind));
    }

    @Override
    public void ended(Transaction transaction) {
        endpoint.endActivity(transaction);
    }

    /** @deprecated Use {@link #ack(SipMessage)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    @Override
    public void ack(SipText ack) {
        ack(ack.message());
    }

    /** @deprecated Use {@link #response(SipMessage, OutgoingRequest)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    @Override
    public void response(SipText response, @Nullable OutgoingRequest request) {
        response(response.message(), request);
    }
}
