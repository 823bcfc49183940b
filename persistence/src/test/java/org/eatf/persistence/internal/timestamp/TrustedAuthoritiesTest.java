package org.eatf.persistence.internal.timestamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.ASN1GeneralizedTime;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.asn1.ess.ESSCertIDv2;
import org.bouncycastle.asn1.ess.SigningCertificateV2;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.tsp.MessageImprint;
import org.bouncycastle.asn1.tsp.TSTInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoGeneratorBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.eatf.persistence.chain.Hash;
import org.eatf.persistence.chain.Position;
import org.eatf.persistence.internal.index.Index;
import org.eatf.persistence.verify.Breach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tokens that openssl would not issue. Every certificate here has expired long ago. */
class TrustedAuthoritiesTest {

    private static final Instant THEN = Instant.parse("2010-06-01T00:00:00Z");
    private static final Index INDEX = new Index("c", Position.START, Position.START, Hash.ZERO, THEN, "==");

    private record Party(X509CertificateHolder certificate, KeyPair keys) {}

    @TempDir
    Path folder;

    private Party root;
    private Party intermediate;

    @BeforeEach
    void makeCas() throws Exception {
        root = party("Root", null, 2015, KeyUsage.keyCertSign, null);
        intermediate = party("Intermediate", root, 2014, KeyUsage.keyCertSign, null);
    }

    @Test
    void whatCountsIsTheValidityAtTheTokensTime() throws Exception {
        Party signer = signer(intermediate, 2012);
        String token = token(THEN, "SHA256withECDSA", signer, intermediate);

        for (Party trusted : List.of(root, intermediate, signer)) {
            assertThat(trusting(trusted).timeOf(INDEX, token)).isEqualTo(THEN);
        }
        assertRefused(
                token(Instant.parse("2013-01-01T00:00:00Z"), "SHA256withECDSA", signer, intermediate), "not valid");
    }

    @Test
    void eachCertificateOfThePathMustHaveBeenValid() throws Exception {
        Instant intermediateExpired = Instant.parse("2014-06-01T00:00:00Z");
        Instant rootExpired = Instant.parse("2016-01-01T00:00:00Z");

        assertRefused(
                token(intermediateExpired, "SHA256withECDSA", signer(intermediate, 2020), intermediate), "vouched");
        assertRefused(token(rootExpired, "SHA256withECDSA", signer(root, 2020)), "vouched");
    }

    @Test
    void thePathMustBeWholeAndOfCas() throws Exception {
        Party noCa = signer(root, 2012);

        assertRefused(token(THEN, "SHA256withECDSA", signer(intermediate, 2012)), "vouched");
        assertRefused(token(THEN, "SHA256withECDSA", signer(noCa, 2012), noCa), "vouched");
    }

    @Test
    void theKeyMustBeForSigningTimeStamps() throws Exception {
        Party webServer = party("Web", root, 2012, KeyUsage.digitalSignature, KeyPurposeId.id_kp_serverAuth);
        Party anyPurpose = party("Any", root, 2012, KeyUsage.digitalSignature, null);
        Party notSigning = party("Agreeing", root, 2012, KeyUsage.keyAgreement, KeyPurposeId.id_kp_timeStamping);

        assertRefused(token(THEN, "SHA256withECDSA", webServer), "ExtendedKeyUsage");
        assertRefused(token(THEN, "SHA256withECDSA", anyPurpose), "ExtendedKeyUsage");
        assertRefused(token(THEN, "SHA256withECDSA", notSigning), "does not allow to sign");
    }

    @Test
    void aWeakOrForeignSignatureIsRefused() throws Exception {
        Party signer = signer(root, 2012);

        assertRefused(token(THEN, "SHA1withECDSA", signer), "SHA-1");
        assertRefused(token(THEN, "SHA256withECDSA", new Party(signer.certificate(), root.keys())), "not valid");
    }

    private void assertRefused(String token, String reason) throws Exception {
        TrustedAuthorities authorities = trusting(root);
        assertThatThrownBy(() -> authorities.timeOf(INDEX, token))
                .isInstanceOf(Breach.class)
                .hasMessageContaining(reason);
    }

    private TrustedAuthorities trusting(Party party) throws Exception {
        return TrustedAuthorities.read(List.of(
                Files.write(folder.resolve("trusted.der"), party.certificate().getEncoded())));
    }

    private static Party signer(Party issuer, int untilYear) throws Exception {
        String name = "Stamps under " + issuer.certificate().getSerialNumber();
        return party(name, issuer, untilYear, KeyUsage.digitalSignature, KeyPurposeId.id_kp_timeStamping);
    }

    private static Party party(String name, Party issuer, int untilYear, int usage, KeyPurposeId purpose)
            throws Exception {
        KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
        X500Name subject = new X500Name("CN=" + name);
        X509v3CertificateBuilder certificate = new JcaX509v3CertificateBuilder(
                        issuer == null ? subject : issuer.certificate().getSubject(),
                        BigInteger.valueOf(name.hashCode()).abs(),
                        new Date(0),
                        Date.from(Instant.parse(untilYear + "-01-01T00:00:00Z")),
                        subject,
                        keys.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(usage == KeyUsage.keyCertSign))
                .addExtension(Extension.keyUsage, true, new KeyUsage(usage));
        if (purpose != null) {
            certificate.addExtension(Extension.extendedKeyUsage, true, new ExtendedKeyUsage(purpose));
        }
        KeyPair signing = issuer == null ? keys : issuer.keys();
        return new Party(
                certificate.build(new JcaContentSignerBuilder("SHA256withECDSA").build(signing.getPrivate())), keys);
    }

    private static String token(Instant at, String algorithm, Party signer, Party... enclosed) throws Exception {
        TSTInfo info = new TSTInfo(
                new ASN1ObjectIdentifier("2.999.1"),
                new MessageImprint(
                        new AlgorithmIdentifier(TSPAlgorithms.SHA256),
                        INDEX.imprint().bytes()),
                new ASN1Integer(1),
                new ASN1GeneralizedTime(Date.from(at)),
                null,
                null,
                null,
                null,
                null);
        ESSCertIDv2 signerId =
                new ESSCertIDv2(Hash.over(signer.certificate().getEncoded()).bytes());
        AttributeTable attributes = new AttributeTable(
                        new Attribute(CMSAttributes.signingTime, new DERSet(new Time(Date.from(at)))))
                .add(PKCSObjectIdentifiers.id_aa_signingCertificateV2, new SigningCertificateV2(signerId));
        CMSSignedDataGenerator token = new CMSSignedDataGenerator();
        token.addSignerInfoGenerator(new JcaSimpleSignerInfoGeneratorBuilder()
                .setSignedAttributeGenerator(attributes)
                .build(algorithm, signer.keys().getPrivate(), signer.certificate()));
        token.addCertificate(signer.certificate());
        for (Party party : enclosed) {
            token.addCertificate(party.certificate());
        }
        CMSProcessableByteArray content =
                new CMSProcessableByteArray(PKCSObjectIdentifiers.id_ct_TSTInfo, info.getEncoded());
        return Base64.getEncoder().encodeToString(token.generate(content, true).getEncoded());
    }
}
