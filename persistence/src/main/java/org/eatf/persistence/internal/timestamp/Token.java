package org.eatf.persistence.internal.timestamp;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TSPException;
import org.bouncycastle.tsp.TimeStampToken;
import org.bouncycastle.tsp.TimeStampTokenInfo;
import org.eatf.persistence.chain.Hash;

/** A TimeStampToken. A failure's message completes "the time stamp". */
final class Token {

    /** The JDK does not know RSA-PSS by the name that Bouncy Castle asks for. It is not registered. */
    private static final Provider PROVIDER = new BouncyCastleProvider();

    private static final Set<ASN1ObjectIdentifier> BROKEN_DIGESTS = Set.of(TSPAlgorithms.MD5, TSPAlgorithms.SHA1);

    private final TimeStampToken token;

    private Token(TimeStampToken token) {
        this.token = token;
    }

    static Token parse(String base64) throws GeneralSecurityException {
        try {
            return new Token(
                    new TimeStampToken(new CMSSignedData(Base64.getDecoder().decode(base64))));
        } catch (CMSException | TSPException | IOException | RuntimeException e) {
            throw new SignatureException("is no RFC 3161 token", e);
        }
    }

    Instant time() {
        return token.getTimeStampInfo().getGenTime().toInstant();
    }

    /** The certificates that came with it, which nothing vouches for yet. */
    List<X509Certificate> certificates() throws GeneralSecurityException {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (X509CertificateHolder holder : token.getCertificates().getMatches(null)) {
                certificates.add(new JcaX509CertificateConverter().getCertificate(holder));
            }
        } catch (CertificateException | RuntimeException e) {
            throw new CertificateException("holds a damaged certificate", e);
        }
        return certificates;
    }

    /**
     * Checks the imprint and the signature, and that the signer's certificate was valid at the token's time and is for time
     * stamps alone (RFC 3161, 2.3). It returns that certificate, which is one of those given or of its own.
     */
    X509Certificate check(Hash imprint, List<X509Certificate> given) throws GeneralSecurityException {
        TimeStampTokenInfo info = token.getTimeStampInfo();
        if (!info.getMessageImprintAlgOID().equals(TSPAlgorithms.SHA256)
                || !MessageDigest.isEqual(info.getMessageImprintDigest(), imprint.bytes())) {
            throw new SignatureException("was given for something else");
        }
        if (token.toCMSSignedData().getSignerInfos().getSigners().stream()
                .anyMatch(signer ->
                        BROKEN_DIGESTS.contains(signer.getDigestAlgorithmID().getAlgorithm()))) {
            throw new SignatureException("is signed with MD5 or SHA-1");
        }
        X509Certificate signer = signer(given);
        try {
            token.validate(new JcaSimpleSignerInfoVerifierBuilder()
                    .setProvider(PROVIDER)
                    .build(signer));
        } catch (TSPException | OperatorCreationException | RuntimeException e) {
            throw new SignatureException("is not valid: " + e.getMessage(), e);
        }
        boolean[] usage = signer.getKeyUsage();
        if (usage != null && !usage[0] && !usage[1]) {
            throw new CertificateException("is from a key that its certificate does not allow to sign");
        }
        return signer;
    }

    private X509Certificate signer(List<X509Certificate> given) throws GeneralSecurityException {
        for (X509Certificate candidate :
                Stream.concat(given.stream(), certificates().stream()).toList()) {
            if (token.getSID().match(new JcaX509CertificateHolder(candidate))) {
                return candidate;
            }
        }
        throw new CertificateException("lacks its signer's certificate");
    }
}
