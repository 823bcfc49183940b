package org.eatf.cli.filter;

import java.time.DateTimeException;
import java.time.ZoneId;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option {@code --zone}, as a picocli mixin. */
public final class ZoneOption {
    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            converter = Converter.class,
            description = "The zone in which times are typed and shown, such as UTC or Europe/Berlin."
                    + " Default: this machine's.")
    private ZoneId zone = ZoneId.systemDefault();

    public ZoneId get() {
        return zone;
    }

    static final class Converter implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String typed) {
            try {
                return Zones.parse(typed);
            } catch (DateTimeException e) {
                throw new TypeConversionException("'" + typed + "' does not exist: " + e.getMessage());
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + typed + "' " + e.getMessage());
            }
        }
    }
}
