package org.eatf.sip.admission;

import java.net.InetAddress;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.sip.message.Request;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.sip.internal.OwnMessages;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.text.SipText;
import org.eatf.sip.wire.Screen;

/** Sheds new calls past capacity, and keeps transfers to the peers that may ask for them. Only the loop may call. */
public final class Admission implements Screen {
    private final AdmissionRules rules;
    private final Supplier<Duration> queueDelay;
    private final Predicate<SipMessage> hasTransaction;
    private final Congestion congestion = new Congestion(System.nanoTime());
    private final RefusedInvites refused = new RefusedInvites();

    /** @deprecated Use {@link #Admission(AdmissionRules, Predicate, Supplier)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Admission(AdmissionRules rules, Supplier<Duration> queueDelay, Predicate<SipText> hasTransaction) {
        this(rules, (SipMessage invite) -> hasTransaction.test(SipText.of(invite)), queueDelay);
    }

    public Admission(AdmissionRules rules, Predicate<SipMessage> hasTransaction, Supplier<Duration> queueDelay) {
        this.rules = rules;
        this.queueDelay = queueDelay;
        this.hasTransaction = hasTransaction;
    }

    @Override
    public Verdict judge(SipMessage request, InetAddress source) {
        if (request.is(Request.ACK)) {
            return OwnMessages.acknowledges(request, Refusal.OVERLOADED) ? Verdict.ACK_OF_SHED : Verdict.PASS;
        }
        if (!request.is(Request.INVITE) || hasTransaction.test(request)) {
            return Verdict.PASS;
        }
        // Whatever the To tag, so that no odd way to write one gets a transfer past the list.
        if (rules.isTransfer().test(request.requestUri())) {
            return rules.mayTransfer().test(source) ? Verdict.PASS : Verdict.FORBIDDEN_TRANSFER;
        }
        return request.toTag().isEmpty() ? judgeNewCall(request) : Verdict.PASS;
    }

    private Verdict judgeNewCall(SipMessage invite) {
        if (refused.contains(invite)) {
            return Verdict.SHED_AGAIN;
        }
        if (congestion.refuses(System.nanoTime(), queueDelay.get().toNanos())
                || rules.isFull().getAsBoolean()) {
            refused.add(invite);
            return Verdict.SHED;
        }
        return Verdict.PASS;
    }

    /** @deprecated Use {@link #judge(SipMessage, InetAddress)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    @Override
    public Verdict judge(SipText request, InetAddress source) {
        return judge(request.message(), source);
    }
}
