package org.eatf.persistence.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.eatf.persistence.entry.BinaryReader;
import org.eatf.persistence.entry.BinaryWriter;
import org.eatf.persistence.entry.FieldReader;

/** What nodes send each other about the trail. A reader passes over a kind that it does not know, and over what follows the fields that it knows. */
public sealed interface TrailMessage {

    /** A sign of life, with the token of the sender's latest {@code cluster_changed} event. */
    record Presence(String node, String token) implements TrailMessage {
        private static final int KIND = 1;

        @Override
        public byte[] toBytes() {
            return begin(KIND, List.of(node, token)).toBytes();
        }
    }

    /**
     * All that the sender has, of its own and of third nodes.
     *
     * @param keys those of its {@code signing.pub}
     * @param heads the text of each file that is replaced, by name
     * @param lengths the length of each file that only grows
     */
    record Inventory(
            String node,
            List<String> keys,
            List<String> statements,
            Map<String, String> heads,
            Map<String, Long> lengths)
            implements TrailMessage {
        private static final int KIND = 2;

        @Override
        public byte[] toBytes() {
            BinaryWriter out = begin(KIND, List.of(node));
            for (List<String> lines : List.of(keys, statements)) {
                out.number(lines.size());
                lines.forEach(line -> out.text("line", line));
            }
            out.number(heads.size());
            heads.forEach((name, text) -> {
                out.text("name", name);
                out.text("text", text);
            });
            out.number(lengths.size());
            lengths.forEach((name, length) -> {
                out.text("name", name);
                out.number(length);
            });
            return out.toBytes();
        }
    }

    /** Asks for a file from one offset up to another, which is answered with the first part of that. */
    record Request(String name, long from, long until) implements TrailMessage {
        private static final int KIND = 3;

        @Override
        public byte[] toBytes() {
            BinaryWriter out = begin(KIND, List.of(name));
            out.number(from);
            out.number(until);
            return out.toBytes();
        }
    }

    /** The answer to a request. */
    @SuppressWarnings("ArrayRecordComponent") // Messages are not compared.
    record Part(String name, long from, long until, byte[] bytes) implements TrailMessage {
        private static final int KIND = 4;

        @Override
        public byte[] toBytes() {
            BinaryWriter out = begin(KIND, List.of(name));
            out.number(from);
            out.number(until);
            out.bytes("bytes", bytes);
            return out.toBytes();
        }
    }

    byte[] toBytes();

    /** Empty for a kind of a later release. */
    static Optional<TrailMessage> read(byte[] bytes) {
        BinaryReader in = new BinaryReader(bytes);
        return switch (in.octet()) {
            case Presence.KIND -> Optional.of(new Presence(text(in), text(in)));
            case Inventory.KIND ->
                Optional.of(new Inventory(
                        text(in),
                        lines(in),
                        lines(in),
                        byName(in, TrailMessage::text),
                        byName(in, BinaryReader::number)));
            case Request.KIND -> Optional.of(new Request(text(in), in.number(), in.number()));
            case Part.KIND ->
                Optional.of(new Part(text(in), in.number(), in.number(), FieldReader.required("bytes", in::bytes)));
            default -> Optional.empty();
        };
    }

    private static BinaryWriter begin(int kind, List<String> texts) {
        BinaryWriter out = new BinaryWriter();
        out.octet(kind);
        texts.forEach(text -> out.text("text", text));
        return out;
    }

    private static String text(BinaryReader in) {
        return FieldReader.required("text", in::text);
    }

    private static List<String> lines(BinaryReader in) {
        List<String> lines = new ArrayList<>();
        for (long left = in.number(); left > 0; left--) {
            lines.add(text(in));
        }
        return lines;
    }

    private static <T> Map<String, T> byName(BinaryReader in, Function<BinaryReader, T> value) {
        Map<String, T> values = new TreeMap<>();
        for (long left = in.number(); left > 0; left--) {
            values.put(text(in), value.apply(in));
        }
        return values;
    }
}
