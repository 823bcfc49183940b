package org.eatf.sip.text;

/** The status and reason phrase with which the adaptor itself turns a request away. */
public record Refusal(int status, String reason) {
    public static final Refusal FORBIDDEN = new Refusal(403, "Forbidden");
    public static final Refusal OVERLOADED = new Refusal(503, "Service Unavailable");
    public static final Refusal TOO_LARGE = new Refusal(513, "Message Too Large");
}
