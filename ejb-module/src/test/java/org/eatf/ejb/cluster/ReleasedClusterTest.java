package org.eatf.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.eatf.ejb.cluster.RestoredCall.SAMPLES;
import static org.eatf.ejb.cluster.RestoredCall.sample;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.eatf.callcontrol.CallControl;
import org.eatf.callcontrol.Listing;
import org.eatf.callcontrol.Routing;
import org.eatf.callcontrol.call.CallFormat;
import org.eatf.callcontrol.fact.Fact;
import org.eatf.callcontrol.fact.Leg;
import org.eatf.callcontrol.stored.In;
import org.eatf.callcontrol.stored.Out;
import org.junit.jupiter.api.Test;

/** What a node of release 0.1.0 sends to an upgraded one. */
class ReleasedClusterTest {
    private static final UUID CALL = UUID.fromString("e5896996-29e0-49fb-8c0b-0689ab09eb84");
    private static final String SOURCE_CALL_ID = "44c4a03cad90eb19890c";

    @Test
    void aReplicaSaysWhoseItIsAndWhatItIsFoundBy() throws IOException {
        Replica replica = Replica.read(bytes("replica"));

        assertThat(replica.callId()).isEqualTo(CALL);
        assertThat(replica.owner()).isEqualTo("eatf-1/sample");
        assertThat(replica.heardAt()).isEqualTo("2026-12-24T16:28:08.573122039Z");
        assertThat(replica.answered()).isTrue();
        assertThat(replica.dormant()).isFalse();
        assertThat(replica.listing().standing()).isEqualTo(Listing.Standing.ACTIVE);
        assertThat(replica.listing().keys())
                .contains("device urn:gsma:imei:00101000000006", Listing.numberKey("15555000006"));
        assertThat(replica.legs())
                .extracting(Fact.LegOpened::leg, Fact.LegOpened::sipCallId)
                .containsExactlyInAnyOrder(
                        tuple(Leg.SOURCE, SOURCE_CALL_ID), tuple(Leg.REMOTE, "6a371a7bed165d5f290cf30b28ac8628"));
    }

    /** Otherwise a redial would put the call in doubt on one node, and not on the one that adopts it. */
    @Test
    void aReplicaAndItsCallAgreeOnWhenTheDeviceWasLastSeen() throws IOException {
        Replica replica = Replica.read(bytes("replica"));

        assertThat(replica.listing().ueSeenAt())
                .isAfter(replica.listing().startedAt())
                .isEqualTo(CallControl.listing(replica.call(), RestoredCall.SETTINGS)
                        .ueSeenAt());
    }

    @Test
    void whatTheReleaseIsSentIsWrittenAsItWouldWriteIt() throws IOException {
        for (String sample : List.of("received", "response", "redialled", "rival")) {
            assertThat(ClusterMessage.read(bytes(sample)).toBytes()).isEqualTo(bytes(sample));
        }
    }

    /** The release gives such a message to the call that it names, and there is none. */
    @Test
    void aHelloIsARedialOfNoCall() {
        In hello = new In(ClusterMessage.of(new ClusterMessage.Hello(ClusterMessage.VERSION, true))
                .toBytes());

        assertThat(hello.version("A hello", 1).text()).isEqualTo("REDIALLED");
        assertThat(hello.uuid()).isEqualTo(new UUID(0, 0));
    }

    @Test
    void aLaterVersionIsRefusedByName() {
        assertThatThrownBy(() -> ClusterMessage.read(new Out().number(3).toBytes()))
                .hasMessage("A message from another node has version 3, and this release reads up to version 2");
    }

    @Test
    void anMscFindsTheCallByTheKeysInItsReplica() throws IOException {
        assertThat(RestoredCall.route(
                        sample("answered-msc-invite"),
                        Replica.read(bytes("replica")).listing()))
                .isEqualTo(new Routing.ToCall(CALL));
    }

    @Test
    void aReplicasCallIsAdoptedAndEndedByAForwardedBye() throws IOException {
        RestoredCall call = new RestoredCall(Replica.read(bytes("replica")).call());

        call.receives(read("received", ClusterMessage.Kind.RECEIVED).message());

        call.sends("BYE sip:ue@127.0.0.1:15970", SOURCE_CALL_ID);
        assertThat(call.hasEnded()).isTrue();
    }

    @Test
    void eachKindOfMessageIsRead() throws IOException {
        assertThat(read("received", ClusterMessage.Kind.RECEIVED).message()).isEqualTo(sample("answered-psap-bye"));
        assertThat(read("response", ClusterMessage.Kind.RESPONSE).message().toString())
                .startsWith("SIP/2.0 200 OK\r\n")
                .contains("CSeq: 1 BYE\r\n");
        assertThat(read("redialled", ClusterMessage.Kind.REDIALLED).content()).isEmpty();
        assertThat(CallControl.summary(CallFormat.read(
                                read("rival", ClusterMessage.Kind.RIVAL).content()))
                        .imei())
                .isEqualTo("00101000000006");
    }

    /** A node trusts one certificate only, so with another the two releases would not form a cluster. */
    @Test
    void theSameSecretGivesTheSameCertificate() throws Exception {
        SSLContext tls = SharedKey.tls("throw-away-cluster-secret");
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket listener = tls.getServerSocketFactory().createServerSocket(0, 1, loopback);
                SSLSocket client = (SSLSocket) tls.getSocketFactory().createSocket(loopback, listener.getLocalPort());
                SSLSocket server = (SSLSocket) listener.accept()) {
            CompletableFuture<?> handshake = CompletableFuture.runAsync(server::getSession);

            assertThat(client.getSession().getPeerCertificates()[0].getEncoded())
                    .isEqualTo(Files.readAllBytes(SAMPLES.resolve("cluster/certificate.der")));
            handshake.join();
        }
    }

    private static ClusterMessage read(String name, ClusterMessage.Kind kind) throws IOException {
        ClusterMessage message = ClusterMessage.read(bytes(name));
        assertThat(message.kind()).isEqualTo(kind);
        assertThat(message.callId()).isEqualTo(CALL);
        return message;
    }

    private static byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(SAMPLES.resolve("cluster/" + name + ".bin"));
    }
}
