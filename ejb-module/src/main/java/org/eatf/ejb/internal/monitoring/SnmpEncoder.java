package org.eatf.ejb.internal.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.eatf.settings.Catalogue;
import org.eatf.settings.Settings;
import org.eatf.settings.internal.SnmpEngineId;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.TransportStateReference;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.MPv2c;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.MessageProcessingModel;
import org.snmp4j.mp.PduHandle;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.security.AuthHMAC128SHA224;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthHMAC256SHA384;
import org.snmp4j.security.AuthHMAC384SHA512;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.AuthenticationProtocol;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.PrivAES192;
import org.snmp4j.security.PrivAES256;
import org.snmp4j.security.PrivacyProtocol;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.security.SecurityModels;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.smi.VariableBinding;

/**
 * Makes the bytes of an SNMPv2c or SNMPv3 trap. It uses SNMP4J's message processing and none of its transports, so the
 * library opens no socket and starts no thread. For one thread.
 */
final class SnmpEncoder {
    private static final int LARGEST_MESSAGE = 65_507;

    /** SNMP4J asks for one, though a trap does not depend on where it goes. */
    private static final UdpAddress ANYWHERE = new UdpAddress(InetAddress.getLoopbackAddress(), 0);

    private final MessageProcessingModel processing;
    private final byte[] securityName;
    private final int securityLevel;

    private SnmpEncoder(MessageProcessingModel processing, String securityName, int securityLevel) {
        this.processing = processing;
        this.securityName = securityName.getBytes(UTF_8);
        this.securityLevel = securityLevel;
    }

    static SnmpEncoder of(Settings settings, EngineBoots boots) {
        return settings.find(Catalogue.SNMP_COMMUNITY)
                .map(community -> new SnmpEncoder(new MPv2c(), community, SecurityLevel.NOAUTH_NOPRIV))
                .orElseGet(() -> v3(settings, boots.get()));
    }

    private static SnmpEncoder v3(Settings settings, int boots) {
        byte[] engine = HexFormat.of().parseHex(SnmpEngineId.of(settings));
        AuthenticationProtocol auth = authentication(settings.get(Catalogue.SNMP_AUTH_PROTOCOL));
        PrivacyProtocol privacy = privacy(settings.get(Catalogue.SNMP_PRIV_PROTOCOL));
        SecurityProtocols protocols = new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.none);
        protocols.addAuthenticationProtocol(auth);
        protocols.addPrivacyProtocol(privacy);

        String user = settings.get(Catalogue.SNMP_USER);
        Optional<byte[]> privacyKey = settings.find(Catalogue.SNMP_PRIV_PASSWORD)
                .map(password -> SecurityProtocols.passwordToKey(privacy, auth, octets(password), engine));
        USM usm = new USM(protocols, new OctetString(engine), boots);
        usm.addLocalizedUser(
                engine,
                octets(user),
                auth.getID(),
                auth.passwordToKey(octets(settings.get(Catalogue.SNMP_AUTH_PASSWORD)), engine),
                privacyKey.isPresent() ? privacy.getID() : null,
                privacyKey.orElse(null));
        SecurityModels models = new SecurityModels().addSecurityModel(usm);
        return new SnmpEncoder(
                new MPv3(engine, null, protocols, models, CounterSupport.getInstance()),
                user,
                privacyKey.isPresent() ? SecurityLevel.AUTH_PRIV : SecurityLevel.AUTH_NOPRIV);
    }

    private static AuthenticationProtocol authentication(String name) {
        return switch (name) {
            case "sha" -> new AuthSHA();
            case "sha-224" -> new AuthHMAC128SHA224();
            case "sha-384" -> new AuthHMAC256SHA384();
            case "sha-512" -> new AuthHMAC384SHA512();
            default -> new AuthHMAC192SHA256();
        };
    }

    private static PrivacyProtocol privacy(String name) {
        return switch (name) {
            case "aes-192" -> new PrivAES192();
            case "aes-256" -> new PrivAES256();
            default -> new PrivAES128();
        };
    }

    static OctetString octets(String text) {
        return new OctetString(text.getBytes(UTF_8));
    }

    byte[] trap(int requestId, List<VariableBinding> bindings) throws IOException {
        boolean v3 = processing instanceof MPv3;
        PDU pdu = v3 ? new ScopedPDU() : new PDU();
        pdu.setType(PDU.TRAP);
        pdu.setRequestID(new Integer32(requestId));
        pdu.addAll(bindings);
        BEROutputStream out = new BEROutputStream();
        int status = processing.prepareOutgoingMessage(
                ANYWHERE,
                LARGEST_MESSAGE,
                processing.getID(),
                v3 ? SecurityModel.SECURITY_MODEL_USM : SecurityModel.SECURITY_MODEL_SNMPv2c,
                securityName,
                securityLevel,
                pdu,
                false,
                new PduHandle(requestId),
                out,
                new TransportStateReference(null, ANYWHERE, null, null, null, false, null));
        if (status != SnmpConstants.SNMP_ERROR_SUCCESS) {
            throw new IOException(SnmpConstants.mpErrorMessage(status));
        }
        ByteBuffer message = out.getBuffer();
        byte[] bytes = new byte[message.position()];
        message.get(0, bytes);
        return bytes;
    }
}
