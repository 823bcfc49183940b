package org.eatf.callcontrol.sdp;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eatf.callcontrol.message.BodyPart;
import org.eatf.callcontrol.message.HeaderText;
import org.eatf.callcontrol.message.SipMessage;
import org.jspecify.annotations.Nullable;

/** A session description. It is kept as its text, which is small and exact, and is split into lines when asked. */
public record Sdp(String text) implements Serializable {

    private static final String HOLD_ADDRESS = "0.0.0.0";
    private static final Pattern VERSION = Pattern.compile("\\d{1,40}");

    /** The message's session description, or null. */
    public static @Nullable Sdp of(SipMessage message) {
        String text = BodyPart.content(message, BodyPart.SDP);
        return text == null || text.isBlank() ? null : new Sdp(text);
    }

    public static Sdp of(List<String> sessionLines, List<Media> media) {
        StringBuilder text = new StringBuilder();
        sessionLines.forEach(line -> text.append(line).append("\r\n"));
        for (Media stream : media) {
            text.append(stream.mediaLine()).append("\r\n");
            stream.lines().forEach(line -> text.append(line).append("\r\n"));
        }
        return new Sdp(text.toString());
    }

    /** The message with this description in place of its own. */
    public SipMessage into(SipMessage message) {
        return BodyPart.replace(message, BodyPart.SDP, text);
    }

    /** The lines above the first stream. */
    public List<String> sessionLines() {
        int firstStream = 0;
        List<String> lines = lines();
        while (firstStream < lines.size() && !lines.get(firstStream).startsWith("m=")) {
            firstStream++;
        }
        return List.copyOf(lines.subList(0, firstStream));
    }

    public List<Media> media() {
        List<String> lines = lines();
        List<Media> media = new ArrayList<>();
        int end = lines.size();
        for (int at = end - 1; at >= 0; at--) {
            if (lines.get(at).startsWith("m=")) {
                media.add(new Media(lines.get(at), lines.subList(at + 1, end)));
                end = at;
            }
        }
        Collections.reverse(media);
        return media;
    }

    /** The position of the first speech stream, or -1. */
    public int speechIndex() {
        List<Media> media = media();
        return IntStream.range(0, media.size())
                .filter(index -> media.get(index).isSpeech())
                .findFirst()
                .orElse(-1);
    }

    /** The first speech stream, or null. */
    public @Nullable Media speech() {
        return media().stream().filter(Media::isSpeech).findFirst().orElse(null);
    }

    /** The stream's address, from its own {@code c=} line or the session's; empty if there is none. */
    public String address(Media stream) {
        List<String> words = HeaderText.words(connectionLine(stream));
        return words.size() < 3 ? "" : words.get(words.size() - 1);
    }

    /** The {@code c=} line that applies to the stream; empty if there is none. */
    public String connectionLine(Media stream) {
        return first("c=", applying(stream));
    }

    /** The stream's direction, from its own attribute or the session's. The address 0.0.0.0 receives nothing (RFC 3264 8.4). */
    public Direction direction(Media stream) {
        return direction(applying(stream));
    }

    /** The direction of each stream, with one reading of the session's lines for all. */
    List<Direction> directions() {
        List<String> session = sessionLines();
        List<String> inherited =
                List.of(stated(session).line(), "c=IN IP4 " + (isOnHold(session) ? HOLD_ADDRESS : "-"));
        return media().stream()
                .map(stream -> direction(Stream.concat(stream.lines().stream(), inherited.stream())
                        .toList()))
                .toList();
    }

    /** The same session with these streams. Where it has no session-level {@code c=}, each stream gets one (RFC 4566 5.7). */
    public Sdp with(List<Media> media) {
        List<String> session = sessionLines();
        String connection = first("c=", lines());
        if (connection.isEmpty() || session.contains(connection)) {
            return of(session, media);
        }
        return of(
                session,
                media.stream()
                        .map(stream -> stream.lines().stream().anyMatch(line -> line.startsWith("c="))
                                ? stream
                                : stream.withConnection(connection))
                        .toList());
    }

    /** This description as the one after {@code previous} in a dialog: the same origin, its version up by one on a change. */
    public Sdp following(Sdp previous) {
        if (content().equals(previous.content())) {
            return previous;
        }
        List<String> origin = new ArrayList<>(HeaderText.words(first("o=", previous.lines())));
        if (origin.size() < 3 || !VERSION.matcher(origin.get(2)).matches()) {
            return of(sessionLines(), media());
        }
        origin.set(2, new BigInteger(origin.get(2)).add(BigInteger.ONE).toString());
        List<String> lines = new ArrayList<>(content());
        lines.add(Math.min(1, lines.size()), String.join(" ", origin));
        return of(lines, List.of());
    }

    private static Direction direction(List<String> lines) {
        Direction stated = stated(lines);
        return Direction.of(stated.sends(), stated.receives() && !isOnHold(lines));
    }

    private static Direction stated(List<String> lines) {
        for (String line : lines) {
            Direction direction = Direction.ofLine(line);
            if (direction != null) {
                return direction;
            }
        }
        return Direction.SENDRECV;
    }

    private static boolean isOnHold(List<String> lines) {
        return first("c=", lines).trim().endsWith(" " + HOLD_ADDRESS);
    }

    /** Empty if no line starts so. */
    private static String first(String start, List<String> lines) {
        for (String line : lines) {
            if (line.startsWith(start)) {
                return line;
            }
        }
        return "";
    }

    private List<String> content() {
        List<String> content = lines();
        content.removeIf(line -> line.startsWith("o="));
        return content;
    }

    private List<String> applying(Media stream) {
        List<String> lines = new ArrayList<>(stream.lines());
        lines.addAll(sessionLines());
        return lines;
    }

    /** A new list of those that are not blank. */
    private List<String> lines() {
        List<String> lines = new ArrayList<>(16);
        for (Iterator<String> all = text.lines().iterator(); all.hasNext(); ) {
            String line = all.next();
            if (!line.isBlank()) {
                lines.add(line);
            }
        }
        return lines;
    }
}
