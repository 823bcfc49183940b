package org.eatf.callcontrol.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where one part lies in a message's body, which may be that part alone or a nest of multiparts (RFC 2046 5.1). */
public record BodyPart(int start, int end) {

    public static final String SDP = "application/sdp";

    /** Deeper parts are not looked into, which keeps the search linear. They are still relayed. */
    private static final int MAX_DEPTH = 4;

    /** Far above the 70 of RFC 2046. */
    private static final int MAX_BOUNDARY_LENGTH = 256;

    /** The first non-empty part of this media type, or null. */
    public static @Nullable BodyPart find(SipMessage message, String mediaType) {
        return find(
                message.body(),
                message.headers(),
                new BodyPart(0, message.body().length()),
                mediaType,
                0);
    }

    /** The content of the first part of this media type, or null. */
    public static @Nullable String content(SipMessage message, String mediaType) {
        BodyPart part = find(message, mediaType);
        return part == null ? null : message.body().substring(part.start, part.end);
    }

    /** Replaces the part of this media type and keeps the others; without such a part, replaces the whole body. */
    public static SipMessage replace(SipMessage message, String mediaType, String content) {
        BodyPart part = find(message, mediaType);
        if (part == null) {
            return message.withBody(mediaType, content);
        }
        String body = message.body();
        return new SipMessage(
                message.startLine(),
                message.headers(),
                body.substring(0, part.start) + content + body.substring(part.end));
    }

    private static @Nullable BodyPart find(
            String body, List<Header> headers, BodyPart part, String mediaType, int depth) {
        if (part.start >= part.end) {
            return null;
        }
        String contentType = value(headers, "content-type");
        String type = HeaderText.head(contentType).replace(" ", "").toLowerCase(Locale.ROOT);
        if (type.equals(mediaType)) {
            // An early-session description (RFC 3959) is not the session's.
            return HeaderText.head(value(headers, "content-disposition")).equalsIgnoreCase("early-session")
                    ? null
                    : part;
        }
        String boundary = HeaderText.parameter(contentType, "boundary");
        if (!type.startsWith("multipart/")
                || boundary == null
                || boundary.length() > MAX_BOUNDARY_LENGTH
                || depth == MAX_DEPTH) {
            return null;
        }
        for (BodyPart child : part.children(body, "--" + boundary)) {
            int content = Header.endOfBlock(body, child.start, child.end);
            BodyPart found = find(
                    body,
                    Header.parseAll(body, child.start, content),
                    new BodyPart(content, child.end),
                    mediaType,
                    depth + 1);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private List<BodyPart> children(String body, String delimiter) {
        List<BodyPart> children = new ArrayList<>();
        int childStart = -1;
        int line = start;
        while (line < end) {
            int feed = body.indexOf('\n', line);
            int next = feed < 0 || feed >= end ? end : feed + 1;
            String rest = line + delimiter.length() <= next && body.startsWith(delimiter, line)
                    ? body.substring(line + delimiter.length(), next).trim()
                    : null;
            if ("".equals(rest) || "--".equals(rest)) {
                if (childStart >= 0) {
                    int lineEnd = body.startsWith("\r\n", line - 2) ? 2 : 1;
                    children.add(new BodyPart(childStart, Math.max(childStart, line - lineEnd)));
                }
                if ("--".equals(rest)) {
                    return children;
                }
                childStart = next;
            }
            line = next;
        }
        if (childStart >= 0) {
            children.add(new BodyPart(childStart, end));
        }
        return children;
    }

    private static String value(List<Header> headers, String name) {
        for (Header header : headers) {
            if (header.name().equals(name)) {
                return header.value();
            }
        }
        return "";
    }
}
