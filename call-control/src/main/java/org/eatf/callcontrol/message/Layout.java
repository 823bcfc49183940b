package org.eatf.callcontrol.message;

import java.io.Serializable;

/**
 * What a message that was read has beside its start line, headers and body. With it they give its bytes again, so a live
 * call need not hold them twice.
 *
 * @param separators the text before each header, and then that before the body: line ends, and Content-Length
 * @param fields how many header fields there were, Content-Length included
 * @param declaredLength as {@link SipMessage#declaredLength()} gives it
 * @param complete whether an empty line ended the headers
 */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor given out.
record Layout(String[] separators, int fields, int declaredLength, boolean complete) implements Serializable {

    static final int NO_LENGTH = -1;
    static final int BAD_LENGTH = -2;

    String write(String startLine, Header[] headers, String body) {
        StringBuilder text = new StringBuilder(1024 + body.length()).append(startLine);
        for (int i = 0; i < headers.length; i++) {
            text.append(separators[i]).append(headers[i].line());
        }
        return text.append(separators[headers.length]).append(body).toString();
    }
}
