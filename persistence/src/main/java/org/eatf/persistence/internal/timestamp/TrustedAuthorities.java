package org.eatf.persistence.internal.timestamp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eatf.persistence.internal.index.Index;
import org.eatf.persistence.verify.Breach;

/** The certificates whose time stamps a verification accepts: an authority's own, or that of a CA above it. */
public final class TrustedAuthorities {

    private final List<X509Certificate> certificates;

    private TrustedAuthorities(List<X509Certificate> certificates) {
        this.certificates = certificates;
    }

    public static TrustedAuthorities read(List<Path> files) throws IOException {
        List<X509Certificate> certificates = new ArrayList<>();
        for (Path file : files) {
            int before = certificates.size();
            try (InputStream in = Files.newInputStream(file)) {
                CertificateFactory.getInstance("X.509")
                        .generateCertificates(in)
                        .forEach(certificate -> certificates.add((X509Certificate) certificate));
            } catch (CertificateException e) {
                throw new IOException(file + " holds no X.509 certificate in PEM or DER form", e);
            }
            if (certificates.size() == before) {
                throw new IOException(file + " holds no X.509 certificate in PEM or DER form");
            }
        }
        return new TrustedAuthorities(certificates);
    }

    /** The time at which a trusted authority saw the index. Revocation is not looked up. */
    Instant timeOf(Index index, String base64) throws Breach {
        try {
            Token token = Token.parse(base64);
            X509Certificate signer = token.check(index.imprint(), certificates);
            if (!certificates.contains(signer)) {
                checkPath(signer, token);
            }
            return token.time();
        } catch (GeneralSecurityException e) {
            throw new Breach("the time stamp of " + index.describe() + " " + e.getMessage());
        }
    }

    @SuppressWarnings("JavaUtilDate") // The API takes nothing else.
    private void checkPath(X509Certificate signer, Token token) throws GeneralSecurityException {
        Date then = Date.from(token.time());
        Set<TrustAnchor> anchors = certificates.stream()
                .filter(given -> !then.before(given.getNotBefore()) && !then.after(given.getNotAfter()))
                .map(given -> new TrustAnchor(given, null))
                .collect(Collectors.toSet());
        String refusal = "is from " + signer.getSubjectX500Principal() + ", whom no given certificate vouched for at "
                + token.time();
        if (anchors.isEmpty()) {
            throw new CertificateException(refusal);
        }
        X509CertSelector target = new X509CertSelector();
        target.setCertificate(signer);
        PKIXBuilderParameters path = new PKIXBuilderParameters(anchors, target);
        path.setDate(then);
        path.setRevocationEnabled(false);
        path.addCertStore(CertStore.getInstance("Collection", new CollectionCertStoreParameters(token.certificates())));
        try {
            CertPathBuilder.getInstance("PKIX").build(path);
        } catch (CertPathBuilderException e) {
            throw new CertificateException(refusal, e);
        }
    }
}
