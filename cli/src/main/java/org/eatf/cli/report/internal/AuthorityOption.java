package org.eatf.cli.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eatf.persistence.internal.timestamp.Coverage;
import org.eatf.persistence.internal.timestamp.TrustedAuthorities;
import picocli.CommandLine.Option;

/** The option that says whose time stamps to trust. */
public final class AuthorityOption {

    @Option(
            names = "--timestamp-certificate",
            paramLabel = "FILE",
            description = "Check the time stamps against this certificate: the authority's own, or its CA's."
                    + " Once for each authority.")
    private List<Path> certificates = new ArrayList<>();

    public boolean isGiven() {
        return !certificates.isEmpty();
    }

    /** A new one, for one verification. */
    public Coverage coverage() throws IOException {
        return new Coverage(isGiven() ? TrustedAuthorities.read(certificates) : null);
    }
}
