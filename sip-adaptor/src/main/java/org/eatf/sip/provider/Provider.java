package org.eatf.sip.provider;

import gov.nist.javax.sip.address.AddressFactoryImpl;
import gov.nist.javax.sip.header.CallID;
import gov.nist.javax.sip.header.HeaderFactoryImpl;
import java.net.InetAddress;
import java.text.ParseException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import javax.sip.ClientTransaction;
import javax.sip.Dialog;
import javax.sip.InvalidArgumentException;
import javax.sip.ListeningPoint;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipListener;
import javax.sip.SipStack;
import javax.sip.Transaction;
import javax.sip.TransactionAlreadyExistsException;
import javax.sip.TransactionUnavailableException;
import javax.sip.TransportNotSupportedException;
import javax.sip.address.Address;
import javax.sip.address.AddressFactory;
import javax.sip.address.SipURI;
import javax.sip.header.CallIdHeader;
import javax.sip.header.HeaderFactory;
import javax.sip.header.ViaHeader;
import javax.sip.message.MessageFactory;
import javax.sip.message.Request;
import javax.sip.message.Response;
import net.java.slee.resource.sip.CancelRequestEvent;
import net.java.slee.resource.sip.DialogActivity;
import net.java.slee.resource.sip.SleeSipProvider;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.message.internal.InviteTransaction;
import org.eatf.callcontrol.message.internal.InviteTransactions;
import org.eatf.sip.internal.OwnMessages;
import org.eatf.sip.message.VerbatimMessages;
import org.eatf.sip.text.HostPort;
import org.eatf.sip.text.Refusal;
import org.eatf.sip.transaction.Transactions;
import org.eatf.sip.wire.Addresses;
import org.eatf.sip.wire.Transport;
import org.jspecify.annotations.Nullable;

/**
 * The SBBs' way to send. Any thread may call, and nothing blocks. Dialogs are the SBBs' to keep, and listeners and
 * listening points are the SLEE's, so those methods refuse.
 */
@SuppressWarnings("deprecation")
public final class Provider implements SleeSipProvider, InviteTransactions {
    private final AddressFactory addresses = new AddressFactoryImpl();
    private final HeaderFactory headers = new HeaderFactoryImpl();
    private final MessageFactory messages = new VerbatimMessages();
    private final Transactions transactions;
    private final Supplier<Set<String>> ownAddresses;

    /** The first of {@code ownAddresses}, each a {@code host:port}, is the one to give out. */
    public Provider(Transactions transactions, Supplier<Set<String>> ownAddresses) {
        this.transactions = transactions;
        this.ownAddresses = ownAddresses;
    }

    @Override
    public ClientTransaction getNewClientTransaction(Request request) throws TransactionUnavailableException {
        try {
            return transactions.newClientTransaction(request);
        } catch (SipException e) {
            throw new TransactionUnavailableException(e.getMessage(), e);
        }
    }

    @Override
    public ServerTransaction getNewServerTransaction(Request request) throws TransactionAlreadyExistsException {
        throw new TransactionAlreadyExistsException("A request's event carries its server transaction");
    }

    @Override
    public void sendRequest(Request request) throws SipException {
        transactions.sendStatelessly(request);
    }

    @Override
    public void sendResponse(Response response) throws SipException {
        transactions.sendResponse(response);
    }

    @Override
    public void resume(SipMessage invite, InviteTransaction transaction, boolean retransmit) {
        transactions.resume(invite, transaction, retransmit);
    }

    @Override
    public void conclude(SipMessage response) {
        transactions.conclude(response);
    }

    /** Answers 481 to a CANCEL that matches nothing. Else it answers 200, and unless a proxy asks, 487 to the INVITE. */
    @Override
    public boolean acceptCancel(CancelRequestEvent event, boolean isProxy) {
        ServerTransaction invite = event.getMatchingTransaction();
        try {
            if (invite != null) {
                answer(event.getRequest(), new Refusal(Response.OK, "OK"));
                if (!isProxy) {
                    answer(invite.getRequest(), new Refusal(Response.REQUEST_TERMINATED, "Request Terminated"));
                }
            } else if (!isProxy) {
                answer(event.getRequest(), new Refusal(481, "Call/Transaction Does Not Exist"));
            }
        } catch (SipException e) {
            throw new IllegalStateException(e);
        }
        return invite != null;
    }

    private void answer(Request request, Refusal answer) throws SipException {
        sendResponse(VerbatimMessages.response(OwnMessages.refusal(VerbatimMessages.messageOf(request), answer)));
    }

    @Override
    public AddressFactory getAddressFactory() {
        return addresses;
    }

    @Override
    public HeaderFactory getHeaderFactory() {
        return headers;
    }

    @Override
    public MessageFactory getMessageFactory() {
        return messages;
    }

    @Override
    public CallIdHeader getNewCallId() {
        return new CallID(UUID.randomUUID().toString());
    }

    @Override
    public boolean isLocalSipURI(SipURI uri) {
        int port = uri.getPort() < 0 ? HostPort.DEFAULT_PORT : uri.getPort();
        return ownAddresses.get().contains(canonical(uri.getHost()) + ":" + port);
    }

    @Override
    public boolean isLocalHostname(String host) {
        String prefix = canonical(host) + ":";
        return ownAddresses.get().stream().anyMatch(own -> own.startsWith(prefix));
    }

    private static String canonical(String host) {
        InetAddress address = Addresses.literal(host);
        return address == null ? host.toLowerCase(Locale.ROOT) : Addresses.host(address);
    }

    @Override
    public SipURI getLocalSipURI(String transport) {
        try {
            return (SipURI) addresses.createURI("sip:" + own() + ";transport=" + transport.toLowerCase(Locale.ROOT));
        } catch (ParseException e) {
            throw new IllegalArgumentException("'" + transport + "' is no transport", e);
        }
    }

    @Override
    public ViaHeader getLocalVia(String transport, @Nullable String branch) throws TransportNotSupportedException {
        try {
            return headers.createViaHeader(
                    own().host(),
                    own().port(),
                    Transport.valueOf(transport.toUpperCase(Locale.ROOT)).name(),
                    branch == null ? "z9hG4bK" + UUID.randomUUID() : branch);
        } catch (ParseException | InvalidArgumentException | IllegalArgumentException e) {
            throw new TransportNotSupportedException("No Via for the transport '" + transport + "'", e);
        }
    }

    private HostPort own() {
        return Objects.requireNonNull(
                HostPort.parse(ownAddresses.get().iterator().next()));
    }

    @Override
    public Dialog getNewDialog(Transaction transaction) throws SipException {
        throw noDialogs();
    }

    @Override
    public DialogActivity getNewDialog(Address from, Address to) throws SipException {
        throw noDialogs();
    }

    @Override
    public DialogActivity getNewDialog(DialogActivity incoming, boolean sameCallId) throws SipException {
        throw noDialogs();
    }

    @Override
    public DialogActivity forwardForkedResponse(ServerTransaction origin, Response response) throws SipException {
        throw noDialogs();
    }

    private static SipException noDialogs() {
        return new SipException("This adaptor keeps no dialogs");
    }

    @Override
    public void setAutomaticDialogSupportEnabled(boolean enabled) {
        throw notForSbbs();
    }

    @Override
    public void addSipListener(SipListener listener) {
        throw notForSbbs();
    }

    @Override
    public void removeSipListener(SipListener listener) {
        throw notForSbbs();
    }

    @Override
    public SipStack getSipStack() {
        throw notForSbbs();
    }

    @Override
    public ListeningPoint getListeningPoint() {
        throw notForSbbs();
    }

    @Override
    public ListeningPoint getListeningPoint(String transport) {
        throw notForSbbs();
    }

    @Override
    public ListeningPoint[] getListeningPoints() {
        throw notForSbbs();
    }

    @Override
    public void setListeningPoint(ListeningPoint point) {
        throw notForSbbs();
    }

    @Override
    public void addListeningPoint(ListeningPoint point) {
        throw notForSbbs();
    }

    @Override
    public void removeListeningPoint(ListeningPoint point) {
        throw notForSbbs();
    }

    private static UnsupportedOperationException notForSbbs() {
        return new UnsupportedOperationException("The stack, its listeners and its sockets belong to the adaptor");
    }
}
