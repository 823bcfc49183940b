package org.eatf.cli.internal.login;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.eatf.settings.Catalogue;
import org.eatf.settings.PrivateFiles;
import org.eatf.settings.Setting;
import org.eatf.settings.Settings;
import org.eatf.settings.SettingsException;

/** The certificate and the key of the management ports, checked, for a key store that Elytron can load. */
public record ServerKeys(List<X509Certificate> chain, PrivateKey key) {
    /** In WildFly's working folder: each certificate that the server has had since its start. */
    public static final String SHOWN = "management.crt";

    static final String STORE = "management.p12";

    /** The format wants one. The private folder is what guards the key, which the operator's file has in the clear. */
    static final String STORE_PASSWORD = "eatf";

    /**
     * Empty if TLS is off.
     *
     * @throws SettingsException naming the setting whose file cannot be used
     */
    public static Optional<ServerKeys> read(Settings settings) {
        if (settings.find(Catalogue.MANAGEMENT_TLS_CERTIFICATE).isEmpty()) {
            return Optional.empty();
        }
        List<X509Certificate> chain = certificates(settings, Catalogue.MANAGEMENT_TLS_CERTIFICATE);
        PublicKey certified = chain.get(0).getPublicKey();
        Path file = settings.get(Catalogue.MANAGEMENT_TLS_KEY);
        IOException mismatch = new IOException(file + " is not the key of the first certificate in "
                + settings.get(Catalogue.MANAGEMENT_TLS_CERTIFICATE));
        try {
            PrivateKey key = Pem.key(file, certified.getAlgorithm());
            if (!belongTogether(certified, key)) {
                throw mismatch;
            }
            return Optional.of(new ServerKeys(chain, key));
        } catch (GeneralSecurityException e) {
            throw unusable(Catalogue.MANAGEMENT_TLS_KEY, mismatch);
        } catch (IOException e) {
            throw unusable(Catalogue.MANAGEMENT_TLS_KEY, e);
        }
    }

    static List<X509Certificate> certificates(Settings settings, Setting<Path> setting) {
        try {
            return Pem.certificates(settings.get(setting));
        } catch (IOException e) {
            throw unusable(setting, e);
        }
    }

    void writeTo(Path folder) throws IOException {
        try {
            String shown = "-----BEGIN CERTIFICATE-----\n"
                    + Base64.getMimeEncoder().encodeToString(chain.get(0).getEncoded())
                    + "\n-----END CERTIFICATE-----\n";
            Path file = folder.resolve(SHOWN);
            String earlier = Files.exists(file) ? Files.readString(file) : "";
            if (!earlier.contains(shown)) {
                PrivateFiles.write(file, earlier + shown);
            }
            KeyStore store = Trust.store(List.of());
            store.setKeyEntry("management", key, STORE_PASSWORD.toCharArray(), chain.toArray(X509Certificate[]::new));
            write(store, folder.resolve(STORE));
        } catch (GeneralSecurityException e) {
            throw unusable(Catalogue.MANAGEMENT_TLS_CERTIFICATE, new IOException(e.getMessage(), e));
        }
    }

    static void write(KeyStore store, Path file) throws IOException, GeneralSecurityException {
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, STORE_PASSWORD.toCharArray());
        }
    }

    private static boolean belongTogether(PublicKey certified, PrivateKey key) throws GeneralSecurityException {
        String family = certified.getAlgorithm();
        String algorithm = family.startsWith("Ed") ? family : "SHA256with" + family.replace("EC", "ECDSA");
        Signature signer = Signature.getInstance(algorithm);
        signer.initSign(key);
        Signature verifier = Signature.getInstance(algorithm);
        verifier.initVerify(certified);
        signer.update((byte) 1);
        verifier.update((byte) 1);
        return verifier.verify(signer.sign());
    }

    private static SettingsException unusable(Setting<Path> setting, IOException failure) {
        String why = "";
        if (failure instanceof NoSuchFileException) {
            why = " does not exist";
        } else if (failure instanceof AccessDeniedException) {
            why = " may not be read by this user";
        }
        return new SettingsException(setting.key() + " cannot be used: " + failure.getMessage() + why);
    }
}
