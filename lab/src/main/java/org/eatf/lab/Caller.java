package org.eatf.lab;

import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A device, and what it dials.
 *
 * @param imei the 14 digits of type allocation code and serial number
 * @param number its asserted telephone number
 * @param service the Request-URI
 */
public record Caller(String imei, String number, String service) {

    /** Codes that start with 00 are kept for test equipment, so the lab's MSC cannot take over a real call. */
    private static final String TEST_TAC = "00101000";

    private static final int SERIAL_NUMBERS = 1_000_000;

    public Caller {
        if (!imei.matches("\\d{14}")) {
            throw new IllegalArgumentException("An IMEI has 14 digits here, without the spare digit: " + imei);
        }
    }

    /** The number ends in the serial number, and is in the area code 555, which has no subscribers. */
    public static Caller withImei(String imei) {
        return new Caller(imei, "+15555" + imei.substring(Math.max(0, imei.length() - 6)), "urn:service:sos");
    }

    /** The test device with this serial number, from 0 to 999,999. */
    public static Caller numbered(int serial) {
        return withImei(String.format(Locale.ROOT, "%s%06d", TEST_TAC, serial));
    }

    /** A test device with a random serial number. */
    public static Caller any() {
        return numbered(ThreadLocalRandom.current().nextInt(SERIAL_NUMBERS));
    }

    public Caller dialling(String service) {
        return new Caller(imei, number, service);
    }

    /** The Contact parameter by which the EATF finds the call (RFC 7254, RFC 5626). */
    String instanceParameter() {
        return ";+sip.instance=\"<urn:gsma:imei:" + imei.substring(0, 8) + "-" + imei.substring(8) + "-0>\"";
    }
}
