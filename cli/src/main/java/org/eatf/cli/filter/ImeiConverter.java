package org.eatf.cli.filter;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Gives the 14 digits that name a device: a 15th is a check or spare digit, and two more are a software version. */
public final class ImeiConverter implements ITypeConverter<String> {
    @Override
    public String convert(String typed) {
        String digits = typed.replaceAll("[\\s\\p{Z}\\p{Pd}\\p{Cf}./<>]", "").replaceFirst("(?i)^urn:gsma:imei:", "");
        if (!digits.matches("\\d{14,16}")) {
            throw new TypeConversionException(
                    "'" + typed + "' is not an IMEI: expected 14, 15 or 16 digits, with or without dashes");
        }
        return digits.substring(0, 14);
    }
}
