package org.eatf.settings;

/** A setting is wrong. The message is one line for the operator, and holds no secret. */
public final class SettingsException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public SettingsException(String message) {
        super(message.replaceAll("\\p{Cc}", "?"));
    }
}
