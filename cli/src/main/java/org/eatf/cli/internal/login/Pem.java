package org.eatf.cli.internal.login;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;

/** Reads PEM files. A failure names the file, and never quotes it. */
public final class Pem {
    private Pem() {}

    /** At least one. */
    public static List<X509Certificate> certificates(Path file) throws IOException {
        List<X509Certificate> certificates = new ArrayList<>();
        for (Object block : blocks(file)) {
            if (block instanceof X509CertificateHolder certificate) {
                try {
                    certificates.add(new JcaX509CertificateConverter().getCertificate(certificate));
                } catch (CertificateException e) {
                    throw new IOException(file + " holds a damaged certificate", e);
                }
            }
        }
        if (certificates.isEmpty()) {
            throw new IOException(file + " holds no certificate: expected PEM with -----BEGIN CERTIFICATE-----");
        }
        return certificates;
    }

    /** @throws GeneralSecurityException if it is not of that algorithm */
    static PrivateKey key(Path file, String algorithm) throws IOException, GeneralSecurityException {
        for (Object block : blocks(file)) {
            Object found = block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block;
            if (found instanceof PrivateKeyInfo key) {
                return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(key.getEncoded()));
            }
        }
        throw new IOException(file + " holds no key without a password: expected PEM with -----BEGIN PRIVATE KEY-----");
    }

    private static List<Object> blocks(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a directory: expected a PEM file");
        }
        // A byte order mark would hide the first block.
        String text = Files.readString(file, ISO_8859_1).replaceFirst("^\u00ef\u00bb\u00bf", "");
        List<Object> blocks = new ArrayList<>();
        try (PEMParser parser = new PEMParser(new StringReader(text))) {
            for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
                blocks.add(block);
            }
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            throw new IOException(file + " is damaged: expected PEM", e);
        }
        return blocks;
    }
}
