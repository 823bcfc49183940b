package org.eatf.callcontrol.sdp;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eatf.callcontrol.message.HeaderText;

/** One stream: its {@code m=} line and the lines below it, as they were written. */
public record Media(String mediaLine, List<String> lines) implements Serializable {

    private static final int FIRST_FORMAT = 3;
    private static final int MAX_PAYLOAD_TYPE = 127;
    private static final List<String> FORMAT_ATTRIBUTES =
            List.of("a=rtpmap:", "a=fmtp:", "a=rtcp-fb:", "a=gpmd:", "a=imageattr:");

    public Media {
        lines = List.copyOf(lines);
    }

    public static Media audio(int port, String protocol, List<Format> formats) {
        String numbers = formats.stream().map(format -> " " + format.number()).collect(Collectors.joining());
        return new Media(
                "m=audio " + port + " " + protocol + numbers,
                formats.stream().flatMap(format -> format.lines().stream()).toList());
    }

    /** In lower case, such as {@code audio}. */
    public String kind() {
        return word(0).toLowerCase(Locale.ROOT);
    }

    /** 0 if the stream is disabled, or its port cannot be read. */
    public int port() {
        long port = HeaderText.number(word(1));
        return port < 0 || port > 65_535 ? 0 : (int) port;
    }

    public String protocol() {
        return word(2);
    }

    /** The RTP payload formats, in the order of preference. */
    public List<Format> formats() {
        Map<Long, String> rtpmaps = attributes("a=rtpmap:");
        Map<Long, String> fmtps = attributes("a=fmtp:");
        List<String> words = words();
        List<Format> formats = new ArrayList<>();
        BitSet listed = new BitSet();
        for (int at = FIRST_FORMAT; at < words.size(); at++) {
            long number = HeaderText.number(words.get(at));
            if (number >= 0 && number <= MAX_PAYLOAD_TYPE && !listed.get((int) number)) {
                listed.set((int) number);
                formats.add(new Format((int) number, rtpmaps.getOrDefault(number, ""), fmtps.getOrDefault(number, "")));
            }
        }
        return formats;
    }

    /** An audio stream with a port and a speech codec (TS 24.237 3.1). */
    public boolean isSpeech() {
        return !speechCodecs().isEmpty();
    }

    /** A new set, which is empty unless this is a speech stream. */
    Set<String> speechCodecs() {
        Set<String> codecs = new HashSet<>();
        if (kind().equals("audio") && port() != 0) {
            for (Format format : formats()) {
                if (format.isSpeech()) {
                    codecs.add(format.codec());
                }
            }
        }
        return codecs;
    }

    /** The same stream with port 0 (RFC 3264 8.2). It keeps its mappings, without which some peers refuse the line. */
    public Media disabled() {
        List<String> words = words();
        if (words.size() > 1) {
            words.set(1, "0");
        }
        return new Media(
                "m=" + String.join(" ", words),
                lines.stream().filter(line -> line.startsWith("a=rtpmap:")).toList());
    }

    /** The same stream without these payload formats and their attributes. */
    public Media without(Collection<Format> formats) {
        Set<Long> numbers =
                formats.stream().map(format -> (long) format.number()).collect(Collectors.toSet());
        List<String> words = words();
        words.subList(Math.min(FIRST_FORMAT, words.size()), words.size())
                .removeIf(word -> numbers.contains(HeaderText.number(word)));
        return new Media(
                "m=" + String.join(" ", words),
                lines.stream().filter(line -> !numbers.contains(formatOf(line))).toList());
    }

    public Media with(Direction direction) {
        return new Media(
                mediaLine,
                Stream.concat(
                                lines.stream().filter(line -> Direction.ofLine(line) == null),
                                Stream.of(direction.line()))
                        .toList());
    }

    /** The same stream with a {@code c=} line of its own, in the place that RFC 4566 gives it. */
    Media withConnection(String connectionLine) {
        List<String> all = new ArrayList<>(lines);
        all.add(!all.isEmpty() && all.get(0).startsWith("i=") ? 1 : 0, connectionLine);
        return new Media(mediaLine, all);
    }

    private static long formatOf(String line) {
        for (String prefix : FORMAT_ATTRIBUTES) {
            if (line.regionMatches(true, 0, prefix, 0, prefix.length())) {
                return HeaderText.number(line.substring(prefix.length()).trim());
            }
        }
        return -1;
    }

    private Map<Long, String> attributes(String prefix) {
        Map<Long, String> values = new HashMap<>();
        for (String line : lines) {
            if (line.regionMatches(true, 0, prefix, 0, prefix.length())) {
                String rest = line.substring(prefix.length()).trim();
                int space = rest.replace('\t', ' ').indexOf(' ');
                values.putIfAbsent(
                        HeaderText.number(rest),
                        space < 0 ? "" : rest.substring(space).trim());
            }
        }
        return values;
    }

    private List<String> words() {
        return new ArrayList<>(HeaderText.words(mediaLine.substring(2)));
    }

    private String word(int index) {
        return HeaderText.word(mediaLine.substring(2), index);
    }
}
