package org.eatf.cli.filter;

import org.eatf.callcontrol.identity.internal.TypedImei;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Gives the 14 digits that name a device. */
public final class ImeiConverter implements ITypeConverter<String> {
    @Override
    public String convert(String typed) {
        try {
            return TypedImei.digits(typed);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }
}
