package org.eatf.cli.audit;

import org.eatf.cli.report.query.CallIdPrefix;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Makes a mistyped call_id a usage error. */
final class CallIdConverter implements ITypeConverter<CallIdPrefix> {

    @Override
    public CallIdPrefix convert(String typed) {
        try {
            return new CallIdPrefix(typed);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
