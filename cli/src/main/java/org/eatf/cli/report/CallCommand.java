package org.eatf.cli.report;

import java.io.IOException;
import java.time.Clock;
import java.util.Locale;
import java.util.UUID;
import org.eatf.cli.filter.ZoneOption;
import org.eatf.cli.report.export.Csv;
import org.eatf.cli.report.export.Json;
import org.eatf.cli.report.export.Pcap;
import org.eatf.cli.report.html.Pages;
import org.eatf.cli.report.internal.BundleOptions;
import org.eatf.cli.report.query.CallIdPrefix;
import org.eatf.cli.report.query.CallRecord;
import org.eatf.cli.report.query.ReportViews;
import org.eatf.cli.report.text.CallText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "call", description = "Show one call with its transfers, events and messages.")
final class CallCommand extends Report {
    enum CallFormat {
        TABLE,
        CSV,
        JSON,
        HTML,
        PCAP,
        PCAP_IP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "ID",
            description = "The call_id, or enough of its beginning to name one call. A bundle of one call needs none.")
    private @Nullable String id;

    @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
    private CallFormat format = CallFormat.TABLE;

    @Option(names = "--full", description = "After the table, print every message in full.")
    private boolean full;

    @Mixin
    private ZoneOption zone = new ZoneOption();

    @Mixin
    private BundleOptions bundle = new BundleOptions();

    @Override
    @Nullable
    Output prepareWithoutDatabase() throws IOException {
        if (!bundle.namesBundle()) {
            return null;
        }
        checkDestination();
        CallRecord call =
                bundle.read(id == null ? null : prefix(), spec.commandLine().getErr());
        return out -> write(call, out);
    }

    @Override
    Writing prepare() {
        CallIdPrefix prefix = prefix();
        checkDestination();
        if (bundle.namesTrust()) {
            throw new ParameterException(spec.commandLine(), "keys and certificates are for --bundle");
        }
        return (views, out) -> write(views.call(prefix), out);
    }

    private void checkDestination() {
        if ((format == CallFormat.PCAP || format == CallFormat.PCAP_IP) && goesToTerminal()) {
            throw new ParameterException(spec.commandLine(), Format.BINARY);
        }
    }

    private void write(CallRecord call, Destination out) throws IOException {
        switch (format) {
            case TABLE -> {
                CallText.print(call, zone.get(), out.text());
                if (full) {
                    CallText.printMessages(call, zone.get(), out.text());
                }
            }
            case CSV -> Csv.write(call, out.text());
            case JSON -> Json.write(call, out.text());
            case HTML -> new Pages(Clock.system(zone.get())).call(call, out.text());
            case PCAP -> Pcap.write(call.messages(), out.bytes());
            case PCAP_IP -> Pcap.writeIp(call.messages().iterator(), out.bytes());
        }
    }

    @Override
    UUID namedCall(ReportViews views) {
        return views.callId(prefix());
    }

    private CallIdPrefix prefix() {
        if (id == null) {
            throw new ParameterException(spec.commandLine(), "Missing required parameter: 'ID'");
        }
        try {
            return new CallIdPrefix(id);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage());
        }
    }
}
