package org.eatf.ejb.cluster;

import java.util.List;
import java.util.UUID;
import org.eatf.callcontrol.message.SipMessage;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.eatf.ejb.cluster.EndedCalls.End;

/** What one node sends another directly. Each kind is written in the version that introduced it. */
@SuppressWarnings("ArrayRecordComponent") // Messages are not compared.
record ClusterMessage(Kind kind, UUID callId, byte[] content) {

    static final int FIRST_VERSION = 1;
    static final int VERSION = 2;

    private static final UUID NO_CALL = new UUID(0, 0);

    enum Kind {
        /** A message for a call that the addressee owns. */
        RECEIVED(1),
        /** The owner's response to a request that the addressee received. */
        RESPONSE(1),
        /** For no call, this is a {@link Hello}, which the first version reads and finds nothing to do for. */
        REDIALLED(1),
        /** The copy of a call that the sender has given up in favour of the addressee's. */
        RIVAL(1),
        QUESTION(2),
        ANSWER(2),
        ENDS(2);

        final int version;

        Kind(int version) {
            this.version = version;
        }
    }

    /** The latest version that the sender reads, and whether it still has to learn the addressee's. */
    record Hello(int version, boolean wantsReply) {}

    /** Asks what the addressee knows of these calls, and of any that have one of the keys. */
    record Question(long number, List<UUID> callIds, List<String> keys) {}

    /**
     * The reply to a question.
     *
     * @param excluded whether the asker is not in the sender's cluster, and so is told nothing
     */
    record Answer(long number, boolean excluded, List<Replica> replicas, List<End> ends) {}

    static ClusterMessage of(Kind kind, UUID callId, SipMessage message) {
        return new ClusterMessage(kind, callId, new Out().message(message).toBytes());
    }

    static ClusterMessage of(Hello hello) {
        return of(Kind.REDIALLED, new Out().number(hello.version()).flag(hello.wantsReply()));
    }

    static ClusterMessage of(Question question) {
        return of(
                Kind.QUESTION,
                new Out()
                        .number(question.number())
                        .list(question.callIds(), Out::uuid)
                        .list(question.keys(), Out::text));
    }

    static ClusterMessage of(Answer answer) {
        return of(
                Kind.ANSWER,
                new Out()
                        .number(answer.number())
                        .flag(answer.excluded())
                        .list(answer.replicas(), (out, replica) -> out.bytes(replica.toBytes()))
                        .list(answer.ends(), ClusterMessage::write));
    }

    static ClusterMessage of(List<End> ends) {
        return of(Kind.ENDS, new Out().list(ends, ClusterMessage::write));
    }

    private static ClusterMessage of(Kind kind, Out content) {
        return new ClusterMessage(kind, NO_CALL, content.toBytes());
    }

    static ClusterMessage read(byte[] bytes) {
        In in = new In(bytes);
        long version = in.number();
        if (version < FIRST_VERSION || version > VERSION) {
            throw new IllegalArgumentException("A message from another node has version " + version
                    + ", and this release reads up to version " + VERSION);
        }
        return new ClusterMessage(in.name(Kind.class), in.uuid(), in.bytes());
    }

    byte[] toBytes() {
        return new Out()
                .number(kind.version)
                .name(kind)
                .uuid(callId)
                .bytes(content)
                .toBytes();
    }

    SipMessage message() {
        return new In(content).message();
    }

    boolean isHello() {
        return kind == Kind.REDIALLED && callId.equals(NO_CALL);
    }

    Hello hello() {
        In in = new In(content);
        return new Hello(in.integer(), in.flag());
    }

    Question question() {
        In in = new In(content);
        return new Question(in.number(), in.list(In::uuid), in.list(In::text));
    }

    Answer answer() {
        In in = new In(content);
        return new Answer(
                in.number(), in.flag(), in.list(from -> Replica.read(from.bytes())), in.list(ClusterMessage::end));
    }

    List<End> ends() {
        return new In(content).list(ClusterMessage::end);
    }

    private static void write(Out out, End end) {
        out.uuid(end.callId()).time(end.takenOverAt());
    }

    private static End end(In in) {
        return new End(in.uuid(), in.time());
    }
}
